#include "lower/analyses/whole_operations.hpp"

#include "lower/queries.hpp"

namespace ilo2cpp::lower {

std::optional<WholeOp> whole_op_of(const Expr& expr) {
    if (!expr.type.is(Kind::number)) return std::nullopt;
    if (expr.is(ArithmeticOp::add)) return WholeOp::add;
    if (expr.is(ArithmeticOp::subtract)) return WholeOp::subtract;
    if (expr.is(ArithmeticOp::multiply)) return WholeOp::multiply;
    if (expr.is<Negate>()) return WholeOp::negate;
    const auto* apply = expr.as<Apply>();
    switch (apply != nullptr ? apply->operation : Operation::none) {
        case Operation::mod:
            return WholeOp::remainder;
        case Operation::min:
            return WholeOp::least;
        case Operation::max:
            return WholeOp::greatest;
        case Operation::abs:
            return WholeOp::magnitude;
        case Operation::flr: {
            const Expr& floored = apply->arguments.front();
            const bool divides = floored.is(ArithmeticOp::divide) || floored.is(Operation::divide);
            return divides ? std::optional(WholeOp::quotient) : std::nullopt;
        }
        default:
            return std::nullopt;
    }
}

std::optional<CompareOp> comparison_of(const Expr& expr) {
    if (expr.is(Operation::equal)) return CompareOp::equal;
    return expr.is<Compare>() ? std::optional(expr.as<Compare>()->op) : std::nullopt;
}

bool is_position(const Expr& expr, std::size_t index) {
    if (index == 0 || !expr.is<Apply>()) return false;
    const Type& sequence = operands_of(expr)[0].type;
    if (!sequence.is(Kind::list) && !sequence.is(Kind::text)) return false;
    return passing_of(expr, index) == Passing::position || expr.is(Operation::slc) ||
           expr.is(Operation::take) || expr.is(Operation::drop) || expr.is(Operation::keep_first) ||
           expr.is(Operation::drop_first);
}

const Expr* range_walked_by(const Expr& expr) {
    const bool hands_on = expr.is(Operation::map) || expr.is(Operation::flt) ||
                          expr.is(Operation::ct) || expr.is(Operation::fld);
    if (!hands_on) return nullptr;
    const std::vector<Expr>& arguments = expr.as<Apply>()->arguments;
    const bool found = arguments.front().is(Operation::range) && arguments.back().is<Lambda>();
    return found ? &arguments.front() : nullptr;
}

bool has_integer(const Expr& number) {
    return number.is<Convert>() && is_whole(number.as<Convert>()->operand->type);
}

const Expr& integer_within(const Expr& number) {
    return has_integer(number) ? *number.as<Convert>()->operand : number;
}

}  // namespace ilo2cpp::lower
