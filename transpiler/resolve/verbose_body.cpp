// The rules of scope of verbose ilo. Every block opens one, and a `let` never assigns.

#include <algorithm>

#include "resolve/binder.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::resolve {
namespace {

namespace tree = syntax::verbose;

class VerboseWalker {
public:
    explicit VerboseWalker(Binder& binder) : binder_(binder) {}

    void function(std::vector<syntax::TypedName>& parameters, tree::Body& body) {
        for (tree::Dependency& dependency : body.dependencies) {
            syntax::Identifier& name = dependency.name;
            const SymbolId callable = binder_.names().callable(name.text);
            name.symbol = binder_.refer(
                callable != SymbolId::none ? callable : record_named(name.text), name.span);
        }
        for (tree::Test& test : body.tests) {
            expression(test.call);
            expression(test.expected);
        }
        const auto scope = binder_.open_scope();
        const SymbolId block_start = binder_.symbols().next_id();
        for (syntax::TypedName& parameter : parameters) {
            bind(parameter.name, Binder::Kind::parameter, block_start);
        }
        for (tree::Stmt& stmt : body.statements) statement(stmt, block_start);
    }

private:
    // A second binding in one block counts as an assignment, which the verifier refuses.
    void bind(syntax::Identifier& name, Binder::Kind kind, SymbolId block_start) {
        if (name.text == "_" || name.text.empty()) return;
        if (binder_.local(name.text) >= block_start) {
            binder_.assign(name);
        } else {
            binder_.declare(name, kind);
        }
    }

    void block(tree::Block& body, syntax::Identifier* variable = nullptr) {
        const auto scope = binder_.open_scope();
        if (variable != nullptr) {
            bind(*variable, Binder::Kind::variable, binder_.symbols().next_id());
        }
        const SymbolId block_start = binder_.symbols().next_id();
        for (tree::Stmt& stmt : body) statement(stmt, block_start);
    }

    void statement(tree::Stmt& stmt, SymbolId block_start) {
        std::visit(syntax::Overloaded{
                       [&](tree::Expr& expr) { expression(expr); },
                       [&](tree::Log& log) { expression(log.value); },
                       [&](tree::Let& let) {
                           statement(*let.value, block_start);
                           bind(let.name, Binder::Kind::variable, block_start);
                       },
                       [&](tree::If& branch) {
                           expression(branch.condition);
                           block(branch.body);
                       },
                       [&](tree::For& loop) {
                           expression(loop.list);
                           block(loop.body, &loop.variable);
                       },
                       [&](tree::Match& match) {
                           expression(match.subject);
                           for (tree::Arm& arm : match.arms) {
                               if (arm.compared) expression(*arm.compared);
                               block(arm.body, &arm.pattern.binder);
                           }
                       },
                   },
                   stmt.node);
    }

    void expression(tree::Expr& expr) {
        std::visit(
            syntax::Overloaded{
                [](syntax::OneOf<syntax::Number, syntax::Text, syntax::Bool, syntax::Nil> auto&) {},
                [&](tree::Apply& node) { apply(node); },
                [&](tree::Unary& node) { expression(*node.operand); },
                [&](tree::Field& node) { expression(*node.object); },
                [&](tree::Binary& node) {
                    expression(*node.left);
                    expression(*node.right);
                },
                [&](tree::List& node) {
                    for (tree::Expr& element : node.elements) expression(element);
                },
                [&](tree::With& node) {
                    expression(*node.object);
                    for (tree::Pair& pair : node.pairs) expression(*pair.value);
                },
            },
            expr.node);
    }

    void apply(tree::Apply& node) {
        for (tree::Pair& pair : node.pairs) expression(*pair.value);
        syntax::Identifier& name = node.name;
        const SymbolId local = binder_.local(name.text);
        SymbolId symbol = target_of(node);
        if (local != SymbolId::none && (node.pairs.empty() || symbol == SymbolId::none)) {
            symbol = local;
        }
        name.symbol = symbol != SymbolId::none ? binder_.refer(symbol, name.span)
                                               : binder_.undefined(name.text, name.span);
    }

    SymbolId record_named(const std::string& name) const {
        const SymbolId type = binder_.names().type(name);
        return binder_.symbols()[type].kind == Binder::Kind::record ? type : SymbolId::none;
    }

    // Where a function and a record share a name, the pairs decide.
    SymbolId target_of(const tree::Apply& node) const {
        const SymbolId callable = binder_.names().callable(node.name.text);
        const SymbolId record = record_named(node.name.text);
        if (record == SymbolId::none) return callable;
        if (callable == SymbolId::none) return record;
        const auto parameters = tree::slot_indexes(*binder_.symbols()[callable].declaration);
        const bool fits = node.pairs.size() == parameters.size() &&
                          std::ranges::all_of(node.pairs, [&](const tree::Pair& pair) {
                              return parameters.contains(pair.name.text);
                          });
        return fits ? callable : record;
    }

    Binder& binder_;
};

}  // namespace

void bind_verbose_body(syntax::Function& function, tree::Body& body, Binder& binder) {
    VerboseWalker(binder).function(function.parameters, body);
}

}  // namespace ilo2cpp::resolve
