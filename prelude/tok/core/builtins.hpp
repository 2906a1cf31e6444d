// The builtins. Each that gives a container makes a new one, whose elements the caller names.
#ifndef TOK_CORE_BUILTINS_HPP
#define TOK_CORE_BUILTINS_HPP

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include <ilo/detail/merge_sort.hpp>
#include <ilo/strings.hpp>
#include <tok/core/compare.hpp>
#include <tok/core/loops.hpp>
#include <tok/core/print.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

inline std::size_t clamped(Int bound, std::size_t size) noexcept {
    return bound < 0 ? 0 : std::min<std::size_t>(bound.bits(), size);
}

template <class T>
void add_flat(const Array<T>& all, const Value& value) {
    const StackGuard guard(nowhere);
    if (!value.is(Kind::array)) return all.push(value);
    for (const Value& element : value.elements()) add_flat(all, element);
}

template <class T, class Part>
void add_flat(const Array<T>& all, const Part& part) {
    if constexpr (Is<Part, Kind::array>) {
        for (const auto& element : part) detail::add_flat(all, element);
    } else if constexpr (Is<Part, Kind::maybe>) {
        part.has_value() ? detail::add_flat(all, *part) : all.push(nil);
    } else {
        all.push(part);
    }
}

}  // namespace detail

// Saturates, and NaN gives 0.
[[nodiscard]] inline Int to_int(double number) noexcept {
    if (std::fabs(number) < 0x1p63) return static_cast<std::int64_t>(number);
    if (std::isnan(number)) return 0;
    return number > 0 ? INT64_MAX : INT64_MIN;
}
[[nodiscard]] inline Int to_int(Int number) noexcept { return number; }
[[nodiscard]] Int to_int(const Value& value);
[[nodiscard]] double to_float(const Value& value);

template <class T>
[[nodiscard]] Text type(const T& value) {
    return detail::kind_name(tok::kind(value));
}

[[nodiscard]] inline Int abs(Int number) noexcept { return number < 0 ? -number : number; }
[[nodiscard]] inline double abs(double number) noexcept { return std::fabs(number); }
[[nodiscard]] inline Number abs(Number number) noexcept {
    return number.is_real() ? Number(tok::abs(number.real())) : tok::abs(number.integer());
}
[[nodiscard]] inline Value abs(const Value& number, Where where = Where::current()) {
    if (number.is(Kind::integer)) return tok::abs(number.integer());
    return std::fabs(as<double>(number, where));
}

[[nodiscard]] inline Int floor(Int number) noexcept { return number; }
[[nodiscard]] inline Int floor(double number) noexcept { return to_int(std::floor(number)); }
[[nodiscard]] inline Int floor(const Value& number, Where where = Where::current()) {
    return number.is(Kind::integer) ? number.integer() : tok::floor(as<double>(number, where));
}

[[nodiscard]] inline Int ceil(Int number) noexcept { return number; }
[[nodiscard]] inline Int ceil(double number) noexcept { return to_int(std::ceil(number)); }
[[nodiscard]] inline Int ceil(const Value& number, Where where = Where::current()) {
    return number.is(Kind::integer) ? number.integer() : tok::ceil(as<double>(number, where));
}

[[nodiscard]] double clock() noexcept;
[[noreturn]] inline void exit(Int code) { detail::end_process(static_cast<int>(code.value())); }

using ilo::trim;

// An empty separator divides the text into its code points.
template <class Result>
[[nodiscard]] Array<Result> split(const Text& text, const Text& separator) {
    if (separator.empty()) return collect<Result>(chars(text));
    Array<Result> parts;
    for (ilo::detail::Splitter splitter(text, separator); !splitter.done();) {
        parts.push(splitter.next());
    }
    return parts;
}

template <class T>
[[nodiscard]] Text join(const Array<T>& array, const Text& separator) {
    detail::TextBuilder out;
    for (std::size_t i = 0; i < array.size(); ++i) {
        if (i > 0) out.put_text(separator);
        detail::put(out, array.item(i));
    }
    return out.finish();
}

template <class Result, class T>
[[nodiscard]] Array<Result> slice(const Array<T>& array, Int first, Int last = INT64_MAX) {
    const std::size_t end = detail::clamped(last, array.size());
    const std::size_t begin = detail::clamped(first, end);
    if constexpr (std::same_as<Result, T>) {
        const auto* const elements = array.elements().data();
        return Array<T>::from(typename Array<T>::Elements(elements + begin, elements + end));
    } else {
        return collect<Result>(tok::slice<T>(array, begin, end));
    }
}
[[nodiscard]] Text slice(const Text& text, Int first, Int last = INT64_MAX);
[[nodiscard]] Value slice(const Value& sequence, Int first, Int last = INT64_MAX,
                          Where where = Where::current());

