// `jdmp`: any representation as JSON text.
#ifndef ILO_CORE_JSON_WRITER_HPP
#define ILO_CORE_JSON_WRITER_HPP

#include <cstddef>
#include <string_view>
#include <utility>

#include <ilo/core/format.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

struct JsonStyle {
    bool tag_results = false;  // {"ok":v} and {"err":e}, where `jdmp` writes just v and e
    bool indent = false;       // an item a line, and two spaces a level
};

void put_json_string(TextBuilder& out, std::string_view text);
void put_json_number(TextBuilder& out, double number);
void put_json_value(TextBuilder& out, const Value& value, JsonStyle style = {});

template <class T>
void put_json(TextBuilder& out, const T& value);

template <class Struct, std::size_t rank>
void put_json_field(TextBuilder& out, const Struct& record) {
    constexpr auto field = detail::member<description<Struct>.ranked(rank)>(description<Struct>);
    if (rank != 0) out.put(',');
    put_json_string(out, field.name);
    out.put(':');
    detail::put_json(out, record.*field.pointer);
}

// The common representations are written directly, and the others through a Value.
template <class T>
void put_json(TextBuilder& out, const T& value) {
    if constexpr (Number<T>) {
        put_json_number(out, static_cast<double>(value));
    } else if constexpr (std::is_same_v<T, Text>) {
        put_json_string(out, value);
    } else if constexpr (form<T> == Form::optional) {
        if (value.has_value()) {
            detail::put_json(out, *value);
        } else {
            out.put_bytes("null");
        }
    } else if constexpr (form<T> == Form::list) {
        out.put('[');
        for (const auto& element : detail::paced(value)) {
            if (&element != value.begin()) out.put(',');
            detail::put_json(out, element);
        }
        out.put(']');
    } else if constexpr (form<T> == Form::record) {
        enter_part();
        out.put('{');
        [&]<std::size_t... rank>(std::index_sequence<rank...>) {
            (detail::put_json_field<T, rank>(out, value), ...);
        }(FieldIndexes<T>());
        out.put('}');
    } else {
        put_json_value(out, value);
    }
}

}  // namespace detail

template <class T>
Text to_json(const T& value) {
    detail::TextBuilder out;
    detail::put_json(out, value);
    return out.finish();
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_JSON_WRITER_HPP
