// Reads the parts of a pattern that stand for chars: literals, escapes and classes.
#ifndef ILO_DETAIL_REGEX_CLASSES_HPP
#define ILO_DETAIL_REGEX_CLASSES_HPP

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <ilo/detail/regex_tree.hpp>
#include <ilo/detail/regex_unicode.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

inline constexpr std::size_t deepest_nesting = 250;

inline void check_nesting(std::size_t depth) {
    guard_stack({});
    if (depth > deepest_nesting) throw SyntaxError{"it is nested deeper than 250 levels"};
}

struct Flags {
    bool ignore_case = false;
    bool multi_line = false;
    bool dot_takes_all = false;
    bool swap_greed = false;
    bool verbose = false;
    bool unicode = true;
    bool crlf = false;
};

// What is left of the pattern, and the flags that hold there.
struct Scanner {
    bool take(std::string_view prefix) {
        if (!rest.starts_with(prefix)) return false;
        rest.remove_prefix(prefix.size());
        return true;
    }

    [[nodiscard]] bool at_one_of(std::string_view letters) const {
        return !rest.empty() && letters.find(rest[0]) != letters.npos;
    }

    Char take_char() {
        if (rest.empty()) throw SyntaxError{"the pattern ends too early"};
        spend(1);
        std::size_t size = 0;
        const Char code = next_char(rest, size);
        rest.remove_prefix(size);
        return code;
    }

    std::string_view take_char_bytes() {
        const std::string_view before = rest;
        take_char();
        return before.substr(0, before.size() - rest.size());
    }

    // Takes the end too.
    std::string take_until(std::string_view end) {
        std::string taken;
        while (skip_ignored(), !take(end)) taken += take_char_bytes();
        return taken;
    }

    void skip_ignored() {
        while (flags.verbose && !rest.empty()) {
            std::size_t size = 0;
            const Char code = next_char(rest, size);
            if (code == '#') {
                size = std::min(rest.find('\n'), rest.size());
            } else if (code < end_of_ascii ? !at_one_of(" \t\n\v\f\r")
                                           : !find_property("White_Space")->contains(code)) {
                return;
            }
            rest.remove_prefix(size);
        }
    }

    std::string_view rest;
    Flags flags{};
};

class ClassReader {
public:
    // For ASCII subjects, a set need be right only about ASCII.
    ClassReader(Scanner& scanner, bool ascii_subjects)
        : in_(scanner), ascii_subjects_(ascii_subjects) {}

    CharSet read() {
        if (in_.take("[")) return read_class(1);
        if (in_.take(".")) {
            if (in_.flags.dot_takes_all) return ~CharSet();
            return ~CharSet::of_ranges(in_.flags.crlf ? "\n\n\r\r" : "\n\n");
        }
        if (std::optional<CharSet> set = read_set_escape()) return *set;
        const Char code = read_literal();
        return folded({code, code});
    }

private:
    // Case is ignored before a set is negated or combined with another.
    [[nodiscard]] CharSet folded(const CharSet& set, bool negated = false) const {
        if (negated) return ~folded(set);
        if (!in_.flags.ignore_case) return set;
        return in_.flags.unicode ? with_other_cases(set) : with_other_ascii_cases(set);
    }

    Char read_hex(std::size_t width) {
        std::string digits;
        in_.skip_ignored();
        const bool braced = in_.take("{");
        if (braced) digits = in_.take_until("}");
        while (!braced && digits.size() < width) {
            in_.skip_ignored();
            digits += in_.take_char_bytes();
        }
        Char code = 0;
        const char* const end = digits.data() + digits.size();
        const auto parsed = std::from_chars(digits.data(), end, code, 16);
        if (parsed.ec != std::errc{} || parsed.ptr != end || code >= end_of_unicode ||
            code >> 11 == 0xd800 >> 11) {
            throw SyntaxError{"'" + digits + "' is not the hexadecimal code of a char"};
        }
        if (!in_.flags.unicode && !braced && width == 2 && code >= end_of_ascii) {
            throw SyntaxError{"matching single bytes above ASCII is not supported"};
        }
        return code;
    }

    Char read_literal() {
        if (!in_.take("\\")) return in_.take_char();
        if (in_.take("x")) return read_hex(2);
        if (in_.take("u")) return read_hex(4);
        if (in_.take("U")) return read_hex(8);
        if (in_.at_one_of("0123456789")) throw SyntaxError{"backreferences are not supported"};
        if (in_.at_one_of("AzbB<>")) throw SyntaxError{"an assertion inside a class"};
        const std::string_view escape = in_.take_char_bytes();
        constexpr std::string_view controls = "\a\f\n\r\t\v";
        if (const std::size_t index = std::string_view("afnrtv").find(escape);
            index != escape.npos) {
            return static_cast<Char>(controls[index]);
        }
        const int lower = escape[0] | 0x20;
        if (escape.size() > 1 || (lower >= 'a' && lower <= 'z')) {
            throw SyntaxError{"the escape \\" + std::string(escape) + " is not supported"};
        }
        return static_cast<Char>(escape[0]);
    }

