// State that a thread keeps between calls, and the two events that make it stale.
#ifndef ILO_DETAIL_PER_THREAD_HPP
#define ILO_DETAIL_PER_THREAD_HPP

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace ilo::inline v1::inline r2::detail {

// The thread's own T, or null once that is destroyed. Destructors of static and of thread-local
// objects may still call us then.
template <class T>
T* thread_instance() {
    static constinit thread_local bool destroyed = false;
    struct Slot {
        ~Slot() { destroyed = true; }
        T value;
    };
    if (destroyed) return nullptr;
    thread_local Slot slot;
    return &slot.value;
}

// A word that the kernel sets to zero in the child of a fork, or null.
inline std::uint64_t* map_word_wiped_on_fork() noexcept {
#ifdef MADV_WIPEONFORK
    constexpr std::size_t size = sizeof(std::uint64_t);
    void* page = ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED) return nullptr;
    if (::madvise(page, size, MADV_WIPEONFORK) == 0) return static_cast<std::uint64_t*>(page);
    ::munmap(page, size);
#endif
    return nullptr;
}

// Never zero, and another number after a fork. It needs no handler, and as a rule no system call.
inline std::uint64_t process_generation() noexcept {
    static std::uint64_t* const current = map_word_wiped_on_fork();
    static constinit std::uint64_t last = 0;
    if (current == nullptr) return static_cast<std::uint64_t>(::getpid());
    std::uint64_t generation = __atomic_load_n(current, __ATOMIC_RELAXED);
    if (generation != 0) return generation;
    const std::uint64_t next = __atomic_add_fetch(&last, 1, __ATOMIC_RELAXED);
    const bool first = __atomic_compare_exchange_n(current, &generation, next, false,
                                                   __ATOMIC_RELAXED, __ATOMIC_RELAXED);
    return first ? next : generation;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_PER_THREAD_HPP
