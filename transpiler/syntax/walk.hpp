#pragma once

#include <concepts>
#include <type_traits>
#include <variant>

#include "syntax/function_ref.hpp"
#include "syntax/tree.hpp"

// Walks over the tree, const or not.
//   for_each_expr(function.body, [&](const Expr& expr) { spans.push_back(expr.span); });
namespace ilo2cpp::syntax {

// Several lambdas as one visitor.
template <typename... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

template <typename T, typename... Choices>
concept OneOf = (std::same_as<std::remove_cvref_t<T>, Choices> || ...);

namespace detail {

template <typename Node>
using Visit = FunctionRef<void(Node&)>;

void for_each_child(Expr& parent, Visit<Expr> on_expr, Visit<Block> on_block);
void for_each_child(Stmt& parent, Visit<Expr> on_expr, Visit<Block> on_block);
void walk(Expr& root, Visit<Expr> on_expr, Visit<Stmt> on_stmt);
void walk(Stmt& root, Visit<Expr> on_expr, Visit<Stmt> on_stmt);
void walk(Block& root, Visit<Expr> on_expr, Visit<Stmt> on_stmt);

// What a walk from a const node meets is const too.
template <typename Root, typename Node>
using Under = std::conditional_t<std::is_const_v<Root>, const Node, Node>;

}  // namespace detail

// The direct children of an expression or a statement, in the order of evaluation.
template <OneOf<Expr, Stmt> Parent>
void for_each_child(Parent& parent, detail::Visit<detail::Under<Parent, Expr>> on_expr,
                    detail::Visit<detail::Under<Parent, Block>> on_block) {
    detail::for_each_child(const_cast<std::remove_const_t<Parent>&>(parent), on_expr, on_block);
}

// Every expression and statement from `root` down, parents first, lambdas included.
template <OneOf<Expr, Stmt, Block> Root>
void walk(Root& root, detail::Visit<detail::Under<Root, Expr>> on_expr,
          detail::Visit<detail::Under<Root, Stmt>> on_stmt) {
    detail::walk(const_cast<std::remove_const_t<Root>&>(root), on_expr, on_stmt);
}

template <typename Root>
void for_each_expr(Root& root, detail::Visit<detail::Under<Root, Expr>> on_expr) {
    walk(root, on_expr, [](const Stmt&) {});
}

template <typename Root>
void for_each_stmt(Root& root, detail::Visit<detail::Under<Root, Stmt>> on_stmt) {
    walk(root, [](const Expr&) {}, on_stmt);
}

}  // namespace ilo2cpp::syntax
