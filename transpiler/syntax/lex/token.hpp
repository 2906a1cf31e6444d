#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

enum class Tok : std::uint8_t {
    name,
    field,  // A word that touches the dot before it.
    number,
    text,
    type_letter,
    refused_word,  // A keyword of other languages.
    keyword_type,
    keyword_tool,
    keyword_use,
    keyword_with,
    keyword_timeout,
    keyword_retry,
    keyword_true,
    keyword_false,
    keyword_nil,
    plus,
    minus,
    star,
    slash,
    append,
    equal,
    not_equal,
    less,
    less_equal,
    greater,
    greater_equal,
    ampersand,
    bar,
    coalesce,
    pipe,
    bang,
    double_bang,
    question,
    at,
    caret,
    tilde,
    dollar,
    colon,
    semicolon,
    comma,
    dot,
    safe_dot,
    dots,
    underscore,
    open_paren,
    close_paren,
    open_bracket,
    close_bracket,
    open_brace,
    close_brace,
    end_of_declaration,  // Before a line that starts a new declaration.
    end_of_file,
};

struct Token {
    Tok kind = Tok::end_of_file;
    std::string_view text{};  // Empty in the tokens that the layout adds.
    Span span{};
    std::uint32_t partner = 0;  // Of an opening bracket: the distance to its closer, if it has one.
    bool touches = false;       // Nothing stands between it and the token before.
    bool starts_line = false;
    bool indented = false;  // It starts a line, after blanks.
    bool boundary = false;  // It starts an unindented line outside ( ) and [ ].
    bool nested = false;    // It stands within brackets of any kind.
};

using Tokens = std::vector<Token>;

std::optional<BinaryOp> binary_operator(Tok kind);
std::string_view spelling(BinaryOp op);
std::string_view spelling(UnaryOp op);

// How tightly an infix operator binds; `??` is the loosest, at 0.
int precedence(BinaryOp op);

bool is_comparison(BinaryOp op);

// Whether its top operator compares or is `&` or `|`, which lets it head a braceless guard.
bool is_test(const Expr& expr);

bool is_opener(Tok kind);
bool is_closer(Tok kind);
bool starts_type(Tok kind);

}  // namespace ilo2cpp::syntax
