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
    Body(Inference& inference, FunctionId id, Assumptions& assumptions)
        : inference_(&inference),
          id_(id),
          assumptions_(&assumptions),
          scopes_(out_, assumptions, inference.symbols()) {}

    Function lower(const syntax::Function& source, const std::vector<Type>& parameters);

private:
    // statements.cpp
    void statements(const syntax::Block& block, const Destination& destination);
    void scoped(const syntax::Block& block, const Destination& destination);
    void statement(const syntax::Stmt& stmt, const Destination& destination);
    void deliver(const syntax::Expr& expr, const Destination& destination);
    void conditional(const syntax::Conditional& node, const Destination& destination);
    void destructure(const syntax::Destructure& node);

    // loops.cpp
    void loop(const syntax::Stmt& stmt, const Destination& destination);
    void while_loop(const syntax::While& node, const Destination& destination);
    void for_each(const syntax::Identifier& name, Expr range, const Type& element,
                  const syntax::Block& body, const Destination& destination);
    void rounds(const syntax::Stmt& stmt, const Destination& destination);

    // matches.cpp
    struct Subject;
    void match(const syntax::Match& node, const Destination& destination);
    void arms(const syntax::Match& node, std::size_t index, Subject subject,
              const Destination& destination);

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
    using Callee = std::variant<DeclarationId, ToolId, syntax::Builtin, Expr>;
    std::optional<Callee> global(syntax::SymbolId name, std::optional<syntax::Builtin> builtin);
    std::vector<Type> parameters_of(const Callee& callee);
    Expr name(const syntax::Name& node);
    Expr call(const syntax::Call& node);
    Expr apply(const Callee& callee, std::vector<Expr> arguments);
    Expr call_function(DeclarationId declaration, std::vector<Expr> arguments);
    Expr call_tool(ToolId tool, std::vector<Expr> arguments);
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
    Assumptions* assumptions_;
    Writer out_;
    Scopes scopes_;
    const syntax::Call* tail_call_ = nullptr;  // Whose value is about to be returned.
    bool in_lambda_ = false;
    std::vector<Flow> breaks_;  // For each open loop, what holds where it is left.
    Expr previous_;             // The value of the statement before, when a `?{…}` needs it.
};

}  // namespace ilo2cpp::lower
