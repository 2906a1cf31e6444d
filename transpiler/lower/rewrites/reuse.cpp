#include <algorithm>
#include <utility>

#include "lower/analyses/liveness.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// `updated = x`, where x is not read again.
bool copies_dead_variable(const Function& function, const Stmt& stmt, const LastUses& last_uses) {
    const Expr* value = stmt.initial();
    return value != nullptr && function.variables[*stmt.declared()].temporary &&
           value->is<Read>() && value->type.is(Kind::record) && last_uses.contains(value);
}

// Renames the copy to its source, unless the source is assigned while the copy is still needed.
bool take_over(Block& block, std::size_t at, std::size_t mentions) {
    const VariableId copy = *block[at].declared();
    const VariableId source = *block[at].initial()->variable();
    std::size_t end = at + 1;
    for (; mentions > 0 && end < block.size(); ++end) {
        mentions -= count_reads(block[end], copy);
        const bool final_assignment = mentions == 0 && block[end].is<Assign>();
        if (!final_assignment && written_in(block[end]).contains(source)) return false;
    }
    for (std::size_t i = at + 1; i < end; ++i) redirect(block[i], copy, source);
    return true;
}

void reuse_copied_records(Function& function) {
    const auto could_be_a_copy = [](const Variable& variable) {
        return variable.temporary && mentions(variable.type, Kind::record);
    };
    if (std::ranges::none_of(function.variables, could_be_a_copy)) return;
    Variables copies;
    const LastUses last_uses = find_last_uses(function);
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (copies_dead_variable(function, stmt, last_uses)) copies.insert(*stmt.declared());
    });
    if (copies.empty()) return;
    Mentions counts = count_mentions(function);
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = block.size(); i-- > 0;) {
            Stmt& stmt = block[i];
            const std::optional<VariableId> copy = stmt.declared();
            if (!copy || !copies.contains(*copy) || !take_over(block, i, counts[*copy])) continue;
            counts[*stmt.initial()->variable()] += counts[*copy] - 1;
            if (i + 1 < block.size() && block[i + 1].comments.empty()) {
                block[i + 1].comments = std::move(stmt.comments);
            }
            block.erase(block.begin() + static_cast<std::ptrdiff_t>(i));
        }
    });
}

// An update whose new element comes from the old one is only cheap as a statement of its own.
bool is_nested_update(const Expr& expr) {
    const auto* update = expr.as<Apply>();
    if (update == nullptr || info(update->operation).in_place != Operation::set) return false;
    const std::optional<VariableId> container = update->arguments.front().variable();
    const Expr& element = update->arguments.back();
    return container && (holds_container(element.type) || reads(element, *container));
}

bool only_wraps(const Expr& expr) {
    return is_widening(expr) || (expr.is<MakeResult>() && expr.as<MakeResult>()->ok);
}

void reuse_updated_containers(Function& function) {
    if (!any_expr(function.body, is_nested_update)) return;
    const LastUses last_uses = find_last_uses(function);
    std::vector<std::pair<Stmt*, Expr*>> updates;
    each_stmt(function.body, [&](Stmt& stmt) {
        if (!stmt.is<Return>()) return;
        Expr* value = value_of(stmt);
        while (only_wraps(*value)) value = &operands_of(*value)[0];
        if (is_nested_update(*value) && last_uses.contains(&operands_of(*value)[0])) {
            updates.emplace_back(&stmt, value);
        }
    });
    Insertions insertions;
    for (const auto& [stmt, update] : updates) {
        const Expr container = operands_of(*update)[0];
        insertions[stmt].push_back(make_assignment(container, std::exchange(*update, container)));
    }
    insert_all(function.body, std::move(insertions));
}

}  // namespace

void reuse_dead_variables(Function& function) {
    reuse_copied_records(function);
    reuse_updated_containers(function);
}

}  // namespace ilo2cpp::lower
