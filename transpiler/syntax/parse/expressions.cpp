// Operators, queries and atoms.

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "syntax/parse/parser.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

// Every binary operator but `-` and `??`, which have rules of their own.
bool is_plain_operator(Tok kind) {
    return binary_operator(kind) && kind != Tok::minus && kind != Tok::coalesce;
}

Expr binary(BinaryOp op, Span span, Expr left, Expr right, bool infix) {
    return {span, Binary{op, std::move(left), std::move(right), infix}};
}

Expr negated(Span span, Expr operand) {
    const auto* number = std::get_if<Number>(&operand.node);
    if (number == nullptr || std::signbit(number->value)) {
        return {span, Unary{UnaryOp::negate, std::move(operand)}};
    }
    return {span, Number{-number->value, "-" + number->spelling}};
}

// The operator that a newcomer meant by these two, if it is a known mistake.
std::string_view meant_operator(Tok first, Tok second) {
    if (first == Tok::equal && second == Tok::less) return "<=";
    if (first == Tok::equal && second == Tok::greater) return ">=";
    if (first == Tok::ampersand && second == Tok::ampersand) return "&";
    if (first == Tok::bar && second == Tok::bar) return "|";
    return "";
}

}  // namespace

Expr Parser::expression() {
    const Level level(*this, 0);
    const Span start = peek().span;
    Expr expr = wrapped_core();
    if (accept(Tok::keyword_with)) {
        With with{std::move(expr), field_values()};
        expr = {since(start), std::move(with)};
        deepen();
    }
    while (accept(Tok::coalesce)) {
        Expr fallback = core();
        expr = binary(BinaryOp::coalesce, since(start), std::move(expr), std::move(fallback), true);
        add_link();
    }
    while (accept(Tok::pipe)) expr = pipe_stage(std::move(expr));
    return expr;
}

Expr Parser::wrapped_core() {
    if (!is(Tok::tilde) && !is(Tok::caret)) return core();
    const Level level(*this);
    const Token& sign = advance();
    Unary wrapped{sign.kind == Tok::tilde ? UnaryOp::ok : UnaryOp::err, wrapped_core()};
    return {since(sign.span), std::move(wrapped)};
}

Expr Parser::core() {
    const Tok kind = peek().kind;
    if (binary_operator(kind) || kind == Tok::bang || kind == Tok::dollar) return prefix();
    const Level level(*this);
    if (kind == Tok::question) return query();
    return features_.infix ? infix(head(), 1) : head();
}

// Takes the infix operators whose precedence is at least `least`.
Expr Parser::infix(Expr left, int least) {
    for (auto op = binary_operator(peek().kind); op && precedence(*op) >= least;
         op = binary_operator(peek().kind)) {
        advance();
        Expr right = [&] {
            const Level level(*this, 0);
            return infix(slot(), precedence(*op) + 1);
        }();
        const Span span = since(left.span);
        left = binary(*op, span, std::move(left), std::move(right), true);
        add_link();
    }
    return left;
}

