// Operators, calls and literals.
#include <fmt/format.h>

#include <array>

#include "tok/syntax/parser.hpp"

namespace ilo2cpp::tok {
namespace {

using source::Code;
using Kind = Token::Kind;

struct Operator {
    std::string_view symbol;
    int level;
};

constexpr int range_level = 8;
constexpr int power_level = 11;
constexpr auto operators = std::to_array<Operator>(
    {{"|", 1},   {"&", 2},  {"==", 3}, {"!=", 3}, {"<", 3},  {">", 3},  {"<=", 3},
     {">=", 3},  {"||", 4}, {"^^", 5}, {"&&", 6}, {"<<", 7}, {">>", 7}, {"..", 8},
     {"..=", 8}, {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10}, {"**", 11}});

int level_of(const Token& token) {
    const auto* found = std::ranges::find(operators, token.text, &Operator::symbol);
    return token.kind == Kind::symbol && found != operators.end() ? found->level : 0;
}

bool is_pipe(const Token& token) {
    return token.kind == Kind::symbol &&
           (token.text == "|>" || token.text == "?>" || token.text == "/>");
}

}  // namespace

// Level 0: conditionals, pipes, matches and sends.
Node Parser::expression() {
    Node left = binary(1);
    while (true) {
        const Span start = left.span;
        std::size_t breaks = 0;
        while (ahead(breaks).kind == Kind::newline) ++breaks;
        if (context_.takes_pipes && is_pipe(ahead(breaks))) at_ += breaks;

        const bool continues =
            is("?>") && is_ahead(1, "!") && (!starts_expression(2) || ahead(2).spaced);
        if (is("?") || is("?^") || continues) {
            left = conditional(std::move(left));
            if (left.form == Form::propagate) left = operators_after(std::move(left), 1);
        } else if (accept("??")) {
            const Within within(*this, {context_.skips_newlines, context_.in_elements, false});
            left = make(Form::coalesce, start, std::move(left), expression());
        } else if (accept("?=")) {
            left = arms(make(Form::match, start, std::move(left)));
        } else if (is("<-") && !starts_element()) {
            next();
            const Within within(*this, context_);
            left = make(Form::send, start, std::move(left), expression());
        } else if (context_.takes_pipes && is_pipe(peek())) {
            left = pipe(std::move(left));
        } else {
            return left;
        }
    }
}

bool Parser::starts_element() {
    const bool may_be_prefix = is("-") || is("..") || is("<-");
    return context_.in_elements && may_be_prefix && peek().spaced && !ahead(1).spaced &&
           ahead(1).kind != Kind::newline;
}

// Whether what follows `^` or `!` is its operand.
bool Parser::has_operand() const {
    return starts_expression(0) && !(context_.in_elements && ahead(0).spaced);
}

Node Parser::conditional(Node condition) {
    const Span start = condition.span;
    const Within within(*this, context_);
    Node node = make(Form::conditional, start, std::move(condition));
    if (accept("?>")) {
        node.parts.push_back(make(Form::next_round, next().span));
    } else if (accept("?^")) {
        const Span mark = last_;
        if (!has_operand() && !is(":"))
            return make(Form::propagate, start, std::move(node.parts[0]));
        node.parts.push_back(
            make(Form::leave_function, mark, is(":") ? make(Form::nil, mark) : expression()));
    } else {
        next();
        node.parts.push_back(action());
    }
    if (accept(":")) node.parts.push_back(action());
    return finish(std::move(node));
}

Node Parser::pipe(Node value) {
    const Span start = value.span;
    const std::string& symbol = next().text;
    if (symbol == "?>") return make(Form::filter, start, std::move(value), binary(1));
    if (symbol == "/>") {
        Node node = make(Form::reduce, start, std::move(value), binary(1));
        const bool has_more =
            peek().kind == Kind::name || is("\\") || (is("(") && is_ahead(1, "\\"));
        const bool is_key = context_.in_elements && is_ahead(1, ":");
        if (node.parts[1].form != Form::lambda && has_more && !is_key) {
            node.parts.push_back(binary(1));
        }
        return finish(std::move(node));
    }
    Node target = binary(1);
    if (target.form == Form::lambda) {
        return make(Form::map_pipe, start, std::move(value), std::move(target));
    }
    if (target.form == Form::index && target.parts[1].form == Form::string) {
        target.form = Form::method_call;
    } else if (target.form != Form::call && target.form != Form::method_call) {
        target = make(Form::call, start, std::move(target));
    }
    target.parts.insert(target.parts.begin() + (target.form == Form::call ? 1 : 2),
                        std::move(value));
    target.span.begin = start.begin;
    return finish(std::move(target));
}

Node Parser::binary(int lowest) { return operators_after(unary(), lowest); }

Node Parser::operators_after(Node left, int lowest) {
    for (int level = level_of(peek()); level >= lowest && !starts_element();
         level = level_of(peek())) {
        const Span start = left.span;
        const std::string& symbol = next().text;
        const Form form = level == range_level ? Form::range
                          : level <= 2         ? Form::logical
                                               : Form::binary;
        const Within within(*this, context_);
        left = make(form, start, std::move(left), binary(level == power_level ? level : level + 1));
        left.text = symbol;
        left.inclusive = symbol == "..=";
        if (level == range_level && level_of(peek()) == range_level && !starts_element()) {
            refuse(Code::expected_token, peek().span, "a range cannot be the start of another");
        }
    }
    return left;
}

Node Parser::unary() {
    const Span start = peek().span;
    if (is("^") || (is(">") && is_ahead(1, "!"))) return jump();
    if (!is("-") && !is("!") && !is("#") && !is("<-")) return postfix(primary());
    const std::string& symbol = next().text;
    if (symbol == "!" && !has_operand()) return make(Form::leave_loop, start);
    if (symbol == "-" && peek().kind == Kind::integer) return postfix(integer(true));
    const Form form = symbol == "-"   ? Form::negate
                      : symbol == "!" ? Form::invert
                      : symbol == "#" ? Form::length
                                      : Form::receive;
    const Within within(*this, context_);
    return make(form, start, unary());
}

Node Parser::jump() {
    const Span start = peek().span;
    if (accept(">")) return make(Form::next_round, source::join(start, next().span));
    next();
    const Within within(*this, context_);
    return make(Form::leave_function, start, has_operand() ? expression() : make(Form::nil, start));
}

Node Parser::postfix(Node left) {
    while (true) {
        const Span start = left.span;
        if (touches("(")) {
            left = make(Form::call, start, std::move(left));
            elements(left, ")");
        } else if (touches("[")) {
            next();
            const Within within(*this, in_brackets);
            left = make(Form::index, start, std::move(left), expression());
            expect("]");
        } else if (touches("{") && at_map()) {
            left = map(make(Form::map, start, make(Form::spread, start, std::move(left))));
        } else if (touches(".") || touches(".?")) {
            left = member(std::move(left));
        } else {
            return left;
        }
        left = finish(std::move(left));
    }
}

Node Parser::member(Node receiver) {
    const Span start = receiver.span;
    const bool optional = next().text == ".?";
    Node key{.form = Form::string, .span = peek().span, .text = peek().text};
    if (peek().kind == Kind::integer) {
        key = integer(false);
    } else if (peek().kind == Kind::name) {
        next();
    } else {
        unexpected(Code::expected_name, "a member's name or an element's number");
    }
    const bool calls = touches("(");
    Node node =
        make(calls ? Form::method_call : Form::index, start, std::move(receiver), std::move(key));
    node.optional = optional;
    if (calls) elements(node, ")");
    return finish(std::move(node));
}

// From the opening bracket to the closing one.
void Parser::elements(Node& into, std::string_view close) {
    next();
    const Within within(*this, in_list);
    while (!accept(close)) {
        const Span start = peek().span;
        if (!starts_expression(0) && !is("..") && !is("^") && !is(">")) expect(close);
        into.parts.push_back(accept("..") ? make(Form::spread, start, expression()) : expression());
    }
}

Node Parser::primary() {
    const Span start = peek().span;
    if (peek().kind == Kind::name) return word();
    if (peek().kind == Kind::integer) return integer(false);
    if (peek().kind == Kind::real) return {.form = Form::real, .span = start, .real = next().real};
    if (peek().kind == Kind::string_start) return string();
    if (is("{")) return at_map() ? map(make(Form::map, start)) : block();
    if (is("~")) return loop();
    if (is(".")) return member({.form = Form::name, .span = start, .text = receiver_name});
    if (accept("\\")) return function(Form::lambda, Role::lambda, start);
    if (accept("?=")) return arms(make(Form::cases, start));
    if (accept("@")) {
        if (peek().kind != Kind::string_start) unexpected(Code::expected_token, "a path in quotes");
        Node path = string();
        if (path.form != Form::string) {
            refuse(Code::expected_token, path.span, "the path of an import cannot be computed");
        }
        return finish({.form = Form::import, .span = start, .text = std::move(path.text)});
    }
    if (!is("[") && !is("(")) unexpected(Code::expected_expression, "an expression");
    Node node{.form = is("[") ? Form::array : Form::tuple, .span = start};
    elements(node, node.form == Form::array ? "]" : ")");
    const bool groups = node.form == Form::tuple && node.parts.size() == 1 && !has_spread(node);
    return groups ? std::move(node.parts[0]) : finish(std::move(node));
}

Node Parser::word() {
    const Span start = peek().span;
    const std::string& text = peek().text;
    if (text != "T" && text != "F" && text != "N" && text != "go" && text != "sel") {
        return new_name();
    }
    next();
    if (text == "go") return function(Form::go, Role::goroutine, start);
    if (text == "sel") return arms(make(Form::select, start));
    return {.form = text == "N" ? Form::nil : Form::boolean,
            .span = start,
            .integer = text == "T" ? 1 : 0};
}

Node Parser::integer(bool negative) {
    const Span start = negative ? last_ : peek().span;
    const Token& token = next();
    // Other bases spell bits, and may set the sign.
    const bool is_decimal = token.text.find_first_of("xbo") == std::string::npos;
    if (is_decimal && token.integer > std::uint64_t{INT64_MAX} + (negative ? 1 : 0)) {
        refuse(Code::unexpected_character, token.span,
               fmt::format("'{}' is not a number that fits in 64 bits", token.text));
    }
    return {.form = Form::integer,
            .span = source::join(start, token.span),
            .integer = static_cast<std::int64_t>(negative ? 0 - token.integer : token.integer)};
}

Node Parser::string() {
    Node node{.form = Form::string, .span = next().span};
    const Within within(*this, in_brackets);
    while (peek().kind != Kind::string_end) {
        const Token& token = next();
        if (token.kind == Kind::string_text) {
            node.parts.push_back({.form = Form::string, .span = token.span, .text = token.text});
            continue;
        }
        node.form = Form::interpolation;
        node.parts.push_back(expression());
        if (peek().kind != Kind::hole_end) unexpected(Code::expected_token, "'}'");
        next();
    }
    next();
    if (node.form == Form::string && !node.parts.empty()) {
        node.text = std::move(node.parts[0].text);
        node.parts.clear();
    }
    return finish(std::move(node));
}

// At a '{'.
bool Parser::at_map() const {
    std::size_t count = 1;
    while (ahead(count).kind == Kind::newline) ++count;
    const Token& first = ahead(count);
    if (first.kind == Kind::string_start) return is_ahead(first.partner - at_ + 1, ":");
    if (first.kind == Kind::name || first.kind == Kind::integer) return is_ahead(count + 1, ":");
    return is_ahead(count, "}") || is_ahead(count, "..");
}

Node Parser::map(Node into) {
    next();
    const Within within(*this, in_list);
    for (skip_separators(); !accept("}"); skip_separators()) into.parts.push_back(entry());
    return finish(std::move(into));
}

Node Parser::entry() {
    const Span start = peek().span;
    if (accept("..")) return make(Form::spread, start, expression());
    Node key{.form = Form::string, .span = start, .text = peek().text};
    if (peek().kind == Kind::string_start) {
        key = string();
    } else if (peek().kind == Kind::integer) {
        key.text = std::to_string(integer(false).integer);
    } else if (peek().kind == Kind::name) {
        next();
    } else {
        unexpected(Code::expected_name, "a key or '}'");
    }
    expect(":");
    if (peek().kind != Kind::name || peek().text != "f" || !is_ahead(1, "(")) {
        return make(Form::entry, start, std::move(key), expression());
    }
    next();
    return make(Form::entry, start, std::move(key), function(Form::lambda, Role::method, start));
}

}  // namespace ilo2cpp::tok
