// Definitions for ilo/core/json_writer.hpp.
#ifndef ILO_DETAIL_JSON_WRITER_IMPL_HPP
#define ILO_DETAIL_JSON_WRITER_IMPL_HPP

#include <cmath>

#include <ilo/core/json_writer.hpp>

namespace ilo::inline v1::inline r2::detail {

inline void put_escaped(TextBuilder& out, std::string_view text) {
    constexpr std::string_view escaped = "\"\\\n\t\r\b\f";
    constexpr std::string_view letters = "\"\\ntrbf";
    std::size_t written = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        if (byte >= 0x20 && byte != '"' && byte != '\\') continue;
        out.put_bytes({text.data() + written, i - written});
        written = i + 1;
        out.put('\\');
        if (const std::size_t known = escaped.find(text[i]); known != std::string_view::npos) {
            out.put(letters[known]);
        } else {
            out.put_bytes(byte < 0x10 ? "u000" : "u001");
            out.put("0123456789abcdef"[byte % 16]);
        }
    }
    out.put_bytes({text.data() + written, text.size() - written});
}

ILO_INLINE void put_json_string(TextBuilder& out, std::string_view text) {
    out.put('"');
    for (; text.size() > few_bytes; text.remove_prefix(few_bytes)) {
        spend(few_bytes / bytes_per_step);
        put_escaped(out, {text.data(), few_bytes});
    }
    put_escaped(out, text);
    out.put('"');
}

ILO_INLINE void put_json_number(TextBuilder& out, double number) {
    if (!std::isfinite(number)) return out.put_bytes("null");
    const std::int64_t whole = truncate(number);
    if (std::fabs(number) < 1e15 && static_cast<double>(whole) == number) {
        return out.put_integer(whole);
    }
    if (number < 0) out.put('-');
    Decimal decimal = shortest_decimal(number);
    const int exponent = decimal.point - 1;
    if (exponent >= -5 && exponent < 16) {
        put_decimal(out, decimal);
        if (decimal.size <= decimal.point) out.put_bytes(".0");
        return;
    }
    decimal.point = 1;
    put_decimal(out, decimal);
    out.put_bytes(exponent < 0 ? "e" : "e+");
    out.put_integer(exponent);
}

class JsonWriter {
public:
    JsonWriter(TextBuilder& out, JsonStyle style) noexcept : out_(out), style_(style) {}

    void write(const Value& value) {
        if (value.kind() > Kind::text) enter_part();
        switch (value.kind()) {
            case Kind::nil:
                return out_.put_bytes("null");
            case Kind::number:
                return put_json_number(out_, number_of(value));
            case Kind::boolean:
                return out_.put_value(value);
            case Kind::text:
            case Kind::function:
                return put_json_string(out_, printed(value));
            case Kind::list:
                return write_array(list_of(value));
            case Kind::map:
                return write_map(map_of(value));
            case Kind::record:
                return write_object(value);
            case Kind::ok:
            case Kind::err:
                if (!style_.tag_results) return write(payload_of(value));
                return write_object(
                    make_record("", {{value.is_ok() ? "ok" : "err", payload_of(value)}}));
        }
    }

private:
    void start_line() {
        if (!style_.indent) return;
        out_.put('\n');
        spend(depth_);
        for (std::size_t i = 0; i < depth_; ++i) out_.put_bytes("  ");
    }

    void start_item(bool first) {
        if (first) {
            ++depth_;
        } else {
            out_.put(',');
        }
        start_line();
    }

    void close(char bracket, bool empty) {
        if (!empty) {
            --depth_;
            start_line();
        }
        out_.put(bracket);
    }

    void write_array(const List<Value>& list) {
        out_.put('[');
        for (const Value& element : paced(list)) {
            start_item(&element == list.begin());
            write(element);
        }
        close(']', list.empty());
    }

    // The keys 1 and "1" become one, as they would for any reader.
    void write_map(const Map<Value, Value>& map) {
        List<Field> fields;
        fields.reserve(map.size());
        for (const auto& [key, value] : map) {
            spend(1);
            fields.push_back({printed(key), value});
        }
        write_object(json_object(std::move(fields)));
    }

    void write_object(const Value& object) {
        Record& record = record_of(object);
        for (std::size_t i = 1; i < record.size(); ++i) {
            spend(1);
            if (record.name(i) < record.name(i - 1)) return write(json_object(copy_fields(object)));
        }
        out_.put('{');
        for (const std::size_t i : paced(record.size())) {
            start_item(i == 0);
            put_json_string(out_, record.name(i));
            out_.put_bytes(style_.indent ? ": " : ":");
            write(record.values()[i]);
        }
        close('}', record.size() == 0);
    }

    TextBuilder& out_;
    JsonStyle style_;
    std::size_t depth_ = 0;
};

ILO_INLINE void put_json_value(TextBuilder& out, const Value& value, JsonStyle style) {
    JsonWriter(out, style).write(value);
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_JSON_WRITER_IMPL_HPP
