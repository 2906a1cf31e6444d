#pragma once

#include "syntax/lex/token.hpp"

namespace ilo2cpp::syntax {

// Gives line breaks their meaning in 0.12 and classic ilo: adds the `;` before an indented line
// and the end of each declaration, splits `-1` where it subtracts, and pairs the brackets.
Tokens lay_out(Tokens tokens, Dialect dialect);

// Sets `partner` and `nested`. A bracket that is never closed holds nothing.
void pair_brackets(Tokens& tokens);

// Whether `NAME >` and a type, or `NAME NAME :`, starts at this index.
bool is_header(const Tokens& tokens, std::size_t at);

}  // namespace ilo2cpp::syntax
