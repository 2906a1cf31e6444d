// Definitions for ilo/json.hpp.
#ifndef ILO_DETAIL_JSON_IMPL_HPP
#define ILO_DETAIL_JSON_IMPL_HPP

#include <charconv>
#include <cstdint>
#include <optional>

#include <ilo/detail/json_reader.hpp>
#include <ilo/detail/json_simd.hpp>
#include <ilo/detail/read_once.hpp>
#include <ilo/detail/text_decoding.hpp>
#include <ilo/json.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Units that are compiled with and without simdjson may be linked together.
#ifdef ILO_DETAIL_HAS_SIMDJSON
using FastReader = SimdReader;
#else
struct NoFastReader {
    explicit NoFastReader(JsonObjects& /*objects*/) noexcept {}
    std::optional<Value> read(const Text& /*text*/, std::size_t /*start*/, std::size_t /*size*/,
                              ReadOnce* /*once*/) noexcept {
        return std::nullopt;
    }
};
using FastReader = NoFastReader;
#endif

inline std::string_view advice_on_json_path(std::string_view path) {
    if (path.starts_with("$.") || path.starts_with("$[") || path.starts_with("$*")) {
        return "Drop the leading `$` and use dot-separated keys / indices; for wildcards, iterate "
               "with `@i` or `map`.";
    }
    if (path.find('*') != path.npos) {
        return "`*` wildcards are not supported; iterate the array yourself with `@i` after "
               "extracting it, or use `jpar` and walk the parsed value.";
    }
    if (path.find('[') != path.npos) {
        return "Use a dot before array indices (e.g. \"items.0.name\") instead of bracket "
               "selectors.";
    }
    return {};
}

inline const Value* json_step(const Value& parent, std::string_view segment) {
    if (segment.empty() || segment.find_first_not_of("0123456789") != segment.npos) {
        return find_field(parent, trusted_text(segment));
    }
    std::size_t index = SIZE_MAX;
    std::from_chars(segment.data(), segment.data() + segment.size(), index);
    return parent.is_list() && index < list_of(parent).size() ? &list_of(parent)[index] : nullptr;
}

ILO_INLINE std::optional<Result<Value, Text>> parse_json_once(Text json) {
    ReadOnce once(std::move(json));
    JsonObjects objects;
    const Text& text = once.text();
    if (auto value = FastReader(objects).read(text, 0, text.size(), &once)) {
        return ilo::ok(*std::move(value));
    }
    if (!once.is_whole()) return std::nullopt;
    return JsonReader(text, 1, objects).read();
}

ILO_INLINE List<Result<Value, Text>> parse_json_lines(Text lines, Where where) {
    ReadOnce once(std::move(lines));
    JsonObjects objects;
    FastReader fast(objects);
    const std::string_view bytes = once.text();
    List<Result<Value, Text>> values;
    std::size_t number = 0;
    each_line(bytes, [&](std::size_t start, std::size_t size) {
        const std::string_view line = bytes.substr(start, size);
        ++number;
        spend(1, where);
        once.done_before(line.data());
        if (line.find_first_not_of(" \t\r") == line.npos) return;
        std::optional<Value> value = fast.read(once.text(), start, size, nullptr);
        values.push_back(value ? ilo::ok(*std::move(value))
                               : JsonReader(line, number, objects).read());
    });
    return values;
}

}  // namespace detail

// The caller holds the text too, so it stays whole.
ILO_INLINE Result<Value, Text> parse_json(const Text& json) {
    return *detail::parse_json_once(json);
}

ILO_INLINE Result<Value, Text> json_path(const Text& json, const Text& path) {
    if (const std::string_view advice = detail::advice_on_json_path(path); !advice.empty()) {
        return ilo::err(
            ilo::format("jpth is dot-path only (e.g. \"a.b.0.c\"), not JSONPath. Got: \"{}\". {}",
                        path, advice));
    }
    const Result<Value, Text> root = parse_json(json);
    if (!root) return ilo::err(root.error());
    const Value* value = &*root;
    for (std::size_t start = 0; start <= path.size();) {
        const std::string_view segment =
            path.view().substr(start, path.view().find('.', start) - start);
        value = detail::json_step(*value, segment);
        if (value == nullptr) return ilo::err(ilo::format("key not found: {}", segment));
        start += segment.size() + 1;
    }
    return ilo::ok(*value);
}

ILO_INLINE Result<List<Text>, Text> json_keys(const Text& json, const Text& path) {
    const Result<Value, Text> object = path.empty() ? parse_json(json) : json_path(json, path);
    if (!object) return ilo::err(object.error());
    if (!object->is_record()) return ilo::err("jkeys: value at path is not a JSON object");
    List<Text> names;
    const detail::Record& record = detail::record_of(*object);
    for (const std::size_t i : detail::paced(record.size())) names.push_back(record.name(i));
    return ilo::ok(std::move(names));
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_JSON_IMPL_HPP