template <class Result, class T>
[[nodiscard]] Array<Result> rev(const Array<T>& array) {
    Array<Result> reversed = tok::slice<Result>(array, 0);
    std::reverse(reversed.elements().begin(), reversed.elements().end());
    return reversed;
}
[[nodiscard]] inline Text rev(const Text& text) { return ilo::reverse(text); }
[[nodiscard]] Value rev(const Value& sequence, Where where = Where::current());

template <class Result, class T>
[[nodiscard]] Array<Result> sort(const Array<T>& array) {
    // ilo's stable sort takes plain data, so anything else is sorted by its address.
    if constexpr (std::is_trivially_copyable_v<Result>) {
        Array<Result> sorted = tok::slice<Result>(array, 0);
        ilo::detail::merge_sort(
            sorted.elements().data(), sorted.size(),
            [](const Result& a, const Result& b) { return detail::sorts_before(a, b); });
        return sorted;
    } else {
        std::vector<const T*> order(array.size());
        for (std::size_t i = 0; i < order.size(); ++i) order[i] = &array.item(i);
        ilo::detail::merge_sort(order.data(), order.size(), [](const T* a, const T* b) {
            return detail::sorts_before(*a, *b);
        });
        Array<Result> sorted;
        sorted.elements().reserve(order.size());
        for (const T* element : order) sorted.push(*element);
        return sorted;
    }
}

template <class Result, class T>
[[nodiscard]] Array<Result> uniq(const Array<T>& array) {
    constexpr int hashed_depth = 3;
    Array<Result> kept;
    Map<Array<Int>> positions;  // Of the kept elements, by their hash.
    for (const T& element : array) {
        const Text hash = tok::str(Int(detail::hash_of(element, hashed_depth)));
        if (!positions.has(hash)) positions.set(hash, {});
        const Array<Int>& alike = *positions.find(hash);
        const auto is_same = [&](Int at) { return tok::equal(kept.item(at.bits()), element); };
        if (std::ranges::any_of(alike.elements(), is_same)) continue;
        alike.push(kept.size());
        kept.push(element);
    }
    return kept;
}

template <class Result, class T>
[[nodiscard]] Array<Result> flat(const Array<T>& array) {
    Array<Result> all;
    detail::add_flat(all, array);
    return all;
}

namespace detail {

// The first element that no other is better than.
template <class T, class Better>
OrNil<T> best_of(const Array<T>& array, Better better) {
    if (array.size() == 0) return nil;
    std::size_t best = 0;
    for (std::size_t i = 1; i < array.size(); ++i) {
        if (better(array.item(i), array.item(best))) best = i;
    }
    return array.item(best);
}

}  // namespace detail

template <class T>
[[nodiscard]] detail::OrNil<T> min(const Array<T>& array) {
    return detail::best_of(array,
                           [](const T& a, const T& b) { return detail::sorts_before(a, b); });
}

template <class T>
[[nodiscard]] detail::OrNil<T> max(const Array<T>& array) {
    return detail::best_of(array,
                           [](const T& a, const T& b) { return detail::sorts_before(b, a); });
}

// Skips what is no number. Even an array of floats may give an int, by being empty.
template <class T>
[[nodiscard]] auto sum(const Array<T>& array) {
    using Addend = detail::OrNil<T>;
    constexpr bool may_be_float = std::same_as<Addend, Maybe<double>> ||
                                  std::same_as<Addend, Maybe<Number>> || std::same_as<T, Value>;
    std::conditional_t<may_be_float, Number, Int> total = 0;
    for ([[maybe_unused]] const T& element : array.elements()) {
        if constexpr (std::same_as<T, Value>) {
            if (element.is(Kind::integer)) total += element.integer();
            if (element.is(Kind::real)) total += element.real();
        } else if constexpr (may_be_float || std::same_as<Addend, Maybe<Int>>) {
            if (!tok::is_nil(element)) total += detail::plain_number(element);
        }
    }
    return total;
}

[[nodiscard]] inline Int sum(const Range& range) noexcept {
    Int total = 0;
    for (const Int number : range) total += number;
    return total;
}

template <class Result, class T>
[[nodiscard]] Array<Result> keys(const Map<T>& map) {
    Array<Result> all;
    for (const Entry<T>& entry : map.entries()) all.push(entry.key);
    return all;
}

template <class Result, class T>
[[nodiscard]] Array<Result> vals(const Map<T>& map) {
    return collect<Result>(map);
}

template <class Result, class T>
[[nodiscard]] Map<Result> del(const Map<T>& map, const Text& key) {
    Map<Result> rest;
    for (const Entry<T>& entry : map.entries()) {
        if (entry.key != key) rest.set(entry.key, entry.value);
    }
    return rest;
}

void push(const Value& array, Value element, Where where = Where::current());

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_BUILTINS_HPP
