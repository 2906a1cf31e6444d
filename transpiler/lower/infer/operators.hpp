#pragma once

#include <vector>

#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"
#include "syntax/tree.hpp"

// The operators, on operands that are already lowered and in order.
namespace ilo2cpp::lower {

// Any binary operator that evaluates both sides.
Expr apply_operator(Writer& out, syntax::BinaryOp op, std::vector<Expr> sides);
Expr equality(Writer& out, Expr a, Expr b);

// `g! …` and `g!! …`.
Expr propagate(Writer& out, Expr value);
Expr unwrap_or_panic(Writer& out, Expr value);

// A question to a boxed value, such as is_nil.
Expr ask_value(Expr value, Operation question);

// Makes an operand a list, with this fault if it is none, and gives the type of its elements.
Type require_list(Writer& out, std::vector<Expr>& all, std::size_t index, Effects fault);

}  // namespace ilo2cpp::lower
