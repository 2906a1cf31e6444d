#include <fmt/format.h>

#include <optional>
#include <utility>

#include "syntax/parse/verbose/parser.hpp"

namespace ilo2cpp::syntax::verbose {
namespace {

using source::Code;

std::optional<Prefix> prefix_of(const Token& token) {
    if (token.text == "ok") return Prefix::ok;
    if (token.text == "err") return Prefix::err;
    if (token.text == "unwrap") return Prefix::unwrap;
    if (token.text == "not") return Prefix::logical_not;
    return std::nullopt;
}

std::optional<BinaryOp> operator_of(const Token& token) {
    if (token.text == "and") return BinaryOp::logical_and;
    if (token.text == "or") return BinaryOp::logical_or;
    if (token.text == "concat") return BinaryOp::add;
    for (const std::string_view dense_only : {"=", "&", "|", "+=", "??"}) {
        if (token.text == dense_only) return std::nullopt;
    }
    return binary_operator(token.kind);
}

std::string advice_for(const Token& token) {
    if (token.text == "=") return "compare with `== a b`";
    if (token.text == "&") return "write `and a b`";
    if (token.text == "|") return "write `or a b`";
    if (token.text == "!") return "write `not value`";
    if (token.text == "~") return "write `ok value`";
    if (token.text == "^") return "write `err value`";
    if (token.text == "if") return "to choose a value, write `let name = match condition`";
    if (token.text == "match" || token.text == "for") {
        return fmt::format("bind it first: `let name = {} ...`", token.text);
    }
    return {};
}

}  // namespace

Expr Parser::expression() {
    const Level level(*this);
    if (line_ends()) refuse(Code::expected_expression, "an expression");
    const Span start = peek().span;
    if (const auto prefix = prefix_of(peek())) {
        advance();
        Expr operand = expression();
        return {since(start), Unary{*prefix, std::move(operand)}};
    }
    const auto op = operator_of(peek());
    return op ? operation(*op) : primary();
}

Expr Parser::operation(BinaryOp op) {
    const Token& sign = advance();
    Expr left = expression();
    if (line_ends() || is_closer(peek().kind) || is(Tok::comma)) {
        refuse(Code::expected_expression, fmt::format("the second operand of '{}'", sign.text),
               op == BinaryOp::subtract ? "to negate, subtract from zero: `- 0 x`" : "");
    }
    Expr right = expression();
    return {since(sign.span),
            Binary{op, {std::string(sign.text), sign.span}, std::move(left), std::move(right)}};
}

Expr Parser::primary() {
    const Span start = peek().span;
    const bool named = is(Tok::name);
    Expr value = atom();
    if (auto* apply = std::get_if<Apply>(&value.node);
        named && apply != nullptr && takes_pairs(apply->name.text)) {
        apply->pairs = pairs();
        value.span = since(start);
        return value;
    }
    while (take(Tok::dot)) {
        if (line_ends() || !is(Tok::field)) refuse(Code::expected_name, "the name of a field");
        add_link();
        const Token& field = advance();
        value = {since(start), Field{std::move(value), {std::string(field.text), field.span}}};
    }
    if (!take_word("with")) return value;
    deepen();
    Pairs changes = pairs();
    return {since(start), With{std::move(value), std::move(changes)}};
}

Expr Parser::atom() {
    const Token& token = peek();
    if (is(Tok::open_paren) || is(Tok::open_bracket)) return bracketed();
    if (accept(Tok::number)) {
        return {token.span, Number{number_value(token.text), std::string(token.text)}};
    }
    if (accept(Tok::text)) return {token.span, Text{text_value(token.text, Dialect::verbose)}};
    if (take_word("true") || take_word("false")) return {token.span, Bool{token.text == "true"}};
    if (take_word("nil")) return {token.span, Nil{}};
    if (!is(Tok::name) || is_reserved(token.text)) {
        refuse(Code::expected_expression, "an expression", advice_for(token));
    }
    return {token.span, Apply{name("a name")}};
}

Expr Parser::bracketed() {
    const Token& opener = advance();
    const Context outer = std::exchange(context_, Context::plain);
    const std::size_t outer_level = std::exchange(level_, 0);
    ++brackets_;
    Expr value{opener.span, List{}};
    if (opener.kind == Tok::open_paren) {
        value = expression();
        require(Tok::close_paren, "')'");
    } else {
        while (!take(Tok::close_bracket)) {
            std::get<List>(value.node).elements.push_back(expression());
            if (!is(Tok::close_bracket)) require(Tok::comma, "',' or ']'");
        }
        value.span = since(opener.span);
    }
    --brackets_;
    level_ = outer_level;
    context_ = outer;
    return value;
}

// Other keywords may name a pair, because a dense module may have a parameter such as `ok`.
bool Parser::is_pair(std::size_t ahead) const {
    const std::string_view word = peek(ahead).text;
    return is(Tok::name, ahead) && is(Tok::colon, ahead + 1) && word != "true" && word != "false" &&
           word != "nil";
}

bool Parser::takes_pairs(std::string_view callee) const {
    if (!is_pair() || (line_ends() && !is_deeper_line())) return false;
    if (context_ == Context::plain || (context_ == Context::subject && !line_ends())) return true;
    if (variables_.contains(std::string(callee)) || parameterless_.contains(callee)) return false;
    if (context_ == Context::subject) return true;
    // A pattern still needs a colon of its own.
    for (std::size_t ahead = 2; !peek(ahead).starts_line && !is(Tok::end_of_file, ahead); ++ahead) {
        if (is(Tok::colon, ahead)) return true;
    }
    return false;
}

// Pairs that start on a line of their own keep to its level. Others take all that follow, short of
// the level of the statement or of the pairs around them.
Pairs Parser::pairs() {
    const std::size_t outer = level_;
    const bool below = is_deeper_line();
    if (below) {
        level_ = indent();
        continue_line();
    }
    const auto goes_on = [&] {
        if (line_ends() || !is(Tok::comma) || (brackets_ > 0 && !is_pair(1))) return false;
        advance();
        if (!peek().starts_line || (brackets_ > 0 && level_ == 0)) return true;
        if (is_deeper_line() || (below && indent() == level_)) {
            continue_line();
            return true;
        }
        --at_;
        return false;
    };
    Pairs list;
    do {
        if (line_ends() || !is_pair()) refuse(Code::expected_name, "a pair such as `name: value`");
        const Token& word = advance();
        advance();
        list.push_back({{std::string(word.text), word.span}, expression()});
    } while (goes_on());
    if (below && context_ == Context::plain && line_ends() && is_pair() && indent() == level_) {
        refuse(Code::expected_token, "','", "end each pair but the last with a comma");
    }
    level_ = outer;
    return list;
}

}  // namespace ilo2cpp::syntax::verbose
