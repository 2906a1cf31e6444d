// Reads a table of CSV or TSV.
#ifndef ILO_DETAIL_CSV_READER_HPP
#define ILO_DETAIL_CSV_READER_HPP

#include <cstddef>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/detail/byte_marks.hpp>
#include <ilo/detail/csv_separator.hpp>
#include <ilo/detail/list_batches.hpp>
#include <ilo/detail/text_blocks.hpp>

namespace ilo::inline v1::inline r2::detail::csv {

inline constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";

inline bool is_blank(std::string_view line) {
    for (const char byte : paced(line)) {
        if (byte != ' ' && byte != '\t') return false;
    }
    return true;
}

// Finds the bytes that may end a cell, and the quotes.
class Stops {
public:
    Stops(const Text& text, char separator) noexcept
        : text_(cell_of(text)), size_(text.size()), separator_(separator) {}

    // The first one from a place on, or the end of the text.
    [[gnu::always_inline]] std::size_t next(std::size_t from) {
        while (true) {
            if (from - start_ < ByteWindow::width) [[likely]] {
                if (const Word later = marks_ >> (from - start_)) return from + first_mark(later);
                from = start_ + ByteWindow::width;
            }
            if (from >= size_) return size_;
            spend(ByteWindow::width / 4);
            const ByteWindow window(text_, from);
            start_ = from;
            marks_ = window.marks(separator_) | window.marks('\n') | window.marks('\r') |
                     window.marks('"');
        }
    }

private:
    Cell text_;
    std::size_t size_;
    char separator_;
    std::size_t start_ = SIZE_MAX / 2;  // of the window, which at first is far from any place
    Word marks_ = 0;
};

// An Item is a Text or a Value, and a Row holds a list of them.
template <class Item, class Row>
class Reader {
public:
    Reader(const Text& text, char separator)
        : text_(text),
          bytes_(text),
          at_(bytes_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0),
          separator_(separator) {}

    Result<List<Row>, Text> read() {
        if (separator_ == ',' && !choose_separator()) {
            return ilo::err("line 1: sep= must name an ASCII character other than the quote");
        }
        const std::size_t start = at_;
        Stops stops(text_, separator_);
        ListBatches<Item> cells;
        List<Row> rows;
        bool has_columns = false;
        while (at_ < bytes_.size()) {
            const std::size_t row_start = at_;
            read_row(stops, cells);
            List<Item> row = cells.finish_list();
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

    [[gnu::always_inline]] void read_row(Stops& stops, ListBatches<Item>& cells) {
        const char* const bytes = bytes_.data();
        const std::size_t size = bytes_.size();
        for (std::size_t start = at_;;) {
            std::size_t end = stops.next(start);
            Item* const place = cells.next_place();
            if (end != size && bytes[end] == '"') [[unlikely]] {
                at_ = start;
                new (place) Item(read_cell_with_quote());
                end = at_;
            } else {
                new (place) Item(cut(start, end - start));
            }
            cells.keep_place();
            if (end == size || bytes[end] != separator_) {
                at_ = end;
                return;
            }
            start = end + 1;
        }
    }

    [[nodiscard, gnu::always_inline]] Text cut(std::size_t start, std::size_t size) const noexcept {
        if (size > short_capacity || !cell_of(text_).counted()) return subtext(text_, start, size);
        return Text(padded_short_cell(bytes_.data() + start, size));
    }

    [[nodiscard]] std::size_t end_of_cell(std::size_t at) const {
        while (at < bytes_.size() && bytes_[at] != separator_ && !ends_line(bytes_[at])) {
            pace_scan(++at);
        }
        return at;
    }

    [[nodiscard]] bool ends_cell(std::size_t quote) const {
        if (quote >= bytes_.size() - 1) return quote != bytes_.npos;
        const char next = bytes_[quote + 1];
        return next != '"' && (next == separator_ || ends_line(next));
    }

    // Stops on what ends the cell, or on a quote that is never closed.
    [[gnu::noinline]] Text read_cell_with_quote() {
        spend(1);
        const std::size_t start = at_;
        while (at_ < bytes_.size() && bytes_[at_] == ' ' && separator_ != ' ') pace_scan(++at_);
        if (at_ == bytes_.size() || bytes_[at_] != '"') {
            at_ = end_of_cell(at_);
            return subtext(text_, start, at_ - start);
        }
        if (const std::size_t quote = bytes_.find('"', at_ + 1); at_ == start && ends_cell(quote)) {
            count_bytes(quote - start);
            unclosed_ = false;
            at_ = quote + 1;
            return cut(start + 1, quote - start - 1);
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

}  // namespace ilo::inline v1::inline r2::detail::csv

#endif  // ILO_DETAIL_CSV_READER_HPP
