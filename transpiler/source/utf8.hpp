#pragma once

#include <string>
#include <string_view>

namespace ilo2cpp::source {

constexpr bool is_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

std::size_t count_characters(std::string_view text);

struct Character {
    char32_t code = 0;
    std::size_t size = 0;  // In bytes. 0 when the text does not start with valid UTF-8.
};

Character first_character(std::string_view text);

void append_character(std::string& text, char32_t code);

}  // namespace ilo2cpp::source
