#include <algorithm>
#include <map>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/owners.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The statements that have the effects of an expression whose value is dropped.
Block effects_only(Expr expr) {
    Block block;
    if (is_pure(expr)) return block;
    const auto calls_back = [](const Expr& operand) { return operand.is<Lambda>(); };
    if (expr.effects != effect::none || any_operand(expr, calls_back)) {
        block.push_back(make_evaluation(std::move(expr)));
    } else if (auto* choice = expr.as<Choose>()) {
        block.push_back(make_branch(std::move(*choice->condition),
                                    effects_only(std::move(*choice->then)),
                                    effects_only(std::move(*choice->otherwise))));
    } else if (auto* both = expr.as<Logical>()) {
        Expr condition = std::move(*both->left);
        if (both->op == LogicalOp::disjunction) condition = make_not(std::move(condition));
        block.push_back(make_branch(std::move(condition), effects_only(std::move(*both->right))));
    } else {
        for (Expr& operand : operands_of(expr)) append(block, effects_only(std::move(operand)));
    }
    return block;
}

// Counts the reads that matter: `x = x + 1` alone does not keep x alive.
Mentions count_uses(const Function& function) {
    Mentions uses = count_mentions(function);
    each_stmt(function.body, [&](const Stmt& stmt) {
        const auto* assignment = stmt.as<Assign>();
        if (assignment == nullptr || !is_path(assignment->place)) return;
        const VariableId target = *root_of(assignment->place);
        uses[target] -=
            1 + (is_pure(assignment->value) ? count_reads(assignment->value, target) : 0);
    });
    return uses;
}

// Whether the statement does nothing but through the effects of its value.
bool is_useless(const Stmt& stmt, const Mentions& uses) {
    if (const auto* declare = stmt.as<Declare>()) return uses[declare->variable] == 0;
    if (stmt.is<Assign>()) return uses[*written_by(stmt)] == 0;
    if (stmt.is<Evaluate>()) return !written_by(stmt);
    for (const Block& block : blocks_of(stmt)) {
        if (!block.empty()) return false;
    }
    return stmt.is<If, ForEach>();
}

// What is left of a statement that is useless, or assigns a place to itself.
std::optional<Block> reduce(Stmt& stmt, const Mentions& uses) {
    const auto* assignment = stmt.as<Assign>();
    if (assignment != nullptr && !assignment->compound &&
        same_expr(assignment->place, assignment->value)) {
        return Block{};
    }
    if (!is_useless(stmt, uses)) return std::nullopt;
    Expr* value = value_of(stmt);
    return value != nullptr ? effects_only(std::move(*value)) : Block{};
}

bool drop_unused(Function& function) {
    const Mentions uses = count_uses(function);
    bool changed = false;
    each_block(function.body, [&](Block& block) {
        Block kept;
        for (Stmt& stmt : block) {
            std::optional<Block> rest = reduce(stmt, uses);
            if (!rest) {
                kept.push_back(std::move(stmt));
                continue;
            }
            changed = changed || !stmt.is<Evaluate>() || rest->empty();
            append_for(kept, stmt, std::move(*rest));
        }
        block = std::move(kept);
    });
    return changed;
}

// `x = temporary` and `x = *temporary` only give the temporary its name.
void name_temporaries(Function& function) {
    Mentions remaining = count_mentions(function);
    Variables written = find_written(function);
    each_stmt(function.body, [&](const Stmt& stmt) {
        // A record that `with` copies is updated in place later, if it is a variable of its own.
        const Expr* value = stmt.initial();
        if (value != nullptr && value->is<Read>()) written.insert(*value->variable());
    });
    std::map<VariableId, Expr> renamed;
    each_block(function.body, [&](Block& block) {
        Variables temporaries;
        const auto temporary_in = [&](const Expr& expr) {
            const std::optional<VariableId> variable = expr.variable();
            return variable && temporaries.contains(*variable) ? variable : std::nullopt;
        };
        std::erase_if(block, [&](const Stmt& stmt) {
            each_expr(stmt, [&](const Expr& expr) {
                if (const auto temporary = temporary_in(expr)) --remaining[*temporary];
            });
            const auto* declare = stmt.as<Declare>();
            if (declare == nullptr) return false;
            const Variable& declared = function.variables[declare->variable];
            if (declared.temporary) temporaries.insert(declare->variable);
            if (declared.temporary || !declare->value) return false;
            const Select* payload = declare->value->as(Selector::payload);
            const auto source =
                temporary_in(payload != nullptr ? *payload->object : *declare->value);
            if (!source) return false;
            Variable& temporary = function.variables[*source];
            if (payload != nullptr) temporary.name = declared.name + "-result";
            if (payload != nullptr && written.contains(declare->variable)) return false;
            if (remaining[*source] > 0) return false;
            temporary.name = declared.name;
            temporary.temporary = false;
            renamed.emplace(declare->variable, *declare->value);
            return true;
        });
    });
    if (renamed.empty()) return;
    each_expr(function.body, [&](Expr& expr) {
        if (expr.is<Read>() && renamed.contains(*expr.variable()))
            expr = renamed.at(*expr.variable());
    });
}

bool is_single_jump(const Block& block) {
    return block.size() == 1 && block[0].is<Return, Fail, Unreachable, Break, Continue>();
}

// Guards stay flat: what follows a jump needs no `else`.
void flatten(Block& flat, Block block) {
    for (Stmt& stmt : block) {
        Block rest;
        if (auto* branch = stmt.as<If>()) {
            const bool short_exit = is_single_jump(branch->otherwise) && branch->then.size() > 1;
            if (branch->then.empty() || short_exit) {
                branch->condition = make_not(std::move(branch->condition));
                std::swap(branch->then, branch->otherwise);
            }
            if (!exits_of(branch->then).falls_through) rest = std::exchange(branch->otherwise, {});
        }
        flat.push_back(std::move(stmt));
        flatten(flat, std::move(rest));
    }
}

void drop_last_continue(Block& body) {
    if (body.empty()) return;
    if (body.back().is<Continue>()) body.pop_back();
}

}  // namespace

void tidy(Function& function) {
    while (drop_unused(function)) {
    }
    name_temporaries(function);
    each_block(function.body, [](Block& block) {
        flatten(block, std::exchange(block, {}));
        for (Stmt& stmt : block) {
            if (stmt.is_loop()) drop_last_continue(blocks_of(stmt)[0]);
        }
    });
}

}  // namespace ilo2cpp::lower
