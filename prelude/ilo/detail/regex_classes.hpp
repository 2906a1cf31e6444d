// Sets of chars, each written as what would stand inside the brackets of an RE2 class.
#ifndef ILO_DETAIL_REGEX_CLASSES_HPP
#define ILO_DETAIL_REGEX_CLASSES_HPP

#if !__has_include(<re2/re2.h>)
#error "ilo's regex builtins need RE2: install the package libre2-dev"
#endif

#include <re2/re2.h>

#include <array>
#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include <ilo/detail/utf8_encode.hpp>

namespace ilo::inline v1::detail::regex_syntax {

// A surrogate, which no text holds. It keeps an empty set from being an empty pair of brackets.
inline constexpr std::string_view no_char = "\\x{d800}";

inline constexpr std::string_view white_space =
    "\\t-\\r "
    "\\x{85}\\x{a0}\\x{1680}\\x{2000}-\\x{200a}\\x{2028}\\x{2029}\\x{202f}\\x{205f}\\x{3000}";

// The set of \d, \s or \w.
inline std::string_view perl_class(char letter, bool ascii) {
    if (letter == 'd') return ascii ? "0-9" : "\\p{Nd}";
    if (letter == 's') return ascii ? "\\t-\\r " : white_space;
    return ascii ? "0-9A-Za-z_" : "\\p{L}\\p{M}\\p{Nd}\\p{Nl}\\p{Pc}\\x{200c}\\x{200d}";
}

// The set of \p{NAME}. RE2 knows scripts and the short names of categories, and refuses the rest.
inline std::string property_class(std::string_view name) {
    name.remove_prefix(name.find_first_of("=:") + 1);
    constexpr auto spelled_out = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"Alphabetic", "\\p{L}\\p{Nl}"},
        {"Uppercase", "\\p{Lu}"},
        {"Lowercase", "\\p{Ll}"},
        {"Letter", "\\p{L}"},
        {"Uppercase_Letter", "\\p{Lu}"},
        {"Lowercase_Letter", "\\p{Ll}"},
        {"Number", "\\p{N}"},
        {"Decimal_Number", "\\p{Nd}"},
        {"Punctuation", "\\p{P}"},
        {"Symbol", "\\p{S}"},
        {"Currency_Symbol", "\\p{Sc}"},
        {"Mark", "\\p{M}"},
        {"Separator", "\\p{Z}"},
        {"Control", "\\p{Cc}"},
        {"White_Space", white_space},
        {"ASCII", "\\x00-\\x7f"},
    });
    for (const auto& [known, set] : spelled_out) {
        if (name == known) return std::string(set);
    }
    return "\\p{" + std::string(name) + '}';
}

inline std::string escaped_char(std::uint32_t code) {
    std::array<char, 8> digits{};
    char* end = std::to_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    return "\\x{" + std::string(digits.data(), end) + '}';
}

// Every char below `end`, in order.
inline std::string all_chars(std::uint32_t end) {
    std::string text;
    for (std::uint32_t code = 0; code < end; code = code == 0xd7ff ? 0xe000 : code + 1) {
        append_utf8(text, code);
    }
    return text;
}

// The char that holds the byte at `index`.
inline std::uint32_t char_around(std::string_view text, std::size_t index) {
    const auto byte = [&](std::size_t at) -> std::uint32_t {
        return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
    };
    while ((byte(index) & 0xc0) == 0x80) --index;
    std::uint32_t code = byte(index);
    if (code >= 0x80) code &= code >= 0xf0 ? 0x07 : code >= 0xe0 ? 0x0f : 0x1f;
    while ((byte(++index) & 0xc0) == 0x80) code = code << 6 | (byte(index) & 0x3f);
    return code;
}

// RE2 can negate only a whole class, but it has Unicode's tables. So the complement is found by
// searching a text of all chars. A set that RE2 refuses is kept, so that its pattern is refused.
inline std::string complement(const std::string& set, bool ascii_only, bool ignore_case) {
    const RE2 outside((ignore_case ? "(?i)[^" : "[^") + set + "]+", RE2::Quiet);
    if (!outside.ok()) return set;
    const std::string text = all_chars(ascii_only ? 0x80 : 0x110000);
    std::string ranges(no_char);
    re2::StringPiece run;
    for (std::size_t at = 0; outside.Match(text, at, text.size(), RE2::UNANCHORED, &run, 1);) {
        const auto start = static_cast<std::size_t>(run.data() - text.data());
        at = start + run.size();
        ranges +=
            escaped_char(char_around(text, start)) + '-' + escaped_char(char_around(text, at - 1));
    }
    return ranges;
}

}  // namespace ilo::inline v1::detail::regex_syntax

#endif  // ILO_DETAIL_REGEX_CLASSES_HPP
