#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostic.hpp"
#include "syntax/lex/token.hpp"

namespace ilo2cpp::syntax {

struct Lexed {
    Tokens tokens;               // Ends in Tok::end_of_file.
    std::vector<Span> comments;  // Each from its `--` to the end of its line.
    source::Diagnostics diagnostics;
};

// Cuts a text into tokens, which keep views of it. Line breaks only leave marks on them.
Lexed lex(std::string_view text, source::FileId file, Dialect dialect);

// Tok::name for a word that the dialect does not reserve.
Tok word_kind(std::string_view word, Dialect dialect);

// What a number or a text token stands for.
double number_value(std::string_view spelling);
std::string text_value(std::string_view spelling, Dialect dialect);

// The text token that stands for a value.
std::string text_spelling(std::string_view value, Dialect dialect = Dialect::current);

}  // namespace ilo2cpp::syntax
