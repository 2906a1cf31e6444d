#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "source/diagnostic.hpp"

namespace ilo2cpp::tok {

struct Token {
    enum class Kind : std::uint8_t {
        name,
        integer,
        real,
        symbol,
        newline,
        // A string is its quotes around pieces of text and holes, each of which holds tokens.
        string_start,
        string_text,
        hole_start,
        hole_end,
        string_end,
        end,
    };

    Kind kind = Kind::end;
    source::Span span;
    std::string text;
    std::uint64_t integer = 0;
    double real = 0;
    bool spaced = false;                // White space or a line break stands before it.
    std::size_t partner = 0;            // Of a string's start: the position of its end.
    std::vector<std::string> comments;  // The lines directly above it.
};

// Thrown at the first error of syntax in a file.
struct SyntaxError {
    source::Diagnostic diagnostic;
};

[[noreturn]] void refuse(source::Code code, source::Span span, std::string message,
                         std::string suggestion = {});
[[noreturn]] void refuse_depth(source::Span span);

// The last token is the end.
std::vector<Token> lex(std::string_view text, source::FileId file);

}  // namespace ilo2cpp::tok
