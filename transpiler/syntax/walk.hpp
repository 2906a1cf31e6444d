#pragma once

#include <concepts>
#include <type_traits>
#include <variant>

#include "syntax/tree.hpp"

// Walks over the tree, const or not.
//   for_each_expr(function.body, [&](const Expr& e) { calls +=
//   std::holds_alternative<Call>(e.node); });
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

template <typename Node, typename OnExpr, typename OnBlock>
void children_of(Node& node, OnExpr& on_expr, OnBlock& on_block) {
    if constexpr (OneOf<Node, Call>) {
        for (auto& argument : node.arguments) on_expr(argument);
    } else if constexpr (OneOf<Node, Unwrap, Unary>) {
        on_expr(*node.operand);
    } else if constexpr (OneOf<Node, Binary>) {
        on_expr(*node.left);
        on_expr(*node.right);
    } else if constexpr (OneOf<Node, List>) {
        for (auto& element : node.elements) on_expr(element);
    } else if constexpr (OneOf<Node, Construct>) {
        for (auto& field : node.fields) on_expr(*field.value);
    } else if constexpr (OneOf<Node, With>) {
        on_expr(*node.object);
        for (auto& field : node.fields) on_expr(*field.value);
    } else if constexpr (OneOf<Node, Field, Index>) {
        on_expr(*node.object);
    } else if constexpr (OneOf<Node, Ternary>) {
        on_expr(*node.condition);
        on_expr(*node.then);
        on_expr(*node.otherwise);
    } else if constexpr (OneOf<Node, Conditional>) {
        on_expr(*node.condition);
        on_block(node.then);
        if (node.otherwise) on_block(*node.otherwise);
    } else if constexpr (OneOf<Node, Match>) {
        if (node.subject) on_expr(**node.subject);
        for (auto& arm : node.arms) on_block(arm.body);
    } else if constexpr (OneOf<Node, Lambda>) {
        on_block(node.body);
    } else if constexpr (OneOf<Node, Evaluate, Bind, Destructure, Return>) {
        on_expr(node.value);
    } else if constexpr (OneOf<Node, Guard>) {
        on_expr(node.condition);
        on_expr(node.value);
    } else if constexpr (OneOf<Node, Break>) {
        if (node.value) on_expr(*node.value);
    } else if constexpr (OneOf<Node, While>) {
        on_expr(node.condition);
        on_block(node.body);
    } else if constexpr (OneOf<Node, ForEach>) {
        on_expr(node.list);
        on_block(node.body);
    } else if constexpr (OneOf<Node, ForRange>) {
        on_expr(node.from);
        on_expr(node.to);
        on_block(node.body);
    } else {
        static_assert(OneOf<Node, Number, Text, Bool, Nil, Name, Continue>);
    }
}

}  // namespace detail

// The direct children of an expression or a statement, in the order of evaluation.
template <OneOf<Expr, Stmt> Parent, typename OnExpr, typename OnBlock>
void for_each_child(Parent& parent, OnExpr&& on_expr, OnBlock&& on_block) {
    std::visit([&](auto& node) { detail::children_of(node, on_expr, on_block); }, parent.node);
}

// Every expression and statement from `root` down, parents first, lambdas included.
template <OneOf<Expr, Stmt, Block> Root, typename OnExpr, typename OnStmt>
void walk(Root& root, OnExpr&& on_expr, OnStmt&& on_stmt) {
    const auto descend = [&](auto& child) -> void { walk(child, on_expr, on_stmt); };
    if constexpr (OneOf<Root, Block>) {
        for (auto& statement : root) descend(statement);
    } else {
        if constexpr (OneOf<Root, Expr>) {
            on_expr(root);
        } else {
            on_stmt(root);
        }
        for_each_child(root, descend, descend);
    }
}

template <typename Root, typename OnExpr>
void for_each_expr(Root& root, OnExpr&& on_expr) {
    walk(root, on_expr, [](const Stmt&) {});
}

template <typename Root, typename OnStmt>
void for_each_stmt(Root& root, OnStmt&& on_stmt) {
    walk(root, [](const Expr&) {}, on_stmt);
}

}  // namespace ilo2cpp::syntax
