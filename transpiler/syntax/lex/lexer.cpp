#include "syntax/lex/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <unordered_set>

#include "source/limits.hpp"
#include "source/utf8.hpp"
#include "syntax/lex/foreign_words.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

struct Spelled {
    std::string_view text;
    Tok kind;
};

// Longer ones first.
constexpr auto symbols = std::to_array<Spelled>({
    {"+=", Tok::append},
    {"==", Tok::equal},
    {"!=", Tok::not_equal},
    {"<=", Tok::less_equal},
    {">=", Tok::greater_equal},
    {"??", Tok::coalesce},
    {">>", Tok::pipe},
    {"!!", Tok::double_bang},
    {".?", Tok::safe_dot},
    {"..", Tok::dots},
    {"+", Tok::plus},
    {"-", Tok::minus},
    {"*", Tok::star},
    {"/", Tok::slash},
    {"=", Tok::equal},
    {"<", Tok::less},
    {">", Tok::greater},
    {"&", Tok::ampersand},
    {"|", Tok::bar},
    {"!", Tok::bang},
    {"?", Tok::question},
    {"@", Tok::at},
    {"^", Tok::caret},
    {"~", Tok::tilde},
    {"$", Tok::dollar},
    {":", Tok::colon},
    {";", Tok::semicolon},
    {",", Tok::comma},
    {".", Tok::dot},
    {"_", Tok::underscore},
    {"(", Tok::open_paren},
    {")", Tok::close_paren},
    {"[", Tok::open_bracket},
    {"]", Tok::close_bracket},
    {"{", Tok::open_brace},
    {"}", Tok::close_brace},
});

constexpr auto keywords = std::to_array<Spelled>({
    {"type", Tok::keyword_type},
    {"tool", Tok::keyword_tool},
    {"with", Tok::keyword_with},
    {"timeout", Tok::keyword_timeout},
    {"retry", Tok::keyword_retry},
    {"true", Tok::keyword_true},
    {"false", Tok::keyword_false},
    {"use", Tok::keyword_use},
    {"nil", Tok::keyword_nil},
    {"if", Tok::refused_word},
    {"return", Tok::refused_word},
    {"let", Tok::refused_word},
    {"fn", Tok::refused_word},
    {"def", Tok::refused_word},
    {"var", Tok::refused_word},
    {"const", Tok::refused_word},
});

// Each letter of the first stands, after a backslash, for that of the second.
constexpr std::string_view escape_letters = "ntrfbva0\"\\/";
constexpr std::string_view escaped_characters{"\n\t\r\f\b\v\a\0\"\\/", escape_letters.size()};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_name_part(char c) { return is_lower(c) || is_digit(c); }
bool is_word_part(char c) { return is_name_part(c) || is_upper(c) || c == '_'; }
bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

struct DialectAdvice {
    Dialect dialect;
    std::string_view refused;  // Each between blanks.
    std::string_view advice;
};

constexpr std::string_view no_lambdas = "this dialect has no lambdas: declare a function";

// Where the usual advice offers what a dialect lacks.
constexpr auto dialect_advice = std::to_array<DialectAdvice>({
    {Dialect::classic, " % ", "the remainder is q=flr /a b;-a *q b"},
    {Dialect::classic, " ` ", "join texts with +a b"},
    {Dialect::classic, " \\ ", no_lambdas},
    {Dialect::classic, " O M S F ", "classic ilo has only the types n, t, b, _, L, R and records"},
    {Dialect::verbose, " % ", "call `mod` through a 0.12 module"},
    {Dialect::verbose, " ` ", "join texts with `concat a b`"},
    {Dialect::verbose, " \\ ", no_lambdas},
    {Dialect::verbose, " AND OR NOT ", "write `and a b`, `or a b` or `not a`"},
});

std::string_view advice_in(Dialect dialect, std::string_view refused) {
    const std::string word = " " + std::string(refused) + " ";
    for (const DialectAdvice& row : dialect_advice) {
        if (row.dialect == dialect && row.refused.find(word) != std::string_view::npos) {
            return row.advice;
        }
    }
    return {};
}

class Lexer {
public:
    Lexer(std::string_view text, source::FileId file, Dialect dialect)
        : text_(text), file_(file), dialect_(dialect) {}

