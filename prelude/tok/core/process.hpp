// How a program starts and ends: its stack, its faults and its exit.
#ifndef TOK_CORE_PROCESS_HPP
#define TOK_CORE_PROCESS_HPP

#include <cstddef>
#include <cstdint>
#include <string_view>

#include <ilo/core.hpp>

namespace tok::inline v1::inline r2 {

inline constexpr int abi_version = 1;

// The classes live apart from the functions, so that argument-dependent lookup in a program with
// its own `sort` or `len` never finds ours.
namespace types {}
using namespace types;

using ilo::Text;
using ilo::detail::Where;

// Runs the program's statements on a large stack, and gives the exit code.
int run(void (*statements)());

// Ends the program, whichever thread calls it, with the place and the message on stderr.
[[noreturn, gnu::cold]] void fault(std::string_view message, Where where = Where::current());

namespace detail {

inline constinit thread_local std::uintptr_t stack_limit = 0;
inline constexpr Where nowhere;  // For the runtime's own recursion over a value.
inline constexpr std::string_view too_deep = "stack overflow: the recursion is too deep";
inline constexpr std::string_view value_is_nil = "a value is needed here, but this is N";

// Set by the main thread. Goroutines may outlive it, so it must not run static destructors.
inline constinit bool has_goroutines = false;

// Flushes the output and ends the process, abandoning any goroutines.
[[noreturn]] void end_process(int code);

// Calls `body(argument)` with `room` bytes of stack, past which it faults.
void run_guarded(void (*body)(void*), void* argument, std::size_t room);

}  // namespace detail

// Lives for one call of a recursive function, and faults when the stack is nearly used up.
class StackGuard {
public:
    [[gnu::always_inline]] explicit StackGuard(Where where = Where::current()) {
        const auto frame = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
        if (frame < detail::stack_limit) fault(detail::too_deep, where);
    }
    StackGuard(const StackGuard&) = delete;
    StackGuard& operator=(const StackGuard&) = delete;
    // Without work after the call, the compiler would turn runaway recursion into an endless loop.
    [[gnu::always_inline]] ~StackGuard() { ilo::keep_alive(); }
};

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_PROCESS_HPP
