// A stable sort for plain data. Unlike std::sort, it is safe under an inconsistent order, which NaN
// and keys of mixed kinds give.
#ifndef ILO_DETAIL_MERGE_SORT_HPP
#define ILO_DETAIL_MERGE_SORT_HPP

#include <cstddef>
#include <cstring>
#include <type_traits>

#include <ilo/core/list.hpp>

namespace ilo::inline v1::detail {

inline constexpr std::size_t insertion_limit = 12;

template <class T, class Before>
void merge_sort_with(T* items, std::size_t size, T* spare, const Before& before) {
    if (size <= insertion_limit) {
        for (std::size_t i = 1; i < size; ++i) {
            const T item = items[i];
            std::size_t j = i;
            for (; j > 0 && before(item, items[j - 1]); --j) items[j] = items[j - 1];
            items[j] = item;
        }
        return;
    }
    const std::size_t half = size / 2;
    detail::merge_sort_with(items, half, spare, before);
    detail::merge_sort_with(items + half, size - half, spare, before);
    if (!before(items[half], items[half - 1])) return;

    std::memcpy(spare, items, half * sizeof(T));
    const T* left = spare;
    const T* right = items + half;
    T* out = items;
    while (left != spare + half && right != items + size) {
        // Written without a branch, which random data would make unpredictable.
        const bool take_right = before(*right, *left);
        *out++ = *(take_right ? right : left);
        right += take_right;
        left += !take_right;
    }
    std::memcpy(out, left, static_cast<std::size_t>(spare + half - left) * sizeof(T));
}

template <class T, class Before>
void merge_sort(T* items, std::size_t size, const Before& before) {
    static_assert(std::is_trivially_copyable_v<T>);
    types::Owner spare;
    if (size > insertion_limit) {
        spare = types::Owner(new (allocate(sizeof(Shared) + size / 2 * sizeof(T))) Shared());
    }
    T* const room = spare.get() != nullptr ? reinterpret_cast<T*>(spare.get() + 1) : nullptr;
    detail::merge_sort_with(items, size, room, before);
}

// A key of a sort, beside the position of the element that it stands for.
template <class Key>
struct Ranked {
    Key key;
    std::size_t position;
};

}  // namespace ilo::inline v1::detail

#endif  // ILO_DETAIL_MERGE_SORT_HPP
