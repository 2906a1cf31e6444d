#include "lower/queries.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "lower/walk.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {
namespace {

Cost own_cost(const Expr& expr) {
    if (const auto* apply = expr.as<Apply>()) {
        const bool on_scalars = apply->operation == Operation::equal &&
                                is_scalar(apply->arguments[0].type) &&
                                is_scalar(apply->arguments[1].type);
        return on_scalars ? Cost::trivial : info(apply->operation).cost;
    }
    if (is_call(expr) || expr.is<Lambda>()) return Cost::unbounded;
    if (const auto* conversion = expr.as<Convert>()) {
        const Expr& from = *conversion->operand;
        if (!holds_container(from.type) && !holds_container(expr.type)) return Cost::trivial;
        const bool as_it_is = is_scalar(from.type) || is_scalar(expr.type) ||
                              is_empty_collection(from) || keeps_buffer(from.type, expr.type);
        return as_it_is ? Cost::trivial : Cost::unbounded;
    }
    if (expr.is<Arithmetic>()) return is_scalar(expr.type) ? Cost::trivial : Cost::unbounded;
    if (const auto* test = expr.as<Compare>()) {
        const bool short_side = is_scalar(test->left->type) || test->right->is<Text>();
        return short_side ? Cost::trivial : Cost::unbounded;
    }
    const bool allocates = (expr.is<Collection>() && !is_empty_collection(expr)) ||
                           (expr.is<Construct>() && expr.as<Construct>()->record->recursive);
    return allocates ? Cost::bounded : Cost::trivial;
}

// Whether two nodes of one kind differ in nothing but their operands.
template <class Node>
bool same_attributes(const Node& a, const Node& b) {
    using syntax::OneOf;
    if constexpr (OneOf<Node, Number>) {
        return a.value == b.value && std::signbit(a.value) == std::signbit(b.value);
    } else if constexpr (OneOf<Node, Text, Boolean>) {
        return a.value == b.value;
    } else if constexpr (OneOf<Node, Read>) {
        return a.variable == b.variable;
    } else if constexpr (OneOf<Node, Arithmetic, Compare, Logical>) {
        return a.op == b.op;
    } else if constexpr (OneOf<Node, Construct>) {
        return a.record == b.record;
    } else if constexpr (OneOf<Node, MakeResult>) {
        return a.ok == b.ok;
    } else if constexpr (OneOf<Node, Select>) {
        return a.selector == b.selector && a.index == b.index;
    } else if constexpr (OneOf<Node, Apply>) {
        return a.operation == b.operation;
    } else if constexpr (OneOf<Node, Call>) {
        return a.function == b.function && a.numbers == b.numbers;
    } else if constexpr (OneOf<Node, CallTool>) {
        return a.tool == b.tool;
    } else {
        static_assert(OneOf<Node, Nil, Negate, Not, Choose, Collection, Lambda, Present, Convert,
                            Copy, Move, CheckIndex, CallValue>);
        return !OneOf<Node, Lambda>;
    }
}

Expr* certain_reader_in(Expr& expr, VariableId variable) {
    const Children<Expr> operands = operands_of(expr);
    if (operands.size() > 0 && operands[0].reads(variable)) return &expr;
    for (Expr& operand : operands) {
        if (Expr* found = certain_reader_in(operand, variable)) return found;
        if (is_conditional(expr)) break;
    }
    return nullptr;
}

}  // namespace

Effects effects_of(const Expr& expr) {
    Effects effects = expr.effects;
    for (const Expr& operand : operands_of(expr)) effects |= effects_of(operand);
    const auto* lambda = expr.as<Lambda>();
    if (lambda != nullptr && !lambda->escapes) effects |= effects_of(lambda->body);
    return effects;
}

Effects effects_of(const Stmt& stmt) {
    if (const auto* failure = stmt.as<Fail>()) return failure->fault;
    Effects effects = stmt.is<While, Unreachable>() ? effect::endless : effect::none;
    for (const Expr& operand : operands_of(stmt)) effects |= effects_of(operand);
    for (const Block& block : blocks_of(stmt)) effects |= effects_of(block);
    return effects;
}

Effects effects_of(const Block& block) {
    Effects effects = effect::none;
    for (const Stmt& stmt : block) effects |= effects_of(stmt);
    return effects;
}

bool is_pure(const Expr& expr) { return effects_of(expr) == effect::none; }

Cost cost_of(const Expr& expr) {
    Cost cost = own_cost(expr);
    for (const Expr& operand : operands_of(expr)) cost = std::max(cost, cost_of(operand));
    return cost;
}

std::vector<Type> types_of(const std::vector<Expr>& exprs) {
    std::vector<Type> types;
    types.reserve(exprs.size());
    for (const Expr& expr : exprs) types.push_back(expr.type);
    return types;
}

bool is_literal(const Expr& expr) { return expr.is<Number, Text, Boolean, Nil>(); }

