#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "lower/effects.hpp"
#include "lower/runtime.hpp"
#include "lower/type.hpp"
#include "source/span.hpp"

// The typed tree. It has the shape of the C++: every conversion, temporary and move is explicit,
// and operands that C++ may evaluate in any order cannot tell which order that is.
namespace ilo2cpp::lower {

using VariableId = std::size_t;
using FunctionId = std::size_t;

struct Variable {
    enum class Storage : std::uint8_t {
        owned,
        reference,  // const&
        constant,   // Built once, from literals.
        deduced,    // A lazy range, of a type that only the compiler can name.
    };

    std::string name;
    Type type;
    bool temporary = false;  // The lowering made it, so its name is only a suggestion.
    Storage storage = Storage::owned;
    bool modified = false;  // Assigned, updated or moved from.
    bool unused = false;
};

enum class Op : std::uint8_t {
    number,
    text,
    boolean,
    nil,
    code,     // `text` is C++.
    pattern,  // `text` is a regular expression, compiled once.
    read,     // `id` is the variable.

    negate,
    logical_not,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    logical_and,
    logical_or,
    choose,  // condition, then, else

    list,    // Also a tuple, and the empty map.
    record,  // The fields in declared order.
    braces,  // An initialiser list without a type.
    ok,
    err,
    lambda,
    function,  // `id` is the function.

    field,    // `id` is its index.
    part,     // Of a tuple; `id` is its index.
    present,  // Whether an optional or a Result has a payload.
    payload,
    error,

    convert,  // Its effects are the fault of a value that does not fit; with none it widens.
    copy,
    move,

    routine,
    method,
    call,        // `id` is the function, and `text` its name.
    call_value,  // The first operand is the callee.
    call_tool,   // `id` is the tool.
};

struct Stmt;
using Block = std::vector<Stmt>;

struct Expr {
    Op op = Op::nil;
    Type type = Kind::nil;
    std::vector<Expr> operands;
    Effects effects = effect::none;  // Its own, without those of its operands.

    double number = 0;
    std::string text;
    std::size_t id = 0;
    Routine routine;

    // A lambda's variables are numbered among those of the function around it.
    std::vector<VariableId> parameters;
    Block body;
    bool escapes = false;  // It may outlive the expression, so it captures by value.

    [[nodiscard]] bool is(Op other) const { return op == other; }
    [[nodiscard]] bool reads(VariableId variable) const { return op == Op::read && id == variable; }
    [[nodiscard]] bool calls(const Routine& other) const { return routine.name == other.name; }
};

enum class Action : std::uint8_t {
    declare,   // variable = operands[0], if there is one
    assign,    // operands[0] = operands[1], or `+=` and the like by `compound`
    evaluate,  // operands[0]
    branch,    // if operands[0] body else otherwise
    for_each,  // for variable in operands[0] body
    repeat,    // while operands[0] body
    give,      // return operands[0]
    stop,      // operands[0] is a call that never returns
    leave,     // break
    next,      // continue
};

struct Stmt {
    Action action = Action::evaluate;
    std::vector<Expr> operands;
    VariableId variable = 0;
    std::optional<Op> compound;
    Block body;
    Block otherwise;
    source::Span span;
    std::vector<std::string> comments;

    [[nodiscard]] bool is(Action other) const { return action == other; }
    [[nodiscard]] bool is_loop() const { return is(Action::for_each) || is(Action::repeat); }
};

// One instance of an ilo function: its body for one list of parameter types.
struct Function {
    std::size_t declaration = 0;  // Its place in Module::declarations.
    std::vector<VariableId> parameters;
    Type result;
    Effects effects = effect::none;
    std::vector<Variable> variables;
    Block body;
    bool returns = true;

    VariableId add_variable(Variable variable) {
        variables.push_back(std::move(variable));
        return variables.size() - 1;
    }
};

struct Signature {
    std::vector<std::string> names;
    std::vector<Type> parameters;
    Type result;
};

// An ilo function as its author declared it.
struct Declaration {
    std::string name;
    std::vector<std::string> comments;
    source::Span span;
    Signature signature;
    FunctionId instance = 0;    // The one that takes the declared parameters.
    bool prints_result = true;  // As the entry of a built program.
    bool runs_tests = false;
};

struct Tool {
    std::string name;
    std::string description;
    Signature signature;
    std::optional<double> timeout;
    std::optional<double> retries;
    source::Span span;
};

struct Module {
    std::deque<Record> records;  // Types point into it.
    std::vector<Tool> tools;
    std::vector<Declaration> declarations;
    std::vector<Function> functions;
};

}  // namespace ilo2cpp::lower
