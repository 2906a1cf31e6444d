#include "syntax/parse/detect.hpp"

#include <algorithm>

#include "syntax/lex/lexer.hpp"

namespace ilo2cpp::syntax {
namespace {

constexpr std::string_view blanks = " \t\r";

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line.substr(0, line.find_last_not_of(blanks) + 1);
}

std::string_view take_code_line(std::string_view& text) {
    while (!text.empty()) {
        const std::string_view line = take_line(text);
        if (!line.empty() && !line.substr(line.find_first_not_of(blanks)).starts_with("--")) {
            return line;
        }
    }
    return {};
}

// `fn NAME`, `type NAME` or `tool NAME "text"`, and no more.
bool is_verbose_head(std::string_view line) {
    if (!line.starts_with("fn") && !line.starts_with("type") && !line.starts_with("tool")) {
        return false;
    }
    const Tokens tokens = lex(line, 0, Dialect::verbose).tokens;
    if (tokens.size() < 3 || tokens[1].kind != Tok::name) return false;
    if (tokens[0].text == "tool") return tokens.size() == 4 && tokens[2].kind == Tok::text;
    return tokens.size() == 3 && (tokens[0].text == "fn" || tokens[0].text == "type");
}

}  // namespace

Dialect detect_dialect(std::string_view text) {
    if (std::string_view rest = text; take_line(rest) == classic_marker) return Dialect::classic;
    if (!is_verbose_head(take_code_line(text))) return Dialect::current;
    // Spaces are an error in either dialect, and the verbose parser has the better advice.
    const std::string_view next = take_code_line(text);
    return next.starts_with('\t') || next.starts_with(' ') ? Dialect::verbose : Dialect::current;
}

}  // namespace ilo2cpp::syntax
