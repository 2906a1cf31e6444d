#pragma once

#include <deque>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "tok/lower/unit.hpp"

namespace ilo2cpp::tok {

// Lowers one instance, with its lambdas, for one round. It infers and writes in the same walk, so
// that no value is converted or boxed in the C++ without the types hearing of it.
class Body {
public:
    Body(Unit& unit, Instance& instance);

    Reach lower();

private:
    // Where the value of a branch or a block goes.
    struct Sink {
        enum class To : std::uint8_t { nowhere, result, early_result, variable, array };

        To to = To::nowhere;
        std::string name;
        Type* type = nullptr;  // Of the variable or the array.
    };

    // An expression, and the statements that must run just before it.
    struct Operand {
        Block before;
        Code code;
    };

    // A C++ function or lambda that is being written.
    struct Frame {
        const Function* function = nullptr;
        Type* result = nullptr;
        Reach reach;
        std::map<const Variable*, std::string> snapshots;  // Of the globals that it captures.
        bool breaks = false;                               // Of the innermost loop.
    };

    struct Arm {
        Span span;
        Block before;
        std::optional<Code> condition;  // None when it always fits.
        Block body;
    };

    // What a pattern makes of a subject.
    struct Fit {
        std::optional<Code> condition;
        std::vector<std::pair<const Variable*, Code>> bound;
        bool uses_subject = false;
    };

    // How a variable is declared: `named` has its name already, and `empty` is assigned later.
    enum class Passing : std::uint8_t { local, named, empty, parameter };

    struct Signature {
        std::vector<Type> parameters;
        Type* result = nullptr;
        bool packed = false;
        Type self;
    };

    // body.cpp
    Type& slot(const void* place, int role = 0);
    Type& cell(const Node& node, Kind kind, std::size_t parts = 1);
    Code with(Code code, Effects effects);
    void line(Doc doc, bool jumps = false);
    Code perform(Code code);
    Block capture(const std::function<void()>& write);
    Block scoped(const std::function<void()>& write);
    Code spill(Code code, const std::string& hint = "value");
    Code repeatable(Code code, const std::string& hint = "value");
    Code held(Code code, const std::string& hint = "value");
    void discard(Code code);
    Operand operand(const std::function<Code()>& make);
    Operand operand(const Node& node);
    std::vector<Operand> operands(std::span<const Node> nodes);
    std::vector<Code> in_order(std::vector<Operand> all, bool braced = false);
    std::vector<Code> after(Code first, std::vector<Operand> others);
    void freeze(std::vector<Operand>& all, const std::function<void(std::size_t, Code&)>& copy);
    Code converted(Code code, const Type& type);
    Code exact(Code code);
    Code present(Code code);
    Code required(Code code, Kind kind);
    bool satisfies(const Type& type, std::string_view& annotation);
    Code annotated(Code code, const std::string& annotation);
    [[nodiscard]] std::string spell(const Type& type) const { return types_.spell(type); }
    Frame& frame() { return frames_.back(); }
    std::vector<Code> values(std::span<const Node> nodes) { return in_order(operands(nodes)); }
    Code boxed(Code code) { return converted(std::move(code), Kind::any); }

    // expressions.cpp
    Code value(const Node& node);
    Code truth(Code code);
    Code as_text(Code code);
    Code as_real(Code code);
    std::vector<Code> printed(std::vector<Operand> pieces);
    Code joined(std::vector<Code> pieces, const std::string& function = "tok::str");
    Code unary(const Node& node);
    Code length(Code code);
    Type balance(const std::string& symbol, Code& left, Code& right);
    Code arithmetic(const std::string& symbol, Code left, Code right);
    Code comparison(const std::string& symbol, Code left, Code right);
    Code both(const std::string& symbol, Code left, Operand right);
    bool costs_nothing(const Node& node);
    Code coalesce(const Node& node);

    // containers.cpp
    Code array(std::span<const Node> parts, const Type& type);
    Code array_of(std::vector<Code> elements, const Type& type);
    Code tuple(const Node& node);
    Code map(const Node& node);
    Code map_of(const Node& node, const Type& type, std::vector<Code> codes);
    Code entry(Code key, Code content, const Type& type);
    Code range(const Node& node);
    Code element(Code container, Code key);
    Code unless_nil(const Node& node, const std::function<Code(Code)>& select);
    Code index(const Node& node);
    Effects mutation_of(const Node& container);
    void store(const Node& node);

    // variables.cpp
    Type& type_of(const Variable& variable);
    Code read(const Variable& variable);
    std::string name_of_global(const Variable& variable);
    std::string declarator(const Variable& variable, Passing passing = Passing::local);
    [[nodiscard]] std::string parameter_type(const Type& type) const;
    void define(const Variable& variable, Code code, Passing passing = Passing::local);
    void write(const Node& target, const std::function<Code()>& make);
    Sink sink_for(const Variable& variable);
    void note_assigned(const Variable& variable);
    bool append_in_place(const Variable& variable, const Node& source);
    void append_text(const Variable& variable, const std::vector<const Node*>& pieces);
    void update(const Variable& variable, const std::string& symbol, const Node& change);
    void assign(const Node& node);
    void destructure(const Node& node);
    Code import(const Node& node);

