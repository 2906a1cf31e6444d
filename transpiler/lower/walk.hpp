#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <span>
#include <type_traits>

#include "lower/typed.hpp"

// Walks over the typed tree, const or not. They visit parents first, and a visitor may replace the
// node that it is given.
namespace ilo2cpp::lower {

// The children of a node, whatever their names: some single ones, and then a list.
template <class Child>
class Children {
public:
    struct Iterator {
        const Children* children;
        std::size_t index;

        Child& operator*() const { return (*children)[index]; }
        void operator++() { ++index; }
        bool operator==(const Iterator&) const = default;
    };

    Children(std::array<Child*, 3> single = {}, std::span<Child> list = {})
        : single_(single), list_(list) {
        while (count_ < single_.size() && single_[count_] != nullptr) ++count_;
    }

    operator Children<const Child>() const
        requires(!std::is_const_v<Child>)
    {
        return {{single_[0], single_[1], single_[2]}, list_};
    }

    [[nodiscard]] std::size_t size() const { return count_ + list_.size(); }
    Child& operator[](std::size_t i) const { return i < count_ ? *single_[i] : list_[i - count_]; }
    [[nodiscard]] Iterator begin() const { return {this, 0}; }
    [[nodiscard]] Iterator end() const { return {this, size()}; }

private:
    std::array<Child*, 3> single_;
    std::size_t count_ = 0;
    std::span<Child> list_;
};

// A lambda has no operands.
Children<Expr> operands_of(Expr& expr);
Children<Expr> operands_of(Stmt& stmt);
Children<Block> blocks_of(Stmt& stmt);
// The last operand: the value, the condition or the range. Null when there is none.
Expr* value_of(Stmt& stmt);

// These enter lambdas.
void each_expr(Expr& expr, FunctionRef<void(Expr&)> visit);
void each_expr(Stmt& stmt, FunctionRef<void(Expr&)> visit);
void each_expr(Block& block, FunctionRef<void(Expr&)> visit);
// The block and those within it that are not empty.
void each_block(Block& block, FunctionRef<void(Block&)> visit);
// All the statements of a block come before those that are nested in them.
void each_stmt(Block& block, FunctionRef<void(Stmt&)> visit);

// These do not.
void each_own_stmt(Stmt& stmt, FunctionRef<void(Stmt&)> visit);
void each_own_stmt(Block& block, FunctionRef<void(Stmt&)> visit);
// The value of each `return`.
void each_result(Block& body, FunctionRef<void(Expr&)> visit);

// The same on a const tree.

template <class Node>
concept TreeNode =
    std::same_as<Node, Expr> || std::same_as<Node, Stmt> || std::same_as<Node, Block>;

template <TreeNode Node>
Children<const Expr> operands_of(const Node& node) {
    return operands_of(const_cast<Node&>(node));
}

inline Children<const Block> blocks_of(const Stmt& stmt) {
    return blocks_of(const_cast<Stmt&>(stmt));
}

inline const Expr* value_of(const Stmt& stmt) { return value_of(const_cast<Stmt&>(stmt)); }

template <TreeNode Node>
void each_expr(const Node& node, FunctionRef<void(const Expr&)> visit) {
    each_expr(const_cast<Node&>(node), FunctionRef<void(Expr&)>(visit));
}

inline void each_stmt(const Block& block, FunctionRef<void(const Stmt&)> visit) {
    each_stmt(const_cast<Block&>(block), FunctionRef<void(Stmt&)>(visit));
}

template <TreeNode Node>
void each_own_stmt(const Node& node, FunctionRef<void(const Stmt&)> visit) {
    each_own_stmt(const_cast<Node&>(node), FunctionRef<void(Stmt&)>(visit));
}

inline void each_result(const Block& body, FunctionRef<void(const Expr&)> visit) {
    each_result(const_cast<Block&>(body), FunctionRef<void(Expr&)>(visit));
}

template <TreeNode Node>
bool any_expr(const Node& node, FunctionRef<bool(const Expr&)> test) {
    bool found = false;
    each_expr(node, [&](const Expr& expr) { found = found || test(expr); });
    return found;
}

// Among its own operands alone.
template <TreeNode Node>
bool any_operand(const Node& node, FunctionRef<bool(const Expr&)> test) {
    for (const Expr& operand : operands_of(node)) {
        if (test(operand)) return true;
    }
    return false;
}

template <TreeNode Node>
std::size_t count_reads(const Node& node, VariableId variable) {
    std::size_t count = 0;
    each_expr(node, [&](const Expr& expr) { count += expr.reads(variable) ? 1U : 0U; });
    return count;
}

template <TreeNode Node>
bool reads(const Node& node, VariableId variable) {
    return count_reads(node, variable) > 0;
}

}  // namespace ilo2cpp::lower
