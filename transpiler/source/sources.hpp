#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace ilo2cpp::source {

using FileId = std::uint32_t;

// A half-open range of bytes in one file.
struct Span {
    FileId file = 0;
    std::uint32_t start = 0;
    std::uint32_t end = 0;

    bool operator==(const Span&) const = default;
};

// From the start of one span to the end of a later one.
constexpr Span join(Span first, Span last) { return {first.file, first.start, last.end}; }

// Both count from 1. A column counts characters, not bytes.
struct Position {
    std::uint32_t line = 1;
    std::uint32_t column = 1;
};

struct File {
    std::string name;  // The path as the user wrote it, joined with the paths of imports.
    std::string text;  // Valid UTF-8 without a byte-order mark.
    std::vector<std::uint32_t> line_starts;
};

// Every text of one translation. The main file has id 0. Adding a file moves no other.
class Sources {
public:
    FileId add(std::string name, std::string text);

    [[nodiscard]] const File& file(FileId id) const { return files_.at(id); }
    [[nodiscard]] std::size_t size() const { return files_.size(); }
    [[nodiscard]] std::string_view text(Span span) const;

    // Where a span starts.
    [[nodiscard]] std::uint32_t line(Span span) const;
    [[nodiscard]] Position position(Span span) const;

    // A line without its line end.
    [[nodiscard]] std::string_view line_text(FileId id, std::uint32_t line) const;

private:
    std::deque<File> files_;
};

}  // namespace ilo2cpp::source
