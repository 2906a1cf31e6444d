// Text files and folders. A failure of the system is an Err: "REASON (os error N)".
#ifndef ILO_FILES_HPP
#define ILO_FILES_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Lines end at \n or \r\n, or at \r in a text that has no \n. A final line end adds no line.
List<Text> lines_of(const Text& text);

Text join_lines(const List<Text>& lines);

}  // namespace detail

// Reads UTF-8, or UTF-16 that has a byte-order mark. The mark is dropped.
Result<Text, Text> read_file(const Text& path);
Result<List<Text>, Text> read_lines(const Text& path);

// Both give the path back.
Result<Text, Text> write_file(const Text& path, const Text& content);

template <class Lines = List<Text>>
Result<Text, Text> write_lines(const Text& path, const Lines& lines,
                               detail::Where where = detail::Where::current()) {
    return write_file(path, detail::join_lines(ilo::arg<List<Text>>(lines, where)));
}

// All three give sorted paths, relative to the folder. Links are listed, but not followed.
Result<List<Text>, Text> list_directory(const Text& folder);
Result<List<Text>, Text> walk(const Text& folder);
Result<List<Text>, Text> glob(const Text& folder, const Text& pattern);

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/files_impl.hpp>
#endif

#endif  // ILO_FILES_HPP
