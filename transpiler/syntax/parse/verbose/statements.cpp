#include <fmt/format.h>

#include <utility>

#include "syntax/parse/verbose/parser.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax::verbose {

using source::Code;

Block Parser::block(std::size_t level) {
    Block statements;
    block(level, statements);
    return statements;
}

void Parser::block(std::size_t level, Block& statements) {
    const Level depth(*this);
    while (start_line(level)) statements.push_back(statement(level));
    if (statements.empty()) {
        refuse(Code::expected_expression, "a body",
               fmt::format("write its statements below, indented by {} tab{}", level,
                           level == 1 ? "" : "s"));
    }
}

Stmt Parser::statement(std::size_t level) {
    const Span start = peek().span;
    Comments comments = comments_.take_leading(start.begin);
    Stmt stmt{start, Expr{}};
    if (take_word("let")) {
        Identifier bound = binder();
        if (peek().text != "=" || !take(Tok::equal)) refuse(Code::expected_token, "'='");
        stmt.node = Let{std::move(bound), value_statement(level)};
    } else if (take_word("if")) {
        Expr condition = heading();
        stmt.node = If{std::move(condition), block(level + 1)};
    } else if (take_word("log")) {
        stmt.node = log();
    } else if (is_word("else") && !variables_.contains("else") && peek(1).starts_line) {
        fail(Code::expected_expression, start, "verbose ilo has no 'else'",
             "an `if` that ends in a value returns it, so put the other case after it");
    } else if (is(Tok::at) || is(Tok::question)) {
        fail(Code::expected_expression, start, fmt::format("this '{}' comes too late", peek().text),
             "a function has its `@` lines, its signature, its `?` tests and its body in that "
             "order");
    } else {
        stmt = value_statement(level);
    }
    stmt.span = since(start);
    take_trailing(comments);
    stmt.comments = std::move(comments);
    return stmt;
}

// What may stand to the right of `let`.
Stmt Parser::value_statement(std::size_t level) {
    const Span start = peek().span;
    Stmt stmt{start, Expr{}};
    if (take_word("match")) {
        stmt.node = match(level);
    } else if (take_word("for")) {
        stmt.node = loop(level);
    } else {
        stmt.node = heading();
    }
    stmt.span = since(start);
    return stmt;
}

// An expression that ends its line.
Expr Parser::heading() {
    Expr value = expression();
    end_line();
    return value;
}

Match Parser::match(std::size_t level) {
    const Level depth(*this);
    context_ = Context::subject;
    Match match{heading(), {}};
    const Arms counted(*this);
    while (start_line(level + 1)) {
        counted.add();
        match.arms.push_back(arm(level + 1));
        // Each comparison becomes a conditional within that of the arm before.
        if (match.arms.back().compared) deepen();
    }
    if (match.arms.empty()) {
        refuse(Code::reserved_name, "an arm", "write `pattern: value` lines below, one tab deeper");
    }
    return match;
}

Arm Parser::arm(std::size_t level) {
    const Span start = peek().span;
    Arm arm{.comments = comments_.take_leading(start.begin)};
    const bool binds = is_pair(1) || (is(Tok::underscore, 1) && is(Tok::colon, 2));
    if (binds && (is_word("ok") || is_word("err"))) {
        arm.pattern.kind = advance().text == "ok" ? Pattern::Kind::ok : Pattern::Kind::err;
        if (Identifier bound = binder(); bound.text != "_") arm.pattern.binder = std::move(bound);
    } else if (!take(Tok::underscore)) {
        context_ = Context::pattern;
        Expr value = expression();
        arm.pattern.kind = Pattern::Kind::literal;
        std::visit(Overloaded{[&](const OneOf<Number, Text, Bool, Nil> auto& literal) {
                                  arm.pattern.literal = literal;
                              },
                              [&](const OneOf<Apply, Unary, Binary, List, Field, With> auto&) {
                                  arm.compared = value;
                              }},
                   value.node);
    }
    context_ = Context::plain;
    arm.pattern.span = since(start);
    require(Tok::colon, "':' after the pattern");
    if (line_ends()) {
        arm.body = block(level + 1);
    } else {
        const Level depth(*this);
        arm.body.push_back(statement(level));
    }
    return arm;
}

For Parser::loop(std::size_t level) {
    Identifier variable = binder();
    if (!take_word("in")) refuse(Code::expected_token, "'in'", "a loop reads `for item in items`");
    Expr list = heading();
    return {std::move(variable), std::move(list), block(level + 1)};
}

Log Parser::log() {
    std::string level(peek().text);
    if (!take_word("error") && !take_word("info") && !take_word("debug")) {
        refuse(Code::expected_token, "'error', 'info' or 'debug'", "write `log info value`");
    }
    return {std::move(level), heading()};
}

}  // namespace ilo2cpp::syntax::verbose
