#pragma once

#include <vector>

#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"
#include "syntax/builtins.hpp"

namespace ilo2cpp::lower {

// A call of a builtin that takes no function. The arguments are lowered and in order.
Expr call_builtin(Writer& out, syntax::Builtin builtin, std::vector<Expr> arguments);

// The parameters that it has as a function value.
std::vector<Type> value_parameters(syntax::Builtin builtin);

}  // namespace ilo2cpp::lower
