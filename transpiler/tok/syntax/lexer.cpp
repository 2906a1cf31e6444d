#include "tok/syntax/lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <utility>

#include "source/limits.hpp"
#include "source/utf8.hpp"

namespace ilo2cpp::tok {

using source::Code;
using Kind = Token::Kind;

namespace {

// The longest come first.
constexpr auto long_symbols =
    std::to_array<std::string_view>({"**=", "..=", "**", "==", "!=", ">=", "<=", "&&", "||",
                                     "^^",  "<<",  ">>", "?=", "?^", "??", ".?", "..", "|>",
                                     "?>",  "/>",  "<-", "+=", "-=", "*=", "/=", "%="});
constexpr std::string_view short_symbols = "=+-*/%><&|!?~^#@()[]{};:\\.";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_word(char c) { return is_letter(c) || is_digit(c); }

template <class Number>
bool read_whole(std::string_view digits, int base, Number& number) {
    const char* const end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, number, base);
    return stop == end && error == std::errc{};
}

class Lexer {
public:
    Lexer(std::string_view text, source::FileId file) : text_(text), file_(file) {}

    std::vector<Token> run() && {
        while (skip_blanks()) token();
        add(Kind::end, at_);
        return std::move(tokens_);
    }

private:
    [[nodiscard]] char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }
    [[nodiscard]] source::Span span_from(std::size_t start) const {
        return {file_, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(at_)};
    }
    [[nodiscard]] std::string_view text_from(std::size_t start) const {
        return text_.substr(start, at_ - start);
    }
    void skip_while(bool (*test)(char)) {
        while (test(peek())) ++at_;
    }

    Token& add(Kind kind, std::size_t start) {
        return tokens_.emplace_back(Token{.kind = kind,
                                          .span = span_from(start),
                                          .text = std::string(text_from(start)),
                                          .spaced = std::exchange(spaced_, kind == Kind::newline),
                                          .comments = std::exchange(comments_, {})});
    }

    [[nodiscard]] bool at_comment() const {
        if (peek() == '/') return peek(1) == '/';
        const bool is_length =
            is_letter(peek(1)) || std::string_view("([{.\"`").find(peek(1)) != std::string::npos;
        return peek() == '#' && !is_length;
    }

    // A comment that has its line to itself is kept for the token below it.
    void skip_comment() {
        const std::size_t start = at_ + (peek() == '#' ? 1 : 2);
        at_ = std::min(text_.find('\n', at_), text_.size());
        if (!tokens_.empty() && tokens_.back().kind != Kind::newline) return;
        comments_.emplace_back(text_from(start));
        at_ = std::min(at_ + 1, text_.size());
    }

    // Whether there is more text.
    bool skip_blanks() {
        while (true) {
            if (at_comment()) {
                skip_comment();
            } else if (peek() == ' ' || peek() == '\t' || peek() == '\r') {
                ++at_;
            } else {
                return at_ < text_.size();
            }
            spaced_ = true;
        }
    }

    [[nodiscard]] bool touches_operand() const {
        if (spaced_ || tokens_.empty()) return false;
        const Token& last = tokens_.back();
        if (last.kind == Kind::symbol) return last.text.find_first_of(")]}") == 0;
        return last.kind != Kind::hole_start;
    }