// `stacked` says that another operator stands directly before this one.
Expr Parser::prefix(bool stacked) {
    const Level level(*this);
    const Token& sign = peek();
    if (sign.kind == Tok::dollar) return dollar_call();
    if (features_.infix && is_double_minus()) {
        fail(Code::double_minus, join(sign.span, peek(1).span),
             "the inner '-' takes both operations, and the outer one negates their difference",
             "to negate both, write - 0 +*a b *c d; to negate the difference, write -(-*a b *c d)");
    }
    advance();
    if (sign.kind == Tok::minus) return minus(sign.span);
    if (sign.kind == Tok::bang) {
        Unary negation{UnaryOp::logical_not, operand()};
        return {since(sign.span), std::move(negation)};
    }
    if (sign.kind == Tok::coalesce) {
        Expr value = slot();
        Expr fallback = core();
        return binary(BinaryOp::coalesce, since(sign.span), std::move(value), std::move(fallback),
                      false);
    }
    if (const auto meant = meant_operator(sign.kind, peek().kind);
        !meant.empty() && features_.infix) {
        fail(Code::expected_token, join(sign.span, peek().span),
             fmt::format("'{}{}' is not an operator", sign.text, peek().text),
             fmt::format("write {}a b; to nest two operators, write {}({}a b) c", meant, sign.text,
                         peek().text));
    }
    const bool leads = is_plain_operator(peek().kind);
    const auto next_operand = [&](std::string_view which) {
        if (operand_follows() || is(Tok::name)) return slot();
        const std::string wanted = fmt::format("the {} operand of '{}'", which, sign.text);
        if (!stacked && !leads) fail_expecting(Code::expected_expression, wanted);
        fail(Code::expected_token, since(sign.span),
             fmt::format("expected {}, found {}", wanted, describe(peek())),
             "each prefix operator takes two operands: +*a b c is a * b + c");
    };
    Expr left = leads ? prefix(true) : next_operand("first");
    Expr right = next_operand("second");
    return binary(*binary_operator(sign.kind), since(sign.span), std::move(left), std::move(right),
                  false);
}

// What follows a prefix minus. A negative number there is another minus and a number.
Expr Parser::minus(Span start) {
    const auto first_operand = [&] {
        Token& number = tokens_[at_];
        if (!features_.infix || number.kind != Tok::number || !number.text.starts_with('-'))
            return slot();
        const Span sign = number.span;
        number.text.remove_prefix(1);
        ++number.span.begin;
        return minus(sign);
    };
    Expr left = first_operand();
    if (!operand_follows()) return negated(since(start), std::move(left));
    Expr right = slot();
    return binary(BinaryOp::subtract, since(start), std::move(left), std::move(right), false);
}

Expr Parser::operand() {
    const Token& first = peek();
    if (first.kind == Tok::tilde || first.kind == Tok::caret) {
        const Level level(*this);
        advance();
        Unary wrapped{first.kind == Tok::tilde ? UnaryOp::ok : UnaryOp::err, operand()};
        return {since(first.span), std::move(wrapped)};
    }
    if (binary_operator(first.kind) || is(Tok::bang) || is(Tok::dollar)) return prefix();
    return atom();
}

Expr Parser::query() {
    const Span start = advance().span;
    const auto ternary = [&](Expr condition, Expr then, Expr otherwise) {
        return Expr{since(start),
                    Ternary{std::move(condition), std::move(then), std::move(otherwise)}};
    };
    if (is(Tok::open_brace)) return match(start, std::nullopt);

    if (const auto op = binary_operator(peek().kind); op && is_comparison(*op)) {
        const Span sign = advance().span;
        Expr left = slot();
        Expr right = slot();
        Expr condition = binary(*op, since(sign), std::move(left), std::move(right), false);
        deepen();
        Expr then = slot();
        return ternary(std::move(condition), std::move(then), slot());
    }

    const bool keyword = is_word("h") && is_plain_name(at_);
    Expr subject = atom();
    if (operand_follows()) {
        Expr first = slot();
        Expr second = slot();
        if (keyword && operand_follows())
            return ternary(std::move(first), std::move(second), slot());
        return ternary(std::move(subject), std::move(first), std::move(second));
    }

    const bool two_sides = is(Tok::open_brace) && peek().partner > 1 &&
                           is(Tok::open_brace, peek().partner + 1) &&
                           !holds_directly(at_, Tok::colon) && !holds_directly(at_, Tok::semicolon);
    if (!two_sides) return match(start, std::move(subject));
    const auto side = [&] {
        advance();
        const bool outer = std::exchange(in_bare_list_, false);
        Expr value = expression();
        in_bare_list_ = outer;
        expect(Tok::close_brace, "'}'");
        return value;
    };
    Expr then = side();
    return ternary(std::move(subject), std::move(then), side());
}

