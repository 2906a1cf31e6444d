#include <cstddef>
#include <utility>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/put_back.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The element, opened for writing, that a declaration moves from. Null for any other statement.
Expr* element_taken_by(Stmt& stmt) {
    auto* move = stmt.initial() != nullptr ? stmt.initial()->as<Move>() : nullptr;
    const bool takes = move != nullptr && passing_of(*move->place, 0) == Passing::opened &&
                       is_path(operands_of(*move->place)[0]);
    return takes ? &*move->place : nullptr;
}

// The value that the statement stores into that element, or null.
Expr* value_stored_by(Stmt& stmt, const Expr& element) {
    if (auto* assignment = stmt.as<Assign>()) {
        const bool stores = !assignment->compound && same_expr(assignment->place, element);
        return stores ? &assignment->value : nullptr;
    }
    Apply* set = stmt.evaluates(Operation::set);
    const bool stores = set != nullptr && same_expr(set->arguments[0], operands_of(element)[0]) &&
                        same_expr(set->arguments[1], operands_of(element)[1]);
    return stores ? &set->arguments.back() : nullptr;
}

void refer_to_element(Function& function, Block& block, std::size_t at) {
    Expr* element = element_taken_by(block[at]);
    if (element == nullptr) return;
    const VariableId local = *block[at].declared();
    const VariableId container = *root_of(*element);
    auto store = block.begin() + static_cast<std::ptrdiff_t>(at) + 1;
    for (; store != block.end() && !reads(*store, container); ++store) {
        if (reads_any(*element, written_in(*store))) return;
    }
    Expr* value = store != block.end() ? value_stored_by(*store, *element) : nullptr;
    if (value == nullptr || reads(*value, container)) return;
    Variables readers = find_aliases(function).aliases_of(local);
    readers.insert(local);
    if (until_last_read({store, block.end()}, readers).size() > 1) return;
    Variable& variable = function.variables[local];
    variable.storage = Variable::Storage::in_out;
    variable.modified = true;
    *block[at].initial() = std::move(*element);
    Block steps;
    put_back(function, make_read(function, local), std::move(*value), steps);
    Block replacement;
    append_for(replacement, *store, std::move(steps));
    block.insert(block.erase(store), replacement.begin(), replacement.end());
    variable.unused = !reads(block, local);
}

}  // namespace

void refer_to_elements(Function& function) {
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) refer_to_element(function, block, i);
    });
}

}  // namespace ilo2cpp::lower
