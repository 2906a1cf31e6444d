#pragma once

#include <string>
#include <utility>
#include <vector>

#include "lower/typed.hpp"

// Makes nodes of the typed tree.
namespace ilo2cpp::lower {

// A vector of its arguments, which an initialiser list would have to copy.
template <class... Exprs>
std::vector<Expr> operands(Exprs&&... exprs) {
    std::vector<Expr> all;
    all.reserve(sizeof...(exprs));
    (all.push_back(std::forward<Exprs>(exprs)), ...);
    return all;
}

Expr make_number(double value);
Expr make_text(std::string value);
Expr make_bool(bool value);
Expr make_nil();
Expr make_read(const Function& function, VariableId variable);
Expr make_collection(Type type, std::vector<Expr> elements = {});
// With the effects that the operation's row gives.
Expr make_apply(Operation operation, Type type, std::vector<Expr> arguments = {});
// It has the type of its sides.
Expr make_arithmetic(ArithmeticOp op, Expr left, Expr right);
Expr make_compare(CompareOp op, Expr left, Expr right);
Expr make_field(Expr record, std::size_t index);
Expr make_part(Expr tuple, std::size_t index);
Expr make_present(Expr wrapper);
Expr make_payload(Expr wrapper);
Expr make_error(Expr result);
Expr make_ok(Expr payload);
Expr make_err(Expr error);
Expr make_choice(Expr condition, Expr then, Expr otherwise);
Expr make_and(Expr a, Expr b);
Expr make_or(Expr a, Expr b);
Expr make_not(Expr condition);
Expr make_conversion(Expr value, Type type, Effects fault = effect::none);
Expr make_copy(Expr value);
Expr make_move(Expr place);
Expr make_index_check(Expr index, Effects fault);

// Widens a value to a type that it fits. A literal is simply written in the new type.
Expr widen(Expr value, const Type& type);
// Converts a value to any type, with this fault if it turns out not to fit.
Expr expect(Expr value, const Type& type, Effects fault);
// Whether the value counts as true.
Expr truth_of(Expr value);

Stmt make_declaration(VariableId variable, Expr value);
Stmt make_assignment(Expr place, Expr value);
Stmt make_evaluation(Expr value);
Stmt make_return(Expr value);
Stmt make_branch(Expr condition, Block then, Block otherwise = {});

}  // namespace ilo2cpp::lower
