// The operators and steps of the language on Values, and `!!`.
#ifndef ILO_CORE_DYNAMIC_HPP
#define ILO_CORE_DYNAMIC_HPP

#include <compare>
#include <cstddef>
#include <optional>
#include <utility>

#include <ilo/core/convert.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

void join_values(Value& a, const Value& b, Where where);
std::partial_ordering order_texts(const Value& a, const Value& b, Where where);

inline std::partial_ordering order(const Value& a, const Value& b, Where where) {
    if (a.is_number() && b.is_number()) return number_of(a) <=> number_of(b);
    return order_texts(a, b, where);
}

// Null if the value is no record or lacks the field.
[[gnu::pure]] const Value* find_field(const Value& record, const Text& name) noexcept;

[[noreturn, gnu::cold]] void fail_field(const Value& record, const Text& name, Where where);

}  // namespace detail

// Two numbers, two texts or two lists. A left side with no other owner grows in place.
inline Value add(Value a, const Value& b, detail::Where where = detail::Where::current()) {
    if (a.is_number() && b.is_number()) return detail::number_of(a) + detail::number_of(b);
    detail::join_values(a, b, where);
    return a;
}

inline bool less(const Value& a, const Value& b, detail::Where where = detail::Where::current()) {
    return detail::order(a, b, where) < 0;
}

inline bool less_equal(const Value& a, const Value& b,
                       detail::Where where = detail::Where::current()) {
    return detail::order(a, b, where) <= 0;
}

inline bool greater(const Value& a, const Value& b,
                    detail::Where where = detail::Where::current()) {
    return detail::order(a, b, where) > 0;
}

inline bool greater_equal(const Value& a, const Value& b,
                          detail::Where where = detail::Where::current()) {
    return detail::order(a, b, where) >= 0;
}

// `value ?? fallback`.
inline Value value_or(const Value& value, Value fallback) {
    if (value.is_nil()) return fallback;
    return value;
}

// Whether `!` leaves the function.
inline bool failed(const Value& value) noexcept { return value.is_err() || value.is_nil(); }

// What `!` gives when it does not.
inline const Value& unwrapped(const Value& value) noexcept {
    return value.is_ok() ? detail::payload_of(value) : value;
}
inline Value unwrapped(const Value&& value) noexcept { return unwrapped(value); }

// `!!`.
template <class T>
inline decltype(auto) unwrap(T&& value, detail::Where where = detail::Where::current()) {
    using detail::Form;
    if constexpr (detail::form<T> == Form::result) {
        return std::forward<T>(value).value(where);
    } else if constexpr (detail::form<T> == Form::value) {
        if (failed(value)) detail::fail_unwrap(value, where);
        return ilo::unwrapped(std::forward<T>(value));
    } else {
        static_assert(detail::form<T> == Form::optional);
        if (!value.has_value()) detail::fail_unwrap(Value(), where);
        using Inside = typename std::remove_cvref_t<T>::value_type;
        return static_cast<detail::Converted<Inside, T>>(*std::forward<T>(value));
    }
}

// `record.name`.
inline const Value& field(const Value& record, const Text& name,
                          detail::Where where = detail::Where::current()) {
    const Value* const found = detail::find_field(record, name);
    if (found == nullptr) detail::fail_field(record, name, where);
    return *found;
}
inline Value field(const Value&& record, const Text& name,
                   detail::Where where = detail::Where::current()) {
    return field(record, name, where);
}

// `record.?name`.
inline Value try_field(const Value& record, const Text& name) noexcept {
    const Value* const found = detail::find_field(record, name);
    return found != nullptr ? *found : Value();
}

// `list.0`.
template <class T>
inline const T& element(const List<T>& list, Int index,
                        detail::Where where = detail::Where::current()) {
    if (static_cast<std::size_t>(index.value()) >= list.size()) {
        detail::fail_index(errc::index, index, list.size(), where);
    }
    return list[index];
}
template <class T>
inline T element(const List<T>&& list, Int index, detail::Where where = detail::Where::current()) {
    return ilo::element(list, index, where);
}
inline const Value& element(const Value& list, Int index,
                            detail::Where where = detail::Where::current()) {
    if (!list.is_list()) detail::fail_kind(errc::index, "an index", "a list", list.kind(), where);
    return element(detail::list_of(list), index, where);
}
inline Value element(const Value&& list, Int index,
                     detail::Where where = detail::Where::current()) {
    return element(list, index, where);
}

// `list.?0`.
inline Value try_element(const Value& list, Int index,
                         detail::Where where = detail::Where::current()) {
    return list.is_nil() ? list : element(list, index, where);
}

// The check that `with` makes before it evaluates the new fields.
inline const Value& require_record(const Value& value,
                                   detail::Where where = detail::Where::current()) {
    if (!value.is_record())
        detail::fail_kind(errc::update, "with", "a record", value.kind(), where);
    return value;
}
inline Value require_record(Value&& value, detail::Where where = detail::Where::current()) {
    require_record(value, where);
    return std::move(value);
}

// `record with name:value`.
Value with(Value record, const Text& name, Value value,
           detail::Where where = detail::Where::current());

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_DYNAMIC_HPP
