// The parser's hold on its tokens.
#include "tok/syntax/parser.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "source/limits.hpp"

namespace ilo2cpp::tok {

using Kind = Token::Kind;

Node parse(std::string_view text, source::FileId file) { return Parser(lex(text, file)).file(); }

Parser::Within::Within(Parser& parser, Context context)
    : parser_(parser), outer_(std::exchange(parser.context_, context)) {
    if (++parser.depth_ > source::limits::tree_depth) refuse_depth(parser.ahead(0).span);
}

Parser::Within::~Within() {
    --parser_.depth_;
    parser_.context_ = outer_;
}

const Token& Parser::peek() {
    while (context_.skips_newlines && tokens_[at_].kind == Kind::newline) ++at_;
    return tokens_[at_];
}

const Token& Parser::ahead(std::size_t count) const {
    return tokens_[std::min(at_ + count, tokens_.size() - 1)];
}

const Token& Parser::next() {
    const Token& token = peek();
    if (token.kind != Kind::end) ++at_;
    last_ = token.span;
    return token;
}

bool Parser::is(std::string_view symbol) {
    return peek().kind == Kind::symbol && peek().text == symbol;
}

bool Parser::is_ahead(std::size_t count, std::string_view symbol) const {
    return ahead(count).kind == Kind::symbol && ahead(count).text == symbol;
}

bool Parser::touches(std::string_view symbol) { return is(symbol) && !peek().spaced; }

bool Parser::accept(std::string_view symbol) {
    const bool found = is(symbol);
    if (found) next();
    return found;
}

void Parser::expect(std::string_view symbol) {
    if (!accept(symbol)) unexpected(source::Code::expected_token, fmt::format("'{}'", symbol));
}

void Parser::unexpected(source::Code code, std::string_view wanted) {
    const Token& token = peek();
    std::string found = fmt::format("'{}'", token.text);
    if (token.kind == Kind::newline) found = "the end of the line";
    if (token.kind == Kind::end) found = "the end of the file";
    refuse(code, token.span, fmt::format("expected {}, found {}", wanted, found));
}

bool Parser::skip_separators() {
    const std::size_t start = at_;
    while (peek().kind == Kind::newline || is(";")) ++at_;
    return at_ != start;
}

bool Parser::starts_expression(std::size_t count) const {
    const Token& token = ahead(count);
    if (token.kind != Kind::symbol)
        return token.kind < Kind::symbol || token.kind == Kind::string_start;
    const bool is_prefix = token.text.size() == 1 && token.text.find_first_of("([{\\~@#!-.") == 0;
    return is_prefix || token.text == "<-" || token.text == "?=";
}

// A chain such as a+b+c deepens the tree without any recursion of the parser.
Node Parser::finish(Node node) const {
    node.span.end = std::max(node.span.end, last_.end);
    for (const Node& part : node.parts) node.depth = std::max(node.depth, part.depth + 1);
    if (node.function) {
        node.depth = std::max(node.depth, node.function->body.depth + 1);
        for (const Parameter& parameter : node.function->parameters) {
            if (parameter.fallback)
                node.depth = std::max(node.depth, parameter.fallback->depth + 1);
        }
    }
    if (node.depth > source::limits::tree_depth) refuse_depth(last_);
    return node;
}

}  // namespace ilo2cpp::tok
