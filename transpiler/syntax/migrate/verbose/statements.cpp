#include <algorithm>
#include <iterator>
#include <utility>

#include "syntax/migrate/verbose/translator.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax::verbose {
namespace {

// `match true` takes conditions.
bool is_true(const syntax::Expr& subject) {
    const auto* literal = std::get_if<Bool>(&subject.node);
    return literal != nullptr && literal->value;
}

// Whether the statement, or one within it, binds this name.
bool binds(const Stmt& stmt, const std::string& name) {
    const auto within = [&](const Block& block) {
        return std::ranges::any_of(block, [&](const Stmt& inner) { return binds(inner, name); });
    };
    return std::visit(
        Overloaded{
            [](const OneOf<Expr, Log> auto&) { return false; },
            [&](const Let& let) { return let.name.text == name || binds(*let.value, name); },
            [&](const If& branch) { return within(branch.body); },
            [&](const For& loop) { return loop.variable.text == name || within(loop.body); },
            [&](const Match& match) {
                return std::ranges::any_of(match.arms, [&](const Arm& arm) {
                    return arm.pattern.binder.text == name || within(arm.body);
                });
            },
        },
        stmt.node);
}

// The value of a Match or a Conditional that is a statement.
syntax::Expr as_expression(syntax::Stmt stmt) {
    if (auto* evaluate = std::get_if<Evaluate>(&stmt.node)) return std::move(evaluate->value);
    return {stmt.span, std::get<Conditional>(std::move(stmt.node))};
}

}  // namespace

syntax::Block Translator::block(const Block& statements, const Destination& last) {
    syntax::Block out;
    for (const Stmt& stmt : statements) {
        const std::size_t first = out.size();
        statement(stmt, &stmt == &statements.back() ? last : Destination{Position::dropped}, out);
        out[first].comments = stmt.comments;
    }
    return out;
}

void Translator::deliver(syntax::Expr value, const Destination& destination, syntax::Block& out) {
    const Span span = value.span;
    if (!destination.list.empty()) {
        out.push_back(build::bind(
            destination.list, build::binary(BinaryOp::append, build::name(span, destination.list),
                                            std::move(value))));
    } else if (destination.position == Position::ending) {
        out.push_back({span, Return{std::move(value)}});
    } else {
        out.push_back(build::evaluate(std::move(value)));
    }
}

void Translator::statement(const Stmt& stmt, const Destination& destination, syntax::Block& out) {
    const Span span = stmt.span;
    // In the tree, too, `let`, `log` and an `if` that does not return have the value nil.
    const auto deliver_nil = [&] {
        if (!destination.list.empty()) deliver({span, Nil{}}, destination, out);
    };
    std::visit(Overloaded{
                   [&](const Expr& expr) { deliver(expression(expr, out), destination, out); },
                   [&](const Let& node) {
                       let(node, span, out);
                       deliver_nil();
                       const bool shows =
                           node.name.text == "_" && destination.position != Position::dropped;
                       if (shows && destination.list.empty())
                           out.push_back(build::evaluate({span, Nil{}}));
                   },
                   [&](const If& node) {
                       syntax::Expr condition = expression(node.condition, out);
                       out.push_back({span, Conditional{std::move(condition),
                                                        block(node.body, {Position::ending})}});
                       deliver_nil();
                   },
                   [&](const Match& node) {
                       const Destination arm = destination.position == Position::value
                                                   ? destination
                                                   : Destination{Position::ending};
                       std::ranges::move(match(node, span, arm), std::back_inserter(out));
                   },
                   [&](const For& node) {
                       const bool returns =
                           destination.position == Position::ending && counts_as_expression(stmt);
                       if (destination.position != Position::value && !returns) {
                           loop(node, span, {Position::dropped}, out);
                           return;
                       }
                       const std::string list = fresh("items");
                       collect(node, span, list, out);
                       deliver(build::name(span, list), destination, out);
                   },
                   [&](const Log& node) {
                       out.push_back(build::evaluate(log(node, span, out)));
                       deliver_nil();
                   },
               },
               stmt.node);
}

// Binding a visible name would assign to it, so one that hides another gets a new name.
std::string Translator::declare(const Identifier& name) {
    if (name.text == "_") return fresh("unused");
    if (symbols_[name.symbol].hides == SymbolId::none) return name.text;
    return renamed_[name.symbol] = fresh(name.text);
}

