// Files and texts whose format is chosen at run time: "csv", "tsv" or "json".
#ifndef ILO_DATA_HPP
#define ILO_DATA_HPP

#include <ilo/core.hpp>
#include <ilo/csv.hpp>
#include <ilo/files.hpp>
#include <ilo/json.hpp>

namespace ilo::inline v1::inline r2 {

// Any other format gives the text unchanged.
Result<Value, Text> parse_data(const Text& text, const Text& format);
Result<Value, Text> read_data(const Text& path, const Text& format);

// The format is the extension, in any case.
Result<Value, Text> read_data(const Text& path);

// Any other format is a fault.
Result<Text, Text> write_data(const Text& path, const Value& data, const Text& format,
                              detail::Where where = detail::Where::current());

// One result for each line that is not blank. A file that cannot be read is a fault.
List<Result<Value, Text>> read_json_lines(const Text& path,
                                          detail::Where where = detail::Where::current());

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/data_impl.hpp>
#endif

#endif  // ILO_DATA_HPP
