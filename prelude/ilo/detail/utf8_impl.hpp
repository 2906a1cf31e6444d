// Checking and mending UTF-8, and finding a char by its number.
#ifndef ILO_DETAIL_UTF8_IMPL_HPP
#define ILO_DETAIL_UTF8_IMPL_HPP

#include <ilo/core/text_builder.hpp>
#include <ilo/detail/text_blocks.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

ILO_INLINE bool is_ascii(std::string_view bytes) noexcept {
    const std::size_t size = bytes.size();
    Word seen = 0;
    if (size < 8) {
        for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
    } else {
        for (std::size_t i = 0; i < size / 8; ++i) seen |= load_word(bytes.data() + 8 * i);
        seen |= load_word(bytes.data() + size - 8);
    }
    return (seen & high_bits) == 0;
}

struct Utf8Step {
    std::size_t size;  // of the char, or of as much as could have begun one
    bool valid;
};

inline Utf8Step read_utf8(std::string_view bytes, std::size_t at) noexcept {
    const auto lead = static_cast<unsigned char>(bytes[at]);
    if (lead < 0x80) return {1, true};
    if (lead < 0xc2 || lead > 0xf4) return {1, false};
    // The second byte rules out overlong forms, surrogates and values past U+10FFFF.
    int low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    int high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    const std::size_t size = char_size(bytes[at]);
    for (std::size_t i = 1; i < size; ++i) {
        if (at + i == bytes.size()) return {i, false};
        const auto byte = static_cast<unsigned char>(bytes[at + i]);
        if (byte < low || byte > high) return {i, false};
        low = 0x80;
        high = 0xbf;
    }
    return {size, true};
}

ILO_INLINE std::size_t valid_utf8_prefix(std::string_view bytes) {
    constexpr std::size_t run = 32;
    std::size_t at = 0;
    std::size_t counted = 0;
    while (at < bytes.size()) {
        if (at - counted > few_bytes) spend((at - std::exchange(counted, at)) / bytes_per_step);
        const std::size_t end = bytes.size() - at < run ? bytes.size() : at + run;
        if (end - at == run && is_ascii({bytes.data() + at, run})) at = end;
        while (at < end) {
            const Utf8Step step = read_utf8(bytes, at);
            if (!step.valid) return at;
            at += step.size;
        }
    }
    return at;
}

inline bool starts_char(char byte) noexcept { return static_cast<signed char>(byte) >= -0x40; }

inline std::size_t count_starts(const char* first, const char* last) noexcept {
    std::size_t count = 0;
    for (; last - first >= 8; first += 8) {
        const Word word = load_word(first);
        const Word starts = ((~word | word << 1) & high_bits) >> 7;
        count += starts * 0x0101010101010101 >> 56;
    }
    for (; first != last; ++first) count += starts_char(*first) ? 1U : 0U;
    return count;
}

inline constexpr std::size_t count_stride = 64;

inline std::size_t whole_pieces(TextBlock& block) noexcept {
    return static_cast<std::size_t>(block.end - block.begin()) / count_stride;
}

inline void fill_counts(std::size_t* counts, TextBlock& block, std::size_t first,
                        std::size_t last) noexcept {
    for (std::size_t i = first; i < last; ++i) {
        const char* const piece = block.begin() + i * count_stride;
        counts[i + 1] = counts[i] + count_starts(piece, piece + count_stride);
    }
}

ILO_INLINE void recount_chars(TextBlock& block, std::size_t offset) noexcept {
    if (block.counts == nullptr) return;
    fill_counts(block.counts, block, offset / count_stride, whole_pieces(block));
}

// Threads that share the block may each make the counts; the first to finish keeps them.
inline const std::size_t* counts_of(TextBlock& block) {
    std::size_t* known = __atomic_load_n(&block.counts, __ATOMIC_ACQUIRE);
    if (known != nullptr) return known;
    const std::size_t size =
        static_cast<std::size_t>(block.limit - block.begin()) / count_stride + 1;
    Allocation<std::size_t> counts(size);
    counts.get()[0] = 0;
    for (Batch batch(whole_pieces(block)); batch.next();) {
        fill_counts(counts.get(), block, batch.first, batch.last);
    }
    if (!__atomic_compare_exchange_n(&block.counts, &known, counts.get(), false, __ATOMIC_ACQ_REL,
                                     __ATOMIC_ACQUIRE)) {
        return known;
    }
    block.dispose = [](Shared* dead) noexcept {
        deallocate(static_cast<TextBlock*>(dead)->counts);
    };
    return counts.release();
}

inline std::size_t chars_before(TextBlock& block, const char* place) {
    const std::size_t piece = static_cast<std::size_t>(place - block.begin()) / count_stride;
    return counts_of(block)[piece] + count_starts(block.begin() + piece * count_stride, place);
}

ILO_INLINE std::size_t count_chars(const Text& text) {
    const Cell& cell = cell_of(text);
    if (!cell.wide()) return cell.size();
    const char* const end = cell.data() + cell.size();
    if (cell.size() <= 2 * count_stride) return count_starts(cell.data(), end);
    return chars_before(*text_block(cell), end) - chars_before(*text_block(cell), cell.data());
}

// The start of the char that has `skip` starts between `first` and it, or `last`.
inline const char* skip_chars(const char* first, const char* last, std::size_t skip) noexcept {
    for (; skip >= 8 && last - first >= 8; first += 8) skip -= count_starts(first, first + 8);
    for (; first != last; ++first) {
        if (starts_char(*first) && skip-- == 0) break;
    }
    return first;
}

[[gnu::noinline]] ILO_INLINE std::size_t char_offset(const Text& text, std::int64_t index) {
    const std::string_view bytes = text;
    const char* const last = bytes.data() + bytes.size();
    auto wanted = static_cast<std::size_t>(index);
    if (index < 0) {
        const std::size_t count = count_chars(text);
        wanted += count;
        if (wanted >= count) return before_start;
    }
    if (wanted >= bytes.size()) return bytes.size();
    const char* from = bytes.data();
    if (wanted > 2 * count_stride) {
        TextBlock& block = *text_block(cell_of(text));
        const std::size_t* const counts = counts_of(block);
        wanted += chars_before(block, from);
        std::size_t low = static_cast<std::size_t>(from - block.begin()) / count_stride;
        std::size_t high = static_cast<std::size_t>(last - block.begin()) / count_stride;
        while (low < high) {
            const std::size_t middle = (low + high + 1) / 2;
            if (counts[middle] <= wanted) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        from = block.begin() + low * count_stride;
        wanted -= counts[low];
    }
    return static_cast<std::size_t>(skip_chars(from, last, wanted) - bytes.data());
}

}  // namespace detail

ILO_INLINE Text Text::lossy(std::string_view bytes) {
    detail::TextBuilder out;
    while (true) {
        detail::spend(1);
        const std::size_t valid = detail::valid_utf8_prefix(bytes);
        out.put_bytes({bytes.data(), valid});
        if (valid == bytes.size()) return out.finish();
        out.put_bytes("\xef\xbf\xbd");
        bytes.remove_prefix(valid + detail::read_utf8(bytes, valid).size);
    }
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_UTF8_IMPL_HPP
