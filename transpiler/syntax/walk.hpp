// Visits the direct children of a node, in the order of the source. The node may be const or not.
//
//   void count_calls(const Expr& expr) {
//       calls += std::holds_alternative<Call>(expr.node);
//       for_each_child(expr, count_calls, [](const Block& block) { ... });
//   }
#pragma once

#include <concepts>
#include <type_traits>
#include <variant>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

template <class T, class... Kinds>
concept OneOf = (std::same_as<std::remove_cvref_t<T>, Kinds> || ...);

template <OneOf<Expr> Node, class OnExpr, class OnBlock>
void for_each_child(Node& expr, const OnExpr& on_expr, const OnBlock& on_block) {
    const auto children = [&]<class T>(T& node) {
        if constexpr (OneOf<T, List>) {
            for (auto& item : node.items) on_expr(item);
        } else if constexpr (OneOf<T, Call>) {
            for (auto& argument : node.arguments) on_expr(argument);
        } else if constexpr (OneOf<T, Unwrap>) {
            on_expr(*node.value);
        } else if constexpr (OneOf<T, Unary>) {
            on_expr(*node.operand);
        } else if constexpr (OneOf<T, Binary>) {
            on_expr(*node.left);
            on_expr(*node.right);
        } else if constexpr (OneOf<T, Field, Index>) {
            on_expr(*node.object);
        } else if constexpr (OneOf<T, Construct, With>) {
            if constexpr (OneOf<T, With>) on_expr(*node.object);
            for (auto& field : node.fields) on_expr(*field.value);
        } else if constexpr (OneOf<T, Ternary>) {
            on_expr(*node.condition);
            on_expr(*node.then);
            on_expr(*node.otherwise);
        } else if constexpr (OneOf<T, Choice>) {
            on_expr(*node.condition);
            on_block(node.then);
            on_block(node.otherwise);
        } else if constexpr (OneOf<T, Match>) {
            if (node.subject) on_expr(*node.subject);
            for (auto& arm : node.arms) on_block(arm.body);
        } else if constexpr (OneOf<T, Lambda>) {
            on_block(node.body);
        } else {
            static_assert(OneOf<T, Nil, Bool, Number, Text, Ref>);
        }
    };
    std::visit(children, expr.node);
}

template <OneOf<Stmt> Node, class OnExpr, class OnBlock>
void for_each_child(Node& stmt, const OnExpr& on_expr, const OnBlock& on_block) {
    const auto children = [&]<class T>(T& node) {
        if constexpr (OneOf<T, Evaluate, Let, Destructure, Return>) {
            on_expr(node.value);
        } else if constexpr (OneOf<T, If>) {
            on_expr(node.condition);
            on_block(node.then);
            if (node.otherwise) on_block(*node.otherwise);
        } else if constexpr (OneOf<T, Guard>) {
            on_expr(node.condition);
            on_expr(node.value);
        } else if constexpr (OneOf<T, ForEach>) {
            on_expr(node.list);
            on_block(node.body);
        } else if constexpr (OneOf<T, ForRange>) {
            on_expr(node.from);
            on_expr(node.to);
            on_block(node.body);
        } else if constexpr (OneOf<T, While>) {
            on_expr(node.condition);
            on_block(node.body);
        } else if constexpr (OneOf<T, Break>) {
            if (node.value) on_expr(*node.value);
        } else {
            static_assert(OneOf<T, Continue>);
        }
    };
    std::visit(children, stmt.node);
}

// Visits every statement and expression at any depth, parents first, lambda bodies included.
// `visit` takes both a Stmt and an Expr; where it returns false, the children are skipped.
template <OneOf<Block, Stmt, Expr> Node, class Visit>
void walk(Node& node, const Visit& visit) {
    if constexpr (OneOf<Node, Block>) {
        for (auto& stmt : node) walk(stmt, visit);
    } else {
        if constexpr (std::is_void_v<decltype(visit(node))>) {
            visit(node);
        } else if (!visit(node)) {
            return;
        }
        const auto descend = [&](auto& child) { walk(child, visit); };
        for_each_child(node, descend, descend);
    }
}

}  // namespace ilo2cpp::syntax
