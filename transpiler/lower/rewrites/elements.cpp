#include "lower/rewrites/elements.hpp"

#include <cstddef>
#include <utility>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/exits.hpp"
#include "lower/analyses/liveness.hpp"
#include "lower/analyses/owners.hpp"
#include "lower/analyses/places.hpp"
#include "lower/analyses/rows.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The `set` on a path that the statement evaluates, or null.
Expr* set_in(Stmt& stmt) {
    const Apply* set = stmt.evaluates(Operation::set);
    return set != nullptr && is_path(set->arguments.front()) ? value_of(stmt) : nullptr;
}

bool accesses(const Expr& apply, const Expr& container, const Expr& key) {
    const std::vector<Expr>& arguments = apply.as<Apply>()->arguments;
    return same_expr(arguments[0], container) && same_expr(arguments[1], key);
}

bool reads_element(const Expr& expr, const ElementAccess& element) {
    return (is_lookup(expr) || expr.is(Operation::mget)) &&
           accesses(expr, element.container, element.key);
}

bool unwraps(const Expr& expr) {
    return expr.is(Selector::payload) || expr.is(Operation::unwrap) ||
           expr.is(Operation::optional_or) || expr.is<Convert>();
}

// The first operand within `value` that fits, and that something may grow or change in place.
Expr* find_updated(Expr& value, FunctionRef<bool(const Expr&)> fits) {
    const Children<Expr> operands = operands_of(value);
    for (std::size_t i = 0; i < operands.size(); ++i) {
        Expr* operand = &operands[i];
        if (value.is<Call>() || value.is(ArithmeticOp::add) ||
            passing_of(value, i) == Passing::updated) {
            while (unwraps(*operand)) operand = &operands_of(*operand)[0];
            if (holds_container(operand->type) && fits(*operand)) return operand;
        }
        if (Expr* found = find_updated(*operand, fits)) return found;
    }
    return nullptr;
}

void take_out(Expr& lookup) {
    if (Apply* get = lookup.as(Operation::mget)) {
        lookup = make_apply(Operation::extract, lookup.type, std::move(get->arguments));
    } else {
        lookup = make_move(edit_of(access_of(lookup).container, lookup));
    }
}

// The statement, from `first` on, that is sure to overwrite an element that nothing sees till then.
std::optional<std::size_t> find_unseen_overwrite(Block& block, std::size_t first,
                                                 const ElementAccess& element) {
    const VariableId root = *root_of(element.container);
    if (!is_pure(element.key) || reads(element.key, root)) return std::nullopt;
    // A list's index is checked more strictly for writing than for reading.
    const bool stricter = element.container.type.is(Kind::list);
    for (std::size_t i = first; i < block.size(); ++i) {
        Stmt& stmt = block[i];
        if (stricter && order_matters(effects_of(stmt), effect::argument)) break;
        if (Expr* set = set_in(stmt);
            set != nullptr && accesses(*set, element.container, element.key)) {
            return reads(access_of(*set).last, root) ? std::nullopt : std::optional(i);
        }
        const Exits exits = exits_of(stmt);
        if (exits.breaks || exits.continues || (exits.returns && stricter)) break;
        if (reads(stmt, root) || reads_any(element.key, written_in(stmt))) break;
    }
    return std::nullopt;
}

// `row = at(g, i); …; set(g, i, row)` takes the row out, so that it has one owner meanwhile.
void take_declared_elements(Block& block) {
    for (std::size_t i = 0; i < block.size(); ++i) {
        Expr* value = block[i].initial();
        if (value == nullptr) continue;
        Expr& lookup = value->is(Operation::unwrap) ? operands_of(*value)[0] : *value;
        if (!lookup.is(Operation::mget) && !is_lookup(*value)) continue;
        const ElementAccess element = access_of(lookup);
        if (is_trivial(value->type) || !is_path(element.container)) continue;
        if (find_unseen_overwrite(block, i + 1, element)) take_out(lookup);
    }
}

// Whether `set` may touch its element before it has computed the new one, which reads the
// container this often.
bool may_touch_early(Expr& set, std::size_t reads_of_container) {
    const auto [container, key, value] = access_of(set);
    const VariableId root = *root_of(container);
    // A map checks a key alike for reading and for writing, and refuses no text.
    const bool same_check =
        container.type.is(Kind::map) && (reads_of_container > 0 || key.type.is(Kind::text));
    return is_pure(key) && !reads(key, root) && count_reads(value, root) == reads_of_container &&
           (same_check || !order_matters(effects_of(value), set.effects));
}

void take_replaced_element(Expr& set) {
    if (!may_touch_early(set, 1)) return;
    const ElementAccess element = access_of(set);
    const auto is_old = [&](const Expr& expr) { return reads_element(expr, element); };
    if (Expr* lookup = find_updated(element.last, is_old)) take_out(*lookup);
}

// A local that was declared as a copy of a list's element.
class ElementCopy {
public:
    ElementCopy(Function& function, const Stmt& declaration, const LastUses& last_uses)
        : function_(&function),
          last_uses_(&last_uses),
          copy_(*declaration.declared()),
          lookup_(*declaration.initial()) {}

