// Definitions for ilo/files.hpp.
#ifndef ILO_DETAIL_FILES_IMPL_HPP
#define ILO_DETAIL_FILES_IMPL_HPP

#include <algorithm>
#include <cstdint>
#include <string>

#include <ilo/detail/glob_pattern.hpp>
#include <ilo/detail/scratch.hpp>
#include <ilo/detail/system.hpp>
#include <ilo/detail/text_decoding.hpp>
#include <ilo/files.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

inline Result<Text, Text> decode_file(TextBuilder& bytes) {
    if (looks_like_utf16(bytes.view(), true) || looks_like_utf16(bytes.view(), false)) {
        return ilo::err(
            "stream did not contain valid UTF-8 at line 1, but seems to be UTF-16 without a "
            "byte-order mark; save the file as UTF-8");
    }
    const auto [text, whole] = decode_unicode(bytes);
    if (whole) return ilo::ok(text);
    return ilo::err(
        ilo::format("stream did not contain valid UTF-8 at line {}; save the file as UTF-8",
                    count_lines(text, line_end_of(text)) + 1));
}

// A subfolder that cannot be read is listed without its content.
inline int gather_paths(const std::string& root, const std::string& prefix, std::size_t levels,
                        ScratchVector<Text>& paths) {
    ScratchVector<os::FolderEntry> entries;
    if (const int error = os::list_folder(prefix.empty() ? root : root + '/' + prefix, entries))
        return error;
    for (const auto& [name, is_folder] : paced(entries)) {
        const std::string path = prefix + std::string(name);
        paths.push_back(Text::lossy(path));
        if (is_folder && levels > 1) gather_paths(root, path + '/', levels - 1, paths);
    }
    return 0;
}

inline Result<List<Text>, Text> paths_under(const Text& folder, std::size_t levels) {
    ScratchVector<Text> paths;
    if (const int error = gather_paths(os::path_of(folder), "", levels, paths))
        return ilo::err(os::describe(error));
    std::sort(paths.begin(), paths.end(), [](const Text& a, const Text& b) {
        spend(1);
        return a < b;
    });
    List<Text> sorted;
    sorted.reserve(paths.size());
    for (const Text& path : paced(paths)) sorted.push_back(path);
    return ilo::ok(std::move(sorted));
}

ILO_INLINE List<Text> lines_of(const Text& text) {
    List<Text> lines;
    each_line(text, [&](std::size_t start, std::size_t size) {
        lines.push_back(subtext(text, start, size));
    });
    return lines;
}

ILO_INLINE Text join_lines(const List<Text>& lines) {
    TextBuilder out;
    for (const Text& line : paced(lines)) {
        out.put_text(line);
        out.put('\n');
    }
    return out.finish();
}

}  // namespace detail

ILO_INLINE Result<Text, Text> read_file(const Text& path) {
    detail::TextBuilder bytes;
    if (const int error = detail::os::read_file(detail::os::path_of(path), bytes))
        return ilo::err(detail::os::describe(error));
    return detail::decode_file(bytes);
}

ILO_INLINE Result<List<Text>, Text> read_lines(const Text& path) {
    const Result<Text, Text> text = read_file(path);
    if (!text) return ilo::err(text.error());
    return ilo::ok(detail::lines_of(*text));
}

ILO_INLINE Result<Text, Text> write_file(const Text& path, const Text& content) {
    if (path.view().starts_with("/dev/")) flush_output();
    if (const int error = detail::os::write_file(detail::os::path_of(path), content))
        return ilo::err(detail::os::describe(error));
    return ilo::ok(path);
}

ILO_INLINE Result<List<Text>, Text> list_directory(const Text& folder) {
    return detail::paths_under(folder, 1);
}

ILO_INLINE Result<List<Text>, Text> walk(const Text& folder) {
    return detail::paths_under(folder, SIZE_MAX);
}

ILO_INLINE Result<List<Text>, Text> glob(const Text& folder, const Text& pattern) {
    const bool any_depth = pattern.view().find("**") != std::string_view::npos;
    const auto paths = detail::paths_under(
        folder, any_depth ? SIZE_MAX : detail::glob_pattern::segments_of(pattern).size());
    if (!paths) return ilo::err(paths.error());
    List<Text> matching;
    for (const Text& path : *paths) {
        if (detail::glob_pattern::path_matches(pattern, path)) matching.push_back(path);
    }
    return ilo::ok(std::move(matching));
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_FILES_IMPL_HPP
