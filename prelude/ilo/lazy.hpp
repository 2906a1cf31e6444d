// Lazy forms of the list builtins, so that a chain of them runs as one loop with no list between.
//
// A view refers to a list or a text that is an lvalue, which must not change or end while the view
// is in use. It keeps a temporary, and its callback.
#ifndef ILO_LAZY_HPP
#define ILO_LAZY_HPP

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <ilo/detail/view_types.hpp>

namespace ilo::inline v1::inline r2::lazy {

// Its elements are numbers, and are handed to a callback or a loop as Ints.
template <detail::Number A, detail::Number B>
inline auto range(A first, B last, detail::Where where = detail::Where::current()) {
    const std::int64_t begin = detail::require_whole(first, "the start of range", where);
    const std::int64_t end = detail::require_whole(last, "the end of range", where);
    return detail::indexed<double>(detail::range_size(begin, end, where),
                                   [begin](std::int64_t i) { return Int(begin + i); });
}

template <class S>
inline auto chars(S&& text) {
    return types::CharView<detail::Held<S>>(std::forward<S>(text));
}

template <class S>
inline auto split(S&& text, Text separator) {
    return types::SplitView<detail::Held<S>>(std::forward<S>(text), std::move(separator));
}

template <detail::Walkable S, class F>
inline auto map(S&& source, F transform) {
    return types::MapView(detail::view_of(std::forward<S>(source)), std::move(transform));
}

template <detail::Walkable S, class F>
inline auto filter(S&& source, F keep) {
    return types::FilterView(detail::view_of(std::forward<S>(source)), std::move(keep));
}

template <detail::Walkable S>
inline auto enumerate(S&& source) {
    auto view = detail::view_of(std::forward<S>(source));
    return types::EnumerateView<decltype(view)>(std::move(view));
}

template <class A, class B>
inline auto zip(A&& left, B&& right) {
    using Pair = std::pair<detail::ElementOf<std::remove_cvref_t<A>>,
                           detail::ElementOf<std::remove_cvref_t<B>>>;
    const Int size = left.size() < right.size() ? left.size() : right.size();
    return detail::indexed<Pair>(size, [as = detail::elements_of(std::forward<A>(left)),
                                        bs = detail::elements_of(std::forward<B>(right))](
                                           std::int64_t i) { return Pair(as(i), bs(i)); });
}

template <class S, detail::Number N>
inline auto window(S&& list, N width, detail::Where where = detail::Where::current()) {
    using Piece = detail::PieceOf<std::remove_cvref_t<S>>;
    const std::int64_t size = detail::require_whole(width, "the size of window", where);
    if (size < 1) fail(errc::argument, "the size of window must be at least 1", where);
    const Int count = Int(list.size()) < size ? Int(0) : Int(list.size()) - size + 1;
    auto piece = [whole = detail::elements_of(std::forward<S>(list)),
                  size](std::int64_t i) -> decltype(auto) {
        return Piece::cut(whole.list, static_cast<std::size_t>(i),
                          static_cast<std::size_t>(i + size));
    };
    return detail::indexed<typename Piece::type>(count, std::move(piece));
}

}  // namespace ilo::inline v1::inline r2::lazy

#endif  // ILO_LAZY_HPP
