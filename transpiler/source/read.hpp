#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace ilo2cpp::source {

// A source that cannot be read or decoded. The message names the file and the cause.
struct ReadError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// The bytes of a source as UTF-8: drops a byte-order mark and decodes UTF-16 that has one.
// Line ends stay as they are, unless all are a lone CR. Throws ReadError for any other encoding,
// or above the size limit.
std::string decode_source(std::string bytes, std::string_view name);

// UTF-8 text in the encoding that `original` has, with its byte-order mark.
std::string encode_like(std::string_view original, std::string_view text);

// The bytes of a file as they are. Throws ReadError.
std::string read_bytes(const std::string& path);

// Reads and decodes a file. Throws ReadError.
std::string read_source(const std::string& path);

}  // namespace ilo2cpp::source
