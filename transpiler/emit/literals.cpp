#include "emit/literals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace ilo2cpp::emit {
namespace {

constexpr std::size_t longest_piece = 76;
constexpr std::size_t longest_literal = 60'000;  // Compilers need not take more than 65,536.

bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

bool is_control(char byte) { return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F; }

// Characters that hide, break a line or turn text round: U+0080 to U+00A0, U+200B to U+200F,
// U+2028 to U+202F, U+2060 to U+206F and U+FEFF.
std::size_t invisible_length(std::string_view text) {
    const auto between = [&](std::string_view low, std::string_view high) {
        const std::string_view start = text.substr(0, low.size());
        return start >= low && start <= high;
    };
    if (between("\xC2\x80", "\xC2\xA0")) return 2;
    const bool hidden = between("\xE2\x80\x8B", "\xE2\x80\x8F") ||
                        between("\xE2\x80\xA8", "\xE2\x80\xAF") ||
                        between("\xE2\x81\xA0", "\xE2\x81\xAF") || text.starts_with("\xEF\xBB\xBF");
    return hidden ? 3 : 0;
}

bool ends_trigraph(std::string_view text, std::size_t at) {
    return at > 0 && text[at - 1] == '?' && text[at] == '?' && at + 1 < text.size() &&
           std::string_view("=/'()!<>-").find(text[at + 1]) != std::string_view::npos;
}

bool reads_better_raw(std::string_view text) {
    const auto escapes = std::ranges::count(text, '\\') * 2 + std::ranges::count(text, '"');
    const auto odd = [](char byte) { return is_control(byte) || (byte & 0x80) != 0; };
    return escapes >= 2 && text.find(")\"") == std::string_view::npos &&
           text.find("??") == std::string_view::npos && std::ranges::none_of(text, odd);
}

// Cuts after a blank or a line break where there is one, and never inside a character.
std::string_view take_piece(std::string_view& text, std::size_t longest) {
    std::size_t end = text.size();
    if (end > longest) {
        const std::size_t blank = text.find_last_of(" \n", longest - 1);
        end = blank != std::string_view::npos && blank > longest / 2 ? blank + 1 : longest;
        while (end > 1 && is_continuation(text[end])) --end;
    }
    const std::string_view piece = text.substr(0, end);
    text.remove_prefix(end);
    return piece;
}

Doc string_literal(std::string_view text) {
    Doc pieces;
    do {
        const std::string_view piece = take_piece(text, longest_piece);
        if (!pieces.empty()) pieces += gap();
        pieces += reads_better_raw(piece) ? fmt::format("R\"({})\"", piece) : in_quotes(piece);
    } while (!text.empty());
    return pieces.parts.size() == 1 ? std::move(pieces) : group(indent(std::move(pieces)));
}

bool is_directive(std::string_view line) {
    constexpr std::array directives{" run:", " out:", " err:", " fault:", " warn:", " program:"};
    return std::ranges::any_of(directives,
                               [&](const char* start) { return line.starts_with(start); });
}

std::string comment_text(std::string_view line) {
    std::string text;
    while (!line.empty()) {
        const std::size_t hidden = invisible_length(line);
        text += hidden > 0 || is_control(line.front()) ? ' ' : line.front();
        line.remove_prefix(std::max<std::size_t>(hidden, 1));
    }
    text.erase(text.find_last_not_of(' ') + 1);
    // Either would carry the comment on into the next line.
    if (text.ends_with('\\') || text.ends_with("?\?/")) text += '.';
    return text;
}

}  // namespace

bool is_whole_literal(double value) {
    return std::abs(value) < 1e15 && value == std::trunc(value) &&
           (value != 0 || !std::signbit(value));
}

std::string whole_literal(double value) {
    return fmt::format("{}", static_cast<std::int64_t>(value));
}

std::string real_literal(double value) {
    if (std::isinf(value)) return value > 0 ? "HUGE_VAL" : "-HUGE_VAL";
    const std::string digits = fmt::format("{}", value);
    return digits.find_first_of(".e") == std::string::npos ? digits + ".0" : digits;
}

std::string in_quotes(std::string_view text) {
    constexpr std::string_view special = "\"\\\n\t\r";
    constexpr std::string_view escapes = "\"\\ntr";
    std::string literal = "\"";
    std::size_t hidden_until = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char byte = text[i];
        hidden_until = std::max(hidden_until, i + invisible_length(text.substr(i)));
        if (const std::size_t at = special.find(byte); at != std::string_view::npos) {
            literal += {'\\', escapes[at]};
        } else if (is_control(byte) || i < hidden_until) {
            // Three octal digits end an escape; hexadecimal ones would swallow what follows.
            literal += fmt::format("\\{:03o}", static_cast<unsigned char>(byte));
        } else if (ends_trigraph(text, i)) {
            literal += "\\?";
        } else {
            literal += byte;
        }
    }
    return literal + '"';
}

bool is_plain_text(std::string_view text) {
    return text.size() <= longest_literal && text.find('\0') == std::string_view::npos;
}

Doc text_literal(std::string_view text) {
    if (is_plain_text(text)) return string_literal(text);
    Doc sum;
    const bool several = text.size() > longest_literal;
    while (!text.empty()) {
        const std::string_view piece = take_piece(text, longest_literal);
        if (!sum.empty()) sum += " +" + gap();
        sum += "ilo::Text(std::string_view(" + string_literal(piece) +
               fmt::format(", {}))", piece.size());
    }
    return several ? "(" + group(indent(std::move(sum))) + ")" : std::move(sum);
}

Doc comment_lines(const std::vector<std::string>& lines) {
    Doc comment;
    for (const std::string& line : lines) {
        if (is_directive(line)) continue;
        const std::string text = comment_text(line);
        std::string_view rest = text;
        do {
            const std::string piece = comment_text(take_piece(rest, line_width - 12));
            comment += (piece.empty() || piece.starts_with(' ') ? "//" : "// ") + piece + newline();
        } while (!rest.empty());
    }
    return comment;
}

std::vector<std::string> opening_lines(const std::string& source_name, bool has_main) {
    std::vector<std::string> lines{
        fmt::format(" Generated by ilo2cpp from {}. Do not edit.", source_name)};
    if (has_main) {
        lines.push_back(
            fmt::format(" Compile with: g++ -O2 this-file.cpp $(ilo2cpp flags {})", source_name));
    }
    return lines;
}

}  // namespace ilo2cpp::emit
