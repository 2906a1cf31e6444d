#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "syntax/walk.hpp"
#include "verify/verbose/checker.hpp"

namespace ilo2cpp::verify::verbose {

using syntax::Pattern;
using tree::Position;

namespace {

bool is_offered(const tree::Dependency& dependency, const resolve::Program& program) {
    const std::string& name = dependency.name.text;
    for (const resolve::Import& import : program.module_at(dependency.name.span).imports) {
        if (import.use->path != dependency.module.text + ".ilo") continue;
        const syntax::Namespace& offered = program.modules[import.module].names;
        return offered.callables.contains(name) || offered.types.contains(name);
    }
    return false;
}

}  // namespace

void Checker::function(const syntax::Function& function, const tree::Body& body) {
    function_ = &function;
    const Signature& signature = declarations_.signature_of(function);
    result_ = signature.result;
    dependencies_ = {function_->name.text};
    for (const tree::Dependency& needed : body.dependencies) dependency(needed);
    for (const tree::Test& written : body.tests) test(written);

    std::size_t index = 0;
    for (const syntax::TypedName& parameter : function_->parameters) {
        bind(parameter.name, signature.parameters[index++]);
    }
    block(body.statements, {Position::value, &result_});
}

void Checker::dependency(const tree::Dependency& dependency) {
    const std::string& name = dependency.name.text;
    const std::string& module = dependency.module.text;
    dependencies_.insert(name);
    if (declarations_.program().may_be_unparsed(name)) return;
    const syntax::Declaration* target = declarations_.symbol(dependency.name.symbol).declaration;
    const bool own = module == "self" || module == "tools";
    const bool here = target != nullptr && target->span.file == dependency.name.span.file;
    if (here) {
        const std::string_view right =
            std::holds_alternative<syntax::Tool>(target->node) ? "tools" : "self";
        if (module == right) return;
        report(Code::undefined_function, dependency.module.span,
               fmt::format("'{}' does not come from '{}'", name, module))
            .suggest(fmt::format("write `@ {} from {}`", name, right));
    } else if (own) {
        report(Code::undefined_function, dependency.name.span,
               fmt::format("this file declares no {} '{}'", module == "self" ? "function" : "tool",
                           name))
            .suggest(
                fmt::format("declare it, or name its module: `@ {} from m` reads m.ilo", name));
    } else if (!is_offered(dependency, declarations_.program())) {
        report(Code::unknown_import, dependency.name.span,
               fmt::format("'{}.ilo' does not declare '{}'", module, name));
    }
}

void Checker::test(const tree::Test& test) {
    const Type actual = expression(test.call);
    const Type expected = expression(test.expected);
    if (compatible(actual, expected)) return;
    refuse(Code::result_type, test.expected.span, "the expected value", actual, expected);
}

Type Checker::block(const tree::Block& block, Place last) {
    Type type;
    for (const tree::Stmt& stmt : block) {
        type = statement(stmt, &stmt == &block.back() ? last : Place{Position::dropped});
    }
    return type;
}

void Checker::bind(const syntax::Identifier& name, Type type) {
    if (name.symbol == SymbolId::none) return;
    if (declarations_.symbol(name.symbol).first != name.symbol) {
        report(Code::rebound_name, name.span,
               fmt::format("'{}' is already bound in this block", name.text))
            .suggest(fmt::format("a binding never changes, so choose a new name, such as 'new-{}'",
                                 name.text));
    }
    types_.set(name.symbol, std::move(type));
}

Type Checker::deliver(const Type& type, const tree::Stmt& stmt, Place place) {
    if (place.position == Position::ending) ++returns_;
    const Type* wanted = place.position == Position::ending ? &result_ : place.wanted;
    if (wanted != nullptr && !compatible(*wanted, type)) {
        source::Diagnostic& refusal =
            refuse(Code::result_type, stmt.span,
                   wanted == &result_ ? "the result" : "an element of the result", *wanted, type);
        if (place.position == Position::ending) {
            refusal.note(
                "a value that ends an `if`, or an arm of a match that gives no value, is returned");
            if (refusal.suggestion.empty())
                refusal.suggest("to carry on instead, write `let _ = ` before it");
        } else if (std::holds_alternative<tree::For>(stmt.node)) {
            refusal.note("a `for` gives the list of its body's values");
        } else if (!std::holds_alternative<tree::Expr>(stmt.node)) {
            refusal.suggest("end the block with the value that it gives");
        }
    }
    return type;
}

Type Checker::statement(const tree::Stmt& stmt, Place place) {
    const auto nil = [&] {
        return place.position == Position::value ? deliver(Kind::nil, stmt, place)
                                                 : Type(Kind::nil);
    };
    return std::visit(
        syntax::Overloaded{
            [&](const tree::Expr& expr) { return deliver(expression(expr), stmt, place); },
            [&](const tree::Let& let) {
                bind(let.name, statement(*let.value, {Position::value}));
                return nil();
            },
            [&](const tree::If& branch) {
                condition(branch.condition, "if");
                const std::size_t earlier = returns_;
                block(branch.body, {Position::ending});
                // As with a last guard in 0.12, the conditions may well cover every case.
                return returns_ == earlier ? nil() : Type(Kind::nil);
            },
            [&](const tree::Match& node) { return match(node, place); },
            [&](const tree::For&) { return loop(stmt, place); },
            [&](const tree::Log& log) {
                expression(log.value);
                return nil();
            },
        },
        stmt.node);
}

Type Checker::loop(const tree::Stmt& stmt, Place place) {
    const auto& loop = std::get<tree::For>(stmt.node);
    const Type list = expression(loop.list);
    if (!list.is_or_unknown(Kind::list)) {
        report(Code::loop_type, loop.list.span,
               fmt::format("'for' takes a list, but this is {}", show(list)));
    }
    bind(loop.variable, list.part_of(Kind::list));
    const bool returns = place.position == Position::ending && counts_as_expression(stmt);
    if (place.position != Position::value && !returns) {
        block(loop.body, {Position::dropped});
        return Kind::nil;
    }
    // Checking each element where it is made points at the one that is wrong.
    const Type* wanted = returns ? &result_ : place.wanted;
    if (wanted != nullptr && wanted->is(Kind::list)) {
        if (returns) ++returns_;
        block(loop.body, {Position::value, &wanted->parts().front()});
        return *wanted;
    }
    return deliver(list_of(block(loop.body, {Position::value})), stmt, place);
}

Type Checker::match(const tree::Match& match, Place place) {
    const Type subject = expression(match.subject);
    const bool used = place.position == Position::value;
    Type joined;
    for (const tree::Arm& arm : match.arms) {
        pattern(arm, subject);
        const Type type = block(arm.body, used ? place : Place{Position::ending});
        const bool optional = type.is(Kind::nil) || joined.is(Kind::nil);
        if (used && place.wanted == nullptr && !optional && !compatible(joined, type)) {
            refuse(Code::result_type, arm.body.back().span, "like the arms before it, the value",
                   joined, type);
        } else {
            joined = join(joined, type);
        }
    }
    if (!used) return Kind::nil;
    check_coverage(match, subject);
    return joined;
}

void Checker::pattern(const tree::Arm& arm, const Type& subject) {
    const Pattern& pattern = arm.pattern;
    if (arm.compared) {
        const Type type = expression(*arm.compared);
        if (!compatible(subject, type)) {
            refuse(Code::comparison_type, pattern.span, "to equal the subject, a pattern", subject,
                   type);
        }
    } else if (pattern.kind == Pattern::Kind::ok || pattern.kind == Pattern::Kind::err) {
        const Type& inner = subject.is(Kind::optional) ? subject.parts().front() : subject;
        if (!inner.is_or_unknown(Kind::result)) {
            report(Code::comparison_type, pattern.span,
                   fmt::format("this pattern fits a result, but the subject is {}", show(subject)))
                .suggest(subject.is(Kind::optional) ? "match an option with `nil:` and `_:`" : "");
        }
        bind(pattern.binder,
             inner.part_of(Kind::result, pattern.kind == Pattern::Kind::ok ? 0 : 1));
    }
}

void Checker::check_coverage(const tree::Match& match, const Type& subject) {
    const auto has = [&](Pattern::Kind kind) {
        return std::ranges::any_of(match.arms,
                                   [&](const tree::Arm& arm) { return arm.pattern.kind == kind; });
    };
    const auto has_bool = [&](bool value) {
        return std::ranges::any_of(match.arms, [&](const tree::Arm& arm) {
            const auto* literal = std::get_if<syntax::Bool>(&arm.pattern.literal);
            return literal != nullptr && literal->value == value;
        });
    };
    const bool ok = has(Pattern::Kind::ok);
    const bool err = has(Pattern::Kind::err);
    if (has(Pattern::Kind::wildcard) || (ok && err) || (has_bool(true) && has_bool(false))) return;
    std::string_view missing = "_";
    if (subject.is(Kind::result) && (ok || err)) missing = ok ? "err reason" : "ok value";
    if (has_bool(true) || has_bool(false)) missing = has_bool(true) ? "false" : "true";
    report(Code::incomplete_match, match.subject.span,
           "this match gives a value, so it must cover every case")
        .suggest(fmt::format("add the arm `{}:`", missing));
}

}  // namespace ilo2cpp::verify::verbose
