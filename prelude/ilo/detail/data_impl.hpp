// Definitions for ilo/data.hpp.
#ifndef ILO_DETAIL_DATA_IMPL_HPP
#define ILO_DETAIL_DATA_IMPL_HPP

#include <string>
#include <string_view>

#include <ilo/data.hpp>
#include <ilo/detail/system.hpp>

namespace ilo::inline v1::inline r2 {

ILO_INLINE Result<Value, Text> parse_data(const Text& text, const Text& format) {
    if (format == "json") return parse_json(text);
    if (format != "csv" && format != "tsv") return ilo::ok(text);
    auto rows = detail::parse_boxed_csv(text, format == "csv" ? ',' : '\t');
    if (!rows) return ilo::err(rows.error());
    return ilo::ok(Value(*std::move(rows)));
}

ILO_INLINE Result<Value, Text> read_data(const Text& path, const Text& format) {
    Result<Text, Text> text = read_file(path);
    if (text && format == "json" && detail::os::is_regular_file(detail::os::path_of(path))) {
        if (auto parsed = detail::parse_json_once(*std::move(text))) return *std::move(parsed);
        text = read_file(path);
    }
    if (!text) return ilo::err(text.error());
    return parse_data(*text, format);
}

ILO_INLINE Result<Value, Text> read_data(const Text& path) {
    const std::string_view name = path.view().substr(path.view().rfind('/') + 1);
    const std::size_t dot = name.rfind('.');
    constexpr std::size_t longest = 5;  // One more than in "json".
    std::string extension(dot != name.npos && dot > 0 ? name.substr(dot + 1, longest) : "");
    for (char& letter : extension) {
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter | 0x20);
    }
    return read_data(path, extension);
}

ILO_INLINE Result<Text, Text> write_data(const Text& path, const Value& data, const Text& format,
                                         detail::Where where) {
    if (format == "csv") return write_file(path, detail::format_csv(data, ',', where));
    if (format == "tsv") return write_file(path, detail::format_csv(data, '\t', where));
    if (format != "json") {
        detail::fail_with(errc::argument,
                          {"wr: the format must be csv, tsv or json, not '", format, "'"}, where);
    }
    detail::TextBuilder out;
    detail::put_json_value(out, data, {.indent = true});
    return write_file(path, out.finish());
}

ILO_INLINE List<Result<Value, Text>> read_json_lines(const Text& path, detail::Where where) {
    Result<Text, Text> text = read_file(path);
    if (!text) {
        detail::fail_with(errc::argument, {"rdjl: cannot read '", path, "': ", text.error()},
                          where);
    }
    return detail::parse_json_lines(*std::move(text), where);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_DATA_IMPL_HPP
