#pragma once

#include <unordered_map>

#include "lower/analyses/interval.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The numbers of one function that are whole and exact, by interpreting it over intervals.
//   for i in iota(0, len(xs)): mod(i, 2)   gives i the range of a count, and the remainder 0 to 1
struct Ranges {
    std::unordered_map<const Expr*, Interval> expressions;
    Variables integers;  // Nothing but such numbers is ever stored in them.

    [[nodiscard]] Range of(const Expr& expr) const;
};

Ranges analyse_ranges(const Function& function);

// An operation on two numbers that has a form on integers. `divide` is a floored quotient.
struct WholeArithmetic {
    ArithmeticOp op;

    // The node whose operands those numbers are: the expression, or the division that it floors.
    template <class E>
    [[nodiscard]] E& within(E& expr) const {
        return op == ArithmeticOp::divide ? expr.template as<Apply>()->arguments.front() : expr;
    }
};
std::optional<WholeArithmetic> as_whole_arithmetic(const Expr& expr);

// That of a Compare, or of the `=` that allows for rounding, which whole numbers do not need.
std::optional<CompareOp> comparison_of(const Expr& expr);

// A number that is an integer within.
bool has_integer(const Expr& number);
// That integer, or else the number itself.
const Expr& integer_within(const Expr& number);

}  // namespace ilo2cpp::lower
