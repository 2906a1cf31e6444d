#include <algorithm>
#include <cstddef>
#include <ranges>
#include <set>
#include <span>
#include <utility>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/borrows.hpp"
#include "lower/analyses/exits.hpp"
#include "lower/analyses/liveness.hpp"
#include "lower/analyses/owners.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Storage = Variable::Storage;

bool contains(const Expr& expr, const Expr& part) {
    return any_expr(expr, [&](const Expr& inner) { return &inner == &part; });
}

bool goes_through_box(const Expr& path) {
    return any_expr(
        path, [](const Expr& step) { return field_of(step) != nullptr && field_of(step)->boxed; });
}

bool may_refer_into(const Expr& expr, const Variables& variables) {
    if (const auto variable = expr.variable()) return variables.contains(*variable);
    if (const auto* choice = expr.as<Choose>()) {
        return may_refer_into(*choice->then, variables) ||
               may_refer_into(*choice->otherwise, variables);
    }
    return passes_on(expr) && may_refer_into(operands_of(expr)[0], variables);
}

// A part of a temporary, which ends before a loop over it starts. C++ keeps the temporary only for
// its own field, and the prelude's functions give a copy.
bool would_dangle(const Expr& list) {
    if (root_of(list) || !passes_on(list)) return false;
    const Expr* from = projected_from(list);
    return goes_through_box(list) ||
           (from != nullptr && !list.is<Apply>() &&
            (!list.is(Selector::field) || projected_from(*from) != nullptr));
}

// A view refers to the lists and texts that it is made from, unless it is given copies.
void copy_unsteady_sources(Expr& view, const Variables& written) {
    if (!view.type.is(Kind::view) || !view.is<Apply>()) return;
    for (Expr& source : operands_of(view)) {
        copy_unsteady_sources(source, written);
        if (!source.type.is(Kind::list) && !source.type.is(Kind::text)) continue;
        if (may_refer_into(source, written) || (!root_of(source) && passes_on(source))) {
            source = make_copy(std::move(source));
        }
    }
}

// What is written from the declaration of a view, with which `rest` starts, until it is walked.
Variables written_while_in_use(std::span<const Stmt> rest, const Aliases& aliases) {
    Variables readers = aliases.aliases_of(*rest.front().declared());
    readers.insert(*rest.front().declared());
    Variables written;
    for (const Stmt& stmt : until_last_read(rest, readers)) written.merge(written_in(stmt));
    return written;
}

// Whether a variable could hold it, and would then be done with all that it reads.
bool is_finished_value(const Expr& expr) { return !expr.is<Lambda>() && !expr.type.is(Kind::view); }

// A check stays with the operation that it guards.
Expr& without_check(Expr& operand) {
    return operand.is<CheckIndex>() ? *operand.as<CheckIndex>()->index : operand;
}

std::ptrdiff_t count_overlaps(const Stmt& stmt, const Place& place, const Aliases& aliases) {
    return std::ranges::count_if(places_read(stmt, aliases), [&](const Place& other) {
        return PlaceSet::overlap(place, other);
    });
}

// C++ moves a returned local by itself.
bool is_returned(const Stmt& stmt, const Expr& path) {
    if (!stmt.is<Return>() || !path.is<Read>()) return false;
    const Expr& value = stmt.as<Return>()->value;
    return &value == &path || (value.is<Convert>() && &*value.as<Convert>()->operand == &path);
}

// `x = x.next` must not move from inside the value that it overwrites, nor `x.next = x` move a
// value into itself.
bool moves_onto_itself(const Stmt& stmt, const Expr& path) {
    if (written_by(stmt) != root_of(path)) return false;
    const auto* assignment = stmt.as<Assign>();
    return &path == value_of(stmt) ||
           (assignment != nullptr && path.is<Read>() && !assignment->place.is<Read>());
}

// What no caller hands over stays borrowed. A function that writes it copies it first, but not
// before the statements that only read it, which may return.
void copy_borrowed_parameters(Function& function, const Variables& offered) {
    const Variables written = find_written(function);
    Block& body = function.body;
    for (VariableId& parameter : std::views::reverse(function.parameters)) {
        Variable variable = function.variables[parameter];
        if (!written.contains(parameter) || offered.contains(parameter) ||
            is_scalar(variable.type)) {
            continue;
        }
        auto first_write = std::ranges::find_if(
            body, [&](const Stmt& stmt) { return written_in(stmt).contains(parameter); });
        const auto may_leave = [](const Stmt& stmt) { return exits_of(stmt).returns; };
        if (first_write == body.end() || std::none_of(body.begin(), first_write, may_leave)) {
            first_write = body.begin();
            variable.name = "initial-" + variable.name;
        } else {
            function.variables[parameter].name = "changed-" + variable.name;
            function.variables[parameter].temporary = true;
        }
        const VariableId borrowed = function.variables.add(std::move(variable));
        for (Stmt& stmt : std::span(body.begin(), first_write)) redirect(stmt, parameter, borrowed);
        body.emplace(first_write, Declare{parameter, make_read(function, borrowed)},
                     first_write->span);
        parameter = borrowed;
    }
}

