#include <algorithm>
#include <map>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The statements that have the effects of an expression whose value is dropped.
Block effects_only(Expr expr) {
    Block block;
    if (is_pure(expr)) return block;
    const auto calls_back = [](const Expr& operand) { return operand.is(Op::lambda); };
    if (expr.effects != effect::none || std::ranges::any_of(expr.operands, calls_back)) {
        block.push_back(make_stmt(Action::evaluate, operands(std::move(expr))));
    } else if (is_conditional_operand(expr, 1)) {
        Expr condition = std::move(expr.operands[0]);
        if (expr.is(Op::logical_or)) condition = make_not(std::move(condition));
        Block otherwise = expr.is(Op::choose) ? effects_only(std::move(expr.operands[2])) : Block{};
        block.push_back(make_branch(std::move(condition), effects_only(std::move(expr.operands[1])),
                                    std::move(otherwise)));
    } else {
        for (Expr& operand : expr.operands) append(block, effects_only(std::move(operand)));
    }
    return block;
}

// Counts the reads that matter: `x = x + 1` alone does not keep x alive.
std::vector<std::size_t> count_uses(const Function& function) {
    std::vector<std::size_t> uses = count_mentions(function);
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (!stmt.is(Action::assign)) return;
        const VariableId target = written_by(stmt).value_or(0);
        if (!is_path(stmt.operands[0])) return;
        uses[target] -= 1 + (is_pure(stmt.operands[1]) ? count_reads(stmt.operands[1], target) : 0);
    });
    return uses;
}

// What is left of a statement that does nothing but through its operand's effects.
std::optional<Block> reduce(Stmt& stmt, const std::vector<std::size_t>& uses) {
    switch (stmt.action) {
        case Action::declare:
            if (uses[stmt.variable] > 0) return std::nullopt;
            if (stmt.operands.empty()) return Block{};
            break;
        case Action::assign:
            if (!stmt.compound && same_expr(stmt.operands[0], stmt.operands[1])) return Block{};
            if (uses[written_by(stmt).value_or(0)] > 0) return std::nullopt;
            break;
        case Action::evaluate:
            if (written_by(stmt)) return std::nullopt;
            break;
        case Action::branch:
        case Action::for_each:
            if (!stmt.body.empty() || !stmt.otherwise.empty()) return std::nullopt;
            break;
        default:
            return std::nullopt;
    }
    return effects_only(std::move(stmt.operands.back()));
}

bool drop_unused(Function& function) {
    const std::vector<std::size_t> uses = count_uses(function);
    bool changed = false;
    each_block(function.body, [&](Block& block) {
        Block kept;
        for (Stmt& stmt : block) {
            std::optional<Block> rest = reduce(stmt, uses);
            if (!rest) {
                kept.push_back(std::move(stmt));
                continue;
            }
            changed = changed || !stmt.is(Action::evaluate) || rest->empty();
            append_for(kept, stmt, std::move(*rest));
        }
        block = std::move(kept);
    });
    return changed;
}

// `T x = temporary;` and `T x = *temporary;` only give the temporary its name.
void name_temporaries(Function& function) {
    std::vector<std::size_t> remaining = count_mentions(function);
    Variables written;
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (const auto variable = written_by(stmt)) written.insert(*variable);
        // A record that `with` copies is updated in place later, if it is a variable of its own.
        if (stmt.is(Action::declare) && !stmt.operands.empty() && stmt.operands[0].is(Op::read)) {
            written.insert(stmt.operands[0].id);
        }
    });
    std::map<VariableId, Expr> aliases;
    each_block(function.body, [&](Block& block) {
        Variables temporaries;
        std::erase_if(block, [&](const Stmt& stmt) {
            each_expr(stmt, [&](const Expr& expr) {
                if (expr.is(Op::read) && temporaries.contains(expr.id)) --remaining[expr.id];
            });
            if (!stmt.is(Action::declare)) return false;
            const Variable& declared = function.variables[stmt.variable];
            if (declared.temporary) temporaries.insert(stmt.variable);
            if (declared.temporary || stmt.operands.empty()) return false;
            const Expr& value = stmt.operands[0];
            const bool is_payload = value.is(Op::payload) && value.operands[0].is(Op::read);
            if (is_payload && temporaries.contains(value.operands[0].id)) {
                function.variables[value.operands[0].id].name = declared.name + "-result";
            }
            const bool unwraps = is_payload && !written.contains(stmt.variable);
            const Expr& source = unwraps ? value.operands[0] : value;
            if (!source.is(Op::read) || !temporaries.contains(source.id)) return false;
            if (remaining[source.id] > 0) return false;
            function.variables[source.id].name = declared.name;
            function.variables[source.id].temporary = false;
            aliases.emplace(stmt.variable, value);
            return true;
        });
    });
    if (aliases.empty()) return;
    each_expr(function.body, [&](Expr& expr) {
        if (expr.is(Op::read) && aliases.contains(expr.id)) expr = aliases.at(expr.id);
    });
}

bool is_single_jump(const Block& block) {
    return block.size() == 1 && !block[0].is_loop() && !block[0].is(Action::branch) &&
           always_jumps(block);
}

void invert(Stmt& branch) {
    replace(branch.operands[0], make_not(std::move(branch.operands[0])));
    std::swap(branch.body, branch.otherwise);
}

// Guards stay flat: what follows a jump needs no `else`.
void flatten(Block& flat, Block block) {
    for (Stmt& stmt : block) {
        Block rest;
        if (stmt.is(Action::branch)) {
            const bool short_exit = is_single_jump(stmt.otherwise) && stmt.body.size() > 1;
            if (stmt.body.empty() || short_exit) invert(stmt);
            if (always_jumps(stmt.body)) rest = std::exchange(stmt.otherwise, {});
        }
        flat.push_back(std::move(stmt));
        flatten(flat, std::move(rest));
    }
}

void drop_last_continue(Block& body) {
    if (body.empty()) return;
    if (body.back().is(Action::next)) body.pop_back();
}

}  // namespace

void tidy(Function& function) {
    while (drop_unused(function)) {
    }
    name_temporaries(function);
    each_block(function.body, [](Block& block) {
        flatten(block, std::exchange(block, {}));
        for (Stmt& stmt : block) {
            if (stmt.is_loop()) drop_last_continue(stmt.body);
        }
    });
}

}  // namespace ilo2cpp::lower
