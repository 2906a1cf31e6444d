// Lists that are lent to a call, and touch no count.
//
// Each is a List, so any function can read it and keep a copy. It must not outlive the list that it
// is made from, nor see that change. The functions give it as const, so that nothing moves from it.
#ifndef ILO_CORE_SPAN_HPP
#define ILO_CORE_SPAN_HPP

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <utility>

#include <ilo/core/list.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

// Part of another list.
template <class T>
class Span : public List<T> {
public:
    // The bounds are in order and in range.
    Span(const List<T>& whole, std::size_t first, std::size_t last) noexcept {
        const detail::ListState& lender = detail::Access::state(whole);
        detail::forget_room(lender);  // A copy of this would share its block.
        state() = {static_cast<T*>(lender.data) + first, lender.block,
                   static_cast<std::uint32_t>(last - first), 0};
    }
    Span(const Span& other) noexcept : List<T>() {
        state() = detail::fields_of(detail::Access::state<const List<T>>(other));
    }
    Span& operator=(const Span&) = delete;
    [[gnu::always_inline]] ~Span() { state().block = nullptr; }

private:
    detail::ListState& state() noexcept { return detail::Access::state<List<T>>(*this); }
};

// Another list with one more element. The first of a chain of them makes a block with room to
// spare, onto which each later one pushes its element, and pops it unless a copy has been kept.
//
// A later one knows its forerunner by a `room` between 0 and the size, which no other list has. A
// host may show that to other threads, so the block's last bytes name the one that may push.
template <class T>
class Extension : public List<T> {
public:
    [[gnu::always_inline]] Extension(const List<T>& start, T&& last) {
        const detail::ListState& lender = detail::Access::state(start);
        if (can_push(lender)) [[likely]] {
            lender.block->end = new (lender.block->end) T(std::move(last)) + 1;
            state() = {lender.data, lender.block, lender.size + 1, 1};
        } else {
            static_cast<List<T>&>(*this) = first_of_chain(start, std::move(last));
            state().room = 1;
            is_first_ = true;
        }
    }
    Extension(const Extension&) = delete;
    Extension& operator=(const Extension&) = delete;
    [[gnu::always_inline]] ~Extension() {
        if (is_first_) return;
        detail::ListBlock* const block = std::exchange(state().block, nullptr);
        T* const end = static_cast<T*>(state().data) + state().size;
        if (block->end != end || !detail::is_unique(block)) return;
        end[-1].~T();
        block->end = end - 1;
    }

private:
    using Thread = const void*;

    static Thread this_thread() noexcept { return &detail::stack_window; }

    [[gnu::always_inline]] static bool can_push(const detail::ListState& list) noexcept {
        const std::uint32_t room = __atomic_load_n(&list.room, __ATOMIC_RELAXED);
        if (room == 0 || room >= list.size || list.size == UINT32_MAX) return false;
        const char* const mark = list.block->limit - sizeof(Thread);
        Thread pusher = nullptr;
        std::memcpy(static_cast<void*>(&pusher), mark, sizeof pusher);
        const T* const end = static_cast<const T*>(list.data) + list.size;
        return pusher == this_thread() && list.block->end == end &&
               static_cast<std::size_t>(mark - reinterpret_cast<const char*>(end)) >= sizeof(T);
    }

    [[gnu::noinline]] static List<T> first_of_chain(const List<T>& start, T&& last) {
        constexpr std::size_t least_spare = 2 * sizeof(Thread);
        const std::size_t size = start.size() + 1;
        List<T> list;
        detail::ListState& made = detail::Access::state(list);
        const std::size_t spare = size < UINT32_MAX / 2 ? size / 2 : 0;
        detail::own_list(made, size + spare + least_spare, detail::element_type<T>);
        list += start;
        list.push_back(std::move(last));
        made.block->end = static_cast<T*>(made.data) + size;
        const Thread pusher = this_thread();
        std::memcpy(made.block->limit - sizeof pusher, static_cast<const void*>(&pusher),
                    sizeof pusher);
        return list;
    }

    detail::ListState& state() noexcept { return detail::Access::state<List<T>>(*this); }

    bool is_first_ = false;
};

}  // namespace types

// NOLINTBEGIN(readability-const-return-type)

// `append`, for a call that only reads the result. In a recursion it takes constant time.
template <class T>
[[gnu::always_inline]] inline const types::Extension<T> extended(const List<T>& list,
                                                                 detail::Given<T> value) {
    return {list, std::move(value)};
}

// `slice`, `take`, `drop` and `tail`, for a result that is only read.
namespace span {

template <class T, detail::Number A, detail::Number B>
inline const types::Span<T> slice(const List<T>& list, A first, B last,
                                  detail::Where where = detail::Where::current()) {
    const std::size_t begin =
        detail::clamp_bound(detail::require_whole(first, "the start of slc", where), list.size());
    const std::size_t end =
        detail::clamp_bound(detail::require_whole(last, "the end of slc", where), list.size());
    return {list, begin, begin < end ? end : begin};
}

template <class T, detail::Number N>
inline const types::Span<T> take(const List<T>& list, N count,
                                 detail::Where where = detail::Where::current()) {
    const std::int64_t end = detail::require_whole(count, "the count of take", where);
    return {list, 0, detail::clamp_bound(end, list.size())};
}

template <class T, detail::Number N>
inline const types::Span<T> drop(const List<T>& list, N count,
                                 detail::Where where = detail::Where::current()) {
    const std::int64_t begin = detail::require_whole(count, "the count of drop", where);
    return {list, detail::clamp_bound(begin, list.size()), list.size()};
}

template <class T>
inline const types::Span<T> tail(const List<T>& list,
                                 detail::Where where = detail::Where::current()) {
    if (list.empty()) detail::fail_empty("tl", where);
    return {list, 1, list.size()};
}

}  // namespace span

// NOLINTEND(readability-const-return-type)

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_SPAN_HPP
