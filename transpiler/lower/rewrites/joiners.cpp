#include <utility>

#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool joins(const Expr& expr, VariableId list) {
    const Apply* join = expr.as(Operation::cat);
    return join != nullptr && join->arguments.front().reads(list) &&
           join->arguments.back().is<Text>();
}

std::size_t count_appends(const Stmt& stmt, VariableId list) {
    std::size_t appends = 0;
    each_own_stmt(stmt, [&](const Stmt& inner) {
        const Apply* push = inner.evaluates(Operation::push_back);
        appends += push != nullptr && push->arguments.front().reads(list) ? 1U : 0U;
    });
    return appends;
}

// The join in a statement that is sure to read the list once, or null.
Expr* find_join(Stmt& stmt, VariableId list) {
    Expr* reader = find_certain_reader(stmt, list);
    return reader != nullptr && joins(*reader, list) ? reader : nullptr;
}

// If a join ends the life of the list that `block[at]` declares, and all before it only appends.
void use_joiner(Function& function, Block& block, std::size_t at, std::size_t mentions) {
    const VariableId list = *block[at].declared();
    for (std::size_t last = at + 1; last < block.size(); ++last) {
        const std::size_t appends = count_appends(block[last], list);
        mentions -= appends;
        if (count_reads(block[last], list) == appends) continue;
        Expr* join = mentions == 1 && appends == 0 ? find_join(block[last], list) : nullptr;
        if (join == nullptr) return;
        for (std::size_t i = at; i <= last; ++i) retype(function, list, Kind::joiner, block[i]);
        Apply& call = *join->as<Apply>();
        *block[at].initial() =
            make_apply(Operation::joiner, Kind::joiner, operands(std::move(call.arguments.back())));
        call.arguments.pop_back();
        call.operation = Operation::joined;
        return;
    }
}

}  // namespace

void join_as_they_come(Function& function) {
    const Mentions mentions = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            const Expr* start = block[i].initial();
            if (start == nullptr || !is_empty_collection(*start)) continue;
            const std::size_t count = mentions[*block[i].declared()];
            if (count > 1 && start->type == list_of(Kind::text))
                use_joiner(function, block, i, count);
        }
    });
}

}  // namespace ilo2cpp::lower
