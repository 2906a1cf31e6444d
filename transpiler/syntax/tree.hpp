// The syntax tree that every dialect gives.
//
// verify::load settles it further, and "settled" below describes the tree that it returns. Fields
// marked "surface" record how the source was spelled, for the formatter, and carry no meaning.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "source/sources.hpp"
#include "syntax/builtins.hpp"
#include "syntax/indirect.hpp"

namespace ilo2cpp::syntax {

using source::Span;

struct Name {
    std::string text;
    Span span;
};

// The comment lines directly above a node, each without its `--` and the blank after that.
using Comments = std::vector<std::string>;

// Settled: aliases are replaced by their targets, type variables and undeclared names are `any`,
// and `named` is a declared record. Only the older dialects can write `nil`.
enum class TypeKind {
    any,
    nil,
    number,
    text,
    boolean,
    list,
    optional,
    result,
    map,
    sum,
    function,
    named
};

struct Type {
    Span span;
    TypeKind kind = TypeKind::any;
    std::vector<Type> parts{};  // L T, O T, R T E, M K V; for F the parameters, then the result.
    std::string name{};
    std::vector<std::string> variants{};
};

// A parameter, or a field of a record type. Of two with one name the later wins.
struct Parameter {
    Name name;
    Type type;
    Comments comments{};
};

struct Expr;
struct Stmt;
using Block = std::vector<Stmt>;  // Settled: nothing follows a Return or a Break.

struct Nil {};
struct Bool {
    bool value = false;
};
struct Number {
    double value = 0;
};
struct Text {
    std::string value;  // Escapes are decoded.
};

// A local (`_` too), else a function or a tool, else a builtin whose row has a `value_type`.
struct Ref {
    std::string name;
};

struct List {
    std::vector<Expr> items;
};

// Surface. A piped value is the last argument; `bare` has no `()`; `sigil` is `$`; `step` is
// `xs.i`.
enum class CallForm { plain, piped, bare, sigil, step };

// Calls `builtin` if that is set, else the function, tool or local that `callee` names.
struct Call {
    Name callee;  // For a builtin, the canonical name.
    std::vector<Expr> arguments;
    std::optional<BuiltinId> builtin{};
    CallForm form = CallForm::plain;
    std::string alias{};  // Surface.
};

enum class Bang { propagate, panic };

// `g! x`, `g!! x` and `r.!`.
struct Unwrap {
    Bang bang = Bang::propagate;
    Indirect<Expr> value;
    bool postfix = false;  // Surface.
};

enum class UnaryOp { negate, logical_not, ok, err };

struct Unary {
    UnaryOp op = UnaryOp::negate;
    Indirect<Expr> operand;
};

enum class BinaryOp {
    add,
    subtract,
    multiply,
    divide,
    append,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    logical_and,
    logical_or,
    coalesce,
};

struct Binary {
    BinaryOp op = BinaryOp::add;
    Indirect<Expr> left;
    Indirect<Expr> right;
    bool infix = false;  // Surface.
};

// `r.name`, or `r.?name` when safe.
struct Field {
    Indirect<Expr> object;
    Name name;
    bool safe = false;
};

// `xs.0`, or `xs.?0` when safe.
struct Index {
    Indirect<Expr> object;
    std::size_t index = 0;
    bool safe = false;
};

struct FieldValue {
    Name name;
    Indirect<Expr> value;
};

// `pt x:1 y:2`. The fields are in written order, and of two with one name the later wins.
struct Construct {
    Name type;
    std::vector<FieldValue> fields;
};

struct With {
    Indirect<Expr> object;
    std::vector<FieldValue> fields;
};

// `?c a b` in all its spellings.
struct Ternary {
    Indirect<Expr> condition;
    Indirect<Expr> then;
    Indirect<Expr> otherwise;
    bool braced = false;  // Surface.
};

// The value in `v=test{…}{…}`. Settled: when each block is one expression, it is a Ternary.
struct Choice {
    Indirect<Expr> condition;
    Block then;
    Block otherwise;
};

enum class PatternKind { literal, wildcard, ok, err, number, text, boolean, list };

struct Pattern {
    Span span;
    PatternKind kind = PatternKind::wildcard;
    std::variant<Nil, Bool, Number, Text> literal{};  // A variant's name is its Text.
    std::string binder{};  // What the pattern binds, `_` for a wildcard; empty when nothing.
    bool bare = false;     // The text is written as a variant's name.
};

struct Arm {
    Pattern pattern;
    Block body;
    Comments comments{};
};

struct Match {
    Indirect<Expr> subject;  // Empty in `?{…}`, which takes the previous statement's value.
    std::vector<Arm> arms;
};

struct Lambda {
    std::vector<Parameter> parameters;
    Type result;
    Block body;
};

struct Expr {
    Span span;
    std::variant<Nil, Bool, Number, Text, Ref, List, Call, Unwrap, Unary, Binary, Field, Index,
                 Construct, With, Ternary, Choice, Match, Lambda>
        node;
};

// An expression as a statement.
struct Evaluate {
    Expr value;
};

struct Let {
    Name name;
    Expr value;
};

// `{a;b}=value`.
struct Destructure {
    std::vector<Name> names;
    Expr value;
};

// `c{…}` and `c{…}{…}`. A leading `!` is part of the condition.
struct If {
    Expr condition;
    Block then;
    std::optional<Block> otherwise{};
};

// The braceless `test value`, which returns the value when the test holds.
struct Guard {
    Expr condition;
    Expr value;
};

struct ForEach {
    Name variable;
    Expr list;
    Block body;
};

struct ForRange {
    Name variable;
    Expr from;
    Expr to;
    Block body;
};

struct While {
    Expr condition;
    Block body;  // Opens no scope.
};

struct Return {
    Expr value;
};

struct Break {
    std::optional<Expr> value;
};

struct Continue {};

struct Stmt {
    Span span;
    std::variant<Evaluate, Let, Destructure, If, Guard, ForEach, ForRange, While, Return, Break,
                 Continue>
        node;
    Comments comments{};
};

struct Function {
    Name name;
    std::vector<Parameter> parameters;
    Type result;
    Block body;
};

struct Tool {
    Name name;
    std::string description;
    std::vector<Parameter> parameters;
    Type result;
    std::optional<double> timeout{};
    std::optional<double> retries{};
};

struct Record {
    Name name;
    std::vector<Parameter> fields;
};

struct Alias {
    Name name;
    Type target;
};

struct Use {
    Name path;
    std::vector<Name> names;  // Empty for all.
};

// Settled: the imported declarations stand in place of each Use, and there is no Alias.
struct Declaration {
    Span span;
    std::variant<Function, Tool, Record, Alias, Use> node;
    Comments comments{};
};

struct Program {
    std::vector<Declaration> declarations;
};

}  // namespace ilo2cpp::syntax