    // Follows the statements for as long as the copy equals the element.
    void follow(Block& block, std::size_t first, Insertions& insertions) {
        for (std::size_t i = first; i < block.size(); ++i) {
            const Variables written = written_in(block[i]);
            if (written.contains(copy_) && take_out_at(block, i, insertions)) return;
            if (block[i].is<If>()) {
                for (Block& side : blocks_of(block[i])) follow(side, 0, insertions);
            }
            if (written.contains(copy_) || reads_any(lookup_, written)) return;
        }
    }

private:
    bool take_out_at(Block& block, std::size_t first, Insertions& insertions) {
        const ElementAccess element = access_of(lookup_);
        const std::optional<std::size_t> last = find_unseen_overwrite(block, first, element);
        const Expr* stored = last ? &access_of(*set_in(block[*last])).last : nullptr;
        if (stored == nullptr || !stored->reads(copy_) || !last_uses_->contains(stored))
            return false;
        Variable changed = function_->variables[copy_];
        changed.name = "changed-" + changed.name;
        changed.temporary = true;
        const VariableId taken = function_->variables.add(std::move(changed));
        for (std::size_t i = first; i <= *last; ++i) redirect(block[i], copy_, taken);
        Expr value = lookup_;
        take_out(value);
        insertions[&block[first]].push_back(make_declaration(taken, std::move(value)));
        return true;
    }

    Function* function_;
    const LastUses* last_uses_;
    VariableId copy_;
    Expr lookup_;
};

// Whether evaluating a key once more than the program does costs nothing to speak of.
bool may_repeat(const Expr& key) { return cost_of(key) != Cost::unbounded; }

}  // namespace

ElementAccess access_of(Expr& apply) {
    std::vector<Expr>& arguments = apply.as<Apply>()->arguments;
    return {arguments[0], arguments[1], arguments.back()};
}

bool is_lookup(const Expr& expr) {
    const Apply* at = expr.as(Operation::at);
    return at != nullptr ? at->arguments.front().type.is(Kind::list) : expr.is(Operation::mget_or);
}

bool looks_up(const Expr& expr, const Expr& container, const Expr& key) {
    return is_lookup(expr) && accesses(expr, container, key);
}

Expr edit_of(const Expr& container, Expr lookup) {
    std::vector<Expr>& arguments = lookup.as<Apply>()->arguments;
    arguments.front() = container;
    const Expr& initial = arguments.back();
    const bool is_default = is_empty_collection(initial) || same_expr(initial, make_number(0)) ||
                            same_expr(initial, make_text(""));
    if (lookup.is(Operation::mget_or) && is_default) arguments.pop_back();
    return make_apply(Operation::edit, lookup.type, std::move(arguments));
}

void forward_rows(Function& function) {
    const RowReads rows = find_row_reads(function);
    if (rows.empty()) return;
    each_stmt(function.body, [&](Stmt& stmt) {
        auto* assignment = stmt.as<Assign>();
        if (assignment == nullptr || !assignment->value.is(Operation::lst)) return;
        const ElementAccess element = access_of(assignment->value);
        if (!same_expr(element.container, assignment->place) || !may_repeat(element.key)) return;
        Expr* row = find_updated(element.last, [&](const Expr& expr) {
            return rows.contains(&expr) &&
                   looks_up(*rows.at(&expr), element.container, element.key);
        });
        if (row != nullptr) *row = *rows.at(row);
    });
}

void take_elements(Block& block) {
    take_declared_elements(block);
    for (Stmt& stmt : block) {
        if (Expr* set = set_in(stmt)) take_replaced_element(*set);
    }
}

void take_changed_elements(Function& function) {
    const Variables written = find_written(function);
    const auto declares_copy = [&](const Stmt& stmt) {
        const Apply* at = stmt.initial() != nullptr ? stmt.initial()->as(Operation::at) : nullptr;
        return at != nullptr && written.contains(*stmt.declared()) &&
               !is_scalar(stmt.initial()->type) && at->arguments.front().type.is(Kind::list) &&
               is_path(at->arguments.front()) && may_repeat(at->arguments.back());
    };
    std::optional<LastUses> last_uses;
    Insertions insertions;
    each_block(function.body, [&](Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            if (!declares_copy(block[i])) continue;
            if (!last_uses) last_uses = find_last_uses(function);
            ElementCopy(function, block[i], *last_uses).follow(block, i + 1, insertions);
        }
    });
    insert_all(function.body, std::move(insertions));
}

void release_entries(Function& function) {
    const Origins origins = find_origins(function);
    Insertions insertions;
    each_stmt(function.body, [&](Stmt& stmt) {
        Expr* set = set_in(stmt);
        if (set == nullptr || !may_touch_early(*set, 0)) return;
        const ElementAccess entry = access_of(*set);
        const auto is_old = [&](const Expr& expr) {
            const Expr* origin = expr.is<Read>() ? origins[*expr.variable()] : nullptr;
            if (origin == nullptr) return false;
            return reads_element(origin->is(Operation::unwrap) ? operands_of(*origin)[0] : *origin,
                                 entry);
        };
        if (!entry.container.type.is(Kind::map) || !may_repeat(entry.key) ||
            find_updated(entry.last, is_old) == nullptr) {
            return;
        }
        insertions[&stmt].push_back(make_evaluation(
            make_apply(Operation::erase, Kind::nil, operands(entry.container, entry.key))));
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
