// Finds the separator of a file that calls itself CSV. Where the comma is the decimal mark,
// spreadsheets save these with semicolons.
#ifndef ILO_DETAIL_CSV_SEPARATOR_HPP
#define ILO_DETAIL_CSV_SEPARATOR_HPP

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2::detail::csv {

// In order of preference.
inline constexpr std::string_view usual_separators = ",;\t";

inline bool ends_line(char byte) { return byte == '\n' || byte == '\r'; }

// For loops over bytes that stop where the text says.
inline void pace_scan(std::size_t at) {
    if (at % few_bytes == 0) [[unlikely]] {
        spend(few_bytes / 4);
    }
}

// The X of a first line `sep=X`.
inline std::optional<std::string_view> named_separator(std::string_view table) {
    if (!table.starts_with("sep=") || table.size() == 4 || ends_line(table[4])) return std::nullopt;
    std::size_t end = 5;
    while (end < table.size() && (table[end] & 0xc0) == 0x80) ++end;
    if (end < table.size() && !ends_line(table[end])) return std::nullopt;
    return table.substr(4, end - 4);
}

// How often each of the usual separators stands outside quotes in one row.
struct RowShape {
    std::array<std::size_t, usual_separators.size()> counts{};
    bool blank = true;
    bool unclosed = false;
};

// The separator is not known yet, so a quote may open after any of them.
inline RowShape measure_row(std::string_view table, std::size_t& at) {
    spend(1);
    RowShape shape;
    bool may_open = true;
    for (; at < table.size() && (shape.unclosed || !ends_line(table[at])); ++at) {
        pace_scan(at);
        const char byte = table[at];
        if (byte > ';') {  // which is the highest of those that matter
            shape.blank = false;
            may_open = may_open && shape.unclosed;
            continue;
        }
        if (byte == ' ') continue;
        if (byte != '\t') shape.blank = false;
        if (byte == '"' && may_open) {
            // A doubled quote closes, and opens again.
            shape.unclosed = !shape.unclosed;
        } else if (!shape.unclosed) {
            std::size_t which = 0;
            while (which < usual_separators.size() && usual_separators[which] != byte) ++which;
            may_open = which < usual_separators.size();
            if (may_open) ++shape.counts[which];
        }
    }
    ++at;
    return shape;
}

// The first of the usual separators that splits all rows alike, else the comma. Rows above the
// first that holds any, such as a title, have no say.
inline char likely_separator(std::string_view table) {
    RowShape first;
    std::size_t at = 0;
    while (at < table.size() && (first.blank || first.counts == RowShape().counts)) {
        first = measure_row(table, at);
    }
    // A separator that splits a row otherwise drops to zero.
    auto& [commas, semicolons, tabs] = first.counts;
    bool has_second_row = false;
    while (at < table.size() && semicolons + tabs > 0) {
        const RowShape row = measure_row(table, at);
        if (row.blank) continue;
        has_second_row = true;
        for (std::size_t which = 0; which < row.counts.size(); ++which) {
            const bool cut_short = row.unclosed && row.counts[which] < first.counts[which];
            if (!cut_short && row.counts[which] != first.counts[which]) first.counts[which] = 0;
        }
    }
    if (!has_second_row || commas > 0) return ',';
    if (semicolons > 0) return ';';
    return tabs > 0 ? '\t' : ',';
}

}  // namespace ilo::inline v1::inline r2::detail::csv

#endif  // ILO_DETAIL_CSV_SEPARATOR_HPP
