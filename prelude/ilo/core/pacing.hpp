// How builtins keep to a Deadline. They count their work in steps, and look at the clock whenever
// the thread's steps have run out. A step is one element, or 16 bytes that are copied or scanned.
//
// Without a Deadline the steps never run out, so a loop of any length is a single batch. With
// ILO_NO_DEADLINES, as in a built program, none of this makes any code.
#ifndef ILO_CORE_PACING_HPP
#define ILO_CORE_PACING_HPP

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include <ilo/core/limits.hpp>

namespace ilo::inline v1::inline r2::detail {

inline constexpr std::int64_t steps_between_looks = 8192;
inline constexpr std::size_t bytes_per_step = 16;

// Work on no more bytes or numbers than this takes as good as constant time, and need not count.
inline constexpr std::size_t few_bytes = 1024;
inline constexpr std::size_t few_numbers = 128;

// For work that cannot stop: whatever checks next makes up for it.
[[gnu::always_inline]] inline void count_steps(std::size_t steps) noexcept {
    if (!counts_steps) return;
    deadline_state.steps = deadline_state.steps - static_cast<std::int64_t>(steps);
}

[[gnu::always_inline]] inline void count_bytes(std::size_t size) noexcept {
    if (size > few_bytes) count_steps(size / bytes_per_step);
}

// GCC keeps no double in a register across a call that may both return and throw, so the look and
// the fault are two calls.
[[gnu::always_inline]] inline void check_steps(Where where = Where()) {
    if (counts_steps && deadline_state.steps < 0) [[unlikely]] {
        if (deadline_passed()) fail_deadline(where);
    }
}

[[gnu::always_inline]] inline void spend(std::size_t steps, Where where = Where()) {
    count_steps(steps);
    check_steps(where);
}

// For each level of a walk through a value. Parts may be shared, so that a walk of a small value
// is exponentially long.
[[gnu::always_inline]] inline void enter_part(Where where = Where::current()) {
    guard_stack(where);
    spend(1);
}

// A text or a container may have cost any number of steps to compare or to hash.
template <class T>
[[gnu::always_inline]] inline void check_steps_after() {
    if constexpr (!std::is_trivially_copyable_v<T>) check_steps();
}

[[gnu::cold]] std::size_t grant_after_look(std::size_t wanted) noexcept;

// Counts as many of the wanted steps as may be taken before the next look, which is at least one.
[[gnu::always_inline]] inline std::size_t grant(std::size_t wanted, Where where = Where()) {
    if (!counts_steps) return wanted;
    const std::int64_t left = deadline_state.steps - static_cast<std::int64_t>(wanted);
    if (left >= 0) [[likely]] {
        deadline_state.steps = left;
        return wanted;
    }
    const std::size_t granted = grant_after_look(wanted);
    if (granted == 0) fail_deadline(where);
    return granted;
}

// Cuts the positions below `total` into runs, whose loops hold no check and can be vectorised:
//
//   for (Batch batch(size); batch.next();) {
//       for (std::size_t i = batch.first; i < batch.last; ++i) ...
template <std::size_t per_step>
struct BatchOf {
    [[gnu::always_inline]] explicit BatchOf(std::size_t count) noexcept : total(count) {}

    [[gnu::always_inline]] bool next(Where where = Where()) {
        first = last;
        if (first == total) return false;
        if (counts_steps)
            last += grant((total - first + per_step - 1) / per_step, where) * per_step;
        if (!counts_steps || (per_step > 1 && last > total)) last = total;
        return true;
    }

    [[nodiscard]] std::size_t size() const noexcept { return last - first; }

    std::size_t total;
    std::size_t first = 0;
    std::size_t last = 0;
};

using Batch = BatchOf<1>;
using ByteBatch = BatchOf<bytes_per_step>;

// The same for range-for, over elements or over positions. It is its own iterator.
template <class Position>
struct Paced {
    struct End {};

    [[nodiscard, gnu::always_inline]] Paced begin() const noexcept { return *this; }
    [[nodiscard, gnu::always_inline]] End end() const noexcept { return {}; }

    [[gnu::always_inline]] decltype(auto) operator*() const noexcept {
        if constexpr (std::is_pointer_v<Position>) {
            return *at;
        } else {
            return at;
        }
    }

    [[gnu::always_inline]] void operator++() {
        ++at;
        check_steps_after<std::remove_pointer_t<Position>>();
    }

    [[gnu::always_inline]] bool operator!=(End /*end*/) {
        if (!counts_steps) return at != last;
        if (at != stop) [[likely]] {
            return true;
        }
        if (at == last) return false;
        stop += grant(static_cast<std::size_t>(last - at));
        return true;
    }

    Position at;
    Position stop;  // of the batch
    Position last;
};

[[gnu::always_inline]] inline Paced<std::size_t> paced(std::size_t count) noexcept {
    return {0, 0, count};
}

template <class T>
[[gnu::always_inline]] inline Paced<const T*> paced(const T* first, std::size_t count) noexcept {
    return {first, first, first + count};
}

// The elements must outlive the loop, so a temporary is refused.
template <class Elements>
    requires std::is_class_v<Elements>
[[gnu::always_inline]] inline auto paced(Elements& elements) noexcept {
    return detail::paced(elements.data(), elements.size());
}

template <class Loop, class T>
[[gnu::noinline]] auto run_paced(Loop loop, const T* first, std::size_t count) {
    return loop(detail::paced(first, count));
}

template <class T>
struct Unpaced {
    [[nodiscard]] const T* begin() const noexcept { return first; }
    [[nodiscard]] const T* end() const noexcept { return last; }

    const T* first;
    const T* last;
};

// Gives `loop(range)`, for a range over the list. Short lists of numbers are the stuff of hot
// loops, where even a few instructions show, so they get a plain one.
template <class Elements, class Loop>
[[gnu::always_inline]] inline auto with_pace(const Elements& list, Loop loop) {
    using T = typename Elements::value_type;
    if constexpr (counts_steps && std::is_arithmetic_v<T>) {
        if (list.size() > few_numbers) [[unlikely]] {
            return detail::run_paced(loop, list.data(), list.size());
        }
        return loop(Unpaced<T>{list.data(), list.data() + list.size()});
    } else {
        return loop(detail::paced(list));
    }
}

void copy_many_bytes(char* to, const char* from, std::size_t size);

// As memcpy, but it may fault halfway.
[[gnu::always_inline]] inline void copy_bytes(void* to, const void* from, std::size_t size) {
    if (!counts_steps || size <= few_bytes) [[likely]] {
        std::memcpy(to, from, size);
    } else {
        copy_many_bytes(static_cast<char*>(to), static_cast<const char*>(from), size);
    }
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_CORE_PACING_HPP
