#include "syntax/lex/layout.hpp"

#include <algorithm>
#include <array>

namespace ilo2cpp::syntax {
namespace {

std::size_t bracket_family(Tok kind) {
    return (static_cast<std::size_t>(kind) - static_cast<std::size_t>(Tok::open_paren)) / 2;
}

bool starts_declaration(const Tokens& tokens, std::size_t at) {
    const Token& token = tokens[at];
    if (token.kind == Tok::keyword_type || token.kind == Tok::keyword_tool ||
        token.kind == Tok::keyword_use) {
        return true;
    }
    if (token.text == "alias" && tokens[at + 1].kind == Tok::name) return true;
    return is_header(tokens, at);
}

bool splits_number(Tok previous) {
    return previous == Tok::semicolon || previous == Tok::equal || previous == Tok::open_brace ||
           previous == Tok::open_paren;
}

void add_after_last(Tokens& tokens, Tok kind) {
    Span span = tokens.back().span;
    span.begin = span.end;
    tokens.push_back({.kind = kind, .span = span});
}

void add_split(Tokens& tokens, Token number) {
    Token minus = number;
    minus.kind = Tok::minus;
    minus.text = number.text.substr(0, 1);
    minus.span.end = ++number.span.begin;
    tokens.push_back(minus);
    tokens.push_back(
        {.kind = Tok::number, .text = number.text.substr(1), .span = number.span, .touches = true});
}

}  // namespace

void pair_brackets(Tokens& tokens) {
    std::vector<std::size_t> open;
    std::array<std::size_t, 3> open_in_family{};
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Tok kind = tokens[at].kind;
        tokens[at].partner = 0;
        if (is_opener(kind)) {
            open.push_back(at);
            ++open_in_family[bracket_family(kind)];
        }
        if (!is_closer(kind) || open_in_family[bracket_family(kind)] == 0) continue;
        for (bool paired = false; !paired; open.pop_back()) {
            Token& opener = tokens[open.back()];
            --open_in_family[bracket_family(opener.kind)];
            paired = bracket_family(opener.kind) == bracket_family(kind);
            if (paired) opener.partner = static_cast<std::uint32_t>(at - open.back());
        }
    }
    std::size_t nested_until = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        tokens[at].nested = at < nested_until;
        if (tokens[at].partner != 0) {
            nested_until = std::max(nested_until, at + tokens[at].partner + 1);
        }
    }
}

bool is_header(const Tokens& tokens, std::size_t at) {
    const Token& first = tokens[at];
    if (first.kind != Tok::name) return false;
    const Token& second = tokens[at + 1];
    if (second.boundary || (second.kind != Tok::greater && second.kind != Tok::name)) return false;
    if (first.text == "ret" || first.text == "brk" || first.text == "cnt" || first.text == "wh") {
        return false;
    }
    const Tok third = tokens[at + 2].kind;
    return second.kind == Tok::name ? third == Tok::colon : !first.nested && starts_type(third);
}

Tokens lay_out(Tokens tokens, Dialect dialect) {
    pair_brackets(tokens);
    // Line breaks up to this index are within ( ) or [ ].
    std::size_t blank_until = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        Token& token = tokens[at];
        if (at < blank_until || token.kind == Tok::close_brace) token.starts_line = false;
        token.boundary = token.starts_line && !token.indented;
        if (token.partner != 0 && token.kind != Tok::open_brace) {
            blank_until = std::max(blank_until, at + token.partner + 1);
        }
    }

    Tokens out;
    out.reserve(tokens.size() + tokens.size() / 4);
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Token& token = tokens[at];
        if (token.starts_line && !out.empty()) {
            const Tok previous = out.back().kind;
            if (token.boundary) {
                if (!token.nested && starts_declaration(tokens, at)) {
                    add_after_last(out, Tok::end_of_declaration);
                }
            } else if (token.kind != Tok::pipe && previous != Tok::open_brace &&
                       previous != Tok::semicolon) {
                add_after_last(out, Tok::semicolon);
            }
        }
        const bool negative = token.kind == Tok::number && token.text.starts_with('-');
        if (negative && features_of(dialect).infix &&
            (token.boundary || (!out.empty() && splits_number(out.back().kind)))) {
            add_split(out, token);
        } else {
            out.push_back(token);
        }
    }
    pair_brackets(out);
    return out;
}

}  // namespace ilo2cpp::syntax
