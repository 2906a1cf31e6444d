// The parser's questions about the tokens ahead. None of them moves it.

#include "source/limits.hpp"
#include "syntax/lex/layout.hpp"
#include "syntax/parse/parser.hpp"

namespace ilo2cpp::syntax {
namespace {

bool is_literal(Tok kind) {
    return kind == Tok::number || kind == Tok::text || kind == Tok::keyword_true ||
           kind == Tok::keyword_false || kind == Tok::keyword_nil || kind == Tok::underscore;
}

bool starts_atom(Tok kind) {
    return is_literal(kind) || kind == Tok::name || kind == Tok::open_paren ||
           kind == Tok::open_bracket;
}

bool is_step(Tok kind) { return kind == Tok::dot || kind == Tok::safe_dot; }

bool ends_statement(Tok kind) {
    return kind == Tok::semicolon || is_closer(kind) || kind == Tok::end_of_declaration ||
           kind == Tok::end_of_file;
}

}  // namespace

bool Parser::operand_follows(std::size_t ahead) const {
    const Tok kind = peek(ahead).kind;
    if (kind == Tok::name) return !is_header(tokens_, at_ + ahead);
    if (kind == Tok::coalesce) return features_.prefix_coalesce;
    return starts_atom(kind) || binary_operator(kind) || kind == Tok::bang || kind == Tok::tilde ||
           kind == Tok::caret || kind == Tok::dollar;
}

bool Parser::is_bang(std::size_t index) const {
    const Token& token = token_at(index);
    return token.touches && (token.kind == Tok::bang || token.kind == Tok::double_bang);
}

// Whether `()`, `!()` or `!!()` follows the name at this index.
bool Parser::is_empty_call(std::size_t index) const {
    const std::size_t open = index + (is_bang(index + 1) ? 2 : 1);
    return token_at(open).kind == Tok::open_paren && token_at(open + 1).kind == Tok::close_paren;
}

// Whether `NAME :` starts at this index.
bool Parser::is_labelled(std::size_t index) const {
    return token_at(index).kind == Tok::name && token_at(index + 1).kind == Tok::colon;
}

// A name without a step, `()`, a bang or fields.
bool Parser::is_plain_name(std::size_t index) const {
    return token_at(index).kind == Tok::name && !is_step(token_at(index + 1).kind) &&
           !is_bang(index + 1) && !is_empty_call(index) && !is_labelled(index + 1);
}

// Tells `f x:n>n` from the construction `pt x:1`.
bool Parser::is_whole_header(std::size_t index) const {
    if (!is_header(tokens_, index)) return false;
    for (; !ends_statement(tokens_[index].kind); index += tokens_[index].partner + 1) {
        if (tokens_[index].kind == Tok::greater) return true;
    }
    return false;
}

bool Parser::is_destructuring() const {
    if (!is(Tok::open_brace)) return false;
    std::size_t ahead = 1;
    while (is(Tok::name, ahead) || is(Tok::semicolon, ahead)) ++ahead;
    return ahead > 1 && is(Tok::close_brace, ahead) && is(Tok::equal, ahead + 1);
}

// Whether a pattern and its colon start at this index.
bool Parser::is_arm(std::size_t index) const {
    const Token& first = token_at(index);
    const Tok second = token_at(index + 1).kind;
    if (second == Tok::colon) return is_literal(first.kind) || first.kind == Tok::name;
    if (token_at(index + 2).kind != Tok::colon) return false;
    if (first.kind == Tok::minus) return second == Tok::number;
    const bool binds = first.text == "~" || first.text == "^" || first.text == "n" ||
                       first.text == "t" || first.text == "b" || first.text == "l";
    return binds && (second == Tok::name || second == Tok::underscore);
}

bool Parser::is_lambda() const {
    if (is(Tok::greater, 1)) return holds_directly(at_, Tok::semicolon);
    return is_labelled(at_ + 1) && holds_directly(at_, Tok::greater);
}

bool Parser::is_last_statement(Within within) const {
    if (within == Within::block || within == Within::arm) return false;
    std::size_t index = at_ + 1;
    for (; !ends_statement(tokens_[index].kind); index += tokens_[index].partner + 1) {
        if (within == Within::function && is_header(tokens_, index)) return true;
    }
    return tokens_[index].kind != Tok::semicolon || statements_end(index + 1, within);
}

// `- -*a b *c d`
bool Parser::is_double_minus() const {
    const auto is_operation = [&](std::size_t ahead) {
        return (is(Tok::plus, ahead) || is(Tok::star, ahead) || is(Tok::slash, ahead)) &&
               starts_atom(peek(ahead + 1).kind) && starts_atom(peek(ahead + 2).kind);
    };
    return is(Tok::minus) && is(Tok::minus, 1) && is_operation(2) && is_operation(5);
}

// Whether the brackets that open at this index hold such a token outside inner brackets.
bool Parser::holds_directly(std::size_t opener, Tok kind) const {
    // A bracket that is never closed is judged by the rest of its declaration.
    for (std::size_t index = opener + 1;; index += tokens_[index].partner + 1) {
        const Tok found = tokens_[index].kind;
        if (found == kind) return true;
        if (found != Tok::semicolon && ends_statement(found)) return false;
    }
}

// The index after the item at this one, if there is an item. With `with_calls`, a known name and
// its arguments count as one.
std::optional<std::size_t> Parser::after_item(std::size_t index, bool with_calls, int depth) const {
    const Token& token = token_at(index);
    const Arity* called = with_calls ? nesting_name(index) : nullptr;
    if (binary_operator(token.kind) || called != nullptr) {
        if (depth > source::limits::tree_depth) return std::nullopt;
        std::optional<std::size_t> after = index + 1;
        for (std::size_t left = called != nullptr ? called->count : 2; after && left > 0; --left) {
            after = after_item(*after, with_calls, depth + 1);
        }
        return after;
    }
    if (is_literal(token.kind)) return index + 1;
    if (!starts_atom(token.kind) || is_header(tokens_, index)) return std::nullopt;
    if (token.kind != Tok::name && token.partner == 0) return std::nullopt;
    if (token.kind == Tok::name && is_empty_call(index))
        return index + (is_bang(index + 1) ? 4 : 3);
    index += token.partner + 1;
    while (is_step(token_at(index).kind)) index += 2;
    return index;
}

// The test that tells a prefix operator at this index from an infix one.
bool Parser::has_two_items(std::size_t index, bool with_calls) const {
    return after_item(index, with_calls, 0).has_value();
}

}  // namespace ilo2cpp::syntax
