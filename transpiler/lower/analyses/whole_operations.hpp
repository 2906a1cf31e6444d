#pragma once

#include <cstdint>
#include <optional>

#include "lower/typed.hpp"
#include "lower/walk.hpp"

// The operations on numbers that have a form on integers.
namespace ilo2cpp::lower {

enum class WholeOp : std::uint8_t {
    add,
    subtract,
    multiply,
    remainder,
    quotient,  // `flr` of a division.
    least,
    greatest,
    negate,
    magnitude,
};

std::optional<WholeOp> whole_op_of(const Expr& expr);

// The node whose operands such an operation works on: itself, or the division that it floors.
template <class E>
E& operation_within(E& expr) {
    return whole_op_of(expr) == WholeOp::quotient ? operands_of(expr)[0] : expr;
}

// That of a Compare, or of the `=` that allows for rounding, which whole numbers do not need.
std::optional<CompareOp> comparison_of(const Expr& expr);

// Whether this operand is a position in a list or a text, or a count of its elements.
bool is_position(const Expr& expr, std::size_t index);

// The `range` whose numbers an operation hands to its callback one by one, or null.
const Expr* range_walked_by(const Expr& expr);

// A number that is an integer within, or may be one.
bool has_integer(const Expr& number);
// That integer, or else the number itself.
const Expr& integer_within(const Expr& number);

}  // namespace ilo2cpp::lower
