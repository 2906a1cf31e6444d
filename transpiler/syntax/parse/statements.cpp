// Statements, blocks and the arms of a match.

#include <fmt/format.h>

#include <utility>

#include "syntax/parse/parser.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

// The expression that is all of a block, or null.
Expr* only_expression(Block& block) {
    if (block.size() != 1 || !block.front().comments.empty()) return nullptr;
    auto* evaluate = std::get_if<Evaluate>(&block.front().node);
    return evaluate == nullptr ? nullptr : &evaluate->value;
}

// Makes a block bind its value.
void bind_value(Block& block, Identifier name) {
    Stmt::Node* last = block.empty() ? nullptr : &block.back().node;
    auto* conditional = std::get_if<Conditional>(last);
    if (auto* evaluate = std::get_if<Evaluate>(last)) {
        *last = Bind{std::move(name), Expr(std::move(evaluate->value))};
    } else if (conditional != nullptr && conditional->otherwise &&
               is_test(*conditional->condition)) {
        *last = Bind{std::move(name), {block.back().span, std::move(*conditional)}};
    } else if (last == nullptr ||
               (!std::holds_alternative<Return>(*last) && !std::holds_alternative<Break>(*last))) {
        const Span span = name.span;
        block.push_back({span, Bind{std::move(name), {span, Nil{}}}});
    }
}

std::optional<Pattern::Kind> binding_pattern(std::string_view sign) {
    using enum Pattern::Kind;
    if (sign == "~") return ok;
    if (sign == "^") return err;
    if (sign == "n") return is_number;
    if (sign == "t") return is_text;
    if (sign == "b") return is_bool;
    if (sign == "l") return is_list;
    return std::nullopt;
}

}  // namespace

Block Parser::block() {
    Block body;
    block(Within::block, body);
    return body;
}

Block Parser::statements(Within within) {
    Block body;
    statements(within, body);
    return body;
}

void Parser::block(Within within, Block& body) {
    const std::size_t outer_statement = statement_start_;
    expect(Tok::open_brace, "'{'");
    statements(within, body);
    expect(Tok::close_brace, "';' or '}'");
    statement_start_ = outer_statement;
}

void Parser::statements(Within within, Block& body) {
    const bool outer = std::exchange(in_bare_list_, false);
    // As the first statement, `a > b` compares although it looks like a header.
    while ((body.empty() && is(Tok::name) && is(Tok::greater, 1)) || !statements_end(at_, within)) {
        body.push_back(statement(within));
        // The `;` before the next arm belongs to the match.
        if (!is(Tok::semicolon) || (within == Within::arm && is_arm(at_ + 1))) break;
        advance();
    }
    if (!body.empty() && is_closer(peek().kind))
        comments_.take_closing(body.back().comments, peek().span.begin);
    in_bare_list_ = outer;
}

bool Parser::statements_end(std::size_t index, Within within) const {
    const Tok kind = token_at(index).kind;
    if (kind == Tok::end_of_file || kind == Tok::end_of_declaration) return true;
    if (within == Within::function) {
        const bool named = token_at(index + 1).kind == Tok::name;
        return ((kind == Tok::keyword_type || kind == Tok::keyword_tool) && named) ||
               (kind == Tok::keyword_use && token_at(index + 1).kind == Tok::text) ||
               is_whole_header(index);
    }
    if (within == Within::arm && kind == Tok::semicolon) return is_arm(index + 1);
    return kind == (within == Within::lambda ? Tok::close_paren : Tok::close_brace);
}

Stmt Parser::statement(Within within) {
    const Level level(*this);
    statement_start_ = at_;
    const Span start = peek().span;
    Comments comments = comments_.take_leading(start.begin);
    Stmt::Node node = statement_node(within);
    take_trailing(comments);
    return {since(start), std::move(node), std::move(comments)};
}

