// Writes a char as UTF-8.
#ifndef ILO_DETAIL_UTF8_ENCODE_HPP
#define ILO_DETAIL_UTF8_ENCODE_HPP

#include <cstdint>
#include <string>

namespace ilo::inline v1::inline r2::detail {

inline void append_utf8(std::string& text, std::uint32_t code) {
    const int tail = int{code >= 0x80} + int{code >= 0x800} + int{code >= 0x10000};
    const std::uint32_t lead = tail == 0 ? 0U : 0xff80U >> tail;
    text += static_cast<char>(lead | code >> (6 * tail));
    for (int shift = 6 * (tail - 1); shift >= 0; shift -= 6) {
        text += static_cast<char>(0x80 | (code >> shift & 0x3f));
    }
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_UTF8_ENCODE_HPP
