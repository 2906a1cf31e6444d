#include "syntax/walk.hpp"

namespace ilo2cpp::syntax::detail {
namespace {

template <typename Node>
void children_of(Node& node, Visit<Expr> on_expr, Visit<Block> on_block) {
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

template <typename Parent>
void walk_children(Parent& parent, Visit<Expr> on_expr, Visit<Stmt> on_stmt) {
    const auto descend = [&](auto& child) { walk(child, on_expr, on_stmt); };
    for_each_child(parent, descend, descend);
}

}  // namespace

void for_each_child(Expr& parent, Visit<Expr> on_expr, Visit<Block> on_block) {
    std::visit([&](auto& node) { children_of(node, on_expr, on_block); }, parent.node);
}

void for_each_child(Stmt& parent, Visit<Expr> on_expr, Visit<Block> on_block) {
    std::visit([&](auto& node) { children_of(node, on_expr, on_block); }, parent.node);
}

void walk(Expr& root, Visit<Expr> on_expr, Visit<Stmt> on_stmt) {
    on_expr(root);
    walk_children(root, on_expr, on_stmt);
}

void walk(Stmt& root, Visit<Expr> on_expr, Visit<Stmt> on_stmt) {
    on_stmt(root);
    walk_children(root, on_expr, on_stmt);
}

void walk(Block& root, Visit<Expr> on_expr, Visit<Stmt> on_stmt) {
    for (Stmt& statement : root) walk(statement, on_expr, on_stmt);
}

}  // namespace ilo2cpp::syntax::detail
