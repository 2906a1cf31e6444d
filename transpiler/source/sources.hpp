#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "source/span.hpp"

namespace ilo2cpp::source {

// Both count from 1. The column counts characters, not bytes.
struct Position {
    std::uint32_t line = 1;
    std::uint32_t column = 1;
};

// The text of every file of a program. Views of a text stay valid when more files are added.
class Sources {
public:
    // `path` is as the user or the importing file spelled it; `text` is UTF-8.
    FileId add(std::string path, std::string text);

    std::size_t size() const { return files_.size(); }
    const std::string& path(FileId file) const { return files_[file].path; }
    std::string_view text(FileId file) const { return files_[file].text; }
    std::string_view text(Span span) const;

    // The line on which the span begins, in logarithmic time.
    std::uint32_t line(Span span) const;
    Position position(Span span) const;
    // The line on which the span begins, without its line break.
    Span line_span(Span span) const;

private:
    struct File {
        std::string path;
        std::string text;
        std::vector<std::uint32_t> line_starts;
    };

    std::deque<File> files_;
};

}  // namespace ilo2cpp::source
