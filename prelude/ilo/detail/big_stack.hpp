// The system's side of a built program: a large stack, and fatal signals reported as R015.
#ifndef ILO_DETAIL_BIG_STACK_HPP
#define ILO_DETAIL_BIG_STACK_HPP

#include <pthread.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <initializer_list>
#include <string_view>

// A second thread would make every count atomic, so where it can the program switches stacks in
// place. The sanitizers cannot follow that.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define ILO_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define ILO_SANITIZED
#endif
#endif

#if defined(__GLIBC__) && !defined(ILO_SANITIZED)
#define ILO_SWITCH_STACKS
#include <ucontext.h>
#endif

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2::detail {

inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

// From the lowest address up: the stack of the signal handler, a gap that no frame may touch, and
// the stack itself. Pages cost nothing until they are used.
struct BigStack {
    static constexpr std::size_t handler_size = mebibyte / 4;
    static constexpr std::size_t gap_size = mebibyte;

    char* low = nullptr;
    std::size_t size = 0;
    void (*body)(void*) = nullptr;
    void* argument = nullptr;
    void (*on_overflow)() = nullptr;  // may report it and end the process
};

inline constinit BigStack big_stack;

// Writes one line of JSON and ends the process, with calls that a signal handler may make.
[[noreturn]] inline void end_by_signal(int number,
                                       std::initializer_list<std::string_view> message) noexcept {
    // Flushing is not safe in a handler in general. Here the stream's lock is recursive, nothing
    // runs afterwards, and the alternative is to lose what the program printed.
    std::fflush(stdout);
    const auto put = [number](std::string_view piece) {
        if (write(STDERR_FILENO, piece.data(), piece.size()) < 0) _exit(128 + number);
    };
    put(R"({"severity":"error","code":"ILO-R015","message":")");
    for (const std::string_view piece : message) put(piece);
    put("\"}\n");
    _exit(128 + number);
}

inline const char* describe_signal(int number) noexcept {
    switch (number) {
        case SIGSEGV:
            return "fatal signal SIGSEGV";
        case SIGBUS:
            return "fatal signal SIGBUS";
        case SIGFPE:
            return "fatal signal SIGFPE";
        case SIGILL:
            return "fatal signal SIGILL: the program may have been built for another CPU";
        default:
            return "fatal signal SIGABRT";
    }
}

inline void on_fatal_signal(int number, siginfo_t* info, void* /*context*/) {
    const std::uintptr_t below = reinterpret_cast<std::uintptr_t>(big_stack.low) -
                                 reinterpret_cast<std::uintptr_t>(info->si_addr);
    if (number == SIGSEGV && below <= BigStack::gap_size && big_stack.on_overflow != nullptr) {
        big_stack.on_overflow();
    }
    end_by_signal(number, {describe_signal(number)});
}

inline void handle_signals() noexcept {
    struct sigaction action{};
    action.sa_sigaction = &on_fatal_signal;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK;
    for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT}) {
        sigaction(number, &action, nullptr);
    }
    // A closed pipe becomes an error of the write. Children would inherit SIG_IGN, but not this.
    struct sigaction carry_on{};
    carry_on.sa_handler = [](int) {};
    carry_on.sa_flags = SA_RESTART;
    sigaction(SIGPIPE, &carry_on, nullptr);
}

inline bool map_big_stack() noexcept {
#ifdef __SANITIZE_ADDRESS__
    std::size_t size = 4096 * mebibyte;
#else
    std::size_t size = 1024 * mebibyte;
#endif
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) != 0) continue;
        while (size > 8 * mebibyte && size > limit.rlim_cur / 4) size /= 2;
    }
    for (; size >= 8 * mebibyte; size /= 2) {
        void* const memory = mmap(nullptr, BigStack::handler_size + BigStack::gap_size + size,
                                  PROT_READ | PROT_WRITE,
                                  MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
        if (memory == MAP_FAILED) continue;
        char* const gap = static_cast<char*>(memory) + BigStack::handler_size;
        mprotect(gap, BigStack::gap_size, PROT_NONE);
        big_stack.low = gap + BigStack::gap_size;
        big_stack.size = size;
        return true;
    }
    return false;
}

inline void enter_big_stack() {
    stack_t handler_stack{};
    stack_t previous{};
    handler_stack.ss_sp = big_stack.low - BigStack::gap_size - BigStack::handler_size;
    handler_stack.ss_size = BigStack::handler_size;
    sigaltstack(&handler_stack, &previous);
    adopt_stack(big_stack.low, big_stack.size, big_stack.on_overflow);
    big_stack.body(big_stack.argument);
    sigaltstack(&previous, nullptr);
}

inline bool switch_to_big_stack() noexcept {
#ifdef ILO_SWITCH_STACKS
    ucontext_t outer;
    ucontext_t inner;
    if (getcontext(&inner) != 0) return false;
    inner.uc_stack.ss_sp = big_stack.low;
    inner.uc_stack.ss_size = big_stack.size;
    inner.uc_link = &outer;
    makecontext(&inner, &enter_big_stack, 0);
    return swapcontext(&outer, &inner) == 0;
#else
    const auto start = [](void*) -> void* {
        enter_big_stack();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, big_stack.low, big_stack.size);
    const bool started = pthread_create(&thread, &attributes, start, nullptr) == 0;
    pthread_attr_destroy(&attributes);
    if (started) pthread_join(thread, nullptr);
    return started;
#endif
}

// Calls `body(argument)`, which must not throw. Failing all else, it does so on the present stack.
inline void run_on_big_stack(void (*body)(void*), void* argument,
                             void (*on_overflow)() = nullptr) noexcept {
    big_stack = {nullptr, 0, body, argument, on_overflow};
    handle_signals();
    if (!map_big_stack() || !switch_to_big_stack()) body(argument);
    big_stack.argument = nullptr;
}

}  // namespace ilo::inline v1::inline r2::detail

#undef ILO_SANITIZED
#undef ILO_SWITCH_STACKS

#endif  // ILO_DETAIL_BIG_STACK_HPP
