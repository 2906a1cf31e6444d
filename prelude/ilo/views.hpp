// The views of ilo/lazy.hpp, each with a copy of its source, which is then free to change.
#ifndef ILO_VIEWS_HPP
#define ILO_VIEWS_HPP

#include <utility>

#include <ilo/lazy.hpp>

namespace ilo::inline v1::inline r2::views {

template <detail::Number A, detail::Number B>
inline auto range(A first, B last, detail::Where where = detail::Where::current()) {
    return lazy::map(lazy::range(first, last, where), [](double number) { return number; });
}

inline auto chars(Text text) { return lazy::chars(std::move(text)); }

inline auto split(Text text, Text separator) {
    return lazy::split(std::move(text), std::move(separator));
}

template <detail::Source Source, class F>
inline auto map(Source source, F transform) {
    return lazy::map(std::move(source), std::move(transform));
}

template <detail::Source Source, class F>
inline auto filter(Source source, F keep) {
    return lazy::filter(std::move(source), std::move(keep));
}

template <detail::Source Source>
inline auto enumerate(Source source) {
    return lazy::enumerate(std::move(source));
}

template <class A, class B>
inline auto zip(List<A> left, List<B> right) {
    return lazy::zip(std::move(left), std::move(right));
}

template <class T, detail::Number N>
inline auto window(List<T> list, N width, detail::Where where = detail::Where::current()) {
    return lazy::map(lazy::window(std::move(list), width, where),
                     [](const List<T>& piece) { return piece; });
}

}  // namespace ilo::inline v1::inline r2::views

#endif  // ILO_VIEWS_HPP
