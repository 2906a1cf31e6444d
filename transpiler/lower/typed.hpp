#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "lower/effects.hpp"
#include "lower/ids.hpp"
#include "lower/named_types.hpp"
#include "lower/operations.hpp"
#include "lower/type.hpp"
#include "source/span.hpp"
#include "syntax/box.hpp"
#include "syntax/function_ref.hpp"

// The typed tree. It has the shape of the C++: every conversion, temporary and move is explicit,
// and operands that C++ may evaluate in any order cannot tell which order that is.
namespace ilo2cpp::lower {

using syntax::Box;
using syntax::FunctionRef;

struct Expr;
struct Stmt;
using Block = std::vector<Stmt>;

// Values

struct Number {
    double value = 0;
    bool is_limit = false;  // A power of two that bounds a range, and reads best as one.
};

struct Text {
    std::string value;
};

struct Boolean {
    bool value = false;
};

struct Nil {};

struct Read {
    VariableId variable{};
};

// Operators

struct Negate {
    Box<Expr> operand;
};

struct Not {
    Box<Expr> operand;
};

enum class ArithmeticOp : std::uint8_t { add, subtract, multiply, divide, remainder };

// `add` also joins two texts or two lists.
struct Arithmetic {
    ArithmeticOp op;
    Box<Expr> left;
    Box<Expr> right;
};

enum class CompareOp : std::uint8_t { equal, not_equal, less, less_equal, greater, greater_equal };

struct Compare {
    CompareOp op;
    Box<Expr> left;
    Box<Expr> right;
};

enum class LogicalOp : std::uint8_t { conjunction, disjunction };

// The right side is evaluated only when the left does not settle the answer.
struct Logical {
    LogicalOp op;
    Box<Expr> left;
    Box<Expr> right;
};

struct Choose {
    Box<Expr> condition;
    Box<Expr> then;
    Box<Expr> otherwise;
};

// Constructions. Their operands are evaluated in order.

// A list, a tuple, or a map from its pairs.
struct Collection {
    std::vector<Expr> elements;
};

// A record from all its fields, in declared order. It is boxed when no struct can hold them.
struct Construct {
    const NamedType* record = nullptr;
    std::vector<Expr> fields;
};

struct MakeResult {
    bool ok = true;
    Box<Expr> payload;
};

// Its variables are numbered among those of the function around it.
struct Lambda {
    std::vector<VariableId> parameters;
    Block body;
    bool escapes = false;  // It may outlive the expression, so it captures by value.
};

// Parts of a value

enum class Selector : std::uint8_t {
    field,    // Of a record.
    part,     // Of a tuple.
    payload,  // Of an optional or an Ok.
    error,
};

struct Select {
    Selector selector;
    Box<Expr> object;
    std::size_t index = 0;  // Of the field or the part.
};

// Whether an optional or a Result has a payload.
struct Present {
    Box<Expr> wrapper;
};

// The same value

// Its effects are the fault of a value that does not fit; with none it widens.
struct Convert {
    Box<Expr> operand;
};

struct Copy {
    Box<Expr> operand;
};

struct Move {
    Box<Expr> place;
};

// An argument that must lie within the list that its operation indexes. The fault of one that does
// not is this node's effect, and not the operation's.
struct CheckIndex {
    Box<Expr> index;
};

// Calls

struct Apply {
    Operation operation;
    std::vector<Expr> arguments;
};

struct Call {
    FunctionId function{};
    std::string name;  // In ilo.
    std::vector<Expr> arguments;
    Kind numbers = Kind::number;         // What the function's generic numbers are in this call.
    std::optional<std::size_t> changes;  // The argument that is a place, and gets the result.
};

struct CallValue {
    Box<Expr> callee;
    std::vector<Expr> arguments;
};

struct CallTool {
    ToolId tool{};
    std::string name;  // In ilo.
    std::vector<Expr> arguments;
};

struct Expr {
    using Node =
        std::variant<Nil, Number, Text, Boolean, Read, Negate, Not, Arithmetic, Compare, Logical,
                     Choose, Collection, Construct, MakeResult, Lambda, Select, Present, Convert,
                     Copy, Move, CheckIndex, Apply, Call, CallValue, CallTool>;

    Type type = Kind::nil;
    Node node;
    Effects effects = effect::none;  // Its own, without those of its operands.
    source::Span span;               // Empty for what stands for nothing in the source.

    Expr();
    Expr(Type of, Node kind, Effects own = effect::none);
    Expr(const Expr& other);
    Expr(Expr&& other) noexcept;
    // `other` may come from within this expression.
    Expr& operator=(Expr other) noexcept;
    ~Expr();

    template <class... Nodes>
    [[nodiscard]] bool is() const {
        return (std::holds_alternative<Nodes>(node) || ...);
    }
    // Null when it is another kind of node.
    template <class Wanted>
    [[nodiscard]] Wanted* as() {
        return std::get_if<Wanted>(&node);
    }
    template <class Wanted>
    [[nodiscard]] const Wanted* as() const {
        return std::get_if<Wanted>(&node);
    }

