// Allocation, and the accounts of ilo::MemoryLimit.
#ifndef ILO_DETAIL_MEMORY_IMPL_HPP
#define ILO_DETAIL_MEMORY_IMPL_HPP

#include <malloc.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

#include <ilo/core/limits.hpp>
#include <ilo/detail/pool.hpp>

namespace ilo::inline v1::inline r2 {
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
    if (pool::holds(memory)) return static_cast<std::int64_t>(pool::page_of(memory).block_size);
    return memory != nullptr ? static_cast<std::int64_t>(malloc_usable_size(memory) + header) : 0;
}

inline void* or_bad_alloc(void* memory) {
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

// Some allocators align a smaller block to 8 bytes only, and it would pass for one of the pool.
inline std::size_t at_least_a_granule(std::size_t bytes) noexcept {
    return bytes > pool::granule ? bytes : pool::granule;
}

// `memory` is null or from malloc.
inline void* resize_in_heap(void* memory, std::size_t bytes) {
    bytes = at_least_a_granule(bytes);
    return or_bad_alloc(memory != nullptr ? std::realloc(memory, bytes) : std::malloc(bytes));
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

// `memory` is null or from malloc.
[[gnu::noinline]] inline void* reallocate_within_limit(void* memory, std::size_t bytes) {
    const std::int64_t before = footprint(memory);
    if (bytes > memory_room() + static_cast<std::size_t>(before)) fail_memory_limit();
    void* const moved = resize_in_heap(memory, bytes);
    memory_state.room -= footprint(moved) - before;
    return moved;
}

ILO_INLINE void* allocate(std::size_t bytes) {
    if (is_memory_limited()) [[unlikely]] {
        return reallocate_within_limit(nullptr, bytes);
    }
    return resize_in_heap(nullptr, bytes);
}

[[gnu::noinline]] inline void* allocate_block_slowly(std::size_t bytes) {
    if (pool::is_in_use() && !is_memory_limited()) {
        if (void* const block = pool::take(bytes)) return block;
    }
    return allocate(bytes);
}

ILO_INLINE void* allocate_block(std::size_t bytes) {
    if (bytes > pool::largest || !pool::may_be_in_use()) return allocate(bytes);
    void* const block = is_memory_limited() ? nullptr : pool::take_ready(bytes);
    return block != nullptr ? block : allocate_block_slowly(bytes);
}

ILO_INLINE void* reallocate(void* memory, std::size_t bytes) {
    if (pool::holds(memory)) {
        const std::size_t size = pool::page_of(memory).block_size;
        if (bytes <= size) return memory;
        void* const moved = std::memcpy(allocate_block(bytes), memory, size);
        deallocate(memory);
        return moved;
    }
    if (is_memory_limited()) [[unlikely]] {
        return reallocate_within_limit(memory, bytes);
    }
    return resize_in_heap(memory, bytes);
}

ILO_INLINE void* allocate_past_limit(std::size_t bytes) {
    void* const memory = resize_in_heap(nullptr, bytes);
    if (is_memory_limited()) memory_state.room -= footprint(memory);
    return memory;
}

[[gnu::always_inline]] inline void free_uncounted(void* memory) noexcept {
    if (pool::holds(memory)) {
        pool::give_back(memory);
    } else {
        std::free(memory);
    }
}

[[gnu::noinline]] inline void deallocate_within_limit(void* memory) noexcept {
    memory_state.room += footprint(memory);
    free_uncounted(memory);
}

ILO_INLINE void deallocate(void* memory) noexcept {
    if (is_memory_limited()) [[unlikely]] {
        deallocate_within_limit(memory);
    } else {
        free_uncounted(memory);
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

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_MEMORY_IMPL_HPP
