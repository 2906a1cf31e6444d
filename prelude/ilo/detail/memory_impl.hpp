// Allocation, and the accounts of ilo::MemoryLimit.
#ifndef ILO_DETAIL_MEMORY_IMPL_HPP
#define ILO_DETAIL_MEMORY_IMPL_HPP

#include <malloc.h>

#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#include <ilo/core/limits.hpp>

namespace ilo::inline v1 {
namespace detail {

struct MemoryState {
    bool limited = false;
    std::int64_t room = 0;  // a little below 0 when the allocator gave more than was asked
};

inline constinit thread_local MemoryState memory_state;

// In a shared library a thread's state costs a call, which a process without limits is spared.
inline constinit bool any_memory_limit = false;

inline bool is_memory_limited() noexcept {
    return __atomic_load_n(&any_memory_limit, __ATOMIC_RELAXED) && memory_state.limited;
}

// What a block really takes. Asking the allocator means that no block has to keep its size.
inline std::int64_t footprint(void* memory) noexcept {
    constexpr std::size_t header = sizeof(std::size_t);
    return memory != nullptr ? static_cast<std::int64_t>(malloc_usable_size(memory) + header) : 0;
}

inline void* or_bad_alloc(void* memory) {
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

ILO_INLINE std::size_t memory_room() noexcept {
    if (!is_memory_limited()) return SIZE_MAX;
    return memory_state.room > 0 ? static_cast<std::size_t>(memory_state.room) : 0;
}

ILO_INLINE void fail_memory_limit() {
    fail(errc::resource, "the memory limit has been reached", Where());
}

ILO_INLINE bool take_room(std::size_t bytes) {
    if (!is_memory_limited()) return false;
    if (bytes > memory_room()) fail_memory_limit();
    memory_state.room -= static_cast<std::int64_t>(bytes);
    return true;
}

ILO_INLINE void return_room(std::size_t bytes) noexcept {
    memory_state.room += static_cast<std::int64_t>(bytes);
}

// `memory` may be null.
[[gnu::noinline]] inline void* reallocate_within_limit(void* memory, std::size_t bytes) {
    const std::int64_t before = footprint(memory);
    if (bytes > memory_room() + static_cast<std::size_t>(before)) fail_memory_limit();
    void* const moved = or_bad_alloc(std::realloc(memory, bytes));
    memory_state.room -= footprint(moved) - before;
    return moved;
}

ILO_INLINE void* allocate(std::size_t bytes) {
    if (is_memory_limited()) [[unlikely]] {
        return reallocate_within_limit(nullptr, bytes);
    }
    return or_bad_alloc(std::malloc(bytes));
}

ILO_INLINE void* reallocate(void* memory, std::size_t bytes) {
    if (is_memory_limited()) [[unlikely]] {
        return reallocate_within_limit(memory, bytes);
    }
    return or_bad_alloc(std::realloc(memory, bytes));
}

ILO_INLINE void* allocate_past_limit(std::size_t bytes) {
    void* const memory = or_bad_alloc(std::malloc(bytes));
    if (is_memory_limited()) memory_state.room -= footprint(memory);
    return memory;
}

[[gnu::noinline]] inline void deallocate_within_limit(void* memory) noexcept {
    memory_state.room += footprint(memory);
    std::free(memory);
}

ILO_INLINE void deallocate(void* memory) noexcept {
    if (is_memory_limited()) [[unlikely]] {
        deallocate_within_limit(memory);
    } else {
        std::free(memory);
    }
}

}  // namespace detail

ILO_INLINE MemoryLimit::MemoryLimit(std::size_t bytes) noexcept
    : nested_(std::exchange(detail::memory_state.limited, true)) {
    // Every thread reads the flag all the time, so it is written only once.
    if (!__atomic_load_n(&detail::any_memory_limit, __ATOMIC_RELAXED)) {
        __atomic_store_n(&detail::any_memory_limit, true, __ATOMIC_RELAXED);
    }
    constexpr std::size_t largest = INT64_MAX / 2;
    const auto allowed = static_cast<std::int64_t>(bytes < largest ? bytes : largest);
    std::int64_t& room = detail::memory_state.room;
    if (nested_ && room <= allowed) return;
    withheld_ = room - allowed;
    room = allowed;
}

ILO_INLINE MemoryLimit::~MemoryLimit() {
    detail::memory_state.limited = nested_;
    detail::memory_state.room += withheld_;
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_MEMORY_IMPL_HPP
