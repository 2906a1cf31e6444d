#include "lower/passes/elements.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_set(const Stmt& stmt) {
    return stmt.is(Action::evaluate) && stmt.operands[0].calls(runtime::set) &&
           is_path(stmt.operands[0].operands[0]);
}

bool reads_element(const Expr& expr, const Expr& container, const Expr& key) {
    return (is_lookup(expr) || expr.calls(runtime::get)) &&
           same_expr(expr.operands[0], container) && same_expr(expr.operands[1], key);
}

// The first operand within `value` that fits, and that something may grow or change in place.
template <class Fits>
Expr* find_updated(Expr& value, const Fits& fits) {
    for (std::size_t i = 0; i < value.operands.size(); ++i) {
        Expr* operand = &value.operands[i];
        if (value.is(Op::call) || value.is(Op::add) || value.routine.takes(i) == Passing::updated) {
            while (operand->is(Op::payload) || operand->calls(runtime::unwrap) ||
                   operand->calls(runtime::optional_or) || operand->is(Op::convert)) {
                operand = operand->operands.data();
            }
            if (holds_container(operand->type) && fits(*operand)) return operand;
        }
        if (Expr* found = find_updated(*operand, fits)) return found;
    }
    return nullptr;
}

void take_out(Expr& lookup) {
    if (lookup.calls(runtime::get)) {
        replace(lookup, make_method(runtime::extract, lookup.type, lookup.operands));
        return;
    }
    replace(lookup, edit_of(lookup.operands[0], lookup));
    wrap(lookup, Op::move);
}

// Whether `block[at]` reads an element that a later statement overwrites, unseen till then.
bool is_overwritten_unseen(const Block& block, std::size_t at, const Expr& lookup) {
    const Expr& container = lookup.operands[0];
    const Expr& key = lookup.operands[1];
    const VariableId root = root_of(container).value_or(0);
    if (!is_pure(key) || reads(key, root)) return false;
    // A list's index is checked more strictly for writing than for reading.
    const auto hides_check = [&](Effects effects) {
        return container.type.is(Kind::list) && order_matters(effects, effect::argument);
    };
    for (std::size_t i = at + 1; i < block.size(); ++i) {
        const Stmt& stmt = block[i];
        if (hides_check(effects_of(stmt))) return false;
        if (stmt.is(Action::evaluate) && stmt.operands[0].calls(runtime::set)) {
            const std::vector<Expr>& set = stmt.operands[0].operands;
            if (same_expr(set[0], container) && same_expr(set[1], key)) return !reads(set[2], root);
        }
        bool jumps = false;
        each_own_stmt(stmt, [&](const Stmt& inner) {
            jumps = jumps || (inner.is(Action::give) && container.type.is(Kind::list)) ||
                    inner.is(Action::leave) || inner.is(Action::next);
        });
        if (jumps || reads(stmt, root) || reads_any(key, written_in(stmt))) return false;
    }
    return false;
}

// `row = at(g, i); …; g.set(i, row)` takes the row out, so that it has one owner meanwhile.
void take_declared_elements(Block& block) {
    for (std::size_t i = 0; i < block.size(); ++i) {
        if (!block[i].is(Action::declare) || block[i].operands.empty()) continue;
        Expr& value = block[i].operands[0];
        Expr& lookup = value.calls(runtime::unwrap) ? value.operands[0] : value;
        if (!lookup.calls(runtime::get) && !is_lookup(value)) continue;
        if (is_trivial(value.type) || !is_path(lookup.operands[0])) continue;
        if (!is_overwritten_unseen(block, i, lookup)) continue;
        take_out(lookup);
    }
}

// Whether `set` may touch its element before it has computed the new one, which reads the
// container this often.
bool may_touch_early(const Expr& set, std::size_t reads_of_container) {
    const VariableId root = root_of(set.operands[0]).value_or(0);
    const Expr& key = set.operands[1];
    const Expr& value = set.operands[2];
    // A map checks a key alike for reading and for writing, and refuses no text.
    const bool same_check =
        set.operands[0].type.is(Kind::map) && (reads_of_container > 0 || key.type.is(Kind::text));
    return is_pure(key) && !reads(key, root) && count_reads(value, root) == reads_of_container &&
           (same_check || !order_matters(effects_of(value), set.effects));
}

