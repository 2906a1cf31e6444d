#pragma once

#include "source/diagnostic.hpp"
#include "syntax/lex/token.hpp"

// What to tell someone who writes ilo with the habits of another language.
namespace ilo2cpp::syntax {

// Where the parser stopped.
struct ErrorSite {
    const Tokens& tokens;
    std::size_t statement;  // The index of the first token of the statement or the declaration.
    std::size_t at;
    bool left_over;  // The statement was complete before `at`.
};

// Rewords a syntax error, and moves it to the mistake, when the tokens show a known one.
void advise(source::Diagnostic& error, const ErrorSite& site);

// `&&`, `||`, `->` and `//` in a file that parses all the same.
void warn_of_foreign_operators(const Tokens& tokens, source::Diagnostics& diagnostics);

}  // namespace ilo2cpp::syntax
