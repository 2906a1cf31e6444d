#pragma once

#include <vector>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The functions that a function calls or takes as values, in order of first mention.
std::vector<FunctionId> callees_of(const Function& function);

// For each function, whether it can reach itself.
std::vector<bool> find_recursive(const Module& module);

// Drops the instances that inference tried and no declared function needs.
void drop_unreachable(Module& module);

}  // namespace ilo2cpp::lower
