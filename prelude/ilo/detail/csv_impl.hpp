// Definitions for ilo/csv.hpp.
#ifndef ILO_DETAIL_CSV_IMPL_HPP
#define ILO_DETAIL_CSV_IMPL_HPP

#include <string_view>

#include <ilo/csv.hpp>
#include <ilo/detail/csv_separator.hpp>

namespace ilo::inline v1 {
namespace detail::csv {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

inline bool is_blank(std::string_view line) {
    for (const char byte : paced(line)) {
        if (byte != ' ' && byte != '\t') return false;
    }
    return true;
}

class Reader {
public:
    Reader(const Text& text, char separator)
        : text_(text),
          bytes_(text),
          at_(bytes_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0),
          separator_(separator) {}

    Result<List<List<Text>>, Text> read() {
        if (separator_ == ',' && !choose_separator()) {
            return ilo::err("line 1: sep= must name an ASCII character other than the quote");
        }
        const std::size_t start = at_;
        List<List<Text>> rows;
        bool has_columns = false;
        while (at_ < bytes_.size()) {
            const std::size_t row_start = at_;
            List<Text> row = read_row(rows.empty() ? 1 : rows.back().size());
            if (unclosed_) {
                return ilo::err(ilo::format("line {}: a quote is never closed", line_of(at_)));
            }
            const bool blank =
                row.size() == 1 && is_blank(bytes_.substr(row_start, at_ - row_start));
            if (row.size() > 1 && !has_columns) {
                // Blank lines are no rows after all, so those above are read again.
                has_columns = true;
                rows = {};
                at_ = start;
                continue;
            }
            if (!blank || !has_columns) rows.push_back(std::move(row));
            skip_line_end();
        }
        return ilo::ok(std::move(rows));
    }

private:
    bool choose_separator() {
        const auto named = named_separator(bytes_.substr(at_));
        if (!named) {
            separator_ = likely_separator(bytes_.substr(at_));
            return true;
        }
        separator_ = named->front();
        at_ = static_cast<std::size_t>(named->data() - bytes_.data()) + named->size();
        skip_line_end();
        return named->size() == 1 && separator_ != '"';
    }

    void skip_line_end() { at_ += bytes_.substr(at_).starts_with("\r\n") ? 2U : 1U; }

    [[nodiscard]] std::size_t line_of(std::size_t offset) const {
        std::size_t line = 1;
        for (const std::size_t at : paced(offset)) {
            if (bytes_[at] == '\n' || (bytes_[at] == '\r' && bytes_[at + 1] != '\n')) ++line;
        }
        return line;
    }

    List<Text> read_row(std::size_t likely_size) {
        List<Text> row;
        row.reserve(likely_size);
        row.push_back(read_cell());
        while (at_ < bytes_.size() && bytes_[at_] == separator_) {
            ++at_;
            row.push_back(read_cell());
        }
        return row;
    }

    [[nodiscard]] std::size_t end_of_cell(std::size_t at) const {
        while (at < bytes_.size() && bytes_[at] != separator_ && !ends_line(bytes_[at])) {
            pace_scan(++at);
        }
        return at;
    }

    // Stops on what ends the cell, or on a quote that is never closed.
    Text read_cell() {
        spend(1);
        const std::size_t start = at_;
        while (at_ < bytes_.size() && bytes_[at_] == ' ' && separator_ != ' ') pace_scan(++at_);
        if (at_ == bytes_.size() || bytes_[at_] != '"') {
            at_ = end_of_cell(at_);
            return subtext(text_, start, at_ - start);
        }
        TextBuilder cell;
        cell.put_bytes(bytes_.substr(start, at_ - start));
        std::size_t from = at_ + 1;
        while (true) {
            const std::size_t quote = bytes_.find('"', from);
            spend(1);
            unclosed_ = quote == bytes_.npos;
            if (unclosed_) return {};
            cell.put_bytes(bytes_.substr(from, quote - from));
            from = quote + 1;
            if (!bytes_.substr(from).starts_with('"')) break;
            cell.put(bytes_[from++]);
        }
        at_ = end_of_cell(from);
        cell.put_bytes(bytes_.substr(from, at_ - from));
        return cell.finish();
    }

    const Text& text_;
    std::string_view bytes_;
    std::size_t at_;
    char separator_;
    bool unclosed_ = false;
};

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
        if (row.is_record()) return json_object(row.fields());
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
    return detail::csv::Reader(text, separator).read();
}

ILO_INLINE Result<List<List<Text>>, Text> read_csv(const Text& path, char separator) {
    const Result<Text, Text> text = read_file(path);
    if (!text) return ilo::err(text.error());
    return parse_csv(*text, separator);
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_CSV_IMPL_HPP
