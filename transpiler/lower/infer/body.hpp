#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "lower/infer/inference.hpp"
#include "lower/infer/scopes.hpp"
#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::lower {

// The typed body of one instance. Its result is the join of what it returns, not yet converted.
Function lower_body(Inference& inference, const Inference::Instance& instance,
                    const syntax::Function& source);

// One walk over a function's source. Each group of members is defined in the file that it names.
class Body {
public:
    Body(Inference& inference, FunctionId id, Hindsight& hindsight)
        : inference_(&inference), id_(id), hindsight_(&hindsight), scopes_(out_, hindsight) {}

    Function lower(const syntax::Function& source, const std::vector<Type>& parameters);

private:
    // statements.cpp
    void statements(const syntax::Block& block, const Sink& sink);
    void scoped(const syntax::Block& block, const Sink& sink);
    void statement(const syntax::Stmt& stmt, const Sink& sink);
    void deliver(const syntax::Expr& expr, const Sink& sink);
    void conditional(const syntax::Conditional& node, const Sink& sink);
    void destructure(const syntax::Destructure& node);

    // loops.cpp
    void loop(const syntax::Stmt& stmt, const Sink& sink);
    void while_loop(const syntax::While& node, const Sink& sink);
    void for_each(const syntax::Identifier& name, Expr range, const Type& element,
                  const syntax::Block& body, const Sink& sink);
    void rounds(const syntax::Stmt& stmt, const Sink& sink);

    // matches.cpp
    struct Subject;
    void match(const syntax::Match& node, const Sink& sink);
    void arms(const syntax::Match& node, std::size_t index, Subject subject, const Sink& sink);

    // expressions.cpp
    Expr value(const syntax::Expr& expr);
    std::vector<Expr> values(const std::vector<const syntax::Expr*>& exprs, bool in_order = false);
    Expr finish(Expr value);
    Expr test(const syntax::Expr& expr);
    Expr short_circuit_test(const syntax::Binary& node);
    Expr short_circuit(const syntax::Binary& node);
    Expr coalesce(const syntax::Binary& node);
    Expr unary(const syntax::Unary& node);
    Expr binary(const syntax::Binary& node);

    // constructions.cpp
    Expr list(const syntax::List& node);
    Expr construct(const syntax::Construct& node);
    Expr with(const syntax::With& node);

    // calls.cpp
    struct Declared {
        std::size_t index;
    };
    struct Tooled {
        std::size_t index;
    };
    using Callee = std::variant<Declared, Tooled, syntax::Builtin, Expr>;
    std::optional<Callee> global(const std::string& name, std::optional<syntax::Builtin> builtin);
    std::vector<Type> parameters_of(const Callee& callee);
    Expr name(const syntax::Name& node);
    Expr call(const syntax::Call& node);
    Expr apply(const Callee& callee, std::vector<Expr> arguments);
    Expr call_function(std::size_t declaration, std::vector<Expr> arguments);
    Expr call_tool(std::size_t tool, std::vector<Expr> arguments);
    Expr call_value(Expr callee, std::vector<Expr> arguments);

    // lambdas.cpp
    Expr closure(const std::function<std::vector<VariableId>()>& write_body);
    Expr lambda(const syntax::Lambda& node, const std::vector<Type>& parameters,
                const std::optional<Expr>& context);
    Expr forwarder(const Callee& callee, const std::vector<Type>& parameters,
                   const std::optional<Expr>& context);
    Expr function_value(std::vector<Type> parameters, const std::string& name,
                        const std::function<Expr(const std::vector<Type>&)>& make_lambda);
    Expr higher_order(const syntax::Call& node);

    Inference* inference_;
    FunctionId id_;
    Hindsight* hindsight_;
    Writer out_;
    Scopes scopes_;
    const syntax::Call* tail_call_ = nullptr;  // Whose value is about to be returned.
    bool in_lambda_ = false;
    std::vector<Flow> breaks_;  // For each open loop, what holds where it is left.
    Expr previous_;             // The value of the statement before, when a `?{…}` needs it.
};

}  // namespace ilo2cpp::lower
