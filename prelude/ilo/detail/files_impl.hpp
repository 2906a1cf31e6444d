// Definitions for ilo/files.hpp.
#ifndef ILO_DETAIL_FILES_IMPL_HPP
#define ILO_DETAIL_FILES_IMPL_HPP

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include <ilo/detail/glob_pattern.hpp>
#include <ilo/detail/system.hpp>
#include <ilo/detail/text_decoding.hpp>
#include <ilo/files.hpp>

namespace ilo::inline v1 {
namespace detail {

inline Result<Text, Text> decode_file(std::string bytes) {
    const bool is_utf32 = bytes.starts_with(std::string_view("\xff\xfe\0\0", 4));
    if (!is_utf32 && (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff"))) {
        bytes = utf8_from_utf16(bytes, bytes[0] == '\xfe');
    } else if (looks_like_utf16(bytes, true) || looks_like_utf16(bytes, false)) {
        return ilo::err(
            "stream did not contain valid UTF-8 at line 1, but seems to be UTF-16 without a "
            "byte-order mark; save the file as UTF-8");
    }
    const std::string_view text =
        std::string_view(bytes).substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0);
    const std::string_view valid = text.substr(0, valid_utf8_prefix(text));
    if (valid.size() == text.size()) return ilo::ok(trusted_text(text));
    return ilo::err(
        ilo::format("stream did not contain valid UTF-8 at line {}; save the file as UTF-8",
                    std::ranges::count(valid, line_end_of(text)) + 1));
}

// A subfolder that cannot be read is listed without its content.
inline int gather_paths(const std::string& root, const std::string& prefix, std::size_t levels,
                        std::vector<Text>& paths) {
    std::vector<os::FolderEntry> entries;
    if (const int error = os::list_folder(prefix.empty() ? root : root + '/' + prefix, entries))
        return error;
    for (const auto& [name, is_folder] : entries) {
        paths.push_back(Text::lossy(prefix + name));
        if (is_folder && levels > 1) gather_paths(root, prefix + name + '/', levels - 1, paths);
    }
    return 0;
}

inline Result<List<Text>, Text> paths_under(const Text& folder, std::size_t levels) {
    std::vector<Text> paths;
    if (const int error = gather_paths(folder.str(), "", levels, paths))
        return ilo::err(os::describe(error));
    std::sort(paths.begin(), paths.end());
    return ilo::ok(List<Text>(paths));
}

ILO_INLINE List<Text> lines_of(const Text& text) {
    const std::string_view bytes = text;
    const char line_end = line_end_of(bytes);
    List<Text> lines;
    for (std::size_t start = 0; start < bytes.size();) {
        const std::size_t end = std::min(bytes.find(line_end, start), bytes.size());
        const bool has_return = end > start && end < bytes.size() && bytes[end - 1] == '\r';
        lines.push_back(subtext(text, start, end - start - (has_return ? 1 : 0)));
        start = end + 1;
    }
    return lines;
}

ILO_INLINE Text join_lines(const List<Text>& lines) {
    TextBuilder out;
    for (const Text& line : lines) {
        out.put_text(line);
        out.put('\n');
    }
    return out.finish();
}

}  // namespace detail

ILO_INLINE Result<Text, Text> read_file(const Text& path) {
    std::string bytes;
    if (const int error = detail::os::read_file(path.str(), bytes))
        return ilo::err(detail::os::describe(error));
    return detail::decode_file(std::move(bytes));
}

ILO_INLINE Result<List<Text>, Text> read_lines(const Text& path) {
    const Result<Text, Text> text = read_file(path);
    if (!text) return ilo::err(text.error());
    return ilo::ok(detail::lines_of(*text));
}

ILO_INLINE Result<Text, Text> write_file(const Text& path, const Text& content) {
    if (path.view().starts_with("/dev/")) flush_output();
    if (const int error = detail::os::write_file(path.str(), content))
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

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_FILES_IMPL_HPP
