// A rewritten expression is still a number: a conversion from the integer stands around it.

#include <utility>

#include "lower/analyses/ranges.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The integer in a number whose range is known.
Expr as_integer(Expr number) {
    if (number.type.is(Kind::integer)) return number;
    if (has_integer(number)) return std::move(*number.as<Convert>()->operand);
    if (auto* choice = number.as<Choose>()) {
        *choice->then = as_integer(std::move(*choice->then));
        *choice->otherwise = as_integer(std::move(*choice->otherwise));
    }
    const std::optional<WholeArithmetic> whole = as_whole_arithmetic(number);
    if (!whole) {
        number.type = Kind::integer;
        return number;
    }
    const Children<Expr> sides = operands_of(whole->within(number));
    Expr left = as_integer(std::move(sides[0]));
    Expr right = as_integer(std::move(sides[1]));
    Expr integer = whole->op == ArithmeticOp::divide
                       ? make_apply(Operation::quotient, Kind::integer,
                                    operands(std::move(left), std::move(right)))
                       : make_arithmetic(whole->op, std::move(left), std::move(right));
    integer.span = number.span;
    return integer;
}

// Compares two numbers whose ranges are known, exactly.
void compare_in_integers(Expr& test) {
    if (Apply* equal = test.as(Operation::equal)) {
        test = make_compare(CompareOp::equal, std::move(equal->arguments.front()),
                            std::move(equal->arguments.back()));
    }
    // Compilers warn of an integer that is compared with itself.
    const Compare& sides = *test.as<Compare>();
    if (!any_operand(test, has_integer) || same_expr(*sides.left, *sides.right)) return;
    for (Expr& side : operands_of(test)) side = as_integer(std::move(side));
}

// The facts name nodes by their address, so each is asked about before anything in it changes.
class IntegerRewriter {
public:
    IntegerRewriter(const Function& function, const Ranges& ranges)
        : function_(&function), ranges_(&ranges) {}

    void rewrite(Block& block) const {
        each_own_stmt(block, [&](Stmt& stmt) {
            auto* assignment = stmt.as<Assign>();
            const auto target =
                assignment != nullptr ? assignment->place.variable() : stmt.declared();
            if (!target || !ranges_->integers.contains(*target) || stmt.is<ForEach>()) {
                for (Expr& operand : operands_of(stmt)) rewrite(operand);
            } else if (Expr* value = value_of(stmt)) {
                if (assignment != nullptr) assignment->place.type = Kind::integer;
                rewrite(*value);
                *value = as_integer(std::move(*value));
            }
        });
    }

private:
    void rewrite(Expr& expr) const {
        if (const auto variable = expr.variable()) {
            if (!ranges_->integers.contains(*variable)) return;
            expr.type = function_->variables[*variable].type;
            expr = widen(std::move(expr), Kind::number);
            return;
        }
        if (auto* lambda = expr.as<Lambda>()) rewrite(lambda->body);
        const std::optional<WholeArithmetic> whole = as_whole_arithmetic(expr);
        Expr& operation = whole ? whole->within(expr) : expr;
        const Children<Expr> sides = operands_of(operation);
        const bool is_whole = ranges_->of(expr).has_value();
        const Range left = sides.size() == 2 ? ranges_->of(sides[0]) : Range();
        const Range right = sides.size() == 2 ? ranges_->of(sides[1]) : Range();
        for (Expr& side : sides) rewrite(side);

        const bool safe_divisor = right && !right->has(0);
        if (whole && safe_divisor) operation.effects = effect::none;
        if (whole || expr.is<Choose>()) {
            // Arithmetic on literals alone reads better as it is.
            if (is_whole && any_operand(operation, has_integer)) {
                expr = widen(as_integer(std::move(expr)), Kind::number);
            }
        } else if (comparison_of(expr) && left && right) {
            compare_in_integers(expr);
        } else if (expr.is(Operation::divide) && safe_divisor) {
            expr = make_arithmetic(ArithmeticOp::divide, std::move(sides[0]), std::move(sides[1]));
        }
    }

    const Function* function_;
    const Ranges* ranges_;
};

}  // namespace

void use_integers(Function& function) {
    const Ranges ranges = analyse_ranges(function);
    for (const VariableId variable : ranges.integers) {
        function.variables[variable].type = Kind::integer;
    }
    IntegerRewriter(function, ranges).rewrite(function.body);
}

}  // namespace ilo2cpp::lower
