#pragma once

#include <cstdint>

namespace ilo2cpp::source {

// A file's index in Sources. The main file is 0.
using FileId = std::uint32_t;

// The bytes [begin, end) of a file's text.
struct Span {
    FileId file = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    bool operator==(const Span&) const = default;
};

// From the start of `first` to the end of `last`.
constexpr Span join(Span first, Span last) { return {first.file, first.begin, last.end}; }

}  // namespace ilo2cpp::source
