#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "source/span.hpp"
#include "tok/syntax/builtins.hpp"

// The tree of a Tok program. The parser builds it, and the resolver says what each name means.
namespace ilo2cpp::tok {

using source::Span;

// Each comment lists a node's `parts`.
enum class Form : std::uint8_t {
    nil,
    boolean,
    integer,
    real,
    string,
    interpolation,  // pieces...
    name,
    wildcard,
    array,        // elements...
    tuple,        // elements...
    map,          // entries and spreads...
    entry,        // key, value
    spread,       // container
    range,        // first, last; `inclusive`
    negate,       // operand
    invert,       // operand
    length,       // operand
    binary,       // left, right; `text` is the operator
    logical,      // left, right; `text` is & or |
    coalesce,     // value, default
    conditional,  // condition, then, perhaps else
    match,        // subject, arms...
    cases,        // arms...
    arm,          // pattern, result
    block,        // statements...
    repeat,       // condition, body; `collects`
    each,         // source, body, one or two names; `collects`
    leave_loop,
    next_round,
    leave_function,  // value
    propagate,       // result
    call,            // callee, arguments...
    index,           // container, key; `optional`
    method_call,     // receiver, key, arguments...; `optional`
    lambda,          // `function`
    declaration,     // name; `function`
    assign,          // target, value; `text` is the operator of a compound one
    destructure,     // an array or a map of names, value
    annotated,       // value; `text` is the annotation
    map_pipe,        // value, lambda
    filter,          // array, function
    reduce,          // array, perhaps a start, function
    import,          // the assignments that it stands for; `text` is the path
    go,              // `function`
    send,            // channel, value
    receive,         // channel, and in a select perhaps a name
    select,          // arms...
};

struct Function;
struct Module;

struct Variable {
    std::string name;
    const Function* owner = nullptr;    // Null in top-level code.
    const Variable* initial = nullptr;  // The outer variable of which this is one call's copy.
    bool top_level = false;
    bool global = false;  // Top-level, and read by a function or by another file.
    bool reassigned = false;
    bool copied = false;  // A function within its scope assigns to its name.
    bool fresh = false;   // It starts as a container that nothing else refers to.
    int reads = 0;
    int member_reads = 0;  // Those of the form `name.member`.
};

struct Node {
    Form form = Form::nil;
    Span span;
    std::string text;
    std::vector<Node> parts;
    std::int64_t integer = 0;
    double real = 0;
    int depth = 1;
    bool inclusive = false;
    bool collects = false;
    bool optional = false;
    std::unique_ptr<Function> function;
    std::vector<std::string> comments;  // Above a statement.

    // A resolved name has one of these three.
    Variable* variable = nullptr;
    const Function* named = nullptr;
    const BuiltinInfo* builtin = nullptr;
    bool declares = false;
    const Module* module = nullptr;
    bool binds_only = false;  // Of an import whose map is not needed.
};

struct Parameter {
    Node name;
    std::string annotation;
    std::optional<Node> fallback;
};

enum class Role : std::uint8_t { top_level, nested, method, lambda, goroutine };

struct Function {
    Role role = Role::lambda;
    std::string name;
    Span span;
    std::vector<Parameter> parameters;
    bool variadic = false;  // The last parameter gathers the rest.
    std::string annotation;
    Node body;
    std::vector<std::string> comments;

    Variable* self = nullptr;               // A method's receiver, or a nested function itself.
    std::vector<const Variable*> copies;    // Of the outer variables that it reads and assigns.
    std::vector<const Variable*> captures;  // What it takes by value when it is made.

    // Declared with `f`, so that it reads top-level variables as they are at each call.
    [[nodiscard]] bool reads_live() const { return role <= Role::method; }
    [[nodiscard]] std::size_t fixed_count() const { return parameters.size() - (variadic ? 1 : 0); }
    [[nodiscard]] std::size_t fewest() const {
        std::size_t count = fixed_count();
        while (count > 0 && parameters[count - 1].fallback) --count;
        return count;
    }
    [[nodiscard]] bool takes(std::size_t count) const {
        return count >= fewest() && (variadic || count <= parameters.size());
    }
};

// What a name stands for. A nested function is both.
struct Binding {
    Variable* variable = nullptr;
    const Function* function = nullptr;
};

struct Module {
    source::FileId file = 0;
    Node body;
    std::deque<Variable> variables;
    std::vector<std::pair<std::string, Binding>> exports;
};

struct Program {
    std::deque<Module> modules;  // In the order of their files: the main one is first.
};

// Visits a node and all within it, functions included.
template <class AnyNode, class Visit>
void for_each_node(AnyNode& node, const Visit& visit) {
    visit(node);
    for (AnyNode& part : node.parts) for_each_node(part, visit);
    if (!node.function) return;
    for (Parameter& parameter : node.function->parameters) {
        if (parameter.fallback) for_each_node<AnyNode>(*parameter.fallback, visit);
    }
    for_each_node<AnyNode>(node.function->body, visit);
}

inline bool has_spread(const Node& node) {
    return std::ranges::count(node.parts, Form::spread, &Node::form) > 0;
}

inline bool is_comparison(const std::string& symbol) {
    return symbol == "==" || symbol == "!=" || symbol == "<" || symbol == ">" || symbol == "<=" ||
           symbol == ">=";
}

// The receiver of a method is a variable that no source can name.
inline constexpr const char* receiver_name = ".self";

}  // namespace ilo2cpp::tok