void take_replaced_element(Expr& set) {
    if (!may_touch_early(set, 1)) return;
    const auto is_old = [&](const Expr& expr) {
        return reads_element(expr, set.operands[0], set.operands[1]);
    };
    if (Expr* lookup = find_updated(set.operands[2], is_old)) take_out(*lookup);
}

// The variables that still equal the `at` with which they were declared.
using Rows = std::map<VariableId, const Expr*>;

void forget_changed(Rows& rows, const Stmt& stmt) {
    if (rows.empty()) return;
    const Variables written = written_in(stmt);
    std::erase_if(rows, [&](const auto& row) {
        return written.contains(row.first) || reads_any(*row.second, written);
    });
}

void forward_row(Stmt& stmt, const Rows& rows) {
    if (!stmt.is(Action::assign) || !stmt.operands[1].calls(runtime::replace)) return;
    std::vector<Expr>& update = stmt.operands[1].operands;
    if (!same_expr(update[0], stmt.operands[0])) return;
    Expr* row = find_updated(update[2], [&](const Expr& expr) {
        return expr.is(Op::read) && rows.contains(expr.id) &&
               looks_up(*rows.at(expr.id), update[0], update[1]);
    });
    if (row != nullptr) *row = *rows.at(row->id);
}

void forward_rows(Block& block, Rows rows) {
    for (Stmt& stmt : block) {
        if (stmt.is_loop()) forget_changed(rows, stmt);
        forward_row(stmt, rows);
        if (!stmt.body.empty()) forward_rows(stmt.body, rows);
        if (!stmt.otherwise.empty()) forward_rows(stmt.otherwise, rows);
        forget_changed(rows, stmt);
        if (!stmt.is(Action::declare) || stmt.operands.empty()) continue;
        const Expr& value = stmt.operands[0];
        if (value.calls(runtime::at) && is_lookup(value) && holds_container(value.type) &&
            is_path(value.operands[0]) && is_pure(value.operands[1])) {
            rows.emplace(stmt.variable, &value);
        }
    }
}

}  // namespace

bool is_lookup(const Expr& expr) {
    const bool indexes = expr.calls(runtime::at) && expr.operands[0].type.is(Kind::list);
    return indexes || expr.calls(runtime::get_or);
}

bool looks_up(const Expr& expr, const Expr& container, const Expr& key) {
    return is_lookup(expr) && same_expr(expr.operands[0], container) &&
           same_expr(expr.operands[1], key);
}

Expr edit_of(const Expr& container, const Expr& lookup) {
    Expr edit = make_method(runtime::edit, lookup.type, lookup.operands);
    edit.operands[0] = container;
    if (edit.operands.size() == 3) {
        const Expr& initial = edit.operands[2];
        const bool is_default = (initial.is(Op::list) && initial.operands.empty()) ||
                                same_expr(initial, make_number(0)) ||
                                same_expr(initial, make_text(""));
        if (is_default) edit.operands.pop_back();
    }
    return edit;
}

void forward_rows(Function& function) {
    forward_rows(function.body, {});
    each_expr(function.body, [](Expr& lambda) { forward_rows(lambda.body, {}); });
}

void take_elements(Block& block) {
    take_declared_elements(block);
    for (Stmt& stmt : block) {
        if (is_set(stmt)) take_replaced_element(stmt.operands[0]);
    }
}

void release_entries(Function& function) {
    std::map<VariableId, const Expr*> origins;
    Insertions insertions;
    each_stmt(function.body, [&](Stmt& stmt) {
        if (stmt.is(Action::declare) && !stmt.operands.empty()) {
            const Expr& value = stmt.operands[0];
            origins[stmt.variable] = value.calls(runtime::unwrap) ? value.operands.data() : &value;
        }
        if (!is_set(stmt) || !may_touch_early(stmt.operands[0], 0)) return;
        std::vector<Expr>& set = stmt.operands[0].operands;
        const auto is_old = [&](const Expr& expr) {
            return expr.is(Op::read) && origins.contains(expr.id) &&
                   reads_element(*origins.at(expr.id), set[0], set[1]);
        };
        if (!set[0].type.is(Kind::map) || find_updated(set[2], is_old) == nullptr) return;
        Expr erase = make_method(runtime::remove, Kind::nil, operands(set[0], set[1]));
        insertions[&stmt].push_back(make_stmt(Action::evaluate, operands(std::move(erase))));
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
