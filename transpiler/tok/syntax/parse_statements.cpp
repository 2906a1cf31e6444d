// Statements, functions, loops and arms.
#include <fmt/format.h>

#include "tok/syntax/parser.hpp"

namespace ilo2cpp::tok {
namespace {

using source::Code;
using Kind = Token::Kind;

bool is_keyword(const std::string& word) {
    return word == "T" || word == "F" || word == "N" || word == "go" || word == "sel";
}

bool is_assignment(const Token& token) {
    if (token.kind != Kind::symbol || !token.text.ends_with('=')) return false;
    return token.text == "=" || token.text.find_first_of("+-*/%") == 0;
}

}  // namespace

Node Parser::file() {
    Node body{.form = Form::block, .span = peek().span};
    statements(body);
    if (peek().kind != Kind::end) unexpected(Code::expected_expression, "a statement");
    for (Node& part : body.parts) {
        if (part.form == Form::declaration) part.function->role = Role::top_level;
    }
    return body;
}

void Parser::statements(Node& into) {
    skip_separators();
    while (peek().kind != Kind::end && !is("}")) {
        std::vector<std::string> comments = peek().comments;
        Node& added = into.parts.emplace_back(statement());
        (added.form == Form::declaration ? added.function->comments : added.comments) =
            std::move(comments);
        const bool after_brace = tokens_[at_ - 1].text == "}";
        if (!skip_separators() && !after_brace && peek().kind != Kind::end && !is("}")) {
            unexpected(Code::expected_token, "the end of the statement");
        }
    }
}

Node Parser::block() {
    Node node{.form = Form::block, .span = peek().span};
    expect("{");
    const Within within(*this, in_statements);
    statements(node);
    expect("}");
    return finish(std::move(node));
}

Node Parser::statement() {
    const Span start = peek().span;
    const bool at_name = peek().kind == Kind::name;
    if (at_name && peek().text == "f" && ahead(1).kind == Kind::name && is_ahead(2, "(")) {
        next();
        Node name = new_name();
        Node node = function(Form::declaration, Role::nested, start);
        node.function->name = name.text;
        node.parts.push_back(std::move(name));
        return node;
    }
    if (at_destructuring()) return destructuring();
    if (!at_name || !is_ahead(1, ":")) return action();

    Node target = new_name();
    expect(":");
    const std::string wanted = annotation();
    expect("=");
    Node value = make(Form::annotated, start, expression());
    value.text = wanted;
    return make(Form::assign, start, std::move(target), std::move(value));
}

// An expression or an assignment.
Node Parser::action() {
    Node target = expression();
    if (!is_assignment(peek())) return target;
    const bool is_place = target.form == Form::name || target.form == Form::wildcard ||
                          (target.form == Form::index && !target.optional);
    if (!is_place || (target.form == Form::wildcard && !is("="))) {
        refuse(Code::expected_name, target.span,
               "only a variable, an element or a member can be assigned to",
               target.form <= Form::boolean ? "T, F and N are keywords" : "");
    }
    std::string symbol = next().text;
    symbol.pop_back();
    const Span start = target.span;
    Node node = make(Form::assign, start, std::move(target), expression());
    node.text = std::move(symbol);
    return node;
}

Node Parser::new_name() {
    if (peek().kind != Kind::name) unexpected(Code::expected_name, "a name");
    const Token& token = next();
    if (is_keyword(token.text)) {
        refuse(Code::reserved_name, token.span, fmt::format("'{}' is a keyword", token.text));
    }
    return {.form = token.text == "_" ? Form::wildcard : Form::name,
            .span = token.span,
            .text = token.text};
}

bool Parser::at_destructuring() const {
    const bool bracketed = is_ahead(0, "[") || is_ahead(0, "{") || is_ahead(0, "(");
    std::size_t count = bracketed ? 1 : 0;
    while (ahead(count).kind == Kind::name || (bracketed && is_ahead(count, ".."))) ++count;
    if (count < 2) return false;
    if (!bracketed) return is_ahead(count, "=");
    const bool closes = is_ahead(count, "]") || is_ahead(count, "}") || is_ahead(count, ")");
    return closes && is_ahead(count + 1, "=");
}

Node Parser::destructuring() {
    const Span start = peek().span;
    Node pattern{.form = is("{") ? Form::map : Form::array, .span = start};
    const std::string close = accept("{") ? "}" : accept("[") ? "]" : accept("(") ? ")" : "";
    while (peek().kind == Kind::name) pattern.parts.push_back(new_name());
    if (pattern.form == Form::array && accept("..")) {
        pattern.parts.push_back(make(Form::spread, start, new_name()));
    }
    if (!close.empty()) expect(close);
    expect("=");
    return make(Form::destructure, start, std::move(pattern), expression());
}

std::string Parser::annotation() {
    const Within within(*this, context_);
    for (const std::string_view pair : {"[]", "{}"}) {
        if (!accept(pair.substr(0, 1))) continue;
        const std::string inner = annotation();
        expect(pair.substr(1));
        return pair[0] + inner + pair[1];
    }
    if (accept("(")) {
        std::string inner = annotation();
        while (!accept(")")) inner += ' ' + annotation();
        return '(' + inner + ')';
    }
    const Token& token = peek();
    if (token.kind != Kind::name || token.text.size() != 1 ||
        token.text.find_first_of("ifsbNa") != 0) {
        unexpected(Code::expected_type, "a type: i, f, s, b, N, a, [T], {T} or (T U)");
    }
    return next().text;
}

void Parser::parameters(Function& function) {
    expect("(");
    const Within within(*this, in_list);
    while (!function.variadic && !is(")")) {
        function.variadic = accept("..");
        Parameter& parameter = function.parameters.emplace_back(Parameter{.name = new_name()});
        if (accept(":")) parameter.annotation = annotation();
        if (!function.variadic && accept("=")) parameter.fallback = expression();
    }
    expect(")");
}

// From the parameters on.
Node Parser::function(Form form, Role role, Span start) {
    Node node{.form = form, .span = start, .function = std::make_unique<Function>()};
    Function& made = *node.function;
    made.role = role;
    made.span = start;
    if (role != Role::goroutine && (role != Role::lambda || is("("))) {
        parameters(made);
        if (accept(":")) made.annotation = annotation();
    }
    if (is("{") || role == Role::goroutine) {
        made.body = block();
    } else {
        if (!accept("=")) unexpected(Code::expected_token, "'=' or '{'");
        Context context = context_;
        context.takes_pipes = role != Role::lambda;
        const Within within(*this, context);
        made.body = action();
    }
    return finish(std::move(node));
}

Node Parser::loop() {
    const Span start = next().span;
    Node node{.form = Form::repeat, .span = start};
    std::vector<Node> names;
    if (accept("(")) {
        const Within within(*this, in_brackets);
        const bool at_name = peek().kind == Kind::name;
        if (at_name && (is_ahead(1, ":") || (ahead(1).kind == Kind::name && is_ahead(2, ":")))) {
            node.form = Form::each;
            while (!accept(":")) names.push_back(new_name());
        }
        node.parts.push_back(expression());
        expect(")");
    } else {
        node.parts.push_back({.form = Form::boolean, .span = start, .integer = 1});
    }
    node.collects = accept("=");
    const Within within(*this, context_);
    node.parts.push_back(node.collects ? action() : block());
    for (Node& name : names) node.parts.push_back(std::move(name));
    return finish(std::move(node));
}

Node Parser::select_head() {
    const bool binds = peek().kind == Kind::name && is_ahead(1, "=");
    if (!binds) {
        Node head = expression();
        if (head.form == Form::wildcard || head.form == Form::send || head.form == Form::receive) {
            return head;
        }
        refuse(Code::expected_expression, head.span, "an arm of sel must send, receive or be '_'");
    }
    Node name = new_name();
    expect("=");
    const Span start = name.span;
    expect("<-");
    return make(Form::receive, start, unary(), std::move(name));
}

// The braces of a match or a select.
Node Parser::arms(Node into) {
    expect("{");
    const Within within(*this, in_arms);
    const bool selects = into.form == Form::select;
    for (skip_separators(); !accept("}"); skip_separators()) {
        const Span start = peek().span;
        Node pattern = selects ? select_head() : binary(1);
        expect(":");
        Node result = selects && is("{") ? block() : action();
        into.parts.push_back(make(Form::arm, start, std::move(pattern), std::move(result)));
    }
    return finish(std::move(into));
}

}  // namespace ilo2cpp::tok
