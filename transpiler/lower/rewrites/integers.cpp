// A rewritten expression is still a number: a conversion from the integer stands around it.

#include <map>
#include <utility>

#include "lower/analyses/summaries.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/fronts.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// What is known of the operands of a division, whatever the function's arguments are.
struct Division {
    bool never_faults = false;
    bool truncates = false;  // C++'s own quotient is the floored one.
};

Expr as_whole(Expr number, Kind kind);

Expr whole_operation(Expr number, WholeOp op, Kind kind, Division division) {
    std::vector<Expr> sides;
    for (Expr& side : operands_of(operation_within(number))) {
        sides.push_back(as_whole(std::move(side), kind));
    }
    const auto plain = [&](ArithmeticOp symbol) {
        return make_arithmetic(symbol, std::move(sides[0]), std::move(sides[1]));
    };
    const auto applied = [&](Operation operation) {
        Expr result = make_apply(operation, kind, std::move(sides));
        if (division.never_faults) result.effects = effect::none;
        return result;
    };
    const bool native = kind == Kind::integer && division.never_faults;
    switch (op) {
        case WholeOp::remainder:
            return native ? plain(ArithmeticOp::remainder) : applied(Operation::whole_mod);
        case WholeOp::quotient:
            return applied(native && division.truncates ? Operation::quotient
                                                        : Operation::whole_divide);
        case WholeOp::least:
            return applied(Operation::whole_min);
        case WholeOp::greatest:
            return applied(Operation::whole_max);
        case WholeOp::magnitude:
            return applied(Operation::whole_abs);
        case WholeOp::negate:
            return {kind, Negate{std::move(sides[0])}};
        default:
            return plain(number.as<Arithmetic>()->op);
    }
}

// A number whose range is known, as an integer or a generic number.
Expr as_whole(Expr number, Kind kind) {
    if (has_integer(number)) number = std::move(*number.as<Convert>()->operand);
    if (number.type.is(kind)) return number;
    if (auto* choice = number.as<Choose>()) {
        *choice->then = as_whole(std::move(*choice->then), kind);
        *choice->otherwise = as_whole(std::move(*choice->otherwise), kind);
    } else if (!number.is<Number>()) {
        return make_conversion(std::move(number), kind);
    }
    number.type = kind;
    return number;
}

// Whether an operand is an integer already, or is one of some literals that are.
bool brings_integer(const Expr& number) {
    if (const auto* choice = number.as<Choose>()) {
        return has_integer(*choice->then) || brings_integer(*choice->otherwise);
    }
    return has_integer(number);
}

// The facts name nodes by their address, so each is asked about before anything in it changes.
class IntegerRewriter {
public:
    IntegerRewriter(Module& module, const ModuleRanges& ranges, FunctionId id,
                    const std::map<FunctionId, FunctionId>& entries)
        : module_(&module),
          function_(&module.functions[id]),
          summaries_(&ranges.summaries),
          entries_(&entries),
          for_integers_(&ranges.functions[id].for_integers),
          for_any_(function_->is_generic() ? &ranges.functions[id].for_any : for_integers_) {}

    void rewrite() {
        for (const VariableId variable : for_integers_->integers) {
            function_->variables[variable].type = Kind::generic;
        }
        for (const VariableId variable : for_any_->integers) {
            function_->variables[variable].type = Kind::integer;
            function_->variables[variable].natural = !for_any_->signed_integers.contains(variable);
        }
        rewrite(function_->body, function_->result);
    }

private:
    [[nodiscard]] Kind kind_of(const Expr& expr) const {
        if (for_any_->of(expr)) return Kind::integer;
        return for_integers_->of(expr) ? Kind::generic : Kind::number;
    }

    // The type in which the statement keeps its value.
    [[nodiscard]] Type stored_type(const Stmt& stmt, const Type& result) const {
        const auto* assignment = stmt.as<Assign>();
        const auto target = assignment != nullptr ? assignment->place.variable() : stmt.declared();
        if (target && !stmt.is<ForEach>()) return function_->variables[*target].type;
        return stmt.is<Return>() ? result : Kind::number;
    }

    void rewrite(Block& body, const Type& result) {
        each_own_stmt(body, [&](Stmt& stmt) {
            const Type stored = stored_type(stmt, result);
            if (!is_whole(stored)) {
                for (Expr& operand : operands_of(stmt)) rewrite(operand);
            } else if (Expr* value = value_of(stmt)) {
                if (auto* assignment = stmt.as<Assign>()) assignment->place.type = stored;
                rewrite(*value);
                *value = as_whole(std::move(*value), stored.kind);
            }
            auto* loop = stmt.as<ForEach>();
            if (loop != nullptr && loop->range.is(Operation::range)) {
                count_in_integers(loop->range, loop->variable);
            }
        });
    }