class Ownership {
public:
    Ownership(Module& module, const Owners& owners, FunctionId id)
        : module_(&module), owners_(&owners), id_(id), function_(&module.functions[id]) {}

    void settle() {
        protect_walked_lists();
        borrow_inputs();
        const auto could_be_moved = [](const Variable& variable) {
            return !is_scalar(variable.type) && variable.storage != Storage::reference;
        };
        if (std::ranges::any_of(function_->variables, could_be_moved)) {
            read_before_moving();
            read_rows_before_writing();
            for (const VariableId local : find_borrows(*module_, *owners_, id_)) {
                variable(local).storage = Storage::reference;
            }
            move_last_reads();
        }
        each_stmt(function_->body, [&](Stmt& stmt) { note_write(stmt); });
        const Mentions mentions = count_mentions(*function_);
        for (const VariableId id : mentions.ids()) variable(id).unused = mentions[id] == 0;
    }

private:
    Variable& variable(VariableId id) { return function_->variables[id]; }

    [[nodiscard]] bool is_owner(VariableId id) const {
        return owners_->variables[id_].contains(id);
    }

    [[nodiscard]] std::vector<Demands::OnPath> demanded_paths(const Stmt& stmt) const {
        return demands_of(*module_, *owners_, id_, stmt).paths;
    }

    // A loop walks the list as it was at the start, and a temporary must outlive the loop.
    void protect_walked_lists() {
        const Aliases aliases = find_aliases(*function_);
        each_block(function_->body, [&](Block& block) {
            for (std::size_t i = 0; i < block.size(); ++i) {
                Expr* value = block[i].initial();
                if (value != nullptr && value->type.is(Kind::view)) {
                    const std::span<const Stmt> rest = std::span(block).subspan(i);
                    copy_unsteady_sources(*value, written_while_in_use(rest, aliases));
                }
                auto* loop = block[i].as<ForEach>();
                if (loop == nullptr) continue;
                const Variables written = written_in(loop->body);
                copy_unsteady_sources(loop->range, written);
                if (may_refer_into(loop->range, written) || would_dangle(loop->range)) {
                    loop->range = make_copy(std::move(loop->range));
                }
            }
        });
    }

    void borrow_inputs() {
        const auto borrow = [&](VariableId id) {
            if (!is_owner(id) && !is_scalar(variable(id).type)) {
                variable(id).storage = Storage::reference;
            }
        };
        std::ranges::for_each(function_->parameters, borrow);
        each_expr(function_->body, [&](const Expr& expr) {
            if (const auto* lambda = expr.as<Lambda>())
                std::ranges::for_each(lambda->parameters, borrow);
        });
        each_stmt(function_->body, [&](const Stmt& stmt) {
            if (const auto* loop = stmt.as<ForEach>()) borrow(loop->variable);
        });
    }

    // Gives temporaries to the other operands that read the variable of `moved`.
    void hoist_other_reads(Expr& expr, const Expr& moved, Block& hoisted) {
        if (&expr == &moved || is_conditional(expr)) return;
        const bool in_order = expr.is<Collection, Construct>();
        Expr* holder = nullptr;
        for (Expr& given : operands_of(expr)) {
            Expr& operand = without_check(given);
            if (contains(operand, moved)) {
                holder = &operand;
            } else if (reads(operand, *root_of(moved)) && is_finished_value(operand) &&
                       !is_path(operand) && (is_pure(operand) || !in_order)) {
                hoisted.push_back(bind_temporary(*function_, operand));
            }
        }
        if (holder != nullptr && !in_order) hoist_other_reads(*holder, moved, hoisted);
    }

    //   xs = swap(xs, 0, len(xs) - 1)   finds the length first, and can then move xs
    void read_before_moving() {
        const LastUses last_uses = find_last_uses(*function_);
        const Aliases aliases = find_aliases(*function_);
        std::vector<std::pair<Stmt*, const Expr*>> moves;
        each_stmt(function_->body, [&](Stmt& stmt) {
            for (const auto& [path, demand] : demanded_paths(stmt)) {
                const bool movable = is_owner(*root_of(*path)) && last_uses.contains(path);
                if (demand != Demand::updates || !movable) continue;
                if (count_overlaps(stmt, *place_of(*path), aliases) > 1)
                    moves.emplace_back(&stmt, path);
                return;
            }
        });
        Insertions insertions;
        for (const auto& [stmt, moved] : moves) {
            Block hoisted;
            hoist_other_reads(*value_of(*stmt), *moved, hoisted);
            if (!hoisted.empty()) insertions.emplace(stmt, std::move(hoisted));
        }
        insert_all(function_->body, std::move(insertions));
    }

