// Rewrites a pattern from the syntax of Rust's regex crate, which is ilo's, to that of RE2.
#ifndef ILO_DETAIL_REGEX_SYNTAX_HPP
#define ILO_DETAIL_REGEX_SYNTAX_HPP

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <ilo/detail/regex_classes.hpp>

namespace ilo::inline v1::detail::regex_syntax {

struct SyntaxError {
    std::string reason;
};

class Translator {
public:
    // For ASCII subjects the classes can be ASCII too, which compiles and matches much faster.
    Translator(std::string_view pattern, bool ascii_subjects)
        : rest_(pattern), ascii_subjects_(ascii_subjects) {}

    // Throws SyntaxError. RE2 finds the errors that both syntaxes share.
    std::string translate() {
        while (skip_ignored(), !rest_.empty()) {
            if (rest_.find_first_of("*+?{") == 0) {
                read_repetition();
            } else {
                read_piece();
            }
        }
        return out_;
    }

private:
    static constexpr std::size_t none = std::string::npos;
    static constexpr std::size_t most_repeats = 1000;  // Of one operator in RE2.
    static constexpr int deepest_class = 250;

    struct Flags {
        bool verbose = false;
        bool unicode = true;
        bool ignore_case = false;
        bool crlf = false;
        bool dot_takes_all = false;
    };

    struct Group {
        std::size_t start;
        Flags outer;
    };

    // What a backslash gives.
    struct Escape {
        enum { one_char, set, negated_set, assertion } kind;
        std::string text;
    };

    bool take(std::string_view prefix) {
        if (!rest_.starts_with(prefix)) return false;
        rest_.remove_prefix(prefix.size());
        return true;
    }

