// Truth and equality, for any representations.
#ifndef ILO_CORE_COMPARE_HPP
#define ILO_CORE_COMPARE_HPP

#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

#include <ilo/core/convert.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

enum class Equality { exact, tolerant };

template <Equality mode>
inline bool equal_numbers(double a, double b) noexcept {
    if constexpr (mode == Equality::exact) {
        return a == b;
    } else {
        // The difference of two like infinities is NaN, which passes the first test.
        return !(std::fabs(a - b) >= 0x1p-52) && !std::isunordered(a, b);
    }
}

bool equal_values(const Value& a, const Value& b, Equality mode);

template <Equality mode, class A, class B>
bool equal_parts(const A& a, const B& b);

template <Equality mode, class A, class B>
inline bool equals(const A& a, const B& b) {
    constexpr Form left = form<A>;
    constexpr Form right = form<B>;
    if constexpr (Whole<A> && Whole<B>) {
        return Int(a) == Int(b);
    } else if constexpr (mode == Equality::tolerant && left == Form::number && Whole<B>) {
        return std::fabs(static_cast<double>(a) - static_cast<double>(b)) < 0x1p-52;
    } else if constexpr (left == Form::number && right == Form::number) {
        return equal_numbers<mode>(static_cast<double>(a), static_cast<double>(b));
    } else if constexpr (left == Form::boolean && right == Form::boolean) {
        return a == b;
    } else if constexpr (left == Form::text && right == Form::text) {
        return static_cast<const Text&>(a) == b;
    } else if constexpr (left == Form::box) {
        return detail::equals<mode>(*a, b);
    } else if constexpr (left == Form::nil) {
        return detail::is_nil(b);
    } else if constexpr (left == Form::optional && right != Form::box) {
        return a.has_value() ? detail::equals<mode>(*a, b) : detail::is_nil(b);
    } else if constexpr (right == Form::box || right == Form::nil || right == Form::optional ||
                         (right == Form::value && left != Form::value)) {
        return detail::equals<mode>(b, a);
    } else if constexpr (left == Form::value && right == Form::number) {
        return a.is_number() && detail::equals<mode>(number_of(a), b);
    } else if constexpr (left == Form::value && right == Form::text) {
        return a.is_text() && text_of(a) == b;
    } else {
        return detail::equal_parts<mode>(a, b);
    }
}

template <Equality mode, class Struct, std::size_t... Is>
bool equal_fields([[maybe_unused]] const Struct& a, [[maybe_unused]] const Struct& b,
                  std::index_sequence<Is...>) {
    enter_part();
    return (detail::equals<mode>(a.*detail::member<Is>(description<Struct>).pointer,
                                 b.*detail::member<Is>(description<Struct>).pointer) &&
            ...);
}

template <Equality mode, class A, class B>
bool equal_parts(const A& a, const B& b) {
    if constexpr (form<A> == Form::list && form<B> == Form::list) {
        if (a.size() != b.size()) return false;
        return detail::with_pace(a, [others = b.data()](auto elements) {
            const auto* other = others;
            for (const auto& element : elements) {
                if (!detail::equals<mode>(element, *other++)) return false;
            }
            return true;
        });
    } else if constexpr (form<A> == Form::record && std::is_same_v<A, B>) {
        return detail::equal_fields<mode>(a, b, FieldIndexes<A>());
    } else if constexpr (form<A> == Form::tuple && std::is_same_v<A, B>) {
        return [&]<std::size_t... Is>(std::index_sequence<Is...>) {
            return (detail::equals<mode>(std::get<Is>(a), std::get<Is>(b)) && ...);
        }(std::make_index_sequence<std::tuple_size_v<A>>());
    } else {
        return equal_values(a, b, mode);
    }
}

[[gnu::pure]] bool is_truthy(const Value& value) noexcept;

}  // namespace detail

// ilo's `=`: numbers less than 2^-52 apart are equal, at every depth.
template <class A, class B>
inline bool equal(const A& a, const B& b) {
    return detail::equals<detail::Equality::tolerant>(a, b);
}

template <class T>
inline bool truthy([[maybe_unused]] const T& value) {
    using detail::Form;
    constexpr Form form = detail::form<T>;
    if constexpr (form == Form::boolean) {
        return value;
    } else if constexpr (form == Form::number) {
        return value != 0;
    } else if constexpr (std::is_array_v<T>) {
        return std::extent_v<T> > 1;
    } else if constexpr (form == Form::text) {
        return !std::string_view(value).empty();
    } else if constexpr (form == Form::list) {
        return !value.empty();
    } else if constexpr (form == Form::tuple) {
        return std::tuple_size_v<T> != 0;
    } else if constexpr (form == Form::optional) {
        return value.has_value() && ilo::truthy(*value);
    } else if constexpr (form == Form::box) {
        return ilo::truthy(*value);
    } else if constexpr (form == Form::value) {
        return value.is_bool() ? detail::bool_of(value) : detail::is_truthy(value);
    } else {
        return form != Form::nil;
    }
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_COMPARE_HPP
