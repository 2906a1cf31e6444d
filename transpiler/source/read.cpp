#include "source/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "source/limits.hpp"
#include "source/utf8.hpp"

namespace ilo2cpp::source {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

bool is_utf16(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

[[noreturn]] void refuse(std::string_view name, std::string_view cause) {
    throw ReadError(fmt::format("cannot read '{}': {}", name, cause));
}

[[noreturn]] void refuse_encoding(std::string_view name, std::string_view cause) {
    refuse(name, fmt::format("{}; save the file as UTF-8", cause));
}

void check_size(std::string_view bytes, std::string_view name) {
    if (bytes.size() <= limits::source_bytes) return;
    refuse(name, fmt::format("it is above the limit of {} MiB", limits::source_bytes >> 20U));
}

std::string decode_utf16(std::string_view bytes, bool big_endian, std::string_view name) {
    if (bytes.size() % 2 != 0) refuse_encoding(name, "its UTF-16 ends in half a character");
    const auto unit = [&](std::size_t at) {
        const auto high = static_cast<unsigned char>(bytes[big_endian ? at : at + 1]);
        const auto low = static_cast<unsigned char>(bytes[big_endian ? at + 1 : at]);
        return static_cast<char32_t>((high << 8U) | low);
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        char32_t code = unit(at);
        if (code >= 0xD800 && code <= 0xDFFF) {
            at += 2;
            const char32_t low = at < bytes.size() ? unit(at) : 0;
            if (code > 0xDBFF || low < 0xDC00 || low > 0xDFFF) {
                refuse_encoding(name, "its UTF-16 holds an unpaired surrogate");
            }
            code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
        }
        append_character(text, code);
    }
    return text;
}

void check_utf8(std::string_view text, std::string_view name) {
    // A program starts with ASCII, which wider encodings pad with a zero byte.
    if (text.substr(0, 2).find('\0') != std::string_view::npos) {
        refuse_encoding(name, "it is binary, or UTF-16 without a byte-order mark");
    }
    std::size_t line = 1;
    for (std::size_t at = 0; at < text.size();) {
        if (text[at] == '\n') ++line;
        const std::size_t size = first_character(text.substr(at)).size;
        if (size == 0) {
            refuse_encoding(name, fmt::format("line {} is not valid UTF-8 (byte 0x{:02X})", line,
                                              static_cast<unsigned char>(text[at])));
        }
        at += size;
    }
}

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

}  // namespace

std::string decode_source(std::string bytes, std::string_view name) {
    check_size(bytes, name);
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        refuse_encoding(name, "it is UTF-32");
    }
    if (is_utf16(bytes)) {
        bytes = decode_utf16(std::string_view(bytes).substr(2), bytes[0] == '\xFE', name);
    } else if (bytes.starts_with(utf8_mark)) {
        bytes.erase(0, utf8_mark.size());
    }
    // Read as one line, such a file would end at its first comment.
    if (bytes.find('\n') == std::string::npos) std::ranges::replace(bytes, '\r', '\n');
    check_utf8(bytes, name);
    return bytes;
}

std::string encode_like(std::string_view original, std::string_view text) {
    if (original.starts_with(utf8_mark)) return std::string(utf8_mark).append(text);
    if (!is_utf16(original)) return std::string(text);
    const bool big_endian = original[0] == '\xFE';
    std::string bytes(original.substr(0, 2));
    const auto add_unit = [&](char32_t unit) {
        const auto high = static_cast<char>(unit >> 8U);
        const auto low = static_cast<char>(unit);
        bytes += {big_endian ? high : low, big_endian ? low : high};
    };
    while (!text.empty()) {
        const auto [code, size] = first_character(text);
        if (code >= 0x10000) add_unit(0xD800 + ((code - 0x10000) >> 10U));
        add_unit(code >= 0x10000 ? 0xDC00 + (code & 0x3FFU) : code);
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return bytes;
}

std::string read_bytes(const std::string& path) {
    if (path.find('\0') != std::string::npos) refuse(path, "the path holds a zero byte");
    const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
    if (!file) refuse(path, std::generic_category().message(errno));
    std::string bytes;
    std::array<char, 16384> buffer{};
    while (std::feof(file.get()) == 0) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
        if (std::ferror(file.get()) != 0) refuse(path, std::generic_category().message(errno));
        bytes.append(buffer.data(), count);
        check_size(bytes, path);
    }
    return bytes;
}

std::string read_source(const std::string& path) { return decode_source(read_bytes(path), path); }

}  // namespace ilo2cpp::source