    std::string_view take_bytes(std::size_t count) {
        if (count > rest_.size()) throw SyntaxError{"the pattern ends too early"};
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    std::string_view take_until(char end) {
        const std::string_view taken = take_bytes(rest_.find(end));
        rest_.remove_prefix(1);
        return taken;
    }

    std::string take_literal() {
        const std::uint32_t code = char_around(rest_, 0);
        take_bytes(code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);
        return escaped_char(code);
    }

    void skip_ignored() {
        while (flags_.verbose && rest_.find_first_of("# \t\n\v\f\r") == 0) {
            rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
        }
    }

    Escape read_escape() {
        const char letter = take_bytes(1)[0];
        const auto is_one_of = [&](std::string_view letters) {
            return letters.find(letter) != none;
        };
        const auto set_kind = letter >= 'a' ? Escape::set : Escape::negated_set;
        if (is_one_of("dswDSW")) {
            const bool ascii = ascii_subjects_ || !flags_.unicode;
            return {set_kind, std::string(perl_class(static_cast<char>(letter | 0x20), ascii))};
        }
        if (is_one_of("pP")) {
            return {set_kind, property_class(take("{") ? take_until('}') : take_bytes(1))};
        }
        if (is_one_of("xuU")) {
            const std::size_t width = letter == 'x' ? 2 : letter == 'u' ? 4 : 8;
            const std::string_view digits = take("{") ? take_until('}') : take_bytes(width);
            return {Escape::one_char, "\\x{" + std::string(digits) + '}'};
        }
        // RE2 cannot tell the start of a word from its end.
        if (is_one_of("<>") || (letter == 'b' && (take("{start}") || take("{end}")))) {
            return {Escape::assertion, "\\b"};
        }
        if (is_one_of("AzbB")) return {Escape::assertion, {'\\', letter}};
        if (is_one_of("afnrtv")) return {Escape::one_char, {'\\', letter}};
        const bool is_letter = (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';
        if (is_one_of("0123456789")) throw SyntaxError{"backreferences are not supported"};
        if (is_letter || (letter & 0x80) != 0) throw SyntaxError{"unrecognised escape sequence"};
        return {Escape::one_char, escaped_char(static_cast<unsigned char>(letter))};
    }

    [[nodiscard]] std::string negate(const std::string& set) const {
        return complement(set, ascii_subjects_, flags_.ignore_case);
    }

    [[nodiscard]] bool at_set_operator() const {
        return rest_.starts_with("&&") || rest_.starts_with("--") || rest_.starts_with("~~");
    }

    std::string read_class_item(int depth) {
        const std::size_t name_end = rest_.find_first_not_of("^abcdefghijklmnopqrstuvwxyz", 2);
        if (rest_.starts_with("[:") && name_end != none && rest_.substr(name_end, 2) == ":]") {
            return std::string(take_bytes(name_end + 2));
        }
        if (take("[")) {
            const bool negated = take("^");
            const std::string set = read_class(depth + 1);
            return negated ? negate(set) : set;
        }
        const auto read_one = [&] {
            return take("\\") ? read_escape() : Escape{Escape::one_char, take_literal()};
        };
        const Escape first = read_one();
        if (first.kind == Escape::assertion) throw SyntaxError{"an assertion inside a class"};
        if (first.kind == Escape::negated_set) return negate(first.text);
        if (first.kind == Escape::set || rest_.starts_with("-]") || at_set_operator() ||
            !take("-")) {
            return first.text;
        }
        const Escape last = read_one();
        if (last.kind != Escape::one_char) throw SyntaxError{"a range must end in one char"};
        return first.text + '-' + last.text;
    }

    std::string read_union(int depth) {
        std::string set(no_char);
        while (skip_ignored(), !rest_.starts_with(']') && !at_set_operator()) {
            if (rest_.empty()) throw SyntaxError{"unclosed character class"};
            set += read_class_item(depth);
        }
        return set;
    }

    // Reads up to and including the closing bracket.
    std::string read_class(int depth) {
        if (depth > deepest_class) throw SyntaxError{"classes are nested too deeply"};
        std::string set = take("]") ? "\\]" : "";
        while (take("-")) set += "\\-";
        set += read_union(depth);
        const auto minus = [&](const std::string& a, const std::string& b) {
            return negate(negate(a) + b);
        };
        while (!take("]")) {
            const char operation = take_bytes(2)[0];
            const std::string other = read_union(depth);
            if (operation == '&') set = minus(set, negate(other));
            if (operation == '-') set = minus(set, other);
            if (operation == '~') set = minus(set, other) + minus(other, set);
        }
        return set;
    }

    // Follows `(?`. Gives the flags that RE2 has too, and whether a group opens.
    std::pair<std::string, bool> read_flags() {
        std::string on;
        std::string off;
        bool enable = true;
        while (rest_.find_first_of(":)") != 0) {
            const char letter = take_bytes(1)[0];
            if (letter == '-' && std::exchange(enable, false)) continue;
            if (std::string_view("imsUxuR").find(letter) == none) {
                const bool looks_around = letter == '=' || letter == '!' || letter == '<';
                throw SyntaxError{looks_around ? "look-around is not supported" : "unknown flag"};
            }
            if (letter == 'x') flags_.verbose = enable;
            if (letter == 'u') flags_.unicode = enable;
            if (letter == 'R') flags_.crlf = enable;
            if (letter == 'i') flags_.ignore_case = enable;
            if (letter == 's') flags_.dot_takes_all = enable;
            if (std::string_view("imsU").find(letter) != none) (enable ? on : off) += letter;
        }
        return {off.empty() ? on : on + '-' + off, take_bytes(1) == ":"};
    }

    void open_group() {
        const Group group{out_.size(), flags_};
        atom_ = none;
        const bool looks_behind = rest_.starts_with("?<=") || rest_.starts_with("?<!");
        if (take("?P<") || (!looks_behind && take("?<"))) {
            out_ += "(?P<" + std::string(take_until('>')) + '>';
        } else if (take("?")) {
            const auto [shared_flags, opens] = read_flags();
            if (!opens) {
                if (!shared_flags.empty()) out_ += "(?" + shared_flags + ')';
                return;
            }
            out_ += "(?" + shared_flags + ':';
        } else {
            out_ += '(';
        }
        groups_.push_back(group);
    }

    void read_piece() {
        atom_ = out_.size();
        repeated_ = false;
        if (take("(")) {
            open_group();
        } else if (take(")")) {
            if (groups_.empty()) throw SyntaxError{"unopened group"};
            atom_ = groups_.back().start;
            flags_ = groups_.back().outer;
            groups_.pop_back();
            out_ += ')';
        } else if (take("|")) {
            atom_ = none;
            out_ += '|';
        } else if (take("[")) {
            out_ += take("^") ? "[^" : "[";
            out_ += read_class(0) + ']';
        } else if (take("\\")) {
            const Escape escape = read_escape();
            const bool is_set = escape.kind == Escape::set || escape.kind == Escape::negated_set;
            const char* opening = escape.kind == Escape::set ? "[" : "[^";
            out_ += is_set ? opening + escape.text + ']' : escape.text;
        } else if (flags_.crlf && !flags_.dot_takes_all && take(".")) {
            out_ += "[^\\r\\n]";
        } else {
            out_ += rest_.find_first_of(".^$") == 0 ? std::string(take_bytes(1)) : take_literal();
        }
    }

    std::optional<std::size_t> read_count() {
        while (take(" ")) continue;
        std::uint32_t count = 0;
        const auto parsed = std::from_chars(rest_.data(), rest_.data() + rest_.size(), count);
        if (parsed.ec != std::errc{}) return std::nullopt;
        rest_.remove_prefix(static_cast<std::size_t>(parsed.ptr - rest_.data()));
        while (take(" ")) continue;
        return count;
    }

    static std::string bounds(std::size_t least, std::optional<std::size_t> most) {
        return '{' + std::to_string(least) + ',' + (most ? std::to_string(*most) : "") + '}';
    }

    // A count that is too large for RE2 is shared out among copies of the atom.
    void read_counted_repetition() {
        std::optional<std::size_t> least = read_count();
        std::optional<std::size_t> most = take(",") ? read_count() : least;
        if (!least || !take("}") || most.value_or(*least) < *least) {
            throw SyntaxError{"invalid repetition count"};
        }
        const std::string atom = out_.substr(atom_);
        const std::string laziness = take("?") ? "?" : "";
        if (most.value_or(*least) > most_repeats &&
            (most.value_or(*least) > 100 * most_repeats ||
             RE2(atom, RE2::Quiet).NumberOfCapturingGroups() > 0)) {
            throw SyntaxError{"the repetition count is too large"};
        }
        while (most.value_or(*least) > most_repeats) {
            const std::size_t share = std::min(*least, most_repeats);
            out_ += bounds(share, most_repeats) + laziness + atom;
            *least -= share;
            if (most) *most -= most_repeats;
        }
        out_ += bounds(*least, most) + laziness;
    }

    void read_repetition() {
        if (atom_ == none) throw SyntaxError{"a repetition operator has nothing to repeat"};
        if (std::exchange(repeated_, true)) out_ = out_.insert(atom_, "(?:") + ')';
        if (take("{")) {
            read_counted_repetition();
            return;
        }
        out_ += take_bytes(1);
        if (take("?")) out_ += '?';
    }

    std::string_view rest_;
    bool ascii_subjects_;
    std::string out_;
    Flags flags_;
    std::vector<Group> groups_;
    std::size_t atom_ =
        none;  // Where in the output the piece starts that an operator would repeat.
    bool repeated_ = false;
};

}  // namespace ilo::inline v1::detail::regex_syntax

#endif  // ILO_DETAIL_REGEX_SYNTAX_HPP