    Lexed run() && {
        // Terse code has almost a token a byte, and pages that stay unused cost nothing.
        out_.tokens.reserve(std::min(text_.size(), std::size_t{1} << 20U));
        while (at_ < text_.size() && out_.diagnostics.size() <= source::limits::diagnostics) {
            start_ = at_;
            next();
        }
        at_ = start_ = last_end_;
        add(Tok::end_of_file);
        return std::move(out_);
    }

private:
    char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }
    void skip_while(bool (*fits)(char)) {
        while (fits(peek())) ++at_;
    }
    void skip_line() { at_ = std::min(text_.find('\n', at_), text_.size()); }
    std::string_view lexeme() const { return text_.substr(start_, at_ - start_); }
    Span span() const {
        return {file_, static_cast<std::uint32_t>(start_), static_cast<std::uint32_t>(at_)};
    }

    void add(Tok kind) {
        const bool starts_line = last_end_ <= line_start_;
        out_.tokens.push_back({.kind = kind,
                               .text = lexeme(),
                               .span = span(),
                               .touches = start_ == last_end_ && !starts_line,
                               .starts_line = starts_line,
                               .indented = starts_line && start_ > line_start_});
        last_end_ = at_;
    }

    // A mistake that is repeated is reported once.
    void refuse(Code code) {
        if (after_open_text_ || !refused_.insert(lexeme()).second) return;
        Advice advice = lexical_advice(code, lexeme(), text_.substr(at_));
        if (const auto own = advice_in(dialect_, lexeme()); !own.empty()) advice.suggestion = own;
        source::report(out_.diagnostics, code, span(), std::move(advice.message))
            .suggest(std::move(advice.suggestion));
    }

    bool after_dot() const {
        if (out_.tokens.empty() || last_end_ != at_) return false;
        const Tok last = out_.tokens.back().kind;
        return last == Tok::dot || last == Tok::safe_dot;
    }

    void next() {
        const char c = peek();
        if (c == '\n') {
            line_start_ = ++at_;
        } else if (is_blank(c)) {
            ++at_;
        } else if (c == '-' && peek(1) == '-') {
            skip_line();
            out_.comments.push_back(span());
        } else if (after_dot() && is_word_part(c)) {
            step();
        } else if (is_digit(c) || (c == '-' && is_digit(peek(1)))) {
            number();
        } else if (is_lower(c)) {
            name();
        } else if (is_upper(c)) {
            capital();
        } else if (c == '"') {
            text();
        } else {
            symbol();
        }
    }

    void step() {
        if (is_digit(peek())) {
            skip_while(is_digit);
            add(Tok::number);
            return;
        }
        bool lower_case_part = true;
        while (is_word_part(peek()) ||
               (peek() == '-' && lower_case_part && is_name_part(peek(1)))) {
            if (peek() == '_') lower_case_part = true;
            if (is_upper(peek())) lower_case_part = false;
            ++at_;
        }
        add(Tok::field);
    }

    void number() {
        ++at_;
        skip_while(is_digit);
        if (peek() == '.' && is_digit(peek(1))) {
            ++at_;
            skip_while(is_digit);
        }
        const std::size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        const bool exponent = (peek() == 'e' || peek() == 'E') && is_digit(peek(1 + sign));
        if (exponent && features_.exponents) {
            at_ += 1 + sign;
            skip_while(is_digit);
        }
        add(Tok::number);
    }

    void name() {
        while (is_name_part(peek()) || (peek() == '-' && is_name_part(peek(1)))) ++at_;
        const bool underscore = peek() == '_' && is_word_part(peek(1));
        if (underscore || is_upper(peek())) {
            skip_while(is_word_part);
            if (!find_builtin_in(dialect_, lexeme())) {
                refuse(underscore ? Code::underscore_in_name : Code::capital_in_name);
            }
        }
        add(word_kind(lexeme(), dialect_));
    }

    void capital() {
        const std::string_view letters = features_.type_letters;
        // Type letters may run together, as in LLn.
        const auto is_letter = [&](char c) { return letters.find(c) != std::string_view::npos; };
        std::size_t run = 0;
        while (is_letter(peek(run))) ++run;
        if (run == 0 || is_upper(peek(run))) {
            skip_while(is_word_part);
            refuse(Code::unexpected_character);
            return;
        }
        for (; run > 0; --run) {
            start_ = at_++;
            add(Tok::type_letter);
        }
    }

    void text() {
        for (++at_; at_ < text_.size(); ++at_) {
            if (peek() == '\\' && features_.escapes) {
                ++at_;
            } else if (peek() == '"') {
                ++at_;
                add(Tok::text);
                return;
            }
        }
        at_ = start_ + 1;
        refuse(Code::unexpected_character);
        after_open_text_ = true;
        skip_line();
    }

    void symbol() {
        const std::string_view rest = text_.substr(at_);
        for (const auto& [text, kind] : symbols) {
            if (text[0] != rest[0] || !rest.starts_with(text)) continue;
            if (!features_.doubled_signs && (text == "==" || text == "!!")) continue;
            at_ += text.size();
            add(kind);
            return;
        }
        at_ += std::max<std::size_t>(source::first_character(rest).size, 1);
        refuse(Code::unexpected_character);
        // What follows is likely a foreign comment or text, and would only add noise.
        skip_line();
    }

    std::string_view text_;
    source::FileId file_;
    Dialect dialect_;
    const Features& features_ = features_of(dialect_);
    Lexed out_;
    std::unordered_set<std::string_view> refused_;
    std::size_t at_ = 0;
    std::size_t start_ = 0;
    std::size_t last_end_ = 0;
    std::size_t line_start_ = 0;
    bool after_open_text_ = false;  // What follows may be text, so nothing in it is reported.
};

}  // namespace

