#include "lower/passes/integer_forms.hpp"

#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::lower {
namespace {

Expr integer_operation(Expr expr, Op op) {
    for (std::size_t i = op == Op::choose ? 1 : 0; i < expr.operands.size(); ++i) {
        replace(expr.operands[i], as_integer(std::move(expr.operands[i])));
    }
    if (op == Op::divide) {
        return make_routine(runtime::quotient, Kind::integer, std::move(expr.operands));
    }
    return make(op, Kind::integer, std::move(expr.operands));
}

}  // namespace

Expr as_integer(Expr number) {
    if (number.type.is(Kind::integer)) return number;
    if (has_integer(number)) return std::move(number.operands[0]);
    if (number.is(Op::number)) {
        number.type = Kind::integer;
        return number;
    }
    if (Expr* division = floored_division(number)) {
        return integer_operation(std::move(*division), Op::divide);
    }
    const Op op = number.calls(runtime::mod) ? Op::remainder : number.op;
    return integer_operation(std::move(number), op);
}

bool has_integer(const Expr& number) {
    return number.is(Op::convert) && number.operands[0].type.is(Kind::integer);
}

void compute_in_integers(Expr& expr, Op op) {
    if (std::ranges::none_of(expr.operands, has_integer)) return;
    replace(expr, widen(integer_operation(std::move(expr), op), Kind::number));
}

void compare_in_integers(Expr& test) {
    if (test.is(Op::routine)) {
        replace(test, make(Op::equal, Kind::boolean, std::move(test.operands)));
    }
    // Compilers warn of an integer that is compared with itself.
    if (std::ranges::none_of(test.operands, has_integer) ||
        same_expr(test.operands[0], test.operands[1])) {
        return;
    }
    for (Expr& side : test.operands) replace(side, as_integer(std::move(side)));
}

Expr* floored_division(Expr& expr) {
    if (expr.routine.name != "std::floor") return nullptr;
    Expr& operand = expr.operands[0];
    return operand.is(Op::divide) || operand.calls(runtime::divide) ? &operand : nullptr;
}

}  // namespace ilo2cpp::lower
