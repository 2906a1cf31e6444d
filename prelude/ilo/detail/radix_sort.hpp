// A stable sort of plain data by a key of 64 bits, for arrays that are too long to be compared
// their way through. A fault leaves each item in the array just once.
#ifndef ILO_DETAIL_RADIX_SORT_HPP
#define ILO_DETAIL_RADIX_SORT_HPP

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include <ilo/detail/merge_sort.hpp>

namespace ilo::inline v1::inline r2::detail {

inline constexpr std::size_t least_for_radix = 256;

// In the order of numbers other than NaN. The two zeros tie.
inline Word radix_key(double number) noexcept {
    const auto bits = std::bit_cast<Word>(number + 0.0);
    return bits ^ (-(bits >> 63) | Word{1} << 63);
}

// In the order of texts, as far as their first eight bytes decide it.
inline Word radix_key(const Cell& text) noexcept {
    return __builtin_bswap64(text.counted() ? load_word(text.long_data()) : text.words[0]);
}

// Moves the items in the order of one byte of their keys.
template <class T, class Key>
void distribute(const T* from, T* to, std::size_t size, int shift, const Key& key) {
    std::uint32_t places[256] = {};
    for (const T& item : paced(from, size)) ++places[key(item) >> shift & 0xff];
    std::uint32_t total = 0;
    for (std::uint32_t& place : places) total += std::exchange(place, total);
    for (const T& item : paced(from, size)) to[places[key(item) >> shift & 0xff]++] = item;
}

template <class T, class Key>
void radix_sort(T* items, std::size_t size, const Key& key) {
    Word varying = 0;
    bool in_order = true;
    Word previous = key(items[0]);
    for (const T& item : paced(items, size)) {
        const Word next = key(item);
        varying |= next ^ previous;
        in_order &= previous <= next;
        previous = next;
    }
    if (in_order) return;
    const Allocation<T> spare(size);
    Gap<T> moved(items, spare.get(), spare.get());  // not empty while the spare has the items
    for (int shift = 0; shift < 64; shift += 8) {
        if ((varying >> shift & 0xff) == 0) continue;
        if (moved.next == moved.end) {
            detail::distribute(items, spare.get(), size, shift, key);
            moved.end += size;
        } else {
            detail::distribute(spare.get(), items, size, shift, key);
            moved.end = moved.next;
        }
    }
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_RADIX_SORT_HPP