Stmt::Node Parser::statement_node(Within within) {
    const Span start = peek().span;
    if (is_word("ret")) {
        advance();
        return Return{expression()};
    }
    if (is_word("wh")) {
        advance();
        Expr condition = expression();
        return While{std::move(condition), block()};
    }
    if ((is(Tok::name) || is(Tok::refused_word)) && is(Tok::equal, 1)) {
        const bool compares = peek(1).text == "==" && features_.infix && is_last_statement(within);
        if (!compares) return binding();
    }
    if (is_word("cnt") && features_.loop_jumps) {
        advance();
        return Continue{};
    }
    if (is_word("brk") && features_.loop_jumps) {
        advance();
        if (is(Tok::semicolon) || is_closer(peek().kind) || peek().text.empty()) return Break{};
        return Break{expression()};
    }
    if (is(Tok::at)) return loop();
    if (is_destructuring()) return destructuring();
    if (is(Tok::question) || is(Tok::caret)) return Evaluate{wrapped_core()};
    if (accept(Tok::bang)) {
        Expr condition = core();
        const bool test = is_test(condition);
        return guarded({since(start), Unary{UnaryOp::logical_not, std::move(condition)}}, test);
    }
    Expr value = expression();
    const bool test = is_test(value);
    return guarded(std::move(value), test);
}

Stmt::Node Parser::binding() {
    const Token& word = peek();
    const bool keyword = word.kind == Tok::refused_word || word.text == "brk" || word.text == "cnt";
    if (features_.reserved_bindings && (keyword || is_reserved_for_builtin(word.text, dialect_))) {
        fail(Code::reserved_name, word.span,
             fmt::format("'{}' is {} and cannot be bound", word.text,
                         keyword ? "a reserved word" : "a builtin"),
             fmt::format("rename it, for example to 'my{0}' or '{0}v'", word.text));
    }
    Identifier name = identifier("a name");
    advance();
    Expr value = expression();
    if (is(Tok::open_brace) && is_test(value)) {
        return conditional_binding(std::move(name), std::move(value));
    }
    locals_.bind(name.text, {std::holds_alternative<Lambda>(value.node)});
    return Bind{std::move(name), std::move(value)};
}

// `v=test{a}` and `v=test{a}{b}`
Stmt::Node Parser::conditional_binding(Identifier name, Expr condition) {
    const Span start = condition.span;
    Conditional choice = conditional(std::move(condition));
    deepen();
    if (!choice.otherwise) {
        if (features_.guards_return) {
            fail(Code::expected_token, since(start), "a guard returns, so it has no value to bind",
                 "add the other case, as in v=>x 0{1}{2}");
        }
        bind_value(choice.then, std::move(name));
        return choice;
    }
    locals_.bind(name.text);
    Expr* then = only_expression(choice.then);
    Expr* otherwise = only_expression(*choice.otherwise);
    if (then == nullptr || otherwise == nullptr || features_.guards_return) {
        return Bind{std::move(name), {since(start), std::move(choice)}};
    }
    Ternary ternary{std::move(choice.condition), std::move(*then), std::move(*otherwise)};
    return Bind{std::move(name), {since(start), std::move(ternary)}};
}

Stmt::Node Parser::destructuring() {
    advance();
    std::vector<Identifier> names{identifier("a field")};
    while (accept(Tok::semicolon)) names.push_back(identifier("a field"));
    expect(Tok::close_brace, "';' or '}'");
    advance();
    Expr value = expression();
    for (const Identifier& name : names) locals_.bind(name.text);
    return Destructure{std::move(names), std::move(value)};
}

Stmt::Node Parser::loop() {
    advance();
    Identifier variable = is(Tok::underscore) && !features_.underscore_is_nil
                              ? Identifier{"_", advance().span}
                              : identifier("the loop's variable after '@'");
    Expr first = core();
    std::optional<Expr> bound;
    if (accept(Tok::dots)) bound = core();
    const auto scope = locals_.open();
    locals_.bind(variable.text);
    if (bound) return ForRange{std::move(variable), std::move(first), std::move(*bound), block()};
    return ForEach{std::move(variable), std::move(first), block()};
}

