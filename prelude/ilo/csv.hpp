// CSV and TSV, which differ only in the separator.
#ifndef ILO_CSV_HPP
#define ILO_CSV_HPP

#include <ilo/core.hpp>
#include <ilo/files.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// The rows are all lists, or all records and maps; then the first one's keys are a header.
Text format_csv(const Value& rows, char separator, Where where);

// As `parse_csv`, with each row and cell a Value.
Result<List<Value>, Text> parse_boxed_csv(const Text& text, char separator);

}  // namespace detail

// A quote that is never closed is an Err. Given a comma, it takes another separator if the text
// names one in a first line `sep=X`, or is plainly divided by semicolons or tabs.
Result<List<List<Text>>, Text> parse_csv(const Text& text, char separator);

Result<List<List<Text>>, Text> read_csv(const Text& path, char separator);

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/csv_impl.hpp>
#endif

#endif  // ILO_CSV_HPP
