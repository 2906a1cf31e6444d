// Chunks and windows of a list, which share its buffer, and the set builtins.
#ifndef ILO_RANGES_HPP
#define ILO_RANGES_HPP

#include <cstddef>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

enum class SetOperation { either, both, first_only };

List<Value> combine_sets(const List<Value>& a, const List<Value>& b, SetOperation operation,
                         Where where);

template <class T>
List<T> combine(const List<T>& a, const List<T>& b, SetOperation operation, Where where) {
    return ilo::as<List<T>>(
        combine_sets(ilo::as<List<Value>>(a), ilo::as<List<Value>>(b), operation, where));
}

std::size_t piece_size(double size, const char* builtin, Where where);

}  // namespace detail

// The last chunk may be shorter.
template <class T>
List<List<T>> chunks(const List<T>& list, double size,
                     detail::Where where = detail::Where::current()) {
    const std::size_t step = detail::piece_size(size, "chunks", where);
    List<List<T>> pieces;
    pieces.reserve((list.size() + step - 1) / step);
    for (std::size_t first = 0; first < list.size(); first += step) {
        detail::spend(1);
        pieces.push_back(
            detail::sublist(list, first, first + step < list.size() ? first + step : list.size()));
    }
    return pieces;
}

template <class T>
List<List<T>> window(const List<T>& list, double size,
                     detail::Where where = detail::Where::current()) {
    const std::size_t width = detail::piece_size(size, "window", where);
    List<List<T>> pieces;
    if (width <= list.size()) pieces.reserve(list.size() - width + 1);
    for (std::size_t last = width; last <= list.size(); ++last) {
        detail::spend(1);
        pieces.push_back(detail::sublist(list, last - width, last));
    }
    return pieces;
}

// Each of these gives bools, then numbers, then text, each sorted by printed form.
template <class T>
List<T> set_union(const List<T>& a, const List<T>& b,
                  detail::Where where = detail::Where::current()) {
    return detail::combine(a, b, detail::SetOperation::either, where);
}

template <class T>
List<T> set_intersection(const List<T>& a, const List<T>& b,
                         detail::Where where = detail::Where::current()) {
    return detail::combine(a, b, detail::SetOperation::both, where);
}

template <class T>
List<T> set_difference(const List<T>& a, const List<T>& b,
                       detail::Where where = detail::Where::current()) {
    return detail::combine(a, b, detail::SetOperation::first_only, where);
}

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/ranges_impl.hpp>
#endif

#endif  // ILO_RANGES_HPP
