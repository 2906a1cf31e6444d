// Freeing the counted blocks of ilo/core/shared.hpp.
#ifndef ILO_DETAIL_SHARED_IMPL_HPP
#define ILO_DETAIL_SHARED_IMPL_HPP

#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2::detail {

// Freeing recurses only so far. Deeper blocks wait in a list for the outermost call.
struct Disposal {
    static constexpr int max_depth = 24;

    int depth = 0;
    Shared* waiting = nullptr;
};

inline constinit thread_local Disposal disposal;

[[gnu::noinline, gnu::flatten]] inline void dispose_and_free(Shared* block) noexcept {
    Disposal& state = disposal;
    if (state.depth == Disposal::max_depth) {
        block->next_dead = state.waiting;
        state.waiting = block;
        return;
    }
    ++state.depth;
    while (true) {
        block->dispose(block);
        deallocate(block);
        if (state.depth > 1 || state.waiting == nullptr) break;
        block = state.waiting;
        state.waiting = block->next_dead;
    }
    --state.depth;
}

[[gnu::noinline, gnu::flatten]] ILO_INLINE void release(Shared* block) noexcept {
    if (single_threaded()) {
        if (--block->owners != 0) return;
    } else if (!is_unique(block) && __atomic_sub_fetch(&block->owners, 1, __ATOMIC_ACQ_REL) != 0) {
        return;
    }
    if (block->dispose != nullptr) {
        dispose_and_free(block);
    } else {
        deallocate(block);
    }
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_SHARED_IMPL_HPP
