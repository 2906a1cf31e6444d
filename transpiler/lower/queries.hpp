#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <vector>

#include "lower/typed.hpp"

// Questions about the typed tree that several passes ask.
namespace ilo2cpp::lower {

using Variables = std::set<VariableId>;

// All that evaluating it can do. A lambda counts when a builtin calls it there and then.
Effects effects_of(const Expr& expr);
Effects effects_of(const Stmt& stmt);
Effects effects_of(const Block& block);
bool is_pure(const Expr& expr);

bool is_literal(const Expr& expr);
// A literal, or a list or record of such.
bool is_constant(const Expr& expr);
// So cheap and safe that it may be written twice, or evaluated early.
bool is_simple(const Expr& expr);
bool same_expr(const Expr& a, const Expr& b);

// Whether the value refers into its first operand rather than being a new one.
bool is_projection(const Expr& expr);
// The variable that holds the value: `xs` for `at(xs, i).name`.
std::optional<VariableId> root_of(const Expr& expr);
// A variable, or a field or a payload of such a path.
bool is_path(const Expr& expr);

// A call of a member function that changes its object.
bool is_update(const Expr& expr);
// The variable that the statement itself assigns or updates.
std::optional<VariableId> written_by(const Stmt& stmt);
// Likewise for nested statements too.
Variables written_in(const Stmt& stmt);
Variables written_in(const Block& block);
bool reads_any(const Expr& expr, const Variables& variables);
// The outer variables that a lambda reads.
Variables captures_of(const Expr& lambda);
// How often each variable is mentioned, as a value or as the target of a write.
std::vector<std::size_t> count_mentions(const Function& function);

// Control never reaches the end.
bool always_jumps(const Block& block);
// It holds a `break` or a `continue` (as `jump` says) of the loop around it.
bool jumps_with(const Block& block, Action jump);
bool is_endless(const Stmt& loop);

// Whether C++ evaluates the operand only sometimes.
bool is_conditional_operand(const Expr& parent, std::size_t index);
// The one read of `variable` that evaluating `expr` is sure to make, once, if there is one.
Expr* find_certain_read(Expr& expr, VariableId variable);

}  // namespace ilo2cpp::lower
