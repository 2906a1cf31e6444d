// Makes many short lists, one after another, as slices of a few blocks.
#ifndef ILO_DETAIL_LIST_BATCHES_HPP
#define ILO_DETAIL_LIST_BATCHES_HPP

#include <cstddef>
#include <cstdint>
#include <utility>

#include <ilo/core/list.hpp>

namespace ilo::inline v1::inline r2::detail {

template <class T>
class ListBatches {
public:
    // The caller may construct the next element there, and then calls `keep_place`.
    [[gnu::always_inline]] T* next_place() {
        if (next_ == limit_) [[unlikely]] {
            move_to_new_block();
        }
        return next_;
    }

    [[gnu::always_inline]] void keep_place() noexcept { block()->end = ++next_; }

    // The elements since the last call, of which there is at least one.
    List<T> finish_list() noexcept {
        List<T> list;
        ListState& state = Access::state(list);
        state.size = static_cast<std::uint32_t>(next_ - first_);
        state.data = std::exchange(first_, next_);
        state.block = block();
        retain(block());
        return list;
    }

private:
    // A list that outlives the others keeps its block alive, so blocks stay small.
    static constexpr std::size_t usual_capacity = (std::size_t{16} << 10) / sizeof(T);

    ListBlock* block() noexcept { return Access::state(batch_).block; }

    [[gnu::noinline]] void move_to_new_block() {
        const auto size = static_cast<std::size_t>(next_ - first_);
        capacity_ = 2 * capacity_ < usual_capacity ? 2 * capacity_ : usual_capacity;
        const std::size_t capacity = capacity_ + size + size / 2;
        List<T> batch;
        own_list(Access::state(batch), capacity, element_type<T>);
        T* const start = static_cast<T*>(Access::state(batch).data);
        if (size != 0) {
            copy_bytes(static_cast<void*>(start), first_, size * sizeof(T));
            block()->end = first_;
        }
        batch_ = std::move(batch);
        first_ = start;
        block()->end = next_ = start + size;
        limit_ = start + capacity;
    }

    List<T> batch_;  // only owns the block
    T* first_ = nullptr;
    T* next_ = nullptr;
    T* limit_ = nullptr;
    std::size_t capacity_ = 8;
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_LIST_BATCHES_HPP
