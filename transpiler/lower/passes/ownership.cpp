#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>

#include "lower/passes/edits.hpp"
#include "lower/passes/liveness.hpp"
#include "lower/passes/owners.hpp"
#include "lower/passes/passes.hpp"
#include "lower/passes/sinks.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Storage = Variable::Storage;

bool contains(const Expr& expr, const Expr& part) {
    return any_expr(expr, [&](const Expr& inner) { return &inner == &part; });
}

bool goes_through_box(const Expr& path) {
    return any_expr(path, [](const Expr& step) {
        return step.is(Op::field) && step.operands[0].type.record->fields[step.id].boxed;
    });
}

// In C++ these may give a reference to an operand, or into one.
bool passes_on(const Expr& expr) {
    const bool unboxes = expr.is(Op::convert) && expr.operands[0].type.is(Kind::value);
    return unboxes || is_projection(expr) || expr.is(Op::choose) ||
           expr.routine.name == "ilo::print";
}

bool may_refer_into(const Expr& expr, const Variables& variables) {
    if (expr.is(Op::read)) return variables.contains(expr.id);
    if (!expr.is(Op::choose)) return passes_on(expr) && may_refer_into(expr.operands[0], variables);
    return may_refer_into(expr.operands[1], variables) ||
           may_refer_into(expr.operands[2], variables);
}

bool is_worth_a_reference(const Type& type) {
    return !is_scalar(type) && !(type.is(Kind::optional) && is_scalar(type.parts[0]));
}

// Whether a variable could hold it, and would then be done with all that it reads.
bool is_finished_value(const Expr& expr) {
    return !expr.is(Op::lambda) && !expr.is(Op::braces) &&
           !expr.routine.name.starts_with("ilo::views::");
}

bool could_be_moved(const Variable& variable) {
    return !is_scalar(variable.type) && variable.storage != Storage::reference;
}

class Ownership {
public:
    Ownership(Module& module, Owners& owners, FunctionId id)
        : module_(&module), owners_(&owners), id_(id), function_(&module.functions[id]) {}

    void settle() {
        protect_walked_lists();
        borrow_inputs();
        if (std::ranges::any_of(function_->variables, could_be_moved)) {
            read_before_moving();
            read_rows_before_writing();
            borrow_locals();
            move_last_reads();
        }
        each_stmt(function_->body, [&](Stmt& stmt) { note_write(stmt); });
        const std::vector<std::size_t> mentions = count_mentions(*function_);
        for (VariableId id = 0; id < mentions.size(); ++id) variable(id).unused = mentions[id] == 0;
    }

private:
    Variable& variable(VariableId id) { return function_->variables[id]; }
    [[nodiscard]] bool is_owner(VariableId id) const { return owners_->variables[id_][id]; }

    void sinks(Stmt& stmt, const SinkVisitor& visit) {
        each_sink(*module_, *owners_, id_, stmt, visit);
    }

    // A loop walks the list as it was at the start, and a temporary must outlive the loop.
    void protect_walked_lists() {
        each_stmt(function_->body, [&](Stmt& loop) {
            if (!loop.is(Action::for_each)) return;
            Expr& list = loop.operands[0];
            const auto root = root_of(list);
            const bool changes = may_refer_into(list, written_in(loop.body));
            const bool in_box = !root && passes_on(list) && goes_through_box(list);
            const bool dangles = !root && is_projection(list) && !list.is(Op::routine) &&
                                 (!list.is(Op::field) || is_projection(list.operands[0]));
            if (changes || dangles || in_box) {
                wrap(list, Op::copy);
                return;
            }
            each_expr(list, [&](const Expr& expr) {
                if (expr.is(Op::read) && !is_scalar(expr.type)) {
                    aliases_[loop.variable].push_back(expr.id);
                }
            });
        });
    }

    void borrow_inputs() {
        const auto borrow = [&](VariableId id) {
            if (!is_owner(id) && !is_scalar(variable(id).type)) {
                variable(id).storage = Storage::reference;
            }
        };
        std::ranges::for_each(function_->parameters, borrow);
        each_expr(function_->body,
                  [&](const Expr& expr) { std::ranges::for_each(expr.parameters, borrow); });
        each_stmt(function_->body, [&](const Stmt& stmt) {
            if (stmt.is(Action::for_each)) borrow(stmt.variable);
        });
    }

