#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "source/span.hpp"
#include "syntax/box.hpp"
#include "syntax/builtins.hpp"
#include "syntax/dialect.hpp"

// The syntax tree that every dialect gives. Members marked "surface" record how the source spelled
// something, for the formatter and the hints; they never change the meaning.
namespace ilo2cpp::syntax {

using source::Span;

// An index into the Symbols of symbols.hpp. The parser leaves each at `none`.
enum class SymbolId : std::uint32_t { none };

// Each line is the text after its `--`, leading blank included.
struct Comments {
    std::vector<std::string> above;                  // The lines directly above.
    std::vector<std::string> trailing;               // Those within it or at the end of its line.
    std::vector<std::vector<std::string>> detached;  // Earlier paragraphs, parted by blank lines.
    std::vector<std::string> below;                  // After a declaration, or last in a block.

    bool empty() const {
        return above.empty() && trailing.empty() && detached.empty() && below.empty();
    }
};

struct Identifier {
    std::string text;
    Span span;
    SymbolId symbol{};  // The name of a field has none.
};

// Types

struct Type {
    enum class Kind {
        number,
        text,
        boolean,
        any,       // `_`
        nil,       // Only classic and verbose ilo can write it.
        variable,  // A single letter that is no alias. As unknown as `_`.
        named,     // An alias or a record. Under O, M or F it may be undeclared.
        list,      // parts: element
        optional,  // parts: value
        result,    // parts: ok, error
        map,       // parts: key, value
        sum,       // variants
        function,  // parts: the parameters, then the result
    };

    Span span{};
    Kind kind = Kind::any;
    std::string name{};
    std::vector<Type> parts{};
    std::vector<std::string> variants{};
    Span name_span{};   // Without parentheses.
    SymbolId symbol{};  // Of a named type that is declared.
};

// A parameter, or a field of a record. Names may repeat.
struct TypedName {
    Identifier name;
    Type type;
    Comments comments{};
};

// Expressions

struct Expr;
struct Stmt;
using Block = std::vector<Stmt>;

struct Number {
    double value = 0;
    std::string spelling{};  // Surface. Empty when the source has none.
};

struct Text {
    std::string value;  // UTF-8, with the escapes undone.
};

struct Bool {
    bool value = false;
};

struct Nil {};

// A local (`_` included), else a function or a tool as a value, else the builtin.
struct Name {
    std::string name;
    std::optional<Builtin> builtin{};  // Set only when no local or function has this name.
    Span span{};                       // Without parentheses.
    SymbolId symbol{};
};

// Pipes, `$`, `xs.i` and bare names of functions without parameters are all calls.
struct Call {
    enum class Form { plain, bare, piped, dollar, dot_index, nested };

    Identifier callee;  // For a builtin, its canonical name.
    // What is called when set; else a local, a function or a tool. Never go by the name: in other
    // dialects a program's function may be named like a builtin.
    std::optional<Builtin> builtin{};
    std::vector<Expr> arguments;
    Form form = Form::plain;  // Surface.
    std::string alias{};      // Surface: the builtin's other name, when the source used one.
    // The local of the callee's name, if there is one. The verifier goes by a function of that name
    // first, but a run calls the local whenever it holds a function.
    SymbolId local{};
};

// `g! x`, `g!! x` and `r.!`. The operand may be any expression.
struct Unwrap {
    enum class Mode { propagate, panic };

    Mode mode;
    Box<Expr> operand;
};

enum class UnaryOp { negate, logical_not, ok, err };

struct Unary {
    UnaryOp op;
    Box<Expr> operand;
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
    BinaryOp op;
    Box<Expr> left;
    Box<Expr> right;
    bool infix = false;  // Surface.
};

struct List {
    std::vector<Expr> elements;
    std::vector<Comments> comments{};  // Surface: of each element, or empty when none has any.
};

struct FieldValue {
    Identifier name;
    Box<Expr> value;
};

// `pt x:1 y:2`. The fields are in the order written, and the later of two with one name wins.
struct Construct {
    Identifier record;
    std::vector<FieldValue> fields;
};

struct With {
    Box<Expr> object;
    std::vector<FieldValue> fields;
};

// `r.f`, or `r.?f` when safe.
struct Field {
    Box<Expr> object;
    Identifier name;
    bool safe = false;
};

// `xs.0`, or `xs.?0` when safe.
struct Index {
    Box<Expr> object;
    std::uint64_t index = 0;
    bool safe = false;
};

// Every `?` form that chooses between two expressions.
struct Ternary {
    Box<Expr> condition;
    Box<Expr> then;
    Box<Expr> otherwise;
};

// `c{…}` and `c{…}{…}`; a leading `!` is part of the condition. Usually a statement. As an
// expression it is the right side of `v=test{…}{…}`, and has both blocks.
struct Conditional {
    Box<Expr> condition;
    Block then;
    std::optional<Block> otherwise;
};

struct Pattern {
    enum class Kind {
        literal,
        wildcard,  // Binds `_`.
        ok,
        err,
        is_number,
        is_text,
        is_bool,
        is_list,
    };

