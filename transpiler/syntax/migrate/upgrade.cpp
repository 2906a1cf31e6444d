#include "syntax/migrate/upgrade.hpp"

#include <algorithm>
#include <utility>

#include "syntax/lex/token.hpp"
#include "syntax/migrate/build.hpp"
#include "syntax/migrate/classic.hpp"
#include "syntax/migrate/rename.hpp"
#include "syntax/parse/detect.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax {
namespace {

// 0.12 wants even a match whose value is unused to cover every case.
void complete(Match& match, Span span) {
    const auto count = [&](auto fits) {
        return std::ranges::any_of(match.arms, [&](const Arm& arm) { return fits(arm.pattern); });
    };
    const auto has = [&](Pattern::Kind kind) {
        return count([&](const Pattern& pattern) { return pattern.kind == kind; });
    };
    const auto has_bool = [&](bool value) {
        return count([&](const Pattern& pattern) {
            const auto* literal = std::get_if<Bool>(&pattern.literal);
            return literal != nullptr && literal->value == value;
        });
    };
    if (has(Pattern::Kind::wildcard) || (has(Pattern::Kind::ok) && has(Pattern::Kind::err)) ||
        (has_bool(true) && has_bool(false))) {
        return;
    }
    match.arms.push_back({{span}, build::block(build::evaluate({span, Nil{}}))});
}

// 0.12 reaches stderr only as a file.
bool write_to_stderr(Expr& expr) {
    auto* call = std::get_if<Call>(&expr.node);
    if (call == nullptr || call->builtin != Builtin::eprint) return false;
    Expr line = std::move(call->arguments.front());
    auto* formatted = std::get_if<Call>(&line.node);
    std::get<Text>((formatted != nullptr ? formatted->arguments.front() : line).node).value += '\n';
    expr =
        build::call(expr.span, Builtin::wr, build::text(expr.span, "/dev/stderr"), std::move(line));
    return true;
}

// `>x 0{ret y}` is `>x 0 y`.
void drop_braces(Stmt& stmt) {
    auto* choice = std::get_if<Conditional>(&stmt.node);
    if (choice == nullptr || choice->otherwise || choice->then.size() != 1) return;
    auto* returned = std::get_if<Return>(&choice->then.front().node);
    if (returned == nullptr || !is_test(*choice->condition) ||
        !choice->then.front().comments.empty())
        return;
    stmt.node = Guard{std::move(*choice->condition), std::move(returned->value)};
}

// The two sides of a ternary must have one type, which `p.?x` has and nil has not.
Expr safely(const Expr& path) {
    const auto* field = std::get_if<Field>(&path.node);
    return field == nullptr ? path
                            : Expr{path.span, Field{safely(*field->object), field->name, true}};
}

void respell(Block& block, Dialect dialect);

template <OneOf<Expr, Stmt> Node>
void respell(Node& node, Dialect dialect) {
    const auto descend = [&](auto& child) -> void { respell(child, dialect); };
    for_each_child(node, descend, descend);
    if constexpr (OneOf<Node, Stmt>) {
        drop_braces(node);
    } else if (auto* call = std::get_if<Call>(&node.node)) {
        if (call->form == Call::Form::dollar) call->form = Call::Form::plain;
        if (!call->alias.empty())
            *call = {{call->alias, call->callee.span}, {}, std::move(call->arguments)};
    } else if (auto* match = std::get_if<Match>(&node.node)) {
        if (features_of(dialect).outline) complete(*match, node.span);
    } else if (auto* ternary = std::get_if<Ternary>(&node.node)) {
        if (classic::is_safe_step(*ternary)) *ternary->then = safely(*ternary->otherwise);
    }
}

void respell(Block& block, Dialect dialect) {
    bool ends_in_log = false;
    for (Stmt& stmt : block) {
        respell(stmt, dialect);
        auto* evaluate = std::get_if<Evaluate>(&stmt.node);
        ends_in_log = evaluate != nullptr && write_to_stderr(evaluate->value);
    }
    if (ends_in_log) block.push_back(build::evaluate({block.back().span, Nil{}}));
}

void keep_as_comments(const std::vector<verbose::Test>& tests, const source::Sources& sources,
                      Comments& comments) {
    for (const verbose::Test& test : tests) {
        for (const auto& paragraph : test.comments.detached) {
            comments.above.insert(comments.above.end(), paragraph.begin(), paragraph.end());
        }
        comments.above.insert(comments.above.end(), test.comments.above.begin(),
                              test.comments.above.end());
        for (std::string_view rest = sources.text(test.span); !rest.empty();) {
            const std::string_view line = rest.substr(0, rest.find('\n'));
            rest.remove_prefix(std::min(rest.size(), line.size() + 1));
            comments.above.push_back(" " +
                                     std::string(line.substr(0, line.find_last_not_of('\r') + 1)));
        }
        comments.above.insert(comments.above.end(), test.comments.trailing.begin(),
                              test.comments.trailing.end());
    }
}

void drop_marker(Comments& comments) {
    auto& first = comments.detached.empty() ? comments.above : comments.detached.front();
    if (!first.empty() && "--" + first.front() == classic_marker) first.erase(first.begin());
    std::erase_if(comments.detached, [](const auto& paragraph) { return paragraph.empty(); });
}

}  // namespace

Upgraded upgrade(Program file, const verbose::File* written, const source::Sources& sources,
                 Dialect dialect) {
    Upgraded upgraded{std::move(file), {}};
    auto& declarations = upgraded.program.declarations;
    bool has_tests = false;
    for (Declaration& declaration : declarations) {
        auto* function = std::get_if<Function>(&declaration.node);
        if (function == nullptr) continue;
        respell(function->body, dialect);
        if (written == nullptr) continue;
        const auto& tests = written->bodies.at(function->name.span.begin).tests;
        keep_as_comments(tests, sources, declaration.comments);
        has_tests = has_tests || !tests.empty();
    }
    drop_marker(declarations.empty() ? upgraded.program.closing : declarations.front().comments);

    upgraded.notes = rename_reserved(upgraded.program, sources.text(0), dialect);
    if (has_tests)
        upgraded.notes.emplace_back("0.12 has no inline tests, so they are now comments");
    return upgraded;
}

}  // namespace ilo2cpp::syntax