bool is_empty_collection(const Expr& expr) {
    return expr.is<Collection>() && expr.as<Collection>()->elements.empty();
}

bool is_constant(const Expr& expr) {
    const bool is_struct = expr.is<Construct>() && expr.type.is(Kind::record);
    if (!is_struct && !expr.is<Collection>() && !is_widening(expr)) return is_literal(expr);
    return !any_operand(expr, [](const Expr& operand) { return !is_constant(operand); });
}

bool is_few_numbers(const Expr& expr) {
    constexpr std::size_t most = 16;
    const auto* list = expr.as<Collection>();
    return list != nullptr && expr.type == list_of(Kind::number) && !list->elements.empty() &&
           list->elements.size() <= most &&
           std::ranges::all_of(list->elements, [](const Expr& element) {
               return std::abs(element.number().value_or(HUGE_VAL)) <= INT32_MAX;
           });
}

bool is_widening(const Expr& expr) { return expr.is<Convert>() && expr.effects == effect::none; }

bool keeps_buffer(const Type& from, const Type& to) {
    const auto wraps = [](const Type& outer, const Type& inner) {
        if (!outer.is(Kind::value)) return outer == optional_of(inner);
        return inner.is(Kind::text) || inner == list_of(Kind::value) ||
               inner == map_of(Kind::value, Kind::value);
    };
    return wraps(from, to) || wraps(to, from);
}

bool is_call(const Expr& expr) {
    return expr.is<Call, CallValue, CallTool>() || expr.is(Operation::boxed_call);
}

bool same_expr(const Expr& a, const Expr& b) {
    const auto matches_b = [&]<class Node>(const Node& node) {
        return b.is<Node>() && same_attributes(node, *b.as<Node>());
    };
    if (!std::visit(matches_b, a.node) || a.type != b.type) return false;
    const Children<const Expr> ours = operands_of(a);
    const Children<const Expr> theirs = operands_of(b);
    if (ours.size() != theirs.size()) return false;
    for (std::size_t i = 0; i < ours.size(); ++i) {
        if (!same_expr(ours[i], theirs[i])) return false;
    }
    return true;
}

Passing passing_of(const Expr& expr, std::size_t index) {
    const auto* apply = expr.as<Apply>();
    return apply != nullptr ? info(apply->operation).takes(index) : Passing::loose;
}

Operation in_place_form(const Expr& expr) {
    // A text, or a box, has no members that shorten it.
    if (passing_of(expr, 0) == Passing::kept && !expr.type.is(Kind::list)) return Operation::none;
    return expr.is<Apply>() ? info(expr.as<Apply>()->operation).in_place : Operation::none;
}

bool is_loan(const Expr& expr) { return passing_of(expr, 0) == Passing::lent; }

bool indexes_list(const Expr& expr) {
    return passing_of(expr, 1) == Passing::position &&
           expr.as<Apply>()->arguments.front().type.is(Kind::list);
}

const Field* field_of(const Expr& expr) {
    const Select* field = expr.as(Selector::field);
    return field != nullptr ? &field->object->type.named->fields[field->index] : nullptr;
}

bool reads_any(const Expr& expr, const Variables& variables) {
    return any_expr(expr, [&](const Expr& inner) {
        return inner.is<Read>() && variables.contains(*inner.variable());
    });
}

std::span<const Stmt> until_last_read(std::span<const Stmt> stmts, const Variables& variables) {
    const auto is_wanted = [&](const Expr& expr) {
        return expr.is<Read>() && variables.contains(*expr.variable());
    };
    while (stmts.size() > 1 && !any_expr(stmts.back(), is_wanted)) {
        stmts = stmts.first(stmts.size() - 1);
    }
    return stmts;
}

Variables captures_of(const Lambda& lambda) {
    Variables captured;
    Variables own(lambda.parameters.begin(), lambda.parameters.end());
    each_expr(lambda.body, [&](const Expr& expr) {
        if (const auto variable = expr.variable()) captured.insert(*variable);
        if (const auto* inner = expr.as<Lambda>()) {
            own.insert(inner->parameters.begin(), inner->parameters.end());
        }
    });
    each_stmt(lambda.body, [&](const Stmt& stmt) {
        if (const auto variable = stmt.declared()) own.insert(*variable);
    });
    for (const VariableId variable : own) captured.erase(variable);
    return captured;
}

Mentions count_mentions(const Function& function) {
    Mentions counts(function.variables.size());
    each_expr(function.body, [&](const Expr& expr) {
        if (const auto variable = expr.variable()) ++counts[*variable];
    });
    return counts;
}

bool is_conditional(const Expr& expr) { return expr.is<Choose, Logical>(); }

Expr* find_certain_reader(Stmt& stmt, VariableId variable) {
    Expr* value = stmt.is<While>() ? nullptr : value_of(stmt);
    return value != nullptr ? certain_reader_in(*value, variable) : nullptr;
}

}  // namespace ilo2cpp::lower
