// The rules of scope. Conditional blocks, arms, `@` bodies and lambdas open one; `wh` does not.

#include "resolve/binder.hpp"
#include "resolve/implicit_calls.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::resolve {
namespace {

class BodyWalker {
public:
    BodyWalker(Binder& binder, const FieldNames* implicit_calls)
        : binder_(binder), implicit_calls_(implicit_calls) {}

    void function(std::vector<syntax::TypedName>& parameters, syntax::Block& body) {
        const auto scope = binder_.open_scope();
        for (syntax::TypedName& parameter : parameters) {
            binder_.declare(parameter.name, Binder::Kind::parameter,
                            parameter.type.kind == syntax::Type::Kind::function);
        }
        statements(body);
    }

private:
    void block(syntax::Block& body, syntax::Identifier* variable = nullptr) {
        const auto scope = binder_.open_scope();
        if (variable != nullptr && !variable->text.empty()) {
            binder_.declare(*variable, Binder::Kind::variable);
        }
        statements(body);
    }

    void statements(syntax::Block& body) {
        auto next = body.begin();
        for (bool reached = true; reached && next != body.end(); ++next) {
            statement(*next);
            reached = !ends_block(*next);
        }
        // What is never reached binds nothing for the code after a `wh`.
        const auto unreached = binder_.open_scope();
        for (; next != body.end(); ++next) statement(*next);
    }

    void statement(syntax::Stmt& stmt) {
        for_each_child(
            stmt, [&](syntax::Expr& child) { expression(child); },
            [&](syntax::Block& body) { inner_block(stmt, body); });
        if (auto* bind = std::get_if<syntax::Bind>(&stmt.node)) {
            binder_.assign(bind->name, std::holds_alternative<syntax::Lambda>(bind->value.node));
        } else if (auto* destructure = std::get_if<syntax::Destructure>(&stmt.node)) {
            for (syntax::Identifier& name : destructure->names) binder_.assign(name);
        }
    }

    void inner_block(syntax::Stmt& stmt, syntax::Block& body) {
        if (std::holds_alternative<syntax::While>(stmt.node)) {
            statements(body);
        } else if (auto* each = std::get_if<syntax::ForEach>(&stmt.node)) {
            block(body, &each->variable);
        } else if (auto* range = std::get_if<syntax::ForRange>(&stmt.node)) {
            block(body, &range->variable);
        } else {
            block(body);
        }
    }

    void expression(syntax::Expr& expr, bool passed = false) {
        if (implicit_calls_ != nullptr && std::holds_alternative<syntax::Name>(expr.node)) {
            settle_name(expr, passed, binder_);
        }
        if (implicit_calls_ != nullptr && std::holds_alternative<syntax::Field>(expr.node)) {
            settle_step(expr, *implicit_calls_, binder_);
        }
        if (auto* read = std::get_if<syntax::Name>(&expr.node)) {
            name(*read);
        } else if (auto* called = std::get_if<syntax::Call>(&expr.node)) {
            call(*called);
        } else if (auto* inner = std::get_if<syntax::Lambda>(&expr.node)) {
            lambda(*inner);
        } else if (auto* match = std::get_if<syntax::Match>(&expr.node)) {
            if (match->subject) expression(**match->subject);
            for (syntax::Arm& arm : match->arms) block(arm.body, &arm.pattern.binder);
        } else {
            for_each_child(
                expr, [&](syntax::Expr& child) { expression(child); },
                [&](syntax::Block& body) { block(body); });
        }
        if (auto* construct = std::get_if<syntax::Construct>(&expr.node)) {
            syntax::Identifier& record = construct->record;
            record.symbol = binder_.refer(binder_.names().type(record.text), record.span);
        }
    }

    // A local, else a function or a tool.
    void name(syntax::Name& read) {
        if (read.builtin) return;
        SymbolId symbol = binder_.local(read.name);
        if (symbol == SymbolId::none) symbol = binder_.names().callable(read.name);
        read.symbol = symbol != SymbolId::none ? binder_.refer(symbol, read.span)
                                               : binder_.undefined_variable(read.name, read.span);
    }

    // A function or a tool, else a local.
    void call(syntax::Call& called) {
        for (std::size_t position = 0; position < called.arguments.size(); ++position) {
            expression(
                called.arguments[position],
                implicit_calls_ != nullptr && is_passed_as_function(called, position, binder_));
        }
        if (called.builtin) return;
        syntax::Identifier& callee = called.callee;
        called.local = binder_.local(callee.text);
        SymbolId symbol = binder_.names().callable(callee.text);
        if (symbol == SymbolId::none) symbol = called.local;
        callee.symbol = symbol != SymbolId::none ? binder_.refer(symbol, callee.span)
                                                 : binder_.undefined(callee.text, callee.span);
    }

    void lambda(syntax::Lambda& inner) {
        for (syntax::TypedName& parameter : inner.parameters) binder_.bind_type(parameter.type);
        binder_.bind_type(*inner.result);
        binder_.enter_lambda();
        function(inner.parameters, inner.body);
        binder_.leave_lambda();
    }

    Binder& binder_;
    const FieldNames* implicit_calls_;
};

}  // namespace

void bind_body(syntax::Function& function, Binder& binder, const FieldNames* implicit_calls) {
    BodyWalker(binder, implicit_calls).function(function.parameters, function.body);
}

}  // namespace ilo2cpp::resolve
