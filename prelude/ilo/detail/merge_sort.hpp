// A stable sort for plain data. Unlike std::sort, it is safe under an inconsistent order, which NaN
// and keys of mixed kinds give. A fault leaves each item in the array just once.
#ifndef ILO_DETAIL_MERGE_SORT_HPP
#define ILO_DETAIL_MERGE_SORT_HPP

#include <cstddef>
#include <cstring>
#include <type_traits>

#include <ilo/core/cell.hpp>
#include <ilo/core/pacing.hpp>

namespace ilo::inline v1::inline r2::detail {

inline constexpr std::size_t insertion_limit = 12;

// Items that were taken out of the array, and the gap that they fill at the end of the scope.
template <class T>
struct Gap {
    Gap(T* place, const T* first, const T* last) noexcept : start(place), next(first), end(last) {}
    Gap(const Gap&) = delete;
    Gap& operator=(const Gap&) = delete;
    ~Gap() { std::memcpy(start, next, static_cast<std::size_t>(end - next) * sizeof(T)); }

    T* start;
    const T* next;
    const T* end;
};

template <class T, class Before>
void insertion_sort(T* items, std::size_t size, const Before& before) {
    spend(size);
    for (std::size_t i = 1; i < size; ++i) {
        const T item = items[i];
        Gap<T> gap(items + i, &item, &item + 1);
        for (; gap.start != items && before(item, gap.start[-1]); --gap.start) {
            *gap.start = gap.start[-1];
        }
    }
}

template <class T, class Before>
void merge_sort_with(T* items, std::size_t size, T* spare, const Before& before) {
    if (size <= insertion_limit) return detail::insertion_sort(items, size, before);
    const std::size_t half = size / 2;
    detail::merge_sort_with(items, half, spare, before);
    detail::merge_sort_with(items + half, size - half, spare, before);
    if (!before(items[half], items[half - 1])) return;

    copy_bytes(spare, items, half * sizeof(T));
    Gap<T> left(items, spare, spare + half);
    const T* right = items + half;
    const T* const end = items + size;
    while (left.next != left.end && right != end) {
        const auto left_size = static_cast<std::size_t>(left.end - left.next);
        const auto right_size = static_cast<std::size_t>(end - right);
        const std::size_t steps = grant(left_size + right_size);
        const T* const left_stop = steps < left_size ? left.next + steps : left.end;
        const T* const right_stop = steps < right_size ? right + steps : end;
        while (left.next != left_stop && right != right_stop) {
            // Written without a branch, which random data would make unpredictable.
            const bool take_right = before(*right, *left.next);
            *left.start++ = *(take_right ? right : left.next);
            right += take_right;
            left.next += !take_right;
        }
    }
}

template <class T, class Before>
void merge_sort(T* items, std::size_t size, const Before& before) {
    static_assert(std::is_trivially_copyable_v<T>);
    if (size <= insertion_limit) return detail::insertion_sort(items, size, before);
    const Allocation<T> spare(size / 2);
    detail::merge_sort_with(items, size, spare.get(), before);
}

// The order of texts. Two long ones may take any number of steps.
inline bool text_before(const Cell& a, const Cell& b) {
    if (a.counted()) check_steps();
    return compare_cells(a, b) < 0;
}

// A key of a sort, beside the position of the element that it stands for.
template <class Key>
struct Ranked {
    Key key;
    std::size_t position;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_MERGE_SORT_HPP
