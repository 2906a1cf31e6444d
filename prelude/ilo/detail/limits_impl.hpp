// Definitions for the stack and the deadline of ilo/core/limits.hpp, and for ilo/core/pacing.hpp.
#ifndef ILO_DETAIL_LIMITS_IMPL_HPP
#define ILO_DETAIL_LIMITS_IMPL_HPP

#include <pthread.h>

#include <climits>
#include <cstring>
#include <ctime>

#include <ilo/core/limits.hpp>
#include <ilo/core/pacing.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

struct KnownStacks {
    StackWindow thread;  // the whole of the thread's own stack
    StackWindow fiber;   // the budget on the fiber last seen
    bool asked = false;
    void (*on_overflow)() = nullptr;
};

inline constinit thread_local KnownStacks known_stacks;
inline constinit std::size_t stack_budget = std::size_t{64} << 10;

inline StackWindow ask_thread_stack() noexcept {
    void* low = nullptr;
    std::size_t size = 0;
#ifdef __linux__
    pthread_attr_t attributes;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &low, &size);
        pthread_attr_destroy(&attributes);
    }
#endif
    return {reinterpret_cast<std::uintptr_t>(low), size};
}

// Leaves room for the frames after the last check, and for throwing.
inline StackWindow usable_part(StackWindow stack) noexcept {
    constexpr std::size_t largest_margin = std::size_t{128} << 10;
    constexpr std::size_t largest_stack = std::size_t{4} << 30;  // `ulimit -s unlimited`
    std::size_t margin = stack.size / 2 < largest_margin ? stack.size / 2 : largest_margin;
    if (stack.size > largest_stack) margin = stack.size - largest_stack;
    return {stack.low + margin, stack.size - margin};
}

ILO_INLINE void adopt_stack(const void* low, std::size_t size, void (*on_overflow)()) noexcept {
    known_stacks = {{reinterpret_cast<std::uintptr_t>(low), size}, {}, true, on_overflow};
    stack_window = {};
}

[[gnu::noinline]] ILO_INLINE void leave_stack_window(Where where) {
    constexpr std::string_view message = "stack overflow: the recursion or the value is too deep";
    const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    KnownStacks& known = known_stacks;
    if (!known.asked) known = {ask_thread_stack(), {}, true};

    if (frame - known.thread.low < known.thread.size) {
        stack_window = usable_part(known.thread);
        if (frame >= stack_window.low) return;
        if (known.on_overflow != nullptr) known.on_overflow();
        fail(errc::stack, message, where);
    }

    // A frame just below the budget has run over it. One elsewhere is on another fiber, or is
    // nearer the top of this one, and starts a new budget.
    constexpr std::size_t largest_frame = std::size_t{8} << 10;
    if (frame < known.fiber.low && known.fiber.low - frame <= largest_frame) {
        known.fiber = stack_window = {};
        fail(errc::stack, message, where);
    }
    if (frame - known.fiber.low >= known.fiber.size) {
        const std::size_t budget = __atomic_load_n(&stack_budget, __ATOMIC_RELAXED);
        const std::uintptr_t low = budget < frame ? frame - budget : 0;
        known.fiber = {low, frame - low + largest_frame / 4};
    }
    stack_window = known.fiber;
}

inline std::int64_t monotonic_nanoseconds() noexcept {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return std::int64_t{now.tv_sec} * 1'000'000'000 + now.tv_nsec;
}

ILO_INLINE std::int64_t push_deadline(double seconds) noexcept {
    DeadlineState& state = deadline_state;
    const std::int64_t outer = state.expiry;
    const std::int64_t now = monotonic_nanoseconds();
    if (seconds < 1e9) {
        const std::int64_t expiry =
            seconds > 0 ? now + static_cast<std::int64_t>(seconds * 1e9) : now;
        state = {expiry < outer ? expiry : outer, now, 1, 0, steps_between_looks};
    }
    return outer;
}

ILO_INLINE double seconds_to_deadline() noexcept {
    if (deadline_state.expiry == no_deadline) return __builtin_inf();
    expect_delay();  // the caller is about to wait
    return static_cast<double>(deadline_state.expiry - monotonic_nanoseconds()) / 1e9;
}

[[gnu::noinline]] ILO_INLINE bool deadline_passed() noexcept {
    DeadlineState& state = deadline_state;
    if (state.expiry == no_deadline) {
        state.steps = unlimited_steps;
        return false;
    }
    state.steps = steps_between_looks;
    if (monotonic_nanoseconds() < state.expiry) return false;
    state.countdown = 0;
    return true;
}

ILO_INLINE void fail_deadline(Where where) {
    fail(errc::deadline, "the deadline has passed", where);
}

// Quick rounds share a look at the clock; slow ones each get their own.
[[gnu::noinline]] ILO_INLINE void poll_deadline(Where where) {
    constexpr int longest_stride = 64;
    constexpr std::int64_t quick_nanoseconds = 100'000;
    DeadlineState& state = deadline_state;
    if (state.expiry == no_deadline) {
        state.countdown = INT_MAX;
        state.steps = unlimited_steps;
        return;
    }
    const std::int64_t now = monotonic_nanoseconds();
    state.countdown = 0;
    state.steps = steps_between_looks;
    if (now >= state.expiry) fail_deadline(where);
    if (now - state.last_poll > quick_nanoseconds) {
        state.stride = 1;
    } else if (state.stride < longest_stride) {
        state.stride *= 2;
    }
    state.last_poll = now;
    state.countdown = state.stride - 1;
}

[[gnu::noinline]] ILO_INLINE std::size_t grant_after_look(std::size_t wanted) noexcept {
    if (deadline_passed()) return 0;
    const auto steps = static_cast<std::size_t>(deadline_state.steps);
    const std::size_t granted = wanted < steps ? wanted : steps;
    count_steps(granted);
    return granted;
}

[[gnu::noinline]] ILO_INLINE void copy_many_bytes(char* to, const char* from, std::size_t size) {
    for (ByteBatch batch(size); batch.next();) {
        std::memcpy(to + batch.first, from + batch.first, batch.size());
    }
}

}  // namespace detail

ILO_INLINE void set_stack_budget(std::size_t bytes) noexcept {
    __atomic_store_n(&detail::stack_budget, bytes, __ATOMIC_RELAXED);
    detail::known_stacks.fiber = detail::stack_window = {};
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_LIMITS_IMPL_HPP
