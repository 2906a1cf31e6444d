#pragma once

#include "lower/passes/interval.hpp"
#include "lower/typed.hpp"

// Rewrites arithmetic on doubles as arithmetic on integers, once its ranges allow that.
// A rewritten expression is still a number: a conversion from the integer stands around it.
namespace ilo2cpp::lower {

// The integer in a number whose range is known.
Expr as_integer(Expr number);
// Whether it holds an integer already, rather than literals alone.
bool has_integer(const Expr& number);
// Makes `expr` the integer `op` of its operands.
void compute_in_integers(Expr& expr, Op op);
// Compares two numbers whose ranges are known, exactly.
void compare_in_integers(Expr& test);

// `floor(a / b)`: the division, or null.
Expr* floored_division(Expr& expr);

}  // namespace ilo2cpp::lower
