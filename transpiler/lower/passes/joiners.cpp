#include <map>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool joins(const Expr& expr, VariableId list) {
    return expr.routine.name == "ilo::join" && expr.operands[0].reads(list) &&
           expr.operands[1].is(Op::text);
}

// The join that ends the list's life, if everything before it only appends.
Expr* find_final_join(Block& block, std::size_t at, std::size_t mentions) {
    const VariableId list = block[at].variable;
    for (std::size_t i = at + 1; i < block.size(); ++i) {
        Stmt& stmt = block[i];
        std::size_t appends = 0;
        each_own_stmt(stmt, [&](const Stmt& inner) {
            const bool pushes =
                inner.is(Action::evaluate) && inner.operands[0].calls(runtime::push_back);
            appends += pushes && inner.operands[0].operands[0].reads(list) ? 1U : 0U;
        });
        mentions -= appends;
        if (count_reads(stmt, list) == appends) continue;
        if (mentions != 1 || appends > 0 || stmt.operands.empty() || stmt.is(Action::repeat)) {
            return nullptr;
        }
        if (find_certain_read(stmt.operands.back(), list) == nullptr) return nullptr;
        Expr* join = nullptr;
        each_expr(stmt.operands.back(),
                  [&](Expr& expr) { join = joins(expr, list) ? &expr : join; });
        return join;
    }
    return nullptr;
}

}  // namespace

void join_as_they_come(Function& function) {
    const std::vector<std::size_t> mentions = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            if (!block[i].is(Action::declare) || block[i].operands.empty()) continue;
            Expr& start = block[i].operands[0];
            if (!start.is(Op::list) || !start.operands.empty() ||
                start.type != list_of(Kind::text)) {
                continue;
            }
            const VariableId list = block[i].variable;
            Expr* join = mentions[list] > 1 ? find_final_join(block, i, mentions[list]) : nullptr;
            if (join == nullptr) continue;
            start = make_routine(runtime::joiner, start.type, operands(join->operands[1]));
            *join = make_method(runtime::joined, Kind::text, operands(make_read(function, list)));
        }
    });
}

}  // namespace ilo2cpp::lower
