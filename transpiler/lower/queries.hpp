#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lower/typed.hpp"

// Questions about a piece of the typed tree that need nothing from around it.
namespace ilo2cpp::lower {

// All that evaluating it can do. A lambda counts when a builtin calls it there and then.
Effects effects_of(const Expr& expr);
Effects effects_of(const Stmt& stmt);
Effects effects_of(const Block& block);
bool is_pure(const Expr& expr);
// The most work that evaluating it takes. Having no effect says nothing about that.
Cost cost_of(const Expr& expr);

std::vector<Type> types_of(const std::vector<Expr>& exprs);

bool is_literal(const Expr& expr);
bool is_empty_collection(const Expr& expr);
// A literal, or a list or record of such.
bool is_constant(const Expr& expr);
// A short list of small number literals, over which a loop needs no list.
bool is_few_numbers(const Expr& expr);
// A conversion that cannot fail.
bool is_widening(const Expr& expr);
// Whether converting between these types only wraps or unwraps the value.
bool keeps_buffer(const Type& from, const Type& to);
// A call of a function, a function value or a tool.
bool is_call(const Expr& expr);
bool same_expr(const Expr& a, const Expr& b);
// How it takes an operand. Loose, for anything but an operation.
Passing passing_of(const Expr& expr, std::size_t index);
// The operation that does to a place what this one does to a copy, or none.
Operation in_place_form(const Expr& expr);
// A list that looks at the elements of its first operand.
bool is_loan(const Expr& expr);
// An operation whose second argument is an index into a list.
bool indexes_list(const Expr& expr);
// The field that the expression selects, or null.
const Field* field_of(const Expr& expr);

bool reads_any(const Expr& expr, const Variables& variables);
// The statements up to the last that reads one of the variables, or else only the first.
std::span<const Stmt> until_last_read(std::span<const Stmt> stmts, const Variables& variables);
// The outer variables that a lambda reads.
Variables captures_of(const Lambda& lambda);

// How often each variable is mentioned, as a value or as the target of a write.
using Mentions = IdVector<VariableId, std::size_t>;
Mentions count_mentions(const Function& function);

// Whether only its first operand is sure to be evaluated.
bool is_conditional(const Expr& expr);
// For a variable that is read once: the node whose first operand that read is, if the statement is
// sure to evaluate it, once. Otherwise null.
Expr* find_certain_reader(Stmt& stmt, VariableId variable);

}  // namespace ilo2cpp::lower
