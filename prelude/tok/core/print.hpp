// The printed form of every value.
#ifndef TOK_CORE_PRINT_HPP
#define TOK_CORE_PRINT_HPP

#include <string_view>
#include <tuple>

#include <tok/core/map.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

using ilo::detail::TextBuilder;

void put_float(TextBuilder& out, double number);
void put_boxed(TextBuilder& out, const Value& value);
void put_opaque(TextBuilder& out, Kind kind);
void write_out(std::string_view bytes);

template <class T>
void put_elements(TextBuilder& out, const Array<T>& array, char open, char close);

template <class T>
void put(TextBuilder& out, [[maybe_unused]] const T& value) {
    if constexpr (Is<T, Kind::nil>) {
        out.put('N');
    } else if constexpr (Is<T, Kind::boolean>) {
        out.put(value ? 'T' : 'F');
    } else if constexpr (Is<T, Kind::integer>) {
        out.put_integer(Int(value).value());
    } else if constexpr (Is<T, Kind::real>) {
        put_float(out, value);
    } else if constexpr (std::is_array_v<T>) {
        out.put_bytes({value, sizeof value - 1});
    } else if constexpr (Is<T, Kind::text>) {
        out.put_text(value);
    } else if constexpr (Is<T, Kind::maybe>) {
        value.has_value() ? detail::put(out, *value) : out.put('N');
    } else if constexpr (Is<T, Kind::number, Kind::value>) {
        put_boxed(out, value);
    } else if constexpr (Is<T, Kind::array>) {
        put_elements(out, value, '[', ']');
    } else if constexpr (Is<T, Kind::map>) {
        out.put('{');
        for (const auto& entry : value.entries()) {
            if (&entry != value.entries().data()) out.put(' ');
            out.put_text(entry.key);
            out.put(':');
            detail::put(out, entry.value);
        }
        out.put('}');
    } else if constexpr (Is<T, Kind::tuple>) {
        const auto put_parts = [&out](const auto& first, const auto&... others) {
            detail::put(out, first);
            ((out.put(' '), detail::put(out, others)), ...);
        };
        out.put('(');
        std::apply(put_parts, value);
        out.put(')');
    } else {
        put_opaque(out, kind_of<T>);
    }
}

template <class T>
void put_elements(TextBuilder& out, const Array<T>& array, char open, char close) {
    out.put(open);
    for (std::size_t i = 0; i < array.size(); ++i) {
        if (i > 0) out.put(' ');
        detail::put(out, array.item(i));
    }
    out.put(close);
}

}  // namespace detail

// The printed forms of the pieces, one after another.
template <class... Pieces>
[[nodiscard]] Text str(const Pieces&... pieces) {
    detail::TextBuilder out;
    (detail::put(out, pieces), ...);
    return out.finish();
}
[[nodiscard]] inline Text str(const Int& number) {
    return ilo::detail::integer_text(number.value());
}
[[nodiscard]] inline Text str(const Text& text) { return text; }
[[nodiscard]] inline Text str(const Maybe<Text>& text) { return text.value_or("N"); }

// The pieces are written at once, so that those of two threads never mingle.
template <class... Pieces>
void print(const Pieces&... pieces) {
    detail::TextBuilder out;
    (detail::put(out, pieces), ...);
    detail::write_out(out.view());
}

template <class... Pieces>
void print_line(const Pieces&... pieces) {
    tok::print(pieces..., "\n");
}

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_PRINT_HPP
