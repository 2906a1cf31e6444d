#pragma once

#include <concepts>
#include <type_traits>

#include "lower/typed.hpp"

// Walks over the typed tree, const or not. All of them enter lambdas, and visit parents first.
namespace ilo2cpp::lower {

template <class Node, class Plain>
concept Is = std::same_as<std::remove_const_t<Node>, Plain>;

template <Is<Block> B, class Visit>
void each_expr(B& block, const Visit& visit);

template <Is<Expr> E, class Visit>
void each_expr(E& expr, const Visit& visit) {
    visit(expr);
    for (auto& operand : expr.operands) each_expr(operand, visit);
    each_expr(expr.body, visit);
}

template <Is<Stmt> S, class Visit>
void each_expr(S& stmt, const Visit& visit) {
    for (auto& operand : stmt.operands) each_expr(operand, visit);
    each_expr(stmt.body, visit);
    each_expr(stmt.otherwise, visit);
}

template <Is<Block> B, class Visit>
void each_expr(B& block, const Visit& visit) {
    for (auto& stmt : block) each_expr(stmt, visit);
}

// The outermost lambdas of an expression.
template <Is<Expr> E, class Visit>
void each_lambda(E& expr, const Visit& visit) {
    if (expr.is(Op::lambda)) visit(expr);
    for (auto& operand : expr.operands) each_lambda(operand, visit);
}

// `visit` may rewrite the block that it is given.
template <Is<Block> B, class Visit>
void each_block(B& block, const Visit& visit) {
    visit(block);
    for (auto& stmt : block) {
        for (auto& operand : stmt.operands) {
            each_lambda(operand, [&](auto& lambda) { each_block(lambda.body, visit); });
        }
        if (!stmt.body.empty()) each_block(stmt.body, visit);
        if (!stmt.otherwise.empty()) each_block(stmt.otherwise, visit);
    }
}

template <Is<Block> B, class Visit>
void each_stmt(B& block, const Visit& visit) {
    each_block(block, [&](auto& inner) {
        for (auto& stmt : inner) visit(stmt);
    });
}

// A statement and those nested in it, without the bodies of lambdas.
template <Is<Stmt> S, class Visit>
void each_own_stmt(S& stmt, const Visit& visit) {
    visit(stmt);
    for (auto& inner : stmt.body) each_own_stmt(inner, visit);
    for (auto& inner : stmt.otherwise) each_own_stmt(inner, visit);
}

template <class Node, class Test>
bool any_expr(const Node& node, const Test& test) {
    bool found = false;
    each_expr(node, [&](const Expr& expr) { found = found || test(expr); });
    return found;
}

template <class Node>
std::size_t count_reads(const Node& node, VariableId variable) {
    std::size_t count = 0;
    each_expr(node, [&](const Expr& expr) { count += expr.reads(variable) ? 1U : 0U; });
    return count;
}

template <class Node>
bool reads(const Node& node, VariableId variable) {
    return count_reads(node, variable) > 0;
}

}  // namespace ilo2cpp::lower