    [[nodiscard]] CharSet perl_class(Char letter) const {
        const bool ascii = ascii_subjects_ || !in_.flags.unicode;
        if (letter == 'd') return ascii ? CharSet('0', '9') : *find_property("Nd");
        if (letter == 's') return ascii ? CharSet::of_ranges("\t\r  ") : *find_property("space");
        if (!ascii) return word_chars();
        // Were the long s and the Kelvin sign in \W, (?i)[\W] would take in s and k.
        CharSet word = ascii_word_chars();
        if (in_.flags.unicode) {
            word.add(0x17f, 0x17f);
            word.add(0x212a, 0x212a);
        }
        return word;
    }

    CharSet read_property(bool negated) {
        in_.skip_ignored();
        const std::string text =
            in_.take("{") ? in_.take_until("}") : std::string(in_.take_char_bytes());
        const std::size_t sign = text.find_first_of("=:");
        std::optional<CharSet> set;
        if (sign == text.npos) {
            set = find_property(text);
        } else {
            const bool unequal = text.substr(0, sign + 1).ends_with("!=");
            set = find_property(text.substr(0, sign - (unequal ? 1 : 0)), text.substr(sign + 1));
            negated = negated != unequal;
        }
        if (!set) throw SyntaxError{"the Unicode property '" + text + "' is not supported"};
        return folded(*set, negated);
    }

    std::optional<CharSet> read_set_escape() {
        Scanner ahead = in_;
        if (!ahead.take("\\") || !ahead.at_one_of("dswpDSWP")) return std::nullopt;
        in_ = ahead;
        const Char letter = in_.take_char();
        const bool negated = letter < 'a';
        if ((letter | 0x20) == 'p') return read_property(negated);
        return negated ? ~perl_class(letter | 0x20) : perl_class(letter);
    }

    // With any other name, [:name:] is a nested class of those letters.
    std::optional<CharSet> read_ascii_class() {
        constexpr std::pair<std::string_view, std::string_view> classes[] = {
            {"alnum", "09AZaz"},  {"alpha", "AZaz"},     {"ascii", {"\0\x7f", 2}},
            {"blank", "\t\t  "},  {"digit", "09"},       {"cntrl", {"\0\x1f\x7f\x7f", 4}},
            {"graph", "!~"},      {"lower", "az"},       {"print", " ~"},
            {"space", "\t\r  "},  {"punct", "!/:@[`{~"}, {"upper", "AZ"},
            {"word", "09AZ__az"}, {"xdigit", "09AFaf"},
        };
        if (!in_.rest.starts_with("[:")) return std::nullopt;
        for (const auto& [name, ranges] : classes) {
            Scanner ahead{in_.rest.substr(2)};
            const bool negated = ahead.take("^");
            if (!ahead.take(name) || !ahead.take(":]")) continue;
            in_.rest = ahead.rest;
            return folded(CharSet::of_ranges(ranges), negated);
        }
        return std::nullopt;
    }

    void read_range(CharSet& set) {
        const Char first = read_literal();
        in_.skip_ignored();
        Scanner ahead = in_;
        const bool has_dash = ahead.take("-");
        ahead.skip_ignored();
        if (!has_dash || ahead.at_one_of("]-")) {
            set.add(first, first);
            return;
        }
        in_ = ahead;
        if (read_set_escape()) throw SyntaxError{"a range must end in one char"};
        const Char last = read_literal();
        if (last < first) throw SyntaxError{"a range ends before it starts"};
        set.add(first, last);
    }

    [[nodiscard]] bool at_operator() const {
        return in_.at_one_of("&-~") && in_.rest.size() > 1 && in_.rest[1] == in_.rest[0];
    }

    CharSet read_union(CharSet set, std::size_t depth) {
        while (in_.skip_ignored(), !in_.rest.starts_with(']') && !at_operator()) {
            if (in_.rest.empty()) throw SyntaxError{"unclosed character class"};
            if (const std::optional<CharSet> named = read_ascii_class()) {
                set = set | *named;
            } else if (in_.take("[")) {
                set = set | read_class(depth + 1);
            } else if (const std::optional<CharSet> escaped = read_set_escape()) {
                set = set | *escaped;
            } else {
                read_range(set);
            }
        }
        return folded(set);
    }

    // Follows the opening bracket.
    CharSet read_class(std::size_t depth) {
        check_nesting(depth);
        in_.skip_ignored();
        const bool negated = in_.take("^");
        in_.skip_ignored();
        CharSet set;
        if (in_.take("]")) {
            set.add(']', ']');
        } else {
            while (in_.skip_ignored(), in_.take("-")) set.add('-', '-');
        }
        set = read_union(set, depth);
        while (!in_.take("]")) {
            const char operation = in_.rest[0];
            in_.rest.remove_prefix(2);
            const CharSet other = read_union({}, depth);
            if (operation == '&') set = set & other;
            if (operation == '-') set = set - other;
            if (operation == '~') set = set ^ other;
        }
        return negated ? ~set : set;
    }

    Scanner& in_;
    bool ascii_subjects_;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_CLASSES_HPP
