// The encodings and line ends in which files and replies arrive.
#ifndef ILO_DETAIL_TEXT_DECODING_HPP
#define ILO_DETAIL_TEXT_DECODING_HPP

#include <cstdint>
#include <string>
#include <string_view>

#include <ilo/detail/utf8_encode.hpp>

namespace ilo::inline v1::detail {

inline char line_end_of(std::string_view text) {
    return text.find('\n') != text.npos ? '\n' : '\r';
}

// One that is cut short is half a surrogate pair.
inline std::uint32_t utf16_unit(std::string_view bytes, std::size_t at, bool big_endian) {
    if (at + 1 >= bytes.size()) return 0xd800;
    const auto high = static_cast<unsigned char>(bytes[big_endian ? at : at + 1]);
    return high * 256U + static_cast<unsigned char>(bytes[big_endian ? at + 1 : at]);
}

// An unpaired surrogate gives bytes that are not UTF-8, to be reported as such.
inline std::string utf8_from_utf16(std::string_view bytes, bool big_endian) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        std::uint32_t code = utf16_unit(bytes, at, big_endian);
        if ((code & 0xfc00) == 0xd800) {
            const std::uint32_t low = utf16_unit(bytes, at + 2, big_endian);
            if ((low & 0xfc00) == 0xdc00) {
                at += 2;
                code = 0x10000 + (code & 0x3ff) * 0x400 + (low & 0x3ff);
            }
        }
        append_utf8(text, code);
    }
    return text;
}

// UTF-16 in a Latin, Greek, Cyrillic, Hebrew or Arabic script may pass for UTF-8. It shows in the
// first line, where every second byte is NUL or another control below the tab.
inline bool looks_like_utf16(std::string_view bytes, bool big_endian) {
    bool has_nul = false;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const std::uint32_t unit = utf16_unit(bytes, at, big_endian);
        if (unit == 0 || unit >> 8 >= '\t') return false;
        if (unit == '\n' || unit == '\r') return true;
        has_nul = has_nul || unit >> 8 == 0;
    }
    return has_nul;
}

}  // namespace ilo::inline v1::detail

#endif  // ILO_DETAIL_TEXT_DECODING_HPP
