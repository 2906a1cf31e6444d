#include <optional>
#include <utility>

#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Of a sort whose keys are all numbers or all texts: the operation that gives only its start.
std::optional<Operation> partial_form(const Expr& sort) {
    const auto* apply = sort.as<Apply>();
    if (apply == nullptr || apply->arguments.empty() || !sort.type.is(Kind::list))
        return std::nullopt;
    const Type& keys = apply->arguments.back().type;  // The list itself, or the callback.
    if (keys.parts.empty()) return std::nullopt;
    if (!keys.parts.back().is(Kind::number) && !keys.parts.back().is(Kind::text))
        return std::nullopt;
    switch (apply->operation) {
        case Operation::srt:
            return Operation::take_sorted;
        case Operation::rsrt:
            return Operation::take_descending;
        case Operation::srt_by:
            return Operation::take_sorted_by;
        case Operation::rsrt_by:
            return Operation::take_descending_by;
        default:
            return std::nullopt;
    }
}

bool reads_only_a_start(const Expr& expr) {
    return expr.is(Operation::take) || expr.is(Operation::hd);
}

// Moves a sort into the next statement, when all that reads it there is a `take` or a `hd`.
bool forward_sort(Stmt& declaration, Stmt& next, const Mentions& mentions) {
    Expr* sort = declaration.initial();
    Expr* value = next.is<While>() ? nullptr : value_of(next);
    if (sort == nullptr || value == nullptr || !partial_form(*sort)) return false;
    const VariableId sorted = *declaration.declared();
    Expr* read = mentions[sorted] == 1 ? find_certain_read(*value, sorted) : nullptr;
    const auto starts_it = [&](const Expr& expr) {
        return reads_only_a_start(expr) && &operands_of(expr)[0] == read;
    };
    const auto conflicts = [&](const Expr& operand) {
        return order_matters(effects_of(*sort), effects_of(operand));
    };
    if (read == nullptr || !any_expr(*value, starts_it) || any_operand(next, conflicts))
        return false;
    *read = std::move(*sort);
    next.comments.insert(next.comments.begin(), declaration.comments.begin(),
                         declaration.comments.end());
    return true;
}

void sort_only_the_start(Expr& expr) {
    if (!reads_only_a_start(expr)) return;
    std::vector<Expr>& arguments = expr.as<Apply>()->arguments;
    const std::optional<Operation> partial = partial_form(arguments.front());
    if (!partial) return;
    Apply& sort = *arguments.front().as<Apply>();
    sort.operation = *partial;
    if (expr.is(Operation::hd)) {
        sort.arguments.push_back(make_number(1));
        return;
    }
    sort.arguments.push_back(std::move(arguments.back()));
    arguments.front().effects |= expr.effects;
    expr = std::move(arguments.front());
}

}  // namespace

void sort_partly(Function& function) {
    if (!any_expr(function.body, [](const Expr& expr) { return partial_form(expr).has_value(); }))
        return;
    const Mentions mentions = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        for (auto stmt = block.begin(); stmt != block.end() && stmt + 1 != block.end();) {
            stmt = forward_sort(*stmt, stmt[1], mentions) ? block.erase(stmt) : stmt + 1;
        }
    });
    each_expr(function.body, sort_only_the_start);
}

}  // namespace ilo2cpp::lower