    [[nodiscard]] bool is(Operation operation) const { return as(operation) != nullptr; }
    [[nodiscard]] Apply* as(Operation operation);
    [[nodiscard]] const Apply* as(Operation operation) const;
    [[nodiscard]] bool is(Selector selector) const { return as(selector) != nullptr; }
    [[nodiscard]] Select* as(Selector selector);
    [[nodiscard]] const Select* as(Selector selector) const;
    [[nodiscard]] bool is(ArithmeticOp op) const;
    [[nodiscard]] bool is(CompareOp op) const;
    [[nodiscard]] bool is(LogicalOp op) const;

    // The variable of a Read.
    [[nodiscard]] std::optional<VariableId> variable() const {
        return is<Read>() ? std::optional(as<Read>()->variable) : std::nullopt;
    }
    [[nodiscard]] bool reads(VariableId id) const {
        return is<Read>() && as<Read>()->variable == id;
    }
    // The values of literals.
    [[nodiscard]] std::optional<double> number() const;
    [[nodiscard]] std::optional<bool> truth() const;
    [[nodiscard]] const std::string* text() const;
};

// Statements

struct Declare {
    VariableId variable{};
    std::optional<Expr> value;
};

struct Assign {
    Expr place;
    Expr value;
    std::optional<ArithmeticOp> compound;  // `+=` and the like.
};

struct Evaluate {
    Expr value;
};

struct If {
    Expr condition;
    Block then;
    Block otherwise;
};

struct ForEach {
    VariableId variable{};
    Expr range;
    Block body;
};

struct While {
    Expr condition;
    Block body;
};

struct Return {
    Expr value;
};

struct Fail {
    Effects fault = effect::none;
    std::string message;
};

// What comes before it always faults, or never ends.
struct Unreachable {};

struct Break {};

struct Continue {};

struct Stmt {
    using Node = std::variant<Evaluate, Declare, Assign, If, ForEach, While, Return, Fail,
                              Unreachable, Break, Continue>;

    Node node;
    source::Span span;
    std::vector<std::string> comments;

    explicit Stmt(Node kind, source::Span at = {});
    Stmt(const Stmt& other);
    Stmt(Stmt&& other) noexcept;
    Stmt& operator=(Stmt other) noexcept;
    ~Stmt();

    template <class... Nodes>
    [[nodiscard]] bool is() const {
        return (std::holds_alternative<Nodes>(node) || ...);
    }
    template <class Wanted>
    [[nodiscard]] Wanted* as() {
        return std::get_if<Wanted>(&node);
    }
    template <class Wanted>
    [[nodiscard]] const Wanted* as() const {
        return std::get_if<Wanted>(&node);
    }

    [[nodiscard]] bool is_loop() const { return is<ForEach, While>(); }
    // The variable that a declaration or a loop brings into being.
    [[nodiscard]] std::optional<VariableId> declared() const;
    // The value of a declaration, or null.
    [[nodiscard]] Expr* initial();
    [[nodiscard]] const Expr* initial() const;
    // The operation that it only evaluates, or null.
    [[nodiscard]] Apply* evaluates(Operation operation);
    [[nodiscard]] const Apply* evaluates(Operation operation) const;
};

// Declarations

struct Variable {
    enum class Storage : std::uint8_t {
        owned,
        reference,  // It looks at a value that something else owns.
        loan,       // A list of its own making, that looks at the elements of another.
        in_out,     // It is another place: the caller's, or an element of a container.
        constant,   // Built once, from literals.
        closure,    // A lambda that keeps its own type, since it is only called.
    };

    std::string name;
    Type type;
    bool temporary = false;  // The lowering made it, so its name is only a suggestion.
    bool flagged = false;    // Another variable says whether it has a value yet.
    bool natural = false;    // An integer that is never negative.
    bool letters = false;    // A list of texts that may be kept as the bytes of its characters.
    Storage storage = Storage::owned;
    bool modified = false;  // Assigned, updated or moved from.
    bool unused = false;
};

// One instance of an ilo function: its body for one list of parameter types.
struct Function {
    DeclarationId declaration{};
    std::vector<VariableId> parameters;
    Type result;
    Effects effects = effect::none;
    IdVector<VariableId, Variable> variables;
    Block body;
    bool returns = true;
    std::optional<FunctionId> stands_before;  // It only hands its arguments on to that.

    [[nodiscard]] std::vector<Type> parameter_types() const;
    // Whether it has a generic parameter, so that one body serves integers and other numbers.
    [[nodiscard]] bool is_generic() const;
    // Whether C++ must deduce the type of some parameter, so that it has no address.
    [[nodiscard]] bool takes_letters() const;
    // The parameter in which it leaves its result, if it does. It then gives nil.
    [[nodiscard]] std::optional<VariableId> in_out_parameter() const;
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
    FunctionId instance{};      // The one that takes the declared parameters.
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
    std::unique_ptr<NamedTypes> types = std::make_unique<NamedTypes>();  // Types point into it.
    IdVector<ToolId, Tool> tools;
    IdVector<DeclarationId, Declaration> declarations;
    IdVector<FunctionId, Function> functions;
};

// `a < b` is false just when `a >= b`, as long as neither is NaN.
CompareOp negated(CompareOp op);
// `a < b` is `b > a`.
CompareOp mirrored(CompareOp op);
bool is_ordering(CompareOp op);

// As mathematics and most languages write them.
std::string_view symbol(ArithmeticOp op);
std::string_view symbol(CompareOp op);

}  // namespace ilo2cpp::lower
