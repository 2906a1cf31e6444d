#pragma once

#include <string>
#include <string_view>

#include "source/codes.hpp"

// The words and characters of other languages, and how ilo says the same.
namespace ilo2cpp::syntax {

struct Advice {
    std::string message;
    std::string suggestion;
};

// For a piece of text that the lexer refuses. `after` is all that follows it.
Advice lexical_advice(source::Code code, std::string_view refused, std::string_view after);

// Empty for a word that is not known from another language.
std::string_view foreign_word_advice(std::string_view word);
std::string_view foreign_type_advice(std::string_view word);

}  // namespace ilo2cpp::syntax
