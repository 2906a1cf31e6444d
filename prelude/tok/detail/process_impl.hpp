// The system's side of a Tok program: output, the clock, the stack and the exit.
#ifndef TOK_DETAIL_PROCESS_IMPL_HPP
#define TOK_DETAIL_PROCESS_IMPL_HPP

#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <exception>
#include <vector>

#include <ilo/detail/big_stack.hpp>
#include <tok/core/builtins.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

[[noreturn]] inline void end_with(std::string_view place, std::string_view message) {
    flockfile(stdout);  // For good: no other thread prints or faults after this.
    std::fflush(stdout);
    for (const std::string_view piece : {place, std::string_view("error: "), message, {"\n"}}) {
        if (write(STDERR_FILENO, piece.data(), piece.size()) < 0) break;
    }
    _exit(1);
}

ILO_INLINE void end_process(int code) {
    flockfile(stdout);
    if (std::fflush(stdout) != 0) end_with("", "cannot write to standard output");
    _exit(code);
}

ILO_INLINE void write_out(std::string_view bytes) {
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) {
        end_with("", "cannot write to standard output");
    }
}

// Recursion that is known to end has no StackGuard, but may still be too deep for the stack.
inline void on_bad_access(int number, siginfo_t* info, void* context) {
    constexpr std::uintptr_t reach = 4 * ilo::detail::mebibyte;
    const auto address = reinterpret_cast<std::uintptr_t>(info->si_addr);
    if (stack_limit - address < reach) end_with("", too_deep);
    ilo::detail::on_fatal_signal(number, info, context);
}

ILO_INLINE void run_guarded(void (*body)(void*), void* argument, std::size_t room) {
    constexpr std::size_t margin = ilo::detail::mebibyte;
    stack_limit = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - room + margin;
    char handler_memory[std::size_t{64} << 10];
    stack_t handler_stack{};
    stack_t previous{};
    handler_stack.ss_sp = handler_memory;
    handler_stack.ss_size = sizeof handler_memory;
    sigaltstack(&handler_stack, &previous);
    body(argument);
    sigaltstack(&previous, nullptr);
}

}  // namespace detail

ILO_INLINE void fault(std::string_view message, Where where) {
    if (where.line() == 0) detail::end_with("", message);
    const Text place = str(Text::lossy(where.file_name()), ":", where.line(), ": ");
    detail::end_with(place, message);
}

ILO_INLINE double clock() noexcept {
    timespec now{};
    clock_gettime(CLOCK_REALTIME, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) / 1e9;
}

ILO_INLINE int run(void (*statements)()) {
    // Only a failed allocation throws.
    std::set_terminate([] { detail::end_with("", "out of memory"); });
    const auto start = [](void* body) {
        struct sigaction action{};
        action.sa_sigaction = &detail::on_bad_access;
        action.sa_flags = SA_SIGINFO | SA_ONSTACK;
        sigaction(SIGSEGV, &action, nullptr);
        const std::size_t room = std::max(ilo::detail::big_stack.size, 8 * ilo::detail::mebibyte);
        detail::run_guarded([](void* held) { (*static_cast<void (**)()>(held))(); }, body, room);
        if (detail::has_goroutines) detail::end_process(0);
    };
    ilo::detail::run_on_big_stack(start, static_cast<void*>(&statements));
    if (std::fflush(stdout) != 0) detail::end_with("", "cannot write to standard output");
    return 0;
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_DETAIL_PROCESS_IMPL_HPP