    // Gives temporaries to the other operands that read what `sink` is about to move.
    void hoist_other_reads(Expr& expr, const Expr& sink, Block& hoisted) {
        if (&expr == &sink || is_conditional_operand(expr, 1)) return;
        const VariableId moved = use_of(sink).variable;
        const bool in_order = expr.is(Op::list) || expr.is(Op::record) || expr.is(Op::braces);
        Expr* holder = nullptr;
        for (Expr& operand : expr.operands) {
            if (contains(operand, sink)) {
                holder = &operand;
            } else if (reads(operand, moved) && is_finished_value(operand) && !is_path(operand) &&
                       (is_pure(operand) || !in_order)) {
                hoisted.push_back(bind_temporary(*function_, operand, {}));
                owners_->variables[id_].push_back(false);
            }
        }
        if (holder != nullptr && !in_order) hoist_other_reads(*holder, sink, hoisted);
    }

    //   xs = swap(xs, 0, len(xs) - 1)   finds the length first, and can then move xs
    void read_before_moving() {
        Insertions insertions;
        each_with_live(function_->body, {}, [&](Stmt& stmt, const Live& live) {
            const Expr* sink = nullptr;
            sinks(stmt, [&](const Expr& path, Demand demand) {
                const Use use = use_of(path);
                const bool movable = is_owner(use.variable) && !live.has(use);
                if (demand == Demand::updates && movable && sink == nullptr) sink = &path;
            });
            if (sink == nullptr || count_overlaps(stmt, use_of(*sink)) == 1) return;
            Block hoisted;
            hoist_other_reads(stmt.operands.back(), *sink, hoisted);
            if (!hoisted.empty()) insertions.emplace(&stmt, std::move(hoisted));
        });
        insert_all(function_->body, std::move(insertions));
    }

    //   row = at(g, i); g.edit(i).set(j, at(row, 0))   finds the number first, so row need be no
    //   copy
    void read_rows_before_writing() {
        std::map<VariableId, VariableId> containers;
        each_stmt(function_->body, [&](const Stmt& stmt) {
            if (!stmt.is(Action::declare) || stmt.operands.empty() || is_owner(stmt.variable))
                return;
            const auto root = root_of(stmt.operands[0]);
            if (root && holds_container(stmt.operands[0].type)) containers[stmt.variable] = *root;
        });
        if (containers.empty()) return;
        Insertions insertions;
        each_with_live(function_->body, {}, [&](Stmt& stmt, const Live& live) {
            const auto written = written_by(stmt);
            if (!written || stmt.is(Action::declare)) return;
            const auto is_last_read_of_row = [&](const Expr& expr) {
                const auto row = expr.is(Op::read) ? containers.find(expr.id) : containers.end();
                return row != containers.end() && row->second == *written && !live.has(expr.id);
            };
            std::vector<Expr>& parts =
                stmt.is(Action::assign) ? stmt.operands : stmt.operands[0].operands;
            Expr& value = parts.back();
            if (parts.size() < 2 || is_path(parts[0]) || !is_scalar(value.type) ||
                !any_expr(value, is_last_read_of_row) ||
                order_matters(effects_of(value), effects_of(parts[0]))) {
                return;
            }
            insertions[&stmt].push_back(bind_temporary(*function_, value, {}));
            owners_->variables[id_].push_back(false);
        });
        insert_all(function_->body, std::move(insertions));
    }

    [[nodiscard]] std::ptrdiff_t count_overlaps(const Stmt& stmt, Use use) const {
        return std::ranges::count_if(uses_of(stmt, aliases_), [&](const Use& other) {
            return other.variable == use.variable && (other.parts & use.parts) != 0;
        });
    }