Lexed lex(std::string_view text, source::FileId file, Dialect dialect) {
    return Lexer(text, file, dialect).run();
}

Tok word_kind(std::string_view word, Dialect dialect) {
    const auto* found = std::ranges::find(keywords, word, &Spelled::text);
    const Vocabulary reserved = features_of(dialect).keywords;
    if (found == keywords.end() || reserved == Vocabulary::none) return Tok::name;
    const bool newer = found->kind == Tok::keyword_use || found->kind == Tok::keyword_nil ||
                       found->kind == Tok::refused_word;
    return newer && reserved == Vocabulary::original ? Tok::name : found->kind;
}

double number_value(std::string_view spelling) {
    double value = 0;
    const auto read = std::from_chars(spelling.data(), spelling.data() + spelling.size(), value);
    // Out of range, strtod gives the infinity or the zero that from_chars withholds.
    return read.ec == std::errc{} ? value : std::strtod(std::string(spelling).c_str(), nullptr);
}

std::string text_value(std::string_view spelling, Dialect dialect) {
    const bool escapes = features_of(dialect).escapes;
    std::string value;
    for (std::size_t at = 1; at + 1 < spelling.size(); ++at) {
        const char c = spelling[at];
        if (c == '\r' && spelling[at + 1] == '\n') continue;
        const std::size_t escape =
            c == '\\' && escapes ? escape_letters.find(spelling[at + 1]) : std::string_view::npos;
        if (escape == std::string_view::npos) {
            value += c;
        } else {
            value += escaped_characters[escape];
            ++at;
        }
    }
    return value;
}

std::string text_spelling(std::string_view value, Dialect dialect) {
    const bool escapes = features_of(dialect).escapes;
    std::string spelling = "\"";
    const auto is_plain = [&](std::size_t at) {
        return at < value.size() && escape_letters.find(value[at]) == std::string_view::npos &&
               escaped_characters.find(value[at]) == std::string_view::npos;
    };
    for (std::size_t at = 0; at < value.size(); ++at) {
        const char c = value[at];
        const std::size_t escape = escaped_characters.find(c);
        // A backslash that starts no escape stands for itself, as in the pattern "\d+".
        const bool as_itself = c == '/' || (c == '\\' && is_plain(at + 1));
        if (escape == std::string_view::npos || as_itself || !escapes) {
            spelling += c;
        } else {
            spelling += {'\\', escape_letters[escape]};
        }
    }
    return spelling + '"';
}

}  // namespace ilo2cpp::syntax
