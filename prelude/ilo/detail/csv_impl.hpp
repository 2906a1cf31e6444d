// Definitions for ilo/csv.hpp.
#ifndef ILO_DETAIL_CSV_IMPL_HPP
#define ILO_DETAIL_CSV_IMPL_HPP

#include <string_view>

#include <ilo/csv.hpp>

namespace ilo::inline v1 {
namespace detail {

// Reads the cell at `at`, and leaves `at` on what ends it.
inline Text read_cell(const Text& text, std::size_t& at, char separator) {
    const std::string_view bytes = text;
    const auto ends_cell = [&] {
        return bytes[at] == separator || bytes[at] == '\n' || bytes[at] == '\r';
    };
    const std::size_t start = at;
    while (at < bytes.size() && !ends_cell() && bytes[at] != '"') ++at;
    if (at == bytes.size() || ends_cell()) return subtext(text, start, at - start);

    TextBuilder cell;
    cell.put_bytes(bytes.substr(start, at - start));
    for (bool quoted = false; at < bytes.size() && (quoted || !ends_cell()); ++at) {
        if (bytes[at] != '"') {
            cell.put(bytes[at]);
        } else if (quoted && bytes.substr(at + 1).starts_with('"')) {
            cell.put(bytes[++at]);
        } else {
            quoted = !quoted;
        }
    }
    return cell.finish();
}

inline void put_csv_row(TextBuilder& out, const List<Value>& cells, char separator) {
    const char special[] = {separator, '"', '\n', '\0'};
    for (const Value& cell : cells) {
        if (&cell != cells.begin()) out.put(separator);
        const Text text = cell.is_nil() ? Text() : printed(cell);
        if (text.view().find_first_of(special) == std::string_view::npos) {
            out.put_text(text);
            continue;
        }
        out.put('"');
        for (const char byte : text.view()) {
            if (byte == '"') out.put('"');
            out.put(byte);
        }
        out.put('"');
    }
    out.put('\n');
}

// A record or a map, as a record whose fields are sorted.
inline Value keyed_row(const Value& row, Where where) {
    if (row.is_record()) return json_object(row.fields());
    if (!row.is_map()) {
        fail_kind(errc::argument, "a table with keys", "records or maps as rows", row.kind(),
                  where);
    }
    List<Field> fields;
    for (const auto& [key, value] : map_of(row)) fields.push_back({printed(key), value});
    return json_object(std::move(fields));
}

inline void put_keyed_rows(TextBuilder& out, const List<Value>& rows, char separator, Where where) {
    List<Value> header;
    if (rows.front().is_map()) {
        for (const auto& entry : map_of(rows.front())) header.push_back(printed(entry.first));
    } else {
        const Value sorted = keyed_row(rows.front(), where);
        for (const Field& column : sorted.fields()) header.push_back(column.name);
    }
    put_csv_row(out, header, separator);
    for (const Value& row : rows) {
        const Value keyed = row.is_record() ? row : keyed_row(row, where);
        List<Value> cells;
        for (const Value& name : header) cells.push_back(try_field(keyed, text_of(name)));
        put_csv_row(out, cells, separator);
    }
}

ILO_INLINE Text format_csv(const Value& rows, char separator, Where where) {
    if (!rows.is_list()) fail_kind(errc::argument, "wr", "a list of rows", rows.kind(), where);
    const List<Value>& list = list_of(rows);
    TextBuilder out;
    if (!list.empty() && (list.front().is_record() || list.front().is_map())) {
        put_keyed_rows(out, list, separator, where);
        return out.finish();
    }
    for (const Value& row : list) {
        if (!row.is_list())
            fail_kind(errc::argument, "a table", "lists as rows", row.kind(), where);
        put_csv_row(out, list_of(row), separator);
    }
    return out.finish();
}

}  // namespace detail

ILO_INLINE Result<List<List<Text>>, Text> parse_csv(const Text& text, char separator) {
    const std::string_view bytes = text;
    List<List<Text>> rows;
    for (std::size_t at = bytes.starts_with("\xef\xbb\xbf") ? 3 : 0; at < bytes.size();) {
        List<Text> row;
        if (!rows.empty()) row.reserve(rows.back().size());
        row.push_back(detail::read_cell(text, at, separator));
        while (at < bytes.size() && bytes[at] == separator) {
            row.push_back(detail::read_cell(text, ++at, separator));
        }
        rows.push_back(std::move(row));
        at += bytes.substr(at).starts_with("\r\n") ? 2U : 1U;
    }
    return ilo::ok(std::move(rows));
}

ILO_INLINE Result<List<List<Text>>, Text> read_csv(const Text& path, char separator) {
    const Result<Text, Text> text = read_file(path);
    if (!text) return ilo::err(text.error());
    return parse_csv(*text, separator);
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_CSV_IMPL_HPP
