#include "lower/walk.hpp"

#include "syntax/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Operands = Children<Expr>;

Operands single(Expr& first, Expr* second = nullptr, Expr* third = nullptr) {
    return {{&first, second, third}};
}

// The blocks of the outermost lambdas in an expression.
void each_lambda_block(Expr& expr, FunctionRef<void(Block&)> visit) {
    if (auto* lambda = expr.as<Lambda>()) each_block(lambda->body, visit);
    for (Expr& operand : operands_of(expr)) each_lambda_block(operand, visit);
}

}  // namespace

Children<Expr> operands_of(Expr& expr) {
    using syntax::OneOf;
    const auto of = []<class Node>(Node& node) -> Operands {
        if constexpr (OneOf<Node, Negate, Not, Convert, Copy>) {
            return single(*node.operand);
        } else if constexpr (OneOf<Node, Arithmetic, Compare, Logical>) {
            return single(*node.left, &*node.right);
        } else if constexpr (OneOf<Node, Choose>) {
            return single(*node.condition, &*node.then, &*node.otherwise);
        } else if constexpr (OneOf<Node, Collection>) {
            return {{}, node.elements};
        } else if constexpr (OneOf<Node, Construct>) {
            return {{}, node.fields};
        } else if constexpr (OneOf<Node, MakeResult>) {
            return single(*node.payload);
        } else if constexpr (OneOf<Node, Select>) {
            return single(*node.object);
        } else if constexpr (OneOf<Node, Present>) {
            return single(*node.wrapper);
        } else if constexpr (OneOf<Node, Move>) {
            return single(*node.place);
        } else if constexpr (OneOf<Node, CheckIndex>) {
            return single(*node.index);
        } else if constexpr (OneOf<Node, Apply, Call, CallTool>) {
            return {{}, node.arguments};
        } else if constexpr (OneOf<Node, CallValue>) {
            return {{&*node.callee}, node.arguments};
        } else {
            static_assert(OneOf<Node, Nil, Number, Text, Boolean, Read, Lambda>);
            return {};
        }
    };
    return std::visit(of, expr.node);
}

Children<Expr> operands_of(Stmt& stmt) {
    using syntax::OneOf;
    const auto of = []<class Node>(Node& node) -> Operands {
        if constexpr (OneOf<Node, Declare>) {
            return node.value ? single(*node.value) : Operands();
        } else if constexpr (OneOf<Node, Assign>) {
            return single(node.place, &node.value);
        } else if constexpr (OneOf<Node, Evaluate, Return>) {
            return single(node.value);
        } else if constexpr (OneOf<Node, If, While>) {
            return single(node.condition);
        } else if constexpr (OneOf<Node, ForEach>) {
            return single(node.range);
        } else {
            static_assert(OneOf<Node, Fail, Unreachable, Break, Continue>);
            return {};
        }
    };
    return std::visit(of, stmt.node);
}

Children<Block> blocks_of(Stmt& stmt) {
    if (auto* branch = stmt.as<If>()) return {{&branch->then, &branch->otherwise}};
    if (auto* loop = stmt.as<ForEach>()) return {{&loop->body}};
    if (auto* loop = stmt.as<While>()) return {{&loop->body}};
    return {};
}

Expr* value_of(Stmt& stmt) {
    const Operands operands = operands_of(stmt);
    return operands.size() == 0 ? nullptr : &operands[operands.size() - 1];
}

void each_expr(Expr& expr, FunctionRef<void(Expr&)> visit) {
    visit(expr);
    for (Expr& operand : operands_of(expr)) each_expr(operand, visit);
    if (auto* lambda = expr.as<Lambda>()) each_expr(lambda->body, visit);
}

void each_expr(Stmt& stmt, FunctionRef<void(Expr&)> visit) {
    for (Expr& operand : operands_of(stmt)) each_expr(operand, visit);
    for (Block& block : blocks_of(stmt)) each_expr(block, visit);
}

void each_expr(Block& block, FunctionRef<void(Expr&)> visit) {
    for (Stmt& stmt : block) each_expr(stmt, visit);
}

void each_block(Block& block, FunctionRef<void(Block&)> visit) {
    visit(block);
    for (Stmt& stmt : block) {
        for (Expr& operand : operands_of(stmt)) each_lambda_block(operand, visit);
        for (Block& inner : blocks_of(stmt)) {
            if (!inner.empty()) each_block(inner, visit);
        }
    }
}

void each_stmt(Block& block, FunctionRef<void(Stmt&)> visit) {
    each_block(block, [&](Block& inner) {
        for (Stmt& stmt : inner) visit(stmt);
    });
}

void each_own_stmt(Stmt& stmt, FunctionRef<void(Stmt&)> visit) {
    visit(stmt);
    for (Block& block : blocks_of(stmt)) each_own_stmt(block, visit);
}

void each_own_stmt(Block& block, FunctionRef<void(Stmt&)> visit) {
    for (Stmt& stmt : block) each_own_stmt(stmt, visit);
}

void each_result(Block& body, FunctionRef<void(Expr&)> visit) {
    each_own_stmt(body, [&](Stmt& stmt) {
        if (auto* result = stmt.as<Return>()) visit(result->value);
    });
}

}  // namespace ilo2cpp::lower
