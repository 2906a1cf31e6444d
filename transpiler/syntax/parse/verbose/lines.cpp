// Indentation, line ends and names.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "syntax/parse/verbose/parser.hpp"

namespace ilo2cpp::syntax::verbose {

using source::Code;

bool is_reserved(std::string_view word) {
    constexpr auto reserved = std::to_array<std::string_view>(
        {"fn",  "type",   "tool", "let", "if",  "match", "for",    "in",   "log",   "ok",
         "err", "unwrap", "with", "not", "and", "or",    "concat", "true", "false", "nil"});
    return std::ranges::find(reserved, word) != reserved.end();
}

// Of the line that the next token starts.
std::size_t Parser::indent() const {
    if (!peek().indented || is(Tok::end_of_file)) return 0;
    const Span first = peek().span;
    const auto start = static_cast<std::uint32_t>(text_.substr(0, first.begin).rfind('\n') + 1);
    const std::string_view blanks = text_.substr(start, first.begin - start);
    if (brackets_ == 0 && blanks.find(' ') != std::string_view::npos) {
        fail(Code::expected_token, {first.file, start, first.begin},
             "this line is indented with spaces", "indent with tabs, one for each level");
    }
    return blanks.size();
}

bool Parser::line_ends() const {
    if (is(Tok::end_of_file)) return true;
    if (!peek().starts_line || at_ == continued_) return false;
    // An unclosed bracket must not swallow the next declaration.
    return brackets_ == 0 ||
           (!peek().indented && (is_word("fn") || is_word("type") || is_word("tool")));
}

bool Parser::is_deeper_line() const { return peek().starts_line && indent() > level_; }

// Steps on to the next line if it belongs to the block at this level.
bool Parser::start_line(std::size_t level) {
    if (indent() < level) return false;
    if (indent() > level) {
        fail(Code::expected_token, peek().span, "this line is indented too far",
             fmt::format("indent it by {} tab{}; to continue the line above, end that with a comma",
                         level, level == 1 ? "" : "s"));
    }
    level_ = level;
    continue_line();
    return true;
}

void Parser::end_line() const {
    if (line_ends()) return;
    std::string suggestion = "pass arguments by name, with commas: `gap high: 3, low: 1`";
    if (token_at(at_ - 1).text == "return") {
        suggestion = "drop the `return`: a value that ends a function or an `if` is returned";
    } else if (binary_operator(peek().kind) || is_word("and") || is_word("or")) {
        suggestion = peek().text == "="
                         ? "bind a name with `let name = value`"
                         : fmt::format("an operator comes first: `{} a b`", peek().text);
    } else if (is(Tok::colon) || is(Tok::open_brace) || is(Tok::semicolon)) {
        suggestion = "each statement has a line of its own, and a block is the deeper lines below";
    }
    refuse(Code::expected_token, "the end of the line", std::move(suggestion));
}

bool Parser::take(Tok kind) { return !line_ends() && accept(kind); }

bool Parser::take_word(std::string_view word) { return is_word(word) && take(Tok::name); }

bool Parser::take_comma() {
    if (!take(Tok::comma)) return false;
    if (is_deeper_line()) continue_line();
    return true;
}

void Parser::require(Tok kind, std::string_view wanted) {
    if (!take(kind)) refuse(Code::expected_token, wanted);
}

void Parser::refuse(Code code, std::string_view wanted, std::string suggestion) const {
    const Span last = token_at(at_ - 1).span;
    const bool ended = line_ends();
    fail(code, ended ? Span{last.file, last.end, last.end} : peek().span,
         fmt::format("expected {}, found {}", wanted,
                     ended ? "the end of the line" : describe(peek())),
         std::move(suggestion));
}

Identifier Parser::name(std::string_view wanted) {
    if (line_ends() || !is(Tok::name)) refuse(Code::expected_name, wanted);
    const Token& word = advance();
    if (is_reserved(word.text)) {
        fail(Code::reserved_name, word.span, fmt::format("'{}' is a keyword", word.text),
             fmt::format("choose another name, such as 'my-{}'", word.text));
    }
    return {std::string(word.text), word.span};
}

Identifier Parser::binder() {
    if (const Span span = peek().span; take(Tok::underscore)) return {"_", span};
    Identifier bound = name("a name or '_'");
    variables_.insert(bound.text);
    return bound;
}

}  // namespace ilo2cpp::syntax::verbose
