// The counted heap block under every text, list, map, record and function.
#ifndef ILO_CORE_SHARED_HPP
#define ILO_CORE_SHARED_HPP

#include <cstddef>
#include <new>
#include <utility>

#if __has_include(<sys/single_threaded.h>)
#include <sys/single_threaded.h>
#endif

#include <ilo/core/config.hpp>

namespace ilo::inline v1::inline r2::detail {

struct Shared {
    union {
        std::size_t owners = 1;
        Shared* next_dead;  // once it has no owner, and waits its turn to be freed
    };
    void (*dispose)(Shared*) noexcept = nullptr;  // destroys what the block holds
};

inline bool single_threaded() noexcept {
#if __has_include(<sys/single_threaded.h>)
    return __libc_single_threaded != 0;
#else
    return false;
#endif
}

inline void retain(Shared* block, std::size_t count = 1) noexcept {
    if (single_threaded()) [[likely]] {
        block->owners += count;
    } else {
        __atomic_fetch_add(&block->owners, count, __ATOMIC_RELAXED);
    }
}

inline bool is_unique(const Shared* block) noexcept {
    return __atomic_load_n(&block->owners, __ATOMIC_ACQUIRE) == 1;
}

// Frees the block with its last owner. A chain of any length is freed in bounded stack space.
void release(Shared* block) noexcept;

// As malloc, realloc and free, but within the thread's MemoryLimit. They throw std::bad_alloc, or
// fault with R017.
[[gnu::malloc, gnu::returns_nonnull]] void* allocate(std::size_t bytes);
[[gnu::returns_nonnull]] void* reallocate(void* memory, std::size_t bytes);
void deallocate(void* memory) noexcept;

// As `allocate`, but quicker for a small size, which is not 0. The memory is aligned for words
// only.
[[gnu::returns_nonnull]] void* allocate_block(std::size_t bytes);

template <class T>
inline void* allocate_for() {
    static_assert(alignof(T) <= alignof(std::max_align_t));
    return alignof(T) <= alignof(Shared) ? allocate_block(sizeof(T)) : allocate(sizeof(T));
}

// For a fault's message: it counts towards the limit, which cannot refuse it.
[[gnu::malloc, gnu::returns_nonnull]] void* allocate_past_limit(std::size_t bytes);

// The bytes that the thread's MemoryLimit still allows, or SIZE_MAX without one.
std::size_t memory_room() noexcept;

[[noreturn, gnu::cold]] void fail_memory_limit();

// Counts memory that does not come from `allocate`. Says whether a limit is there to count it.
bool take_room(std::size_t bytes);
void return_room(std::size_t bytes) noexcept;

// An uninitialised array of plain data, which is freed unless it is released.
template <class T>
class Allocation {
public:
    explicit Allocation(std::size_t count)
        : items_(static_cast<T*>(alignof(T) <= alignof(Shared) && count != 0
                                     ? allocate_block(count * sizeof(T))
                                     : allocate(count * sizeof(T)))) {}
    Allocation(const Allocation&) = delete;
    Allocation& operator=(const Allocation&) = delete;
    ~Allocation() { deallocate(static_cast<void*>(items_)); }

    [[nodiscard]] T* get() const noexcept { return items_; }
    T* release() noexcept { return std::exchange(items_, nullptr); }

private:
    T* items_;
};

template <class T>
struct Holder : Shared {
    T value;
};

template <class T>
void dispose_holder(Shared* block) noexcept {
    static_cast<Holder<T>*>(block)->value.~T();
}

// Moves a value into a new block with one owner.
template <class T>
Holder<T>* hold(T value) {
    void* memory = allocate_for<Holder<T>>();
    return new (memory) Holder<T>{{{1}, &dispose_holder<T>}, std::move(value)};
}

}  // namespace ilo::inline v1::inline r2::detail

namespace ilo::inline v1::inline r2::types {

// Owns one count of a block, or nothing.
class Owner {
public:
    constexpr Owner() noexcept = default;
    explicit Owner(detail::Shared* block) noexcept : block_(block) {}

    ILO_DETAIL_OPTIONAL_READS_BEGIN
    Owner(const Owner& other) noexcept : block_(other.block_) {
        if (block_ != nullptr) detail::retain(block_);
    }
    Owner(Owner&& other) noexcept : block_(other.block_) { other.block_ = nullptr; }
    Owner& operator=(Owner other) noexcept {
        detail::Shared* const old = block_;
        block_ = other.block_;
        other.block_ = old;
        return *this;
    }
    ~Owner() {
        if (block_ != nullptr) detail::release(block_);
    }
    ILO_DETAIL_OPTIONAL_READS_END

    [[nodiscard]] detail::Shared* get() const noexcept { return block_; }

private:
    detail::Shared* block_ = nullptr;
};

}  // namespace ilo::inline v1::inline r2::types

#endif  // ILO_CORE_SHARED_HPP