Expr Parser::atom() {
    const Level level(*this, 0);
    const Token& token = peek();
    switch (token.kind) {
        case Tok::number:
            return {advance().span, Number{number_value(token.text), std::string(token.text)}};
        case Tok::text:
            return {advance().span, Text{text_value(token.text, dialect_)}};
        case Tok::keyword_true:
        case Tok::keyword_false:
            return {advance().span, Bool{token.kind == Tok::keyword_true}};
        case Tok::keyword_nil:
            return {advance().span, Nil{}};
        case Tok::underscore:
            if (features_.underscore_is_nil) return {advance().span, Nil{}};
            return {advance().span, Name{.name = "_", .span = token.span}};
        case Tok::name:
            if (is_empty_call(at_)) return empty_call();
            return steps(
                {advance().span, Name{.name = std::string(token.text), .span = token.span}});
        case Tok::open_paren:
            return is_lambda() ? lambda() : steps(parenthesised());
        case Tok::open_bracket:
            return list();
        default:
            fail_expecting(Code::expected_expression, "an expression");
    }
}

Expr Parser::steps(Expr object) {
    const Span start = object.span;
    while (is(Tok::dot) || is(Tok::safe_dot)) {
        const bool safe = advance().kind == Tok::safe_dot;
        const Token& step = peek();
        const bool whole = step.text.find_first_not_of("0123456789") == std::string_view::npos;
        if (const auto mode = safe ? std::nullopt : bang()) {
            object = {since(start), Unwrap{*mode, std::move(object)}};
        } else if (step.kind == Tok::number && whole) {
            // An index too large to read stays at the largest.
            std::uint64_t index = std::numeric_limits<std::uint64_t>::max();
            std::from_chars(step.text.data(), step.text.data() + step.text.size(), index);
            index = std::min<std::uint64_t>(index, std::numeric_limits<std::int64_t>::max());
            object = {join(start, advance().span), Index{std::move(object), index, safe}};
        } else if (step.kind == Tok::field || step.kind == Tok::name) {
            object = {join(start, advance().span),
                      Field{std::move(object), {std::string(step.text), step.span}, safe}};
        } else {
            fail_expecting(Code::expected_name, "a field or an index after the dot");
        }
        add_link();
    }
    return object;
}

Expr Parser::parenthesised() {
    const Span start = advance().span;
    const bool outer = std::exchange(in_bare_list_, false);
    Expr inner = expression();
    in_bare_list_ = outer;
    expect(Tok::close_paren, "')'");
    inner.span = since(start);
    return inner;
}

Expr Parser::lambda() {
    const Level level(*this);
    const Span start = advance().span;
    std::vector<TypedName> inputs = parameters();
    expect(Tok::greater, "'>' and the lambda's result type");
    Type result = type();
    accept(Tok::semicolon);
    const auto scope = locals_.open();
    bind_parameters(inputs);
    Block body = statements(Within::lambda);
    expect(Tok::close_paren, "';' or ')'");
    return {since(start), Lambda{std::move(inputs), std::move(result), std::move(body)}};
}

Expr Parser::list() {
    const Level level(*this);
    const bool bare = features_.bare_lists && !holds_directly(at_, Tok::comma);
    const bool outer = std::exchange(in_bare_list_, bare);
    const Span start = advance().span;
    List list;
    while (!accept(Tok::close_bracket)) {
        if (peek().text.empty() || is(Tok::semicolon)) fail_expecting(Code::expected_token, "']'");
        Comments comments = comments_.take_leading(peek().span.begin);
        list.elements.push_back(features_.bare_lists ? wrapped_core() : expression());
        accept(Tok::comma);
        take_trailing(comments);
        if (is(Tok::close_bracket)) comments_.take_closing(comments, peek().span.begin);
        if (comments.empty() && list.comments.empty()) continue;
        list.comments.resize(list.elements.size());
        list.comments.back() = std::move(comments);
    }
    in_bare_list_ = outer;
    return {since(start), std::move(list)};
}

std::vector<FieldValue> Parser::field_values() {
    std::vector<FieldValue> fields;
    while (is_labelled(at_)) {
        Identifier name = identifier("a field");
        advance();
        fields.push_back({std::move(name), atom()});
    }
    return fields;
}

}  // namespace ilo2cpp::syntax
