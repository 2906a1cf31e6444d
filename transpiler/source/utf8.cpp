#include "source/utf8.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace ilo2cpp::source {
namespace {

// The first code point that needs two, three and four bytes.
constexpr std::array<char32_t, 3> thresholds{0x80, 0x800, 0x10000};

}  // namespace

std::size_t count_characters(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

Character first_character(std::string_view text) {
    if (text.empty()) return {};
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0x80) return {lead, 1};
    const auto size = static_cast<std::size_t>(std::countl_one(lead));
    if (size < 2 || size > 4 || size > text.size()) return {};
    char32_t code = lead & (0x7FU >> size);
    for (const char byte : text.substr(1, size - 1)) {
        if (!is_continuation(byte)) return {};
        code = (code << 6U) | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    if (code < thresholds[size - 2] || code > 0x10FFFF || surrogate) return {};
    return {code, size};
}

void append_character(std::string& text, char32_t code) {
    auto following =
        static_cast<unsigned>(std::ranges::upper_bound(thresholds, code) - thresholds.begin());
    const unsigned marker = following == 0 ? 0U : 0xFF80U >> following;
    text += static_cast<char>(marker | (code >> (6 * following)));
    while (following-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * following)) & 0x3FU));
}

}  // namespace ilo2cpp::source
