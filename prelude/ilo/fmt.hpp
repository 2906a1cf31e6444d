// Lets the fmt library format ilo's types, in their printed forms. Width and alignment apply:
//
//   fmt::format("{:>12}", ilo::List<double>{1, 2.5})   // "    [1, 2.5]"
//
// A record is formatted as `ilo::Value(record)`.
#ifndef ILO_FMT_HPP
#define ILO_FMT_HPP

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <type_traits>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2::detail {

struct PrintedFormatter : ::fmt::formatter<::fmt::string_view> {
    template <class Context>
    auto format(const Value& value, Context& context) const {
        const Text text = printed(value);
        return ::fmt::formatter<::fmt::string_view>::format({text.data(), text.size()}, context);
    }
};

}  // namespace ilo::inline v1::inline r2::detail

// Without these two, fmt would print a List or a Map in its own way.
template <class T>
struct fmt::is_range<ilo::List<T>, char> : std::false_type {};
template <class K, class V>
struct fmt::is_range<ilo::Map<K, V>, char> : std::false_type {};

template <>
struct fmt::formatter<ilo::Text> : ilo::detail::PrintedFormatter {};
template <>
struct fmt::formatter<ilo::Value> : ilo::detail::PrintedFormatter {};
template <>
struct fmt::formatter<ilo::Nil> : ilo::detail::PrintedFormatter {};
template <class T>
struct fmt::formatter<ilo::List<T>> : ilo::detail::PrintedFormatter {};
template <class K, class V>
struct fmt::formatter<ilo::Map<K, V>> : ilo::detail::PrintedFormatter {};
template <class T, class E>
struct fmt::formatter<ilo::Result<T, E>> : ilo::detail::PrintedFormatter {};
template <class Signature>
struct fmt::formatter<ilo::Function<Signature>> : ilo::detail::PrintedFormatter {};

#endif  // ILO_FMT_HPP