    // A local refers to the place that it was read from, unless that changes while it is needed.
    void borrow_locals() {
        std::map<VariableId, VariableId> sources;
        std::map<VariableId, std::vector<VariableId>> borrowers;
        each_stmt(function_->body, [&](const Stmt& stmt) {
            if (!stmt.is(Action::declare) || stmt.operands.empty()) return;
            const Expr& value = stmt.operands[0];
            if (variable(stmt.variable).storage == Storage::deduced && value.type.is(Kind::list)) {
                each_expr(value, [&](const Expr& expr) {
                    if (expr.is(Op::read)) aliases_[stmt.variable].push_back(expr.id);
                });
            }
            const auto root = root_of(value);
            if (!root || is_owner(stmt.variable) || !is_worth_a_reference(value.type)) return;
            sources.emplace(stmt.variable, *root);
            for (auto at = sources.find(stmt.variable); at != sources.end();
                 at = sources.find(at->second)) {
                borrowers[at->second].push_back(stmt.variable);
            }
        });
        if (sources.empty()) return;
        each_with_live(function_->body, {}, [&](Stmt& stmt, const Live& live) {
            const auto disturb = [&](VariableId changed) {
                for (const VariableId borrower : borrowers[changed]) {
                    const auto reads_it = [&](const Expr& operand) {
                        return reads(operand, borrower);
                    };
                    if (is_needed(borrower, live) || std::ranges::any_of(stmt.operands, reads_it)) {
                        sources.erase(borrower);
                    }
                }
            };
            if (const auto written = written_by(stmt)) disturb(*written);
            sinks(stmt, [&](const Expr& path, Demand demand) {
                const Use use = use_of(path);
                if (demand == Demand::updates && is_owner(use.variable) && !live.has(use)) {
                    disturb(use.variable);
                }
            });
        });
        for (const auto& [borrower, source] : sources) {
            variable(borrower).storage = Storage::reference;
            aliases_[borrower].push_back(source);
        }
    }

    // Live itself, or through a view that looks at it.
    [[nodiscard]] bool is_needed(VariableId id, const Live& live) const {
        return live.has(id) || std::ranges::any_of(aliases_, [&](const auto& alias) {
                   return std::ranges::count(alias.second, id) > 0 && is_needed(alias.first, live);
               });
    }

    void move_last_reads() {
        each_with_live(function_->body, aliases_, [&](Stmt& stmt, const Live& live) {
            std::vector<Expr*> moved;
            sinks(stmt, [&](Expr& path, Demand demand) {
                const Use use = use_of(path);
                if (variable(use.variable).storage != Storage::owned) return;
                if (live.has(use) || count_overlaps(stmt, use) != 1) return;
                const bool put_back = stmt.is(Action::assign) && same_expr(stmt.operands[0], path);
                if (goes_through_box(path) && !put_back) return;
                if (is_returned(stmt, path)) {
                    variable(use.variable).modified = true;
                } else if (demand == Demand::updates || holds_container(path.type) ||
                           !path.is(Op::error)) {
                    moved.push_back(&path);
                }
            });
            for (Expr* path : moved) {
                // `x = x.next` must not move from inside the value that it overwrites.
                if (path == &stmt.operands.back() && written_by(stmt) == root_of(*path)) continue;
                // Nor may `x.next = x` move a value into itself.
                if (stmt.is(Action::assign) && path->is(Op::read) && written_by(stmt) == path->id &&
                    !stmt.operands[0].is(Op::read)) {
                    continue;
                }
                variable(use_of(*path).variable).modified = true;
                wrap(*path, Op::move);
            }
        });
    }

    // C++ moves a returned local by itself.
    static bool is_returned(const Stmt& stmt, const Expr& path) {
        if (!stmt.is(Action::give) || !path.is(Op::read)) return false;
        const Expr& value = stmt.operands[0];
        return &value == &path || (value.is(Op::convert) && value.operands.data() == &path);
    }

    void note_write(Stmt& stmt) {
        const auto written = written_by(stmt);
        if (!written) return;
        variable(*written).modified = true;
        if (!stmt.is(Action::assign) || stmt.compound) return;
        // The new value may live inside the old one, which the assignment frees.
        Expr* value = &stmt.operands[1];
        while (value->is(Op::convert) && !is_projection(*value)) value = value->operands.data();
        if (passes_on(*value) && holds_container(value->type) && reads(*value, *written)) {
            wrap(*value, Op::copy);
        }
    }

    Module* module_;
    Owners* owners_;
    FunctionId id_;
    Function* function_;
    Aliases aliases_;
};

}  // namespace

void settle_ownership(Module& module) {
    Owners owners = find_owners(module);
    for (FunctionId id = 0; id < module.functions.size(); ++id) {
        Ownership(module, owners, id).settle();
    }
}

}  // namespace ilo2cpp::lower
