#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/liveness.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// `T updated = x;`, where x is not read again.
bool copies_dead_variable(const Function& function, const Stmt& stmt, const Live& live) {
    return stmt.is(Action::declare) && function.variables[stmt.variable].temporary &&
           !stmt.operands.empty() && stmt.operands[0].is(Op::read) &&
           stmt.operands[0].type.is(Kind::record) && !live.has(stmt.operands[0].id);
}

// Renames the copy to its source, unless the source is assigned while the copy is still needed.
bool take_over(Block& block, std::size_t at, std::size_t mentions) {
    const VariableId copy = block[at].variable;
    const VariableId source = block[at].operands[0].id;
    std::size_t end = at + 1;
    for (; mentions > 0 && end < block.size(); ++end) {
        mentions -= count_reads(block[end], copy);
        const bool final_assignment = mentions == 0 && block[end].is(Action::assign);
        if (!final_assignment && written_in(block[end]).contains(source)) return false;
    }
    for (std::size_t i = at + 1; i < end; ++i) {
        each_expr(block[i], [&](Expr& expr) {
            if (expr.reads(copy)) expr.id = source;
        });
    }
    return true;
}

void reuse_copied_records(Function& function) {
    const auto could_be_a_copy = [](const Variable& variable) {
        return variable.temporary && mentions(variable.type, Kind::record);
    };
    if (std::ranges::none_of(function.variables, could_be_a_copy)) return;
    Variables copies;
    each_with_live(function.body, {}, [&](const Stmt& stmt, const Live& live) {
        if (copies_dead_variable(function, stmt, live)) copies.insert(stmt.variable);
    });
    if (copies.empty()) return;
    std::vector<std::size_t> counts = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = block.size(); i-- > 0;) {
            Stmt& stmt = block[i];
            if (!stmt.is(Action::declare) || !copies.contains(stmt.variable)) continue;
            if (!take_over(block, i, counts[stmt.variable])) continue;
            counts[stmt.operands[0].id] += counts[stmt.variable] - 1;
            if (i + 1 < block.size() && block[i + 1].comments.empty()) {
                block[i + 1].comments = std::move(stmt.comments);
            }
            block.erase(block.begin() + static_cast<std::ptrdiff_t>(i));
        }
    });
}

// An update whose new element comes from the old one is only cheap as a statement of its own.
bool is_nested_update(const Expr& expr) {
    if (!expr.calls(runtime::put) && !expr.calls(runtime::replace)) return false;
    const Expr& container = expr.operands[0];
    return container.is(Op::read) &&
           (holds_container(expr.operands[2].type) || reads(expr.operands[2], container.id));
}

void reuse_updated_containers(Function& function) {
    if (!any_expr(function.body, is_nested_update)) return;
    Insertions insertions;
    each_with_live(function.body, {}, [&](Stmt& stmt, const Live& live) {
        if (!stmt.is(Action::give)) return;
        Expr* value = stmt.operands.data();
        while (value->is(Op::ok) || (value->is(Op::convert) && value->effects == effect::none)) {
            value = value->operands.data();
        }
        if (!is_nested_update(*value) || live.has(value->operands[0].id)) return;
        const Expr container = value->operands[0];
        insertions[&stmt].push_back(make_assignment(container, std::exchange(*value, container)));
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace

void reuse_dead_variables(Function& function) {
    reuse_copied_records(function);
    reuse_updated_containers(function);
}

}  // namespace ilo2cpp::lower