    Span span{};
    Kind kind = Kind::wildcard;
    std::variant<Nil, Number, Text, Bool> literal{};
    Identifier binder{};   // May be `_`. Empty when the pattern binds nothing.
    bool variant = false;  // Surface: a text literal written as the bare name of a variant.
};

struct Arm {
    Pattern pattern;
    Block body;
    Comments comments{};
};

struct Match {
    // Absent in `?{…}`: the subject is then the value of the statement before the one that holds
    // this match, in the same block, or nil when there is none.
    std::optional<Box<Expr>> subject;
    std::vector<Arm> arms;
};

struct Lambda {
    std::vector<TypedName> parameters;
    Box<Type> result;
    Block body;
};

struct Expr {
    Span span;
    std::variant<Number, Text, Bool, Nil, Name, Call, Unwrap, Unary, Binary, List, Construct, With,
                 Field, Index, Ternary, Conditional, Match, Lambda>
        node;
};

// Statements

// An expression as a statement.
struct Evaluate {
    Expr value;
};

struct Bind {
    Identifier name;
    Expr value;
};

struct Destructure {
    std::vector<Identifier> names;
    Expr value;
};

// `c v`: returns the value when the condition holds.
struct Guard {
    Expr condition;
    Expr value;
};

struct Return {
    Expr value;
};

struct Break {
    std::optional<Expr> value;
};

struct Continue {};

struct While {
    Expr condition;
    Block body;
};

struct ForEach {
    Identifier variable;
    Expr list;
    Block body;
};

struct ForRange {
    Identifier variable;
    Expr from;
    Expr to;
    Block body;
};

// Statements after a Return or a Break in one block are kept, but not verified.
struct Stmt {
    using Node = std::variant<Evaluate, Bind, Destructure, Conditional, Guard, Return, Break,
                              Continue, While, ForEach, ForRange>;

    Span span;
    Node node;
    Comments comments{};
};

// Whether the statements after it in its block are never reached.
inline bool ends_block(const Stmt& stmt) {
    return std::holds_alternative<Return>(stmt.node) || std::holds_alternative<Break>(stmt.node);
}

// Declarations

struct Function {
    Identifier name;
    std::vector<TypedName> parameters;
    Type result;
    Block body;
    // The function made from a file's inline tests. It has no parameters and is not public: a
    // built program runs it for `--test` only, prints no result, and exits 1 when it gives an Err.
    bool runs_tests = false;
};

struct Record {
    Identifier name;
    std::vector<TypedName> fields;
};

struct Alias {
    Identifier name;
    Type target;
};

struct Tool {
    Identifier name;
    std::string description;
    std::vector<TypedName> parameters;
    Type result;
    std::optional<double> timeout{};
    std::optional<double> retry{};
};

struct Use {
    std::string path;
    std::optional<std::vector<Identifier>> names{};
};

struct Declaration {
    Span span;
    std::variant<Function, Record, Alias, Tool, Use> node;
    Comments comments{};
    // A function whose body has a syntax error. It keeps its header and the statements before that.
    bool broken = false;
};

// Null for a `use`.
Identifier* declared_name(Declaration& declaration);
const Identifier* declared_name(const Declaration& declaration);

// The parameters of a function or a tool, or the fields of a record.
const std::vector<TypedName>& slots_of(const Declaration& declaration);

// The lines of comment directly above it, less those that instruct a tool.
std::vector<std::string> documentation_of(const Declaration& declaration);

struct Program {
    std::vector<Declaration> declarations;
    Comments closing{};  // Surface: the comments after the last declaration.
};

}  // namespace ilo2cpp::syntax