    void token() {
        const std::size_t start = at_;
        if (peek() == '\n') {
            ++at_;
            add(Kind::newline, start);
        } else if (is_letter(peek())) {
            skip_while(is_word);
            add(Kind::name, start);
        } else if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)) && !touches_operand())) {
            number();
        } else if (peek() == '"' || peek() == '`') {
            string();
        } else {
            symbol();
        }
    }

    void symbol() {
        const std::size_t start = at_;
        const std::string_view rest = text_.substr(at_);
        const auto* found = std::ranges::find_if(
            long_symbols, [&](std::string_view known) { return rest.starts_with(known); });
        const bool is_long = found != long_symbols.end();
        at_ +=
            is_long ? found->size() : std::max<std::size_t>(source::first_character(rest).size, 1);
        if (!is_long && short_symbols.find(rest.front()) == std::string_view::npos) {
            refuse(Code::unexpected_character, span_from(start),
                   fmt::format("unexpected character '{}'", text_from(start)),
                   rest.front() == ',' ? "Tok divides elements and arguments by spaces" : "");
        }
        add(Kind::symbol, start);
    }

    // Whether it moved past a fraction.
    bool skip_fraction() {
        // In `t.1.0` each number selects an element.
        const bool selects = !spaced_ && !tokens_.empty() &&
                             (tokens_.back().text == "." || tokens_.back().text == ".?");
        if (selects || peek() != '.' || !is_digit(peek(1))) return false;
        ++at_;
        skip_while([](char c) { return is_digit(c) || c == '_'; });
        const std::size_t sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
        if ((peek() == 'e' || peek() == 'E') && is_digit(peek(1 + sign))) {
            at_ += 1 + sign;
            skip_while(is_digit);
        }
        return true;
    }

    void number() {
        const std::size_t start = at_;
        skip_while([](char c) { return is_digit(c) || c == '_'; });
        const bool is_real = skip_fraction();
        const bool has_suffix = is_word(peek());
        skip_while(is_word);
        std::string digits(text_from(start));
        std::erase(digits, '_');
        if (is_real && !has_suffix) {
            add(Kind::real, start).real = std::strtod(digits.c_str(), nullptr);
            return;
        }
        int base = 10;
        for (const auto& [prefix, radix] : {std::pair("0x", 16), {"0b", 2}, {"0o", 8}}) {
            if (digits.starts_with(prefix)) base = radix;
        }
        Token& added = add(Kind::integer, start);
        if (read_whole(std::string_view(digits).substr(base == 10 ? 0 : 2), base, added.integer)) {
            return;
        }
        refuse(Code::unexpected_character, added.span,
               fmt::format("'{}' is not a number that fits in 64 bits", added.text),
               base == 10 ? "a float needs a decimal point, as in 1.0e9" : "");
    }

    void escape(std::string& piece) {
        constexpr std::string_view letters = "nt\\\"{0";
        constexpr std::string_view meanings("\n\t\\\"{\0", letters.size());
        const std::size_t start = at_++;
        if (const std::size_t known = letters.find(peek()); known != std::string_view::npos) {
            piece += meanings[known];
            ++at_;
            return;
        }
        std::string_view digits;
        if (peek() == 'x' && is_word(peek(1)) && is_word(peek(2))) {
            digits = text_.substr(at_ + 1, 2);
            at_ += 3;
        } else if (peek() == 'u' && peek(1) == '{') {
            at_ += 2;
            skip_while(is_word);
            if (peek() == '}') digits = text_from(start + 3);
            at_ += digits.empty() ? 0U : 1U;
        } else {
            at_ += source::first_character(text_.substr(at_)).size;
        }
        std::uint32_t code = 0;
        if (!read_whole(digits, 16, code) || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
            refuse(Code::unexpected_character, span_from(start),
                   fmt::format("unknown escape '{}'", text_from(start)),
                   R"(the escapes are \n \t \\ \" \{ \0 \x41 and \u{1F600})");
        }
        source::append_character(piece, code);
    }

    void hole() {
        const std::size_t start = at_++;
        const source::Span opening = add(Kind::hole_start, start).span;
        if (++holes_ > source::limits::tree_depth) refuse_depth(opening);
        for (int open = 0; skip_blanks(); token()) {
            open += int{peek() == '{'} - int{peek() == '}'};
            if (open >= 0) continue;
            ++at_;
            add(Kind::hole_end, at_ - 1);
            --holes_;
            return;
        }
        refuse(Code::expected_token_at_end, opening, "this '{' in a string is never closed",
               R"(write \{ for a brace)");
    }

    void string() {
        const char quote = text_[at_++];
        const std::size_t first = tokens_.size();
        const source::Span opening = add(Kind::string_start, at_ - 1).span;
        std::string piece;
        const auto end_piece = [&] {
            if (!piece.empty()) add(Kind::string_text, at_).text = std::exchange(piece, {});
        };
        while (peek() != quote) {
            if (at_ >= text_.size()) {
                refuse(Code::expected_token_at_end, opening, "this string is never closed",
                       holes_ > 0 ? R"(write \{ for a brace in a string)" : "");
            }
            if (quote == '"' && peek() == '\\') {
                escape(piece);
            } else if (quote == '"' && peek() == '{') {
                end_piece();
                hole();
            } else {
                piece += text_[at_++];
            }
        }
        end_piece();
        tokens_[first].partner = tokens_.size();
        ++at_;
        add(Kind::string_end, at_ - 1);
    }

    std::string_view text_;
    source::FileId file_;
    std::size_t at_ = 0;
    bool spaced_ = false;
    int holes_ = 0;
    std::vector<std::string> comments_;
    std::vector<Token> tokens_;
};

}  // namespace

void refuse(Code code, source::Span span, std::string message, std::string suggestion) {
    throw SyntaxError{{.code = code,
                       .message = std::move(message),
                       .span = span,
                       .suggestion = std::move(suggestion)}};
}

void refuse_depth(source::Span span) {
    refuse(Code::limit_exceeded, span,
           fmt::format("this nests deeper than the limit of {} levels", source::limits::tree_depth),
           "bind the inner parts to names, or move them into functions");
}

std::vector<Token> lex(std::string_view text, source::FileId file) {
    return Lexer(text, file).run();
}

}  // namespace ilo2cpp::tok
