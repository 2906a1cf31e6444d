// Definitions for ilo/csv.hpp.
#ifndef ILO_DETAIL_CSV_IMPL_HPP
#define ILO_DETAIL_CSV_IMPL_HPP

#include <string_view>

#include <ilo/csv.hpp>
#include <ilo/detail/csv_reader.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail::csv {

// Quotes a cell only where the reader needs it.
class Writer {
public:
    // `also_quoted` are further bytes that put a cell in quotes.
    Writer(char separator, std::string_view also_quoted, Where where)
        : separator_(separator), also_quoted_(also_quoted), where_(where) {}

    Text write(const List<Value>& rows) {
        if (!rows.empty() && (rows.front().is_record() || rows.front().is_map())) {
            put_keyed_rows(rows);
            return out_.finish();
        }
        for (const Value& row : paced(rows)) {
            if (!row.is_list()) {
                fail_kind(errc::argument, "a table", "lists as rows", row.kind(), where_);
            }
            has_columns_ = has_columns_ || list_of(row).size() > 1;
        }
        for (const Value& row : paced(rows)) put_row(list_of(row));
        return out_.finish();
    }

private:
    [[nodiscard]] bool needs_quotes(std::string_view cell, bool alone) const {
        for (const char byte : paced(cell)) {
            if (byte == separator_ || byte == '"' || ends_line(byte)) return true;
            if (!also_quoted_.empty() && also_quoted_.find(byte) != cell.npos) return true;
        }
        if (alone && has_columns_ && is_blank(cell)) return true;
        if (!out_.view().empty()) return false;
        return cell.starts_with(byte_order_mark) ||
               (!also_quoted_.empty() && cell.starts_with("sep="));
    }

    void put_row(const List<Value>& cells) {
        for (const Value& cell : paced(cells)) {
            if (&cell != cells.begin()) out_.put(separator_);
            const Text text = cell.is_nil() ? Text() : printed(cell);
            if (!needs_quotes(text, cells.size() == 1)) {
                out_.put_text(text);
                continue;
            }
            out_.put('"');
            for (const char byte : paced(text)) {
                if (byte == '"') out_.put('"');
                out_.put(byte);
            }
            out_.put('"');
        }
        out_.put('\n');
    }

    // A record or a map, as a record whose fields are sorted.
    [[nodiscard]] Value keyed_row(const Value& row) const {
        if (row.is_record()) return json_object(copy_fields(row));
        if (!row.is_map()) {
            fail_kind(errc::argument, "a table with keys", "records or maps as rows", row.kind(),
                      where_);
        }
        List<Field> fields;
        for (const auto& [key, value] : map_of(row)) {
            spend(1);
            fields.push_back({printed(key), value});
        }
        return json_object(std::move(fields));
    }

    void put_keyed_rows(const List<Value>& rows) {
        List<Value> header;
        if (rows.front().is_map()) {
            for (const auto& entry : map_of(rows.front())) {
                spend(1);
                header.push_back(printed(entry.first));
            }
        } else {
            const Value sorted = keyed_row(rows.front());
            for (const Field& column : sorted.fields()) header.push_back(column.name);
        }
        put_row(header);
        for (const Value& row : paced(rows)) {
            const Value keyed = row.is_record() ? row : keyed_row(row);
            List<Value> cells;
            for (const Value& name : paced(header))
                cells.push_back(try_field(keyed, text_of(name)));
            put_row(cells);
        }
    }

    TextBuilder out_;
    char separator_;
    std::string_view also_quoted_;
    Where where_;
    bool has_columns_ = false;
};

}  // namespace detail::csv

ILO_INLINE Text detail::format_csv(const Value& rows, char separator, Where where) {
    if (!rows.is_list()) fail_kind(errc::argument, "wr", "a list of rows", rows.kind(), where);
    Text table = csv::Writer(separator, "", where).write(list_of(rows));
    if (separator == ',' && (csv::named_separator(table) || csv::likely_separator(table) != ',')) {
        return csv::Writer(separator, csv::usual_separators, where).write(list_of(rows));
    }
    return table;
}

ILO_INLINE Result<List<List<Text>>, Text> parse_csv(const Text& text, char separator) {
    return detail::csv::Reader<Text, List<Text>>(text, separator).read();
}

ILO_INLINE Result<List<Value>, Text> detail::parse_boxed_csv(const Text& text, char separator) {
    return csv::Reader<Value, Value>(text, separator).read();
}

ILO_INLINE Result<List<List<Text>>, Text> read_csv(const Text& path, char separator) {
    const Result<Text, Text> text = read_file(path);
    if (!text) return ilo::err(text.error());
    return parse_csv(*text, separator);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_CSV_IMPL_HPP
