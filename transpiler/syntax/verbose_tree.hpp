#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <variant>
#include <vector>

#include <string_view>
#include "syntax/tree.hpp"

// The bodies of verbose functions as they are written. They are checked in this form, so that
// errors speak of `let` and `for`, and then translated to the tree of all dialects.
namespace ilo2cpp::syntax::verbose {

struct Expr;
struct Stmt;
using Block = std::vector<Stmt>;

struct Pair {
    Identifier name;
    Box<Expr> value;
};
using Pairs = std::vector<Pair>;

// A call or a construction. Without pairs, a variable of this name comes first.
struct Apply {
    Identifier name;
    Pairs pairs{};
};

enum class Prefix { ok, err, unwrap, logical_not };

struct Unary {
    Prefix op;
    Box<Expr> operand;
};

struct Binary {
    BinaryOp op;
    Identifier sign;  // `+` and `concat` both add.
    Box<Expr> left;
    Box<Expr> right;
};

struct List {
    std::vector<Expr> elements;
};

struct Field {
    Box<Expr> object;
    Identifier name;
};

struct With {
    Box<Expr> object;
    Pairs pairs;
};

struct Expr {
    Span span;
    std::variant<Number, Text, Bool, Nil, Apply, Unary, Binary, List, Field, With> node;
};

struct Let {
    Identifier name;  // May be `_`.
    Box<Stmt> value;  // An Expr, a Match or a For.
};

struct If {
    Expr condition;
    Block body;
};

struct Arm {
    Pattern pattern;                 // Binds nothing for `_`.
    std::optional<Expr> compared{};  // In place of the pattern: what the subject must equal.
    Block body;
    Comments comments{};
};

struct Match {
    Expr subject;
    std::vector<Arm> arms;
};

struct For {
    Identifier variable;
    Expr list;
    Block body;
};

struct Log {
    std::string level;
    Expr value;
};

struct Stmt {
    Span span;
    std::variant<Expr, Let, If, Match, For, Log> node;
    Comments comments{};
};

// `@ name from module`
struct Dependency {
    Identifier name;
    Identifier module;
};

// `? name pairs == expected`
struct Test {
    Span span;
    Expr call;
    Expr expected;
    Comments comments{};
};

struct Body {
    std::vector<Dependency> dependencies;
    std::vector<Test> tests;
    Block statements;
};

struct File {
    std::unordered_map<std::uint32_t, Body> bodies;  // By the offset of the function's name.
};

// Where a statement stands, which decides what becomes of its value.
enum class Position {
    value,   // The value is used.
    ending,  // It ends the body of an `if`, or an arm that acts as one: an expression returns.
    dropped,
};

// Whether the statement returns its value from Position::ending.
inline bool counts_as_expression(const Stmt& stmt) {
    const auto* loop = std::get_if<For>(&stmt.node);
    return loop != nullptr ? counts_as_expression(loop->body.back())
                           : std::holds_alternative<Expr>(stmt.node);
}

// The index of each parameter or field by its name.
inline std::unordered_map<std::string_view, std::size_t> slot_indexes(const Declaration& target) {
    std::unordered_map<std::string_view, std::size_t> indexes;
    std::size_t index = 0;
    for (const TypedName& slot : slots_of(target)) indexes[slot.name.text] = index++;
    return indexes;
}

}  // namespace ilo2cpp::syntax::verbose