    void rewrite(Expr& expr) {
        if (const auto variable = expr.variable()) {
            if (!is_whole(function_->variables[*variable].type)) return;
            expr.type = function_->variables[*variable].type;
            expr = widen(std::move(expr), Kind::number);
        } else if (auto* lambda = expr.as<Lambda>()) {
            rewrite(lambda->body, expr.type.parts.back());
        } else if (expr.is<Call>()) {
            rewrite_call(expr);
        } else if (comparison_of(expr)) {
            rewrite_comparison(expr);
        } else if (whole_op_of(expr) || expr.is(Operation::divide)) {
            rewrite_arithmetic(expr);
        } else {
            for (Expr& operand : operands_of(expr)) rewrite(operand);
            if (range_walked_by(expr) != nullptr) rewrite_callback(*expr.as<Apply>());
        }
    }

    void rewrite_arithmetic(Expr& expr) {
        const std::optional<WholeOp> op = whole_op_of(expr);
        const Kind kind = kind_of(expr);
        Expr& operation = operation_within(expr);
        const Children<Expr> sides = operands_of(operation);
        const Range dividend = for_any_->of(sides[0]);
        const Range divisor = for_any_->of(sides[sides.size() - 1]);
        const Division division{.never_faults = divisor && !divisor->has(0),
                                .truncates = dividend && dividend->low >= 0};
        for (Expr& side : sides) rewrite(side);

        // Arithmetic on literals alone reads better as it is.
        if (kind != Kind::number && any_operand(operation, brings_integer)) {
            const source::Span span = expr.span;
            Expr whole = whole_operation(std::move(expr), *op, kind, division);
            whole.span = span;
            expr = widen(std::move(whole), Kind::number);
        } else if (division.never_faults && operation.is(Operation::divide)) {
            operation =
                make_arithmetic(ArithmeticOp::divide, std::move(sides[0]), std::move(sides[1]));
        } else if (division.never_faults) {
            operation.effects = effect::none;
        }
    }

    void rewrite_comparison(Expr& test) {
        const Children<Expr> sides = operands_of(test);
        const Kind left = kind_of(sides[0]);
        const Kind right = kind_of(sides[1]);
        for (Expr& side : sides) rewrite(side);
        if (left == Kind::number || right == Kind::number) return;
        const Kind kind = left == right ? left : Kind::generic;
        if (test.is(Operation::equal)) {
            // For other numbers than integers it must still allow for rounding.
            if (kind == Kind::generic) return;
            test = make_compare(CompareOp::equal, std::move(sides[0]), std::move(sides[1]));
        }
        // Compilers warn of an integer that is compared with itself.
        const Compare& compare = *test.as<Compare>();
        if (!any_operand(test, has_integer) || same_expr(*compare.left, *compare.right)) return;
        for (Expr& side : operands_of(test)) side = as_whole(std::move(side), kind);
    }

    void rewrite_call(Expr& expr) {
        Call& call = *expr.as<Call>();
        if (for_integers_->integer_calls.contains(&expr)) call.numbers = Kind::generic;
        if (for_any_->integer_calls.contains(&expr)) call.numbers = Kind::integer;
        for (Expr& argument : call.arguments) rewrite(argument);
        if (call.numbers == Kind::number) {
            if (entries_->contains(call.function)) call.function = entries_->at(call.function);
            return;
        }
        for (const auto& [position, range] : (*summaries_)[call.function].parameters) {
            Expr& argument = call.arguments[position];
            argument = as_whole(std::move(argument), call.numbers);
        }
        if (!module_->functions[call.function].result.is(Kind::generic)) return;
        expr.type = call.numbers;
        expr = widen(std::move(expr), Kind::number);
    }

    void rewrite_callback(Apply& walk) const {
        Expr& callback = walk.arguments.back();
        const VariableId element = callback.as<Lambda>()->parameters.back();
        callback.type.parts[callback.type.parts.size() - 2] = function_->variables[element].type;
        count_in_integers(walk.arguments.front(), element);
    }

    // Only a range that is made as it is walked gives integers.
    void count_in_integers(Expr& range, VariableId element) const {
        if (!is_whole(function_->variables[element].type)) return;
        range.as<Apply>()->operation = Operation::lazy_range;
        range.type.kind = Kind::view;
    }

    Module* module_;
    Function* function_;
    const Summaries* summaries_;
    const std::map<FunctionId, FunctionId>* entries_;
    const Ranges* for_integers_;
    const Ranges* for_any_;
};

}  // namespace

void use_integers(Module& module) {
    const ModuleRanges ranges = analyse_ranges(module);
    std::map<FunctionId, FunctionId> entries;
    for (const FunctionId id : ranges.summaries.ids()) {
        const Summary& summary = ranges.summaries[id];
        if (summary.parameters.empty()) continue;
        Function& function = module.functions[id];
        for (const auto& [position, range] : summary.parameters) {
            function.variables[function.parameters[position]].type = Kind::generic;
        }
        if (summary.result) function.result = Kind::generic;
        const auto& limits = ranges.functions[id].entry_test;
        if (!limits.empty()) entries[id] = add_front(module, id, limits);
    }
    for (const FunctionId id : ranges.summaries.ids()) {
        IntegerRewriter(module, ranges, id, entries).rewrite();
    }
}

}  // namespace ilo2cpp::lower