    // control.cpp
    [[nodiscard]] bool returns_void() const;
    void deliver(Code code, const Sink& sink);
    Sink early_exit();
    static bool is_statement(const Node& node);
    void into(const Node& node, const Sink& sink);
    const Node* leading_statements(const Node& block);
    void declare_empty(const std::string& declared, const Type& type);
    Code through_variable(const Node& node, const std::function<void(const Sink&)>& write);
    void branch(Code condition, Operand then, Operand otherwise, const Sink& sink);
    Code choose(const Node& node, Code condition, Operand then, Operand otherwise);
    Code conditional(const Node& node, const Sink* sink);
    void chain(std::vector<Arm> arms, const Sink& sink);
    void test_pattern(const Node& pattern, const Code& subject, Fit& fit);
    void match(const Node& node, const Sink& sink);
    Code propagate(const Node& node);

    // loops.cpp
    Code loop(const Node& node, const Variable* target = nullptr);
    bool repeat(const Node& node, const Sink& sink);
    Code source_of(const Node& node, Type& key);
    std::string bind_pair(const Node& node, const Type& key, const Type& item);
    void each(const Node& node, const Sink& sink, bool outer_breaks);
    std::vector<Code> with_callback(std::span<const Node> parts, std::size_t count);
    Type items_of(Code& source);
    Code pipe(const Node& node);
    Code filter(const Node& node);
    Code reduce(const Node& node);

    // functions.cpp
    std::string parameter(const Variable* variable, const std::string& annotation,
                          const Type& type);
    void define_parameter(const Parameter& given, const std::function<Code()>& make);
    std::string unpack_parameters(const Function& function, const Type& self);
    std::vector<Doc> function_body(const Function& function, const Signature& signature);
    void declare_parameters(const Function& function, const std::vector<Type>& types,
                            std::vector<Doc>& declared);
    Code closure(Frame opened, const std::string& captures,
                 const std::function<std::vector<Doc>()>& write, Reach* reach = nullptr);
    Code function_value(const Node& node);
    Code packed_value(const Function& function);
    Code named_value(const Node& node, const Function& function);
    Code forwarder(const Node& node, const Code& callee, const Signature& signature,
                   const std::string& captures, Reach* reach);
    Operand callback_operand(const Node& node, std::size_t count);
    Code callback(const Node& node, const Code& evaluated, const Signature& signature,
                  Reach* reach = nullptr);

    // calls.cpp
    Code call_node(const Node& node);
    Code wrong_call(const Node& callee, std::vector<Code> arguments);
    void gather_rest(const Node& callee, std::vector<Code>& arguments);
    Code call_named(const Node& callee, std::vector<Code> arguments);
    Code call_value(Code callee, std::vector<Code> arguments);
    Code call_boxed(const std::string& runner, std::vector<Code> arguments);
    Code argument_list(std::vector<Code> arguments);
    std::vector<Operand> spread_arguments(std::span<const Node> arguments);
    Code method_call(const Node& node, Code receiver);

    // builtins.cpp
    Code builtin(const Node& node);
    Code plain_builtin(const Node& node, std::vector<Code> arguments);
    Code number_builtin(const BuiltinInfo& info, Code number);
    Code making(const Node& node, Kind kind, const std::string& name, const Type& held_type,
                std::vector<Code> arguments);
    Code slice(const Node& node, std::vector<Code> arguments, const std::string& name = "slice");
    Code map_builtin(const Node& node, std::vector<Code> arguments);
    Type leaves_of(const Type& type);
    Code array_builtin(const Node& node, std::vector<Code> arguments);
    Code push(const Node& node);

    // threads.cpp
    void use_threads();
    void add_globals(std::vector<Code>& arguments, const Reach& reach);
    Code go(const Node& node);
    Code pmap(const Node& node);
    std::vector<Code> sending(const Node& node);
    Code receiving(const Node& node, Type& received);
    Code transfer(const Node& node);
    void select(const Node& node, const Sink& sink);

    Unit& unit_;
    Types& types_;
    Instance& instance_;
    Names names_;
    std::map<const Variable*, std::string> locals_;
    std::deque<Frame> frames_;
    Block* out_ = nullptr;
    Span span_;
    bool may_have_left_ = false;  // A `^` among a file's statements has been passed.
};

template <class... Codes>
std::vector<Code> list(Codes... codes) {
    std::vector<Code> all;
    (all.push_back(std::move(codes)), ...);
    return all;
}

}  // namespace ilo2cpp::tok