void Translator::let(const Let& let, Span span, syntax::Block& out) {
    const auto* expr = std::get_if<Expr>(&let.value->node);
    if (expr != nullptr && let.name.text == "_") {
        out.push_back(build::evaluate(expression(*expr, out)));
        return;
    }
    const std::string name = declare(let.name);
    if (const auto* each = std::get_if<For>(&let.value->node)) {
        // The list exists while the loop runs, so the body must not take its name.
        const bool free = !binds(*let.value, name) && names_.callable(name) == SymbolId::none;
        const std::string list = free ? name : fresh("items");
        collect(*each, span, list, out);
        if (!free) out.push_back(build::bind(name, build::name(span, list)));
    } else {
        syntax::Block steps;
        statement(*let.value, {Position::value}, steps);
        steps.back() = {span, Bind{{name, let.name.span}, as_expression(std::move(steps.back()))}};
        std::ranges::move(steps, std::back_inserter(out));
    }
}

void Translator::loop(const For& loop, Span span, const Destination& each, syntax::Block& out) {
    syntax::Expr list = expression(loop.list, out);
    Identifier variable = loop.variable;
    if (variable.text == "_") variable.text = fresh("unused");
    out.push_back({span, ForEach{variable, std::move(list), block(loop.body, each)}});
}

void Translator::collect(const For& loop, Span span, const std::string& list, syntax::Block& out) {
    out.push_back(build::bind(list, {span, syntax::List{}}));
    this->loop(loop, span, {Position::value, list}, out);
}

// The last statement is the choice itself.
syntax::Block Translator::match(const Match& match, Span span, const Destination& destination) {
    syntax::Block out;
    syntax::Expr subject = expression(match.subject, out);
    const bool reused =
        std::ranges::any_of(match.arms, [](const Arm& arm) { return arm.compared.has_value(); });
    if (reused && !is_true(subject) && !std::holds_alternative<Name>(subject.node)) {
        hoist(subject, "subject", out);
    }
    std::ranges::move(arms(match, 0, subject, span, destination), std::back_inserter(out));
    return out;
}

// A run of plain patterns stays a match. A comparison is a conditional, with the rest as its else.
syntax::Block Translator::arms(const Match& match, std::size_t first, const syntax::Expr& subject,
                               Span span, const Destination& destination) {
    const Arm& head = match.arms[first];
    if (first > 0 && head.pattern.kind == Pattern::Kind::wildcard) {
        syntax::Block rest = block(head.body, destination);
        build::prepend(head.comments, rest.front().comments);
        return rest;
    }
    syntax::Block out;
    if (head.compared) {
        syntax::Expr condition = expression(*head.compared, out);
        if (!is_true(subject)) {
            condition = build::binary(BinaryOp::equal, subject, std::move(condition));
            condition.span = head.compared->span;
        }
        Conditional choice{std::move(condition), block(head.body, destination)};
        build::prepend(head.comments, choice.then.front().comments);
        if (first + 1 < match.arms.size())
            choice.otherwise = arms(match, first + 1, subject, span, destination);
        out.push_back({span, std::move(choice)});
        return out;
    }
    syntax::Match run{subject, {}};
    std::size_t next = first;
    for (; next < match.arms.size() && !match.arms[next].compared; ++next) {
        const Arm& arm = match.arms[next];
        run.arms.push_back({arm.pattern, block(arm.body, destination), arm.comments});
    }
    if (next < match.arms.size())
        run.arms.push_back({{span}, arms(match, next, subject, span, destination)});
    out.push_back(build::evaluate({span, std::move(run)}));
    return out;
}

syntax::Expr Translator::log(const Log& log, Span span, syntax::Block& out) {
    const std::string prefix = "[" + log.level + "] ";
    const auto* text = std::get_if<Text>(&log.value.node);
    return build::call(span, Builtin::eprint,
                       text != nullptr
                           ? build::text(span, prefix + text->value)
                           : build::call(span, Builtin::fmt, build::text(span, prefix + "{}"),
                                         expression(log.value, out)));
}

}  // namespace ilo2cpp::syntax::verbose