// What follows an expression at the start of a statement decides what the statement is.
Stmt::Node Parser::guarded(Expr condition, bool test) {
    if (is(Tok::open_brace)) return conditional(std::move(condition));
    if (!test || !operand_follows()) return Evaluate{std::move(condition)};
    Expr value = operand();
    if (!is(Tok::semicolon) && !is_closer(peek().kind) && !peek().text.empty() &&
        !is_whole_header(at_)) {
        const auto* name = std::get_if<Name>(&value.node);
        fail(Code::malformed_guard_or_use, join(value.span, peek().span),
             fmt::format("a braceless guard returns one operand, but {} follows it",
                         describe(peek())),
             name != nullptr && name->name == "ret"
                 ? "drop the 'ret': the guard returns by itself"
                 : "put the value in parentheses, as in =x 0 (g x), or write =x 0{ret g x}");
    }
    return Guard{std::move(condition), std::move(value)};
}

Conditional Parser::conditional(Expr condition) {
    const auto scoped_block = [&] {
        const auto scope = locals_.open();
        return block();
    };
    Conditional choice{std::move(condition), scoped_block()};
    if (is(Tok::open_brace)) choice.otherwise = scoped_block();
    return choice;
}

Expr Parser::match(Span start, std::optional<Box<Expr>> subject) {
    expect(Tok::open_brace, "'{' and the arms, or the two values to choose from");
    Match match{std::move(subject), {}};
    const Arms counted(*this);
    while (!is(Tok::close_brace)) {
        counted.add();
        Comments comments = comments_.take_leading(peek().span.begin);
        Pattern fits = pattern();
        expect(Tok::colon, "':' after the pattern");
        // The body may start on the line below.
        if (is(Tok::semicolon) && peek().text.empty() && !is_arm(at_ + 1)) advance();
        const auto scope = locals_.open();
        if (!fits.binder.text.empty()) locals_.bind(fits.binder.text);
        const bool braced = is(Tok::open_brace) && !is_destructuring();
        if (is(Tok::semicolon) && is(Tok::close_brace, 1)) advance();
        Block body = braced ? block() : statements(Within::arm);
        match.arms.push_back({std::move(fits), std::move(body), std::move(comments)});
        if (!accept(Tok::semicolon)) break;
    }
    expect(Tok::close_brace, "';' or '}'");
    return {since(start), std::move(match)};
}

Pattern Parser::pattern() {
    using Kind = Pattern::Kind;
    const Token& first = peek();
    const auto underscore = [&] {
        return Identifier{features_.underscore_is_nil ? "" : "_", advance().span};
    };
    if (const auto kind = binding_pattern(first.text); kind && !is_labelled(at_)) {
        advance();
        Identifier binder = is(Tok::underscore) ? underscore() : identifier("a name to bind");
        return {since(first.span), *kind, {}, std::move(binder)};
    }
    if (is(Tok::underscore)) return {first.span, Kind::wildcard, {}, underscore()};
    if (is_labelled(at_)) {
        return {advance().span, Kind::literal, Text{std::string(first.text)}, {}, true};
    }
    if (is(Tok::minus) && is(Tok::number, 1) && peek(1).touches && peek(1).text[0] != '-') {
        advance();
        const std::string spelling = fmt::format("-{}", advance().text);
        return {since(first.span), Kind::literal, Number{number_value(spelling), spelling}};
    }
    Pattern literal{first.span, Kind::literal};
    if (is(Tok::number)) {
        literal.literal = Number{number_value(first.text), std::string(first.text)};
    } else if (is(Tok::text)) {
        literal.literal = Text{text_value(first.text, dialect_)};
    } else if (is(Tok::keyword_true) || is(Tok::keyword_false)) {
        literal.literal = Bool{is(Tok::keyword_true)};
    } else if (!is(Tok::keyword_nil)) {
        fail_expecting(Code::reserved_name,
                       "a pattern (a literal, ~v, ^e, n v, t v, b v, l v or _)");
    }
    advance();
    return literal;
}

}  // namespace ilo2cpp::syntax
