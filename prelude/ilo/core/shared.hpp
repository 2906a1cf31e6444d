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

namespace ilo::inline v1::detail {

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

inline void retain(Shared* block) noexcept {
    if (single_threaded()) [[likely]] {
        ++block->owners;
    } else {
        __atomic_fetch_add(&block->owners, 1, __ATOMIC_RELAXED);
    }
}

inline bool is_unique(const Shared* block) noexcept {
    return __atomic_load_n(&block->owners, __ATOMIC_ACQUIRE) == 1;
}

// Frees the block with its last owner. A chain of any length is freed in bounded stack space.
void release(Shared* block) noexcept;

// As malloc and realloc, but they throw std::bad_alloc.
[[gnu::malloc, gnu::returns_nonnull]] void* allocate(std::size_t bytes);
[[gnu::returns_nonnull]] void* reallocate(void* memory, std::size_t bytes);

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
    static_assert(alignof(T) <= alignof(std::max_align_t));
    void* memory = allocate(sizeof(Holder<T>));
    return new (memory) Holder<T>{{{1}, &dispose_holder<T>}, std::move(value)};
}

}  // namespace ilo::inline v1::detail

namespace ilo::inline v1::types {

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

}  // namespace ilo::inline v1::types

#endif  // ILO_CORE_SHARED_HPP
