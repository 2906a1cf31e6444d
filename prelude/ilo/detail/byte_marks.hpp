// Finds bytes many at a time, as bits: bit i of the marks stands for byte i.
#ifndef ILO_DETAIL_BYTE_MARKS_HPP
#define ILO_DETAIL_BYTE_MARKS_HPP

#include <bit>
#include <cstddef>
#include <cstring>

#include <ilo/core/cell.hpp>

namespace ilo::inline v1::inline r2::detail {

using Bytes16 [[gnu::vector_size(16)]] = char;
using Words2 [[gnu::vector_size(16)]] = Word;

[[gnu::always_inline]] inline Bytes16 load_16(const char* bytes) noexcept {
    Bytes16 loaded;
    std::memcpy(&loaded, bytes, sizeof loaded);
    return loaded;
}

// Of the result of comparing bytes.
template <class Truths>
[[gnu::always_inline]] inline Word marks_of(Truths truths) noexcept {
    const auto same = std::bit_cast<Bytes16>(truths);
#ifdef __SSE2__
    return static_cast<unsigned>(__builtin_ia32_pmovmskb128(same));
#else
    // The product gathers the high bit of each byte in the top byte.
    constexpr Word gather = 0x0002040810204081;
    const auto words = std::bit_cast<Words2>(same) & high_bits;
    return words[0] * gather >> 56 | words[1] * gather >> 56 << 8;
#endif
}

[[gnu::always_inline]] inline Word marks_in(Bytes16 bytes, char wanted) noexcept {
    return marks_of(bytes == wanted);
}

[[gnu::always_inline]] inline std::size_t first_mark(Word marks) noexcept {
    return static_cast<std::size_t>(std::countr_zero(marks));
}

[[gnu::always_inline]] inline std::size_t count_marks(Word marks) noexcept {
    return static_cast<std::size_t>(std::popcount(marks));
}

// The bytes of a text from an offset on, up to `width` of them.
class ByteWindow {
public:
    static constexpr std::size_t width = 64;

    [[gnu::always_inline]] ByteWindow(const Cell& text, std::size_t offset) noexcept {
        const std::size_t left = text.size() - offset;
        inside_ = left < width ? (Word{1} << left) - 1 : ~Word{0};
        if (!text.counted()) {
            parts_[0] = std::bit_cast<Bytes16>(Words2{text.words[0], text.words[1]});
            parts_[1] = std::bit_cast<Bytes16>(Words2{text.words[2], 0});
            skipped_ = offset;
            return;
        }
        // A part that starts inside the text may be read whole.
        const char* const bytes = text.long_data() + offset;
        parts_[0] = load_16(bytes);
        parts_[1] = load_16(bytes + (left > 16 ? 16 : 0));
        parts_[2] = load_16(bytes + (left > 32 ? 32 : 0));
        parts_[3] = load_16(bytes + (left > 48 ? 48 : 0));
    }

    [[nodiscard, gnu::always_inline]] Word marks(char wanted) const noexcept {
        const Word all = marks_in(parts_[0], wanted) | marks_in(parts_[1], wanted) << 16 |
                         marks_in(parts_[2], wanted) << 32 | marks_in(parts_[3], wanted) << 48;
        return all >> skipped_ & inside_;
    }

private:
    Bytes16 parts_[4] = {};
    Word inside_;
    std::size_t skipped_ = 0;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_BYTE_MARKS_HPP
