#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/analyses/pushes.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The number of a loop's rounds, where that is no work to find.
std::optional<Expr> count_rounds(const ForEach& loop) {
    if (loop.range.type.is(Kind::list) && is_path(loop.range)) {
        return widen(make_apply(Operation::len, Kind::integer, operands(loop.range)), Kind::number);
    }
    const Apply* iota = loop.range.as(Operation::iota);
    if (iota == nullptr || iota->arguments.front().number() != 0) return std::nullopt;
    const Expr& count = iota->arguments.back();
    return is_pure(count) && cost_of(count) == Cost::trivial ? std::optional(count) : std::nullopt;
}

// Turns a loop that only pushes one value into a single step.
bool fill(Stmt& stmt, const Expr& count) {
    ForEach& loop = *stmt.as<ForEach>();
    const auto list = loop.body.size() == 1 ? pushed_list(loop.body.front()) : std::nullopt;
    if (!list) return false;
    std::vector<Expr>& arguments = loop.body.front().evaluates(Operation::push_back)->arguments;
    const Expr& value = arguments.back();
    if (!is_pure(value) || cost_of(value) != Cost::trivial || reads(value, *list) ||
        reads(value, loop.variable)) {
        return false;
    }
    arguments.insert(arguments.begin() + 1, count);
    stmt.node = Evaluate{make_apply(Operation::append_copies, Kind::nil, std::move(arguments))};
    return true;
}

// The hints for the new lists that gain an element in every round.
Block expect_pushes(const Function& function, std::span<const Stmt> before, const ForEach& loop,
                    const Expr& count) {
    Block hints;
    const Exits exits = exits_of(loop.body);
    if (exits.jumps()) return hints;
    Variables hinted;
    for (const Stmt& stmt : loop.body) {
        const std::optional<VariableId> list = pushed_list(stmt);
        if (!list || !literal_size(before, *list) || !hinted.insert(*list).second) continue;
        hints.push_back(make_evaluation(
            make_apply(Operation::expect, Kind::nil, operands(make_read(function, *list), count))));
    }
    return hints;
}

}  // namespace

void size_lists_ahead(Function& function) {
    Insertions insertions;
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            const auto* loop = block[i].as<ForEach>();
            const std::optional<Expr> count = loop != nullptr ? count_rounds(*loop) : std::nullopt;
            if (!count || fill(block[i], *count)) continue;
            Block hints = expect_pushes(function, std::span(block).first(i), *loop, *count);
            if (!hints.empty()) insertions.emplace(&block[i], std::move(hints));
        }
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
