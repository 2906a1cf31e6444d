#pragma once

#include <string>
#include <string_view>

#include "source/diagnostic.hpp"
#include "syntax/token.hpp"

// What to tell someone who writes ilo with the habits of another language.
namespace ilo2cpp::syntax {

struct Advice {
    std::string message;
    std::string suggestion;
};

// For a piece of text that the lexer refuses. `after` is all that follows it.
Advice lexical_advice(source::Code code, std::string_view refused, std::string_view after);

// Where the parser stopped.
struct Stumble {
    const Tokens& tokens;
    std::size_t statement;  // The index of the first token of the statement or the declaration.
    std::size_t at;
    bool left_over;  // The statement was complete before `at`.
};

// Rewords a syntax error, and moves it to the slip, when the tokens show a known one.
void advise(source::Diagnostic& error, const Stumble& stumble);

// `&&`, `||`, `->` and `//` in a file that parses all the same.
void warn_of_foreign_operators(const Tokens& tokens, source::Diagnostics& diagnostics);

// How ilo says what a word of other languages says. Empty for any other word.
std::string_view foreign_word_advice(std::string_view word);
std::string_view foreign_type_advice(std::string_view word);

}  // namespace ilo2cpp::syntax
