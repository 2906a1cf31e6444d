#pragma once

#include <string>

#include "lower/typed.hpp"

// The typed tree as text, for those who work on the passes. Nothing reads it back.
//   fn twice(x: n) -> n
//       return x * 2
namespace ilo2cpp::lower {

std::string dump(const Module& module);
std::string dump(const Module& module, FunctionId function);
std::string dump(const Module& module, FunctionId function, const Expr& expr);

}  // namespace ilo2cpp::lower
