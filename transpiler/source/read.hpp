#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace ilo2cpp::source {

inline constexpr std::size_t max_source_bytes = std::size_t{64} << 20;

// A source that cannot be read or decoded. The message names the file and the cause.
struct ReadError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// The bytes of a file, or of standard input for "-". Throws ReadError.
std::string read_bytes(const std::string& path);

// Gives UTF-8 without a byte-order mark, from UTF-8 or from UTF-16 that has the mark. Line ends
// stay as they are: the lexer reads CRLF as LF. Throws ReadError for any other encoding.
std::string decode(std::string bytes, std::string_view name);

}  // namespace ilo2cpp::source
