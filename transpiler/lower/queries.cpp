#include "lower/queries.hpp"

#include <algorithm>
#include <cmath>

#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_step(const Expr& expr) {
    return expr.is(Op::field) || expr.is(Op::part) || expr.is(Op::payload) || expr.is(Op::error);
}

// Unboxing an optional, a text or a boxed container gives a reference; the rest build a new value.
bool is_unwrapping(const Expr& convert) {
    const Type& from = convert.operands[0].type;
    return from.is(Kind::optional) && from.parts[0] == convert.type;
}

}  // namespace

Effects effects_of(const Expr& expr) {
    Effects effects = expr.effects;
    for (const Expr& operand : expr.operands) effects |= effects_of(operand);
    if (!expr.escapes) effects |= effects_of(expr.body);
    return effects;
}

Effects effects_of(const Stmt& stmt) {
    Effects effects = stmt.is(Action::repeat) ? effect::endless : effect::none;
    for (const Expr& operand : stmt.operands) effects |= effects_of(operand);
    effects |= effects_of(stmt.body);
    effects |= effects_of(stmt.otherwise);
    return effects;
}

Effects effects_of(const Block& block) {
    Effects effects = effect::none;
    for (const Stmt& stmt : block) effects |= effects_of(stmt);
    return effects;
}

bool is_pure(const Expr& expr) { return effects_of(expr) == effect::none; }

bool is_literal(const Expr& expr) { return expr.op <= Op::nil; }

bool is_constant(const Expr& expr) {
    const bool composite = expr.is(Op::list) || expr.is(Op::record) || expr.is(Op::convert);
    if (!composite) return is_literal(expr);
    return expr.effects == effect::none && std::ranges::all_of(expr.operands, is_constant);
}

bool is_simple(const Expr& expr) {
    if (expr.is(Op::list)) return expr.operands.empty();
    return is_literal(expr) || is_path(expr);
}

bool same_expr(const Expr& a, const Expr& b) {
    return a.op == b.op && !a.is(Op::lambda) && a.id == b.id && a.number == b.number &&
           std::signbit(a.number) == std::signbit(b.number) && a.text == b.text &&
           a.calls(b.routine) && a.type == b.type &&
           std::ranges::equal(a.operands, b.operands, same_expr);
}

bool is_projection(const Expr& expr) {
    if (is_step(expr)) return true;
    if (expr.is(Op::convert)) return is_unwrapping(expr);
    if (expr.calls(runtime::edit)) return true;
    // A text's characters are made on demand.
    return expr.routine.takes(0) == Passing::borrowed && !expr.operands[0].type.is(Kind::text);
}

std::optional<VariableId> root_of(const Expr& expr) {
    if (expr.is(Op::read)) return expr.id;
    return is_projection(expr) ? root_of(expr.operands[0]) : std::nullopt;
}

bool is_path(const Expr& expr) {
    return expr.is(Op::read) || (is_step(expr) && is_path(expr.operands[0]));
}

bool is_update(const Expr& expr) {
    return expr.is(Op::method) && (expr.calls(runtime::push_back) || expr.calls(runtime::set) ||
                                   expr.calls(runtime::remove) || expr.calls(runtime::edit) ||
                                   expr.calls(runtime::extract));
}

std::optional<VariableId> written_by(const Stmt& stmt) {
    if (stmt.operands.empty()) return std::nullopt;
    const Expr& first = stmt.operands[0];
    if (stmt.is(Action::assign)) return root_of(first);
    // Taking a value out of its container leaves a hole there.
    const Expr& call =
        first.is(Op::move) || first.calls(runtime::unwrap) ? first.operands[0] : first;
    return is_update(call) ? root_of(call.operands[0]) : std::nullopt;
}

Variables written_in(const Stmt& stmt) {
    Variables written;
    each_own_stmt(stmt, [&](const Stmt& inner) {
        if (const auto variable = written_by(inner)) written.insert(*variable);
    });
    return written;
}

Variables written_in(const Block& block) {
    Variables written;
    for (const Stmt& stmt : block) written.merge(written_in(stmt));
    return written;
}

bool reads_any(const Expr& expr, const Variables& variables) {
    return any_expr(expr, [&](const Expr& inner) {
        return inner.is(Op::read) && variables.contains(inner.id);
    });
}

Variables captures_of(const Expr& lambda) {
    Variables captured;
    Variables own;
    each_expr(lambda, [&](const Expr& expr) {
        if (expr.is(Op::read)) captured.insert(expr.id);
        own.insert(expr.parameters.begin(), expr.parameters.end());
    });
    each_stmt(lambda.body, [&](const Stmt& stmt) {
        if (stmt.is(Action::declare) || stmt.is(Action::for_each)) own.insert(stmt.variable);
    });
    std::erase_if(captured, [&](VariableId variable) { return own.contains(variable); });
    return captured;
}

std::vector<std::size_t> count_mentions(const Function& function) {
    std::vector<std::size_t> counts(function.variables.size());
    each_expr(function.body, [&](const Expr& expr) {
        if (expr.is(Op::read)) ++counts[expr.id];
    });
    return counts;
}

bool always_jumps(const Block& block) {
    if (block.empty()) return false;
    const Stmt& last = block.back();
    if (last.is(Action::branch)) return always_jumps(last.body) && always_jumps(last.otherwise);
    return last.action >= Action::give || is_endless(last);
}

bool jumps_with(const Block& block, Action jump) {
    return std::ranges::any_of(block, [&](const Stmt& stmt) {
        if (!stmt.is(Action::branch)) return stmt.is(jump);
        return jumps_with(stmt.body, jump) || jumps_with(stmt.otherwise, jump);
    });
}

bool is_endless(const Stmt& loop) {
    return loop.is(Action::repeat) && loop.operands[0].is(Op::boolean) &&
           loop.operands[0].id == 1 && !jumps_with(loop.body, Action::leave);
}

bool is_conditional_operand(const Expr& parent, std::size_t index) {
    return index > 0 &&
           (parent.is(Op::choose) || parent.is(Op::logical_and) || parent.is(Op::logical_or));
}

Expr* find_certain_read(Expr& expr, VariableId variable) {
    if (expr.reads(variable)) return &expr;
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
        if (is_conditional_operand(expr, i)) break;
        if (Expr* found = find_certain_read(expr.operands[i], variable)) return found;
    }
    return nullptr;
}

}  // namespace ilo2cpp::lower
