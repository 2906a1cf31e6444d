#pragma once

#include <functional>
#include <vector>

#include "lower/infer/scopes.hpp"
#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"

// The builtins that take a function.
namespace ilo2cpp::lower {

// Lowers the callback for parameters of these types.
using MakeCallback = std::function<Expr(const std::vector<Type>&)>;

// `arguments` is the list.
Expr call_higher_order(Writer& out, Operation operation, std::vector<Expr> arguments,
                       const MakeCallback& make_callback);

// `arguments` are the list and the initial value. The accumulator widens as a variable does.
Expr fold(Writer& out, Assumptions& assumptions, const void* place, std::vector<Expr> arguments,
          const MakeCallback& make_callback);

}  // namespace ilo2cpp::lower