    // The stored number of a write within a container, if it is the last to read a row of that.
    Expr* reader_of_row(Stmt& stmt, const Origins& origins, const LastUses& last_uses) const {
        const auto written = written_by(stmt);
        if (!written || stmt.is<Declare>()) return nullptr;
        const Children<Expr> parts =
            stmt.is<Assign>() ? operands_of(stmt) : operands_of(*value_of(stmt));
        const Expr& place = parts[0];
        Expr& value = parts[parts.size() - 1];
        const auto is_last_read_of_row = [&](const Expr& expr) {
            const Expr* origin = expr.is<Read>() ? origins[*expr.variable()] : nullptr;
            return origin != nullptr && holds_container(expr.type) && root_of(*origin) == written &&
                   !is_owner(*expr.variable()) && last_uses.contains(&expr);
        };
        const bool found = parts.size() > 1 && !is_path(place) && is_scalar(value.type) &&
                           any_expr(value, is_last_read_of_row) &&
                           !order_matters(effects_of(value), effects_of(place));
        return found ? &value : nullptr;
    }

    //   row = at(g, i); set(edit(g, i), j, at(row, 0))   finds the number first, so row is no copy
    void read_rows_before_writing() {
        const Origins origins = find_origins(*function_);
        const auto is_row = [](const Expr* origin) {
            return origin != nullptr && root_of(*origin) && holds_container(origin->type);
        };
        if (std::ranges::none_of(origins, is_row)) return;
        const LastUses last_uses = find_last_uses(*function_);
        std::vector<std::pair<Stmt*, Expr*>> readers;
        each_stmt(function_->body, [&](Stmt& stmt) {
            if (Expr* value = reader_of_row(stmt, origins, last_uses))
                readers.emplace_back(&stmt, value);
        });
        Insertions insertions;
        for (const auto& [stmt, value] : readers) {
            insertions[stmt].push_back(bind_temporary(*function_, *value));
        }
        insert_all(function_->body, std::move(insertions));
    }

    void move_last_reads() {
        const Aliases aliases = find_aliases(*function_);
        const LastUses last_uses = find_last_uses(*function_, aliases);
        std::vector<Expr*> moved;
        each_stmt(function_->body, [&](Stmt& stmt) {
            for (const auto& [path, demand] : demanded_paths(stmt)) {
                const Place place = *place_of(*path);
                Variable& source = variable(place.variable);
                if (source.storage != Storage::owned || !last_uses.contains(path)) continue;
                if (count_overlaps(stmt, place, aliases) != 1) continue;
                const bool put_back =
                    stmt.is<Assign>() && same_expr(stmt.as<Assign>()->place, *path);
                if (goes_through_box(*path) && !put_back) continue;
                const bool worth_it = demand == Demand::updates || holds_container(path->type) ||
                                      !path->is(Selector::error);
                if (is_returned(stmt, *path)) {
                    source.modified = true;
                } else if (worth_it && !moves_onto_itself(stmt, *path)) {
                    source.modified = true;
                    moved.push_back(const_cast<Expr*>(path));
                }
            }
        });
        for (Expr* path : moved) *path = make_move(std::move(*path));
    }

    void note_write(Stmt& stmt) {
        const auto written = written_by(stmt);
        if (!written) return;
        variable(*written).modified = true;
        auto* assignment = stmt.as<Assign>();
        if (assignment == nullptr || assignment->compound) return;
        // The new value may live inside the old one, which the assignment frees.
        Expr* value = &assignment->value;
        while (value->is<Convert>() && projected_from(*value) == nullptr) {
            value = &*value->as<Convert>()->operand;
        }
        if (passes_on(*value) && holds_container(value->type) && reads(*value, *written)) {
            *value = make_copy(std::move(*value));
        }
    }

    Module* module_;
    const Owners* owners_;
    FunctionId id_;
    Function* function_;
};

}  // namespace

void settle_ownership(Module& module) {
    const Offers offers = find_offers(module);
    for (const FunctionId id : module.functions.ids()) {
        copy_borrowed_parameters(module.functions[id], offers[id]);
    }
    const Owners owners = find_owners(module, offers);
    for (const FunctionId id : module.functions.ids()) Ownership(module, owners, id).settle();
}

}  // namespace ilo2cpp::lower
