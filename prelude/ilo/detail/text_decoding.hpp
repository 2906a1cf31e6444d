// The encodings and line ends in which files and replies arrive.
#ifndef ILO_DETAIL_TEXT_DECODING_HPP
#define ILO_DETAIL_TEXT_DECODING_HPP

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/detail/utf8_encode.hpp>

namespace ilo::inline v1::inline r2::detail {

inline char line_end_of(std::string_view text) {
    count_bytes(text.size());
    return text.find('\n') != text.npos ? '\n' : '\r';
}

// Calls `visit(start, size)` for each line, as `lines_of` cuts them.
template <class Visit>
void each_line(std::string_view bytes, const Visit& visit) {
    const char line_end = line_end_of(bytes);
    for (std::size_t start = 0; start < bytes.size();) {
        const std::size_t end = std::min(bytes.find(line_end, start), bytes.size());
        spend(1 + (end - start) / bytes_per_step);
        const bool has_return = end > start && end < bytes.size() && bytes[end - 1] == '\r';
        visit(start, end - start - (has_return ? 1 : 0));
        start = end + 1;
    }
}

inline std::size_t count_lines(std::string_view text, char line_end) {
    std::size_t count = 0;
    for (const char byte : paced(text)) count += byte == line_end ? 1 : 0;
    return count;
}

inline void put_char(TextBuilder& out, std::uint32_t code) {
    std::string bytes;
    append_utf8(bytes, code);
    out.put_bytes(bytes);
}

struct Decoded {
    Text text;
    bool whole;  // If not, the text is what came before the first flaw.
};

// One that is cut short is half a surrogate pair.
inline std::uint32_t utf16_unit(std::string_view bytes, std::size_t at, bool big_endian) {
    if (at + 1 >= bytes.size()) return 0xd800;
    const auto high = static_cast<unsigned char>(bytes[big_endian ? at : at + 1]);
    return high * 256U + static_cast<unsigned char>(bytes[big_endian ? at + 1 : at]);
}

inline Decoded decode_utf16(std::string_view bytes, bool big_endian) {
    TextBuilder out;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        spend(1);
        std::uint32_t code = utf16_unit(bytes, at, big_endian);
        if ((code & 0xf800) == 0xd800) {
            at += 2;
            const std::uint32_t low = utf16_unit(bytes, at, big_endian);
            if (code >= 0xdc00 || (low & 0xfc00) != 0xdc00) return {out.finish(), false};
            code = 0x10000 + (code & 0x3ff) * 0x400 + (low & 0x3ff);
        }
        put_char(out, code);
    }
    return {out.finish(), true};
}

inline bool has_utf16_mark(std::string_view bytes) {
    const bool is_utf32 = bytes.starts_with(std::string_view("\xff\xfe\0\0", 4));
    return !is_utf32 && (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff"));
}

// UTF-8, or UTF-16 that has a byte-order mark. The mark is dropped. Only bytes that are whole may
// be taken out of the builder.
inline Decoded decode_unicode(TextBuilder& gathered) {
    const std::string_view bytes = gathered.view();
    if (has_utf16_mark(bytes)) return decode_utf16(bytes.substr(2), bytes[0] == '\xfe');
    const std::size_t mark = bytes.starts_with("\xef\xbb\xbf") ? 3 : 0;
    const std::size_t valid = valid_utf8_prefix(bytes);
    const bool whole = valid == bytes.size();
    if (whole && mark == 0) return {gathered.finish(), true};
    return {trusted_text(bytes.substr(mark, valid - mark)), whole};
}

// It is Latin-1 but for 32 control codes, which no text holds, so it reads both.
inline Text decode_windows_1252(std::string_view bytes) {
    constexpr std::u16string_view from_0x80 =
        u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";
    TextBuilder out;
    for (const char byte : paced(bytes)) {
        const std::uint32_t code = static_cast<unsigned char>(byte);
        put_char(out, code - 0x80 < from_0x80.size() ? from_0x80[code - 0x80] : code);
    }
    return out.finish();
}

// UTF-16 in a Latin, Greek, Cyrillic, Hebrew or Arabic script may pass for UTF-8. It shows in the
// first line, where every second byte is NUL or another control below the tab.
inline bool looks_like_utf16(std::string_view bytes, bool big_endian) {
    bool has_nul = false;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        spend(1);
        const std::uint32_t unit = utf16_unit(bytes, at, big_endian);
        if (unit == 0 || unit >> 8 >= '\t') return false;
        if (unit == '\n' || unit == '\r') return true;
        has_nul = has_nul || unit >> 8 == 0;
    }
    return has_nul;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_TEXT_DECODING_HPP
