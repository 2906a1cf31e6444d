// What a loop can walk, and the loops that pipes stand for.
#ifndef TOK_CORE_LOOPS_HPP
#define TOK_CORE_LOOPS_HPP

#include <cstddef>
#include <cstdint>
#include <utility>

#include <tok/core/access.hpp>

namespace tok::inline v1::inline r2 {
namespace types {

// The ints from `first` towards `last`, upwards or downwards.
class Range {
public:
    struct Iterator {
        Int current;
        Int step;

        Int operator*() const noexcept { return current; }
        void operator++() noexcept { current += step; }
        bool operator==(const Iterator& end) const noexcept { return current == end.current; }
    };

    Range(Int first, Int last, bool inclusive) noexcept
        : first_(first), step_(first <= last ? 1 : -1), end_(inclusive ? last + step_ : last) {}

    [[nodiscard]] Iterator begin() const noexcept { return {first_, step_}; }
    [[nodiscard]] Iterator end() const noexcept { return {end_, step_}; }
    [[nodiscard]] std::size_t size() const noexcept { return ((end_ - first_) * step_).bits(); }
    [[nodiscard]] Int item(std::size_t position) const noexcept {
        return first_ + step_ * position;
    }

private:
    Int first_;
    Int step_;
    Int end_;
};

}  // namespace types

namespace detail {

// Gives the key of a map's entry, or else the position, with each element.
template <class Source>
struct Keyed {
    Source source;

    [[nodiscard]] auto item(std::size_t position) const {
        if constexpr (Is<Source, Kind::map>) {
            return source.entries()[position];
        } else {
            return std::pair(Int(position), source.item(position));
        }
    }
    [[nodiscard]] Cursor<Keyed> begin() const noexcept { return {this, 0}; }
    [[nodiscard]] Cursor<Keyed> end() const noexcept { return {this, source.size()}; }
};

// The elements of a boxed array, tuple, text or map.
class Items {
public:
    Items(const Value& source, Where where);

    [[nodiscard]] std::size_t size() const { return tok::len(source_).bits(); }
    [[nodiscard]] const Value& item(std::size_t position) const noexcept {
        return source_.is(Kind::map) ? table_of(source_).entries()[position].value
                                     : source_.elements()[position];
    }
    [[nodiscard]] Value key(std::size_t position) const {
        return source_.is(Kind::map) ? Value(table_of(source_).entries()[position].key) : position;
    }
    [[nodiscard]] Cursor<Items> begin() const noexcept { return {this, 0}; }
    [[nodiscard]] Cursor<Items> end() const { return {this, size()}; }

private:
    Value source_;
};

template <>
inline auto Keyed<Items>::item(std::size_t position) const {
    return std::pair(source.key(position), source.item(position));
}

struct Chars {
    struct Iterator {
        const char* place;

        Text operator*() const noexcept { return Text(ilo::detail::char_cell(place)); }
        void operator++() noexcept { place += ilo::detail::char_size(*place); }
        bool operator==(const Iterator&) const = default;
    };

    Text text;

    [[nodiscard]] Iterator begin() const noexcept { return {text.data()}; }
    [[nodiscard]] Iterator end() const noexcept { return {text.data() + text.size()}; }
};

}  // namespace detail

[[nodiscard]] inline Range range(Int first, Int last) noexcept { return {first, last, false}; }
[[nodiscard]] inline Range closed_range(Int first, Int last) noexcept {
    return {first, last, true};
}
[[nodiscard]] inline detail::Chars chars(Text text) noexcept { return {std::move(text)}; }
[[nodiscard]] inline detail::Items items(const Value& source, Where where = Where::current()) {
    return {source, where};
}
template <class Source>
[[nodiscard]] detail::Keyed<Source> keyed(Source source) {
    return {std::move(source)};
}

// A new array of all that the source gives.
template <class T, class Source>
[[nodiscard]] Array<T> collect(const Source& source) {
    Array<T> all;
    if constexpr (requires { source.size(); }) all.elements().reserve(source.size());
    for (auto element : source) all.push(std::move(element));
    return all;
}

// The source of this and the next ones is an array or a range. They take it by value, since the
// function that they call may drop every other reference to it.
template <class Result, class Source, class Transform>
[[nodiscard]] Array<Result> map(Source source, Transform transform) {
    Array<Result> results;
    results.elements().reserve(source.size());
    for (const auto& element : source) results.push(transform(element));
    return results;
}

template <class Result, class Source, class Test>
[[nodiscard]] Array<Result> filter(Source source, Test test) {
    Array<Result> kept;
    for (const auto& element : source) {
        if (tok::truthy(test(element))) kept.push(element);
    }
    return kept;
}

template <class Total, class Source, class Combine>
[[nodiscard]] Total reduce(Source source, Total total, Combine combine) {
    for (const auto& element : source) total = combine(total, element);
    return total;
}

template <class Total, class Source, class Combine>
[[nodiscard]] detail::OrNil<Total> reduce(Source source, Combine combine) {
    const std::size_t size = source.size();
    if (size == 0) return nil;
    Total total = source.item(0);
    for (std::size_t i = 1; i < size; ++i) {
        const auto element = source.item(i);
        total = combine(total, element);
    }
    return total;
}

// `x|>\(e)=...` where only the run tells whether x is an array.
template <class Transform>
[[nodiscard]] Value pipe(const Value& value, Transform transform) {
    if (!value.is(Kind::array)) return transform(value);
    return tok::map<Value>(value.shared<Array<Value>>(), transform);
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_LOOPS_HPP
