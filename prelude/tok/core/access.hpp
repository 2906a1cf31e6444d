// Length, truth and indexing, for values of every type.
#ifndef TOK_CORE_ACCESS_HPP
#define TOK_CORE_ACCESS_HPP

#include <cstddef>

#include <tok/core/map.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

inline Table<Value>& table_of(const Value& map) noexcept {
    return content_of<Table<Value>>(map.object());
}

Int length_of(const Value& value);
Value element_of(const Value& container, const Value& key, Where where);
void store_in(const Value& container, const Value& key, Value element, Where where);
Text wide_char_at(const Text& text, Index index);

}  // namespace detail

// A text counts its code points. What is no text or collection has length 0.
template <class T>
[[nodiscard]] inline Int len([[maybe_unused]] const T& value) {
    if constexpr (detail::Is<T, Kind::array, Kind::map>) {
        return value.size();
    } else if constexpr (detail::Is<T, Kind::text>) {
        const ilo::detail::Cell& cell = ilo::detail::cell_of(value);
        return cell.wide() ? ilo::detail::count_chars(value) : cell.size();
    } else if constexpr (detail::Is<T, Kind::tuple>) {
        return std::tuple_size_v<T>;
    } else if constexpr (detail::Is<T, Kind::maybe>) {
        return value.has_value() ? tok::len(*value) : 0;
    } else if constexpr (detail::Is<T, Kind::value>) {
        return value.is(Kind::array) ? value.elements().size() : detail::length_of(value);
    } else {
        return 0;
    }
}

template <class T>
[[nodiscard]] inline bool truthy([[maybe_unused]] const T& value) {
    if constexpr (detail::Is<T, Kind::boolean>) {
        return value;
    } else if constexpr (detail::Numeric<T>) {
        return to_float(value) != 0;
    } else if constexpr (detail::Is<T, Kind::text, Kind::array, Kind::map>) {
        return value.size() != 0;
    } else if constexpr (detail::Is<T, Kind::maybe>) {
        return value.has_value() && tok::truthy(*value);
    } else if constexpr (detail::Is<T, Kind::value>) {
        if (value.is(Kind::boolean)) return value.boolean();
        if (value.is_number()) return value.number() != 0;
        return value.kind() >= Kind::tuple || detail::length_of(value) != 0;
    } else {
        return !detail::Is<T, Kind::nil>;
    }
}

// Out of range it gives "".
[[nodiscard]] inline Text char_at(const Text& text, detail::Index index) {
    const ilo::detail::Cell& cell = ilo::detail::cell_of(text);
    if (cell.wide()) return detail::wide_char_at(text, index);
    std::size_t position = 0;
    if (!index.find(cell.size(), position)) return {};
    return Text(ilo::detail::char_cell(cell.data() + position));
}

template <class T>
[[nodiscard]] inline Maybe<Text> char_at(const Text& text, const Maybe<T>& index) {
    if (!index.has_value()) return nil;
    return char_at(text, *index);
}

[[nodiscard]] inline bool is_tuple(const Value& value, std::size_t size) noexcept {
    return value.is(Kind::tuple) && value.elements().size() == size;
}

// Whether `?^` leaves the function on meeting this value.
[[nodiscard]] bool is_failure(const Value& result);
// What `?^` makes of a value: a tuple's first element or the tuple itself, and otherwise nil.
[[nodiscard]] Value success_of(const Value& result);
[[nodiscard]] inline Value failure_of(const Value& result) {
    return result.is(Kind::tuple) ? result : Value();
}

inline Value types::Value::operator[](const Located<Value>& key) const {
    if (is(Kind::map) && key.value.is(Kind::text)) {
        const Value* const found = detail::table_of(*this).find(key.value.text());
        return found != nullptr ? *found : Value();
    }
    if (is(Kind::array) && key.value.is(Kind::integer) &&
        key.value.integer().bits() < elements().size()) {
        return elements()[key.value.integer().bits()];
    }
    return detail::element_of(*this, key.value, key.where);
}

inline void types::Value::set(const Value& key, Value element, Where where) const {
    if (is(Kind::map) && key.is(Kind::text)) {
        detail::table_of(*this).set(key.text(), std::move(element));
    } else {
        detail::store_in(*this, key, std::move(element), where);
    }
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_ACCESS_HPP
