// Reads the body of a response as text, in the charset that it declares.
#ifndef ILO_DETAIL_HTTP_TEXT_HPP
#define ILO_DETAIL_HTTP_TEXT_HPP

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/detail/text_decoding.hpp>

namespace ilo::inline v1::inline r2::detail::http {

inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter | 0x20);
    }
    return lower;
}

// In lower case, or empty.
inline std::string charset_of(std::string_view content_type) {
    constexpr std::string_view key = "charset=";
    const std::string type = lower_case(content_type);
    const std::size_t found = type.find(key);
    if (found == type.npos) return {};
    const std::size_t start = type.find_first_not_of("\"' ", found + key.size());
    if (start == type.npos) return {};
    return type.substr(start, type.find_first_of("\"';, \t", start) - start);
}

struct Body {
    Text text{};  // With U+FFFD for what could not be read.
    Text flaw{};  // Why that was, or empty.
};

// A byte-order mark outranks the charset. Valid UTF-8 is not taken for Latin-1, which some servers
// declare for everything.
inline Body decode_body(TextBuilder& gathered, const std::string& charset) {
    const auto is_one_of = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::find(names, charset) != names.end();
    };
    const std::string_view bytes = gathered.view();
    const bool is_utf16 = has_utf16_mark(bytes) || is_one_of({"utf-16", "utf-16le", "utf-16be"});
    const bool is_marked = has_utf16_mark(bytes) || bytes.starts_with("\xef\xbb\xbf");
    const Decoded decoded = is_utf16 && !is_marked ? decode_utf16(bytes, charset == "utf-16be")
                                                   : decode_unicode(gathered);
    if (decoded.whole) return {decoded.text};
    if (is_utf16) return {decoded.text, "not valid UTF-16"};
    if (!is_marked && is_one_of({"iso-8859-1", "iso8859-1", "iso_8859-1", "latin1", "latin-1",
                                 "windows-1252", "cp1252", "us-ascii", "ascii"})) {
        return {decode_windows_1252(bytes)};
    }
    Text flaw = ilo::format("not valid UTF-8: at byte {}", valid_utf8_prefix(bytes));
    if (!is_marked && !is_one_of({"", "utf-8", "utf8"})) {
        flaw += ilo::format("; its charset {} is not supported", Text::lossy(charset));
    }
    return {Text::lossy(bytes), flaw};
}

}  // namespace ilo::inline v1::inline r2::detail::http

#endif  // ILO_DETAIL_HTTP_TEXT_HPP
