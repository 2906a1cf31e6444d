// Bounds on a call: the stack, the time and the memory that it may take.
#ifndef ILO_CORE_LIMITS_HPP
#define ILO_CORE_LIMITS_HPP

#include <cstddef>
#include <cstdint>
#include <exception>

#include <ilo/core/fault.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// The addresses at which a frame is known to be safe. Empty until a thread's first check.
struct StackWindow {
    std::uintptr_t low = 0;
    std::uintptr_t size = 0;
};

inline constinit thread_local StackWindow stack_window;

[[gnu::cold]] void leave_stack_window(Where where);

// Tells the checks of this thread that it now runs on the given stack. A check that finds it used
// up first calls `on_overflow`, unless that is null.
void adopt_stack(const void* low, std::size_t size, void (*on_overflow)() = nullptr) noexcept;

// The check made by the runtime's own recursion, which no macro turns off.
[[gnu::always_inline]] inline void guard_stack(Where where = Where::current()) {
    const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    if (frame - stack_window.low >= stack_window.size) [[unlikely]] {
        leave_stack_window(where);
    }
}

// GCC warns of infinite recursion when it finds that a base case always faults, unless it sees a
// `throw` too. As a default argument, this shows it one, which the optimiser drops straight after.
struct WayOut {
    bool taken = false;

    [[gnu::always_inline]] void show() const {
        if (taken) throw std::exception();
    }
};

#ifdef ILO_NO_DEADLINES
constexpr bool counts_steps = false;
#else
constexpr bool counts_steps = true;
#endif

inline constexpr std::int64_t no_deadline = INT64_MAX;
inline constexpr std::int64_t unlimited_steps = INT64_MAX / 2;

struct DeadlineState {
    std::int64_t expiry = no_deadline;  // in nanoseconds of the monotonic clock
    std::int64_t last_poll = 0;
    int stride = 1;     // checks from one look at the clock to the next
    int countdown = 0;  // checks left until the next look

    // The work that builtins may do until the next look: see pacing.hpp. It is volatile because
    // functions that the compiler takes for pure count theirs too.
    volatile std::int64_t steps = unlimited_steps;
};

inline constinit thread_local DeadlineState deadline_state;

// Both look at the clock, and renew the steps. `poll_deadline` faults if the time has passed.
[[gnu::cold]] bool deadline_passed() noexcept;
[[gnu::cold]] void poll_deadline(Where where);

[[noreturn, gnu::cold]] void fail_deadline(Where where);
std::int64_t push_deadline(double seconds) noexcept;

// The time left to this thread, which bounds a builtin that waits. Infinite without a Deadline.
double seconds_to_deadline() noexcept;

inline bool has_deadline() noexcept { return counts_steps && deadline_state.expiry != no_deadline; }

// For work of unknown length, such as the host's own: the next check looks at the clock.
inline void expect_delay() noexcept {
    if (counts_steps) deadline_state.steps = -1;
}

template <class Duration>
double to_seconds(const Duration& duration) {
    using Period = typename Duration::period;
    return static_cast<double>(duration.count()) * static_cast<double>(Period::num) /
           static_cast<double>(Period::den);
}

}  // namespace detail

// Keeps an endless loop endless: C++ may delete one that has no effect.
[[gnu::always_inline]] inline void keep_alive() noexcept { __asm__ __volatile__(""); }

// Faults with R015 when the stack is nearly used up. The two forms have different symbols, so that
// units compiled with and without the macro link together.
#ifdef ILO_NO_STACK_CHECKS
inline namespace unchecked {
[[gnu::always_inline]] inline void check_stack(detail::WayOut way_out = {}) noexcept {
    way_out.show();
    keep_alive();
}
}  // namespace unchecked
#else
[[gnu::always_inline]] inline void check_stack(detail::Where where = detail::Where::current(),
                                               detail::WayOut way_out = {}) {
    way_out.show();
    detail::guard_stack(where);
    keep_alive();  // Tail calls become a loop, and the check may be moved out of it.
}
#endif

// How much stack a call may use on a fiber, whose bounds the runtime cannot ask for.
void set_stack_budget(std::size_t bytes) noexcept;

inline void check_deadline(detail::Where where = detail::Where::current()) {
    if (--detail::deadline_state.countdown < 0 || detail::deadline_state.steps < 0) [[unlikely]] {
        detail::poll_deadline(where);
    }
}

namespace types {

// While it lives, builtins and interruptible code on this thread fault once the time has passed.
// It takes a std::chrono duration or time point. Of nested deadlines, the earliest counts.
class [[nodiscard]] Deadline {
public:
    template <class Duration>
        requires requires(const Duration& duration) { duration.count(); }
    explicit Deadline(const Duration& allowed)
        : outer_(detail::push_deadline(detail::to_seconds(allowed))) {
        static_assert(detail::counts_steps || sizeof(Duration) == 0, "ILO_NO_DEADLINES is defined");
    }

    template <class TimePoint>
        requires requires { typename TimePoint::clock; }
    explicit Deadline(const TimePoint& end) : Deadline(end - TimePoint::clock::now()) {}

    Deadline(const Deadline&) = delete;
    Deadline& operator=(const Deadline&) = delete;
    ~Deadline() { detail::deadline_state.expiry = outer_; }

private:
    std::int64_t outer_;
};

// While it lives, the memory that ilo values and builtins hold may grow by at most `bytes` through
// what this thread does. An allocation beyond that is fault R017. Nested limits all count.
class [[nodiscard]] MemoryLimit {
public:
    explicit MemoryLimit(std::size_t bytes) noexcept;
    MemoryLimit(const MemoryLimit&) = delete;
    MemoryLimit& operator=(const MemoryLimit&) = delete;
    ~MemoryLimit();

private:
    bool nested_;
    std::int64_t withheld_ = 0;  // of the room that the outer limits leave
};

}  // namespace types

using types::Deadline;
using types::MemoryLimit;

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_LIMITS_HPP
