#pragma once

#include <optional>
#include <vector>

#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"
#include "syntax/builtins.hpp"

namespace ilo2cpp::lower {

// A call of a builtin that takes no function. The arguments are lowered and in order.
Expr call_builtin(Writer& out, syntax::Builtin builtin, std::vector<Expr> arguments);

// Likewise for the builtins whose types depend on the list or the map that they are given.
std::optional<Expr> call_on_container(Writer& out, syntax::Builtin builtin,
                                      std::vector<Expr>& arguments);

// The prelude's function for the builtin's first form.
Routine routine_of(syntax::Builtin builtin);
// The parameters that it has as a function value.
std::vector<Type> value_parameters(syntax::Builtin builtin);
// The type of the keys that grouping by such values gives.
Type group_key(const Type& value);

}  // namespace ilo2cpp::lower
