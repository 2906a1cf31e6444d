#include <optional>
#include <utility>

#include "lower/analyses/interval.hpp"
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

// Makes the sort give only what `reader`, a `take` or a `hd`, needs of it.
void shorten(Expr& sort, Expr& reader) {
    Apply& call = *sort.as<Apply>();
    call.operation = *partial_form(sort);
    if (reader.is(Operation::hd)) {
        call.arguments.push_back(make_number(1));
        return;
    }
    call.arguments.push_back(std::move(operands_of(reader)[1]));
    sort.effects |= reader.effects;
    reader = std::move(operands_of(reader)[0]);
}

void shorten_nested(Expr& expr) {
    if (reads_only_a_start(expr) && partial_form(operands_of(expr)[0])) {
        shorten(operands_of(expr)[0], expr);
    }
}

// The count of a `take` moves up to the declaration, and with it the fault of one that is not
// whole.
void shorten_declared(Stmt& declaration, Stmt& next, const Mentions& mentions) {
    Expr* sort = declaration.initial();
    if (sort == nullptr || !partial_form(*sort)) return;
    if (mentions[*declaration.declared()] != 1) return;
    Expr* reader = find_certain_reader(next, *declaration.declared());
    if (reader == nullptr || !reads_only_a_start(*reader)) return;
    if (reader->is(Operation::take)) {
        const Expr& count = operands_of(*reader)[1];
        const bool whole = count.is<Number>() && exactly(*count.number());
        const auto conflicts = [&](const Expr& operand) {
            return order_matters(reader->effects, effects_of(operand));
        };
        if (!whole &&
            (!is_pure(count) || cost_of(count) != Cost::trivial || any_operand(next, conflicts)))
            return;
    }
    shorten(*sort, *reader);
}

}  // namespace

void sort_partly(Function& function) {
    if (!any_expr(function.body, [](const Expr& expr) { return partial_form(expr).has_value(); }))
        return;
    const Mentions mentions = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 1; i < block.size(); ++i)
            shorten_declared(block[i - 1], block[i], mentions);
    });
    each_expr(function.body, shorten_nested);
}

}  // namespace ilo2cpp::lower
