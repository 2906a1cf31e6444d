// Parses a pattern in the syntax of Rust's regex crate, which is ilo's.
#ifndef ILO_DETAIL_REGEX_SYNTAX_HPP
#define ILO_DETAIL_REGEX_SYNTAX_HPP

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <ilo/detail/regex_classes.hpp>
#include <ilo/detail/regex_tree.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

inline constexpr std::size_t most_added_by_counts = 100'000;
inline constexpr std::size_t most_pattern_bytes = std::size_t{1} << 20;
inline constexpr std::size_t most_ranges = 1'000'000;

class Parser {
public:
    // For ASCII subjects the sets can be ASCII too, which compiles and matches much faster.
    Parser(std::string_view pattern, bool ascii_subjects)
        : in_{pattern},
          largest_size_(pattern.size() + most_added_by_counts),
          ascii_subjects_(ascii_subjects) {}

    // Throws SyntaxError.
    Tree parse() {
        if (in_.rest.size() > most_pattern_bytes) throw SyntaxError{"it is longer than 1 MiB"};
        tree_.root = read_alternation(0);
        if (!in_.rest.empty()) throw SyntaxError{"unopened group"};
        return std::move(tree_);
    }

private:
    using Kind = Node::Kind;

    void check_size(std::size_t size) const {
        if (size <= largest_size_) return;
        throw SyntaxError{"it is too large: written out, its counts add more than " +
                          std::to_string(most_added_by_counts) + " elements"};
    }

    void derive_facts(Node& node) const {
        const bool is_choice = node.kind == Kind::alternation;
        node.may_be_empty = node.kind != Kind::chars && !is_choice;
        node.is_always_empty = node.kind != Kind::chars;
        node.has_groups = node.kind == Kind::group;
        std::size_t inner = 0;
        for (const std::size_t index : node.parts) {
            const Node& part = tree_.nodes[index];
            inner += part.size;
            node.depth = std::max(node.depth, part.depth);
            if (part.may_be_empty == is_choice) node.may_be_empty = is_choice;
            node.is_always_empty = node.is_always_empty && part.is_always_empty;
            node.has_groups = node.has_groups || part.has_groups;
        }
        if (node.kind == Kind::repetition) {
            const std::size_t optional = node.most == unbounded ? 1 : node.most - node.least;
            inner = inner * node.copies() + optional;
            node.may_be_empty = node.may_be_empty || node.least == 0;
        }
        if (node.kind == Kind::repetition || node.kind == Kind::group) ++node.depth;
        if (node.kind == Kind::group) ++inner;
        if (is_choice) inner += node.parts.size() - 1;
        node.size = std::max<std::size_t>(inner, 1);
    }

    std::size_t add(Node node) {
        derive_facts(node);
        check_size(node.size);
        check_nesting(node.depth);
        charge_.add(2 * sizeof(Node));
        tree_.nodes.push_back(std::move(node));
        return tree_.nodes.size() - 1;
    }

    std::size_t add_chars(CharSet set) {
        if (ascii_subjects_ && set.meets(end_of_ascii, end_of_unicode)) {
            set = set & CharSet(0, end_of_ascii - 1);
        }
        spend(set.range_count());
        const auto [place, is_new] = set_numbers_.try_emplace(set.edges(), tree_.sets.size());
        if (is_new) {
            range_count_ += set.range_count();
            if (range_count_ > most_ranges) {
                throw SyntaxError{"its classes hold more than a million ranges"};
            }
            charge_.add(2 * set.edges().size() * sizeof(Char));
            tree_.sets.push_back(std::move(set));
        }
        return add({.kind = Kind::chars, .number = place->second});
    }

    std::optional<Assertion> read_assertion() {
        using enum Assertion;
        constexpr std::pair<std::string_view, Assertion> escapes[] = {
            {"\\A", text_start},
            {"\\z", text_end},
            {"\\<", word_start},
            {"\\>", word_end},
            {"\\b{start}", word_start},
            {"\\b{end}", word_end},
            {"\\b{start-half}", no_word_before},
            {"\\b{end-half}", no_word_after},
            {"\\b", word_boundary},
            {"\\B", no_word_boundary},
        };
        const Flags flags = in_.flags;
        if (in_.take("^")) {
            if (!flags.multi_line) return text_start;
            return flags.crlf ? crlf_line_start : line_start;
        }
        if (in_.take("$")) {
            if (!flags.multi_line) return text_end;
            return flags.crlf ? crlf_line_end : line_end;
        }
        if (!in_.rest.starts_with('\\')) return std::nullopt;
        for (const auto& [spelling, assertion] : escapes) {
            if (in_.take(spelling)) return assertion;
        }
        return std::nullopt;
    }

    // Follows `(?`, and stops before `:` or `)`.
    void read_flags() {
        constexpr std::string_view letters = "imsUxuR";
        constexpr bool Flags::* members[] = {
            &Flags::ignore_case, &Flags::multi_line, &Flags::dot_takes_all, &Flags::swap_greed,
            &Flags::verbose,     &Flags::unicode,    &Flags::crlf,
        };
        bool enable = true;
        while (!in_.at_one_of(":)")) {
            const std::string_view letter = in_.take_char_bytes();
            if (letter == "-" && std::exchange(enable, false)) continue;
            const std::size_t index = letters.find(letter);
            if (index == letters.npos) throw SyntaxError{"unknown flag " + std::string(letter)};
            in_.flags.*members[index] = enable;
        }
    }

    void read_group_name(std::size_t number) {
        const std::string name = in_.take_until(">");
        CharSet allowed = CharSet::of_ranges("AZ__az");
        CharSet digits = CharSet::of_ranges("..09[[]]");
        if (!is_ascii(name)) {
            allowed = allowed | *find_property("Alphabetic");
            digits = digits | *find_property("N");
        }
        bool valid = !name.empty();
        for (std::size_t at = 0; valid && at < name.size();) {
            const Char code = next_char(name, at);
            valid = allowed.contains(code) || digits.contains(code);
        }
        if (!valid) throw SyntaxError{"'" + name + "' is not a name for a group"};
        if (!tree_.group_numbers.emplace(name, number).second) {
            throw SyntaxError{"two groups are named '" + name + "'"};
        }
    }

    // Follows `(`. Gives nothing for flags that hold for the rest of the enclosing group.
    std::optional<std::size_t> read_group(std::size_t depth) {
        in_.skip_ignored();
        for (const std::string_view opening : {"?=", "?!", "?<=", "?<!"}) {
            if (in_.take(opening)) throw SyntaxError{"look-around is not supported"};
        }
        const Flags outer = in_.flags;
        std::size_t number = 0;
        if (in_.take("?P<") || in_.take("?<")) {
            number = ++tree_.group_count;
            read_group_name(number);
        } else if (in_.take("?")) {
            read_flags();
            if (in_.take_char() == ')') return std::nullopt;
        } else {
            number = ++tree_.group_count;
        }
        const std::size_t content = read_alternation(depth + 1);
        if (!in_.take(")")) throw SyntaxError{"unclosed group"};
        in_.flags = outer;
        if (number == 0) return content;
        return add({.kind = Kind::group, .parts = {content}, .number = number});
    }

    std::optional<std::size_t> read_atom(std::size_t depth) {
        if (in_.at_one_of("*+?{")) throw SyntaxError{"a repetition operator has nothing to repeat"};
        if (in_.take("(")) return read_group(depth);
        if (const std::optional<Assertion> assertion = read_assertion()) {
            return add({.kind = Kind::assertion,
                        .assertion = *assertion,
                        .ascii_words = ascii_subjects_ || !in_.flags.unicode});
        }
        return add_chars(ClassReader(in_, ascii_subjects_).read());
    }

    std::optional<std::size_t> read_count() {
        const auto skip_blanks = [&] {
            while (in_.skip_ignored(), in_.at_one_of(" \t\n\v\f\r")) in_.take_char();
        };
        skip_blanks();
        std::uint32_t count = 0;
        const char* const start = in_.rest.data();
        const auto parsed = std::from_chars(start, start + in_.rest.size(), count);
        if (parsed.ec == std::errc::result_out_of_range) check_size(unbounded);
        if (parsed.ec != std::errc{}) return std::nullopt;
        in_.rest.remove_prefix(static_cast<std::size_t>(parsed.ptr - start));
        skip_blanks();
        return count;
    }

    std::size_t read_repetition(std::size_t part) {
        const Char sign = in_.take_char();
        Node node{.kind = Kind::repetition, .parts = {part}};
        node.least = sign == '+' ? 1 : 0;
        node.most = sign == '?' ? 1 : unbounded;
        if (sign == '{') {
            const std::optional<std::size_t> least = read_count();
            node.least = least.value_or(0);
            node.most = in_.take(",") ? read_count().value_or(unbounded) : node.least;
            if (!least || !in_.take("}") || node.most < node.least) {
                throw SyntaxError{"invalid repetition count"};
            }
            in_.skip_ignored();
        }
        node.lazy = in_.take("?") != in_.flags.swap_greed;
        if (tree_.nodes[part].is_always_empty) {
            node.least = std::min<std::size_t>(node.least, 1);
            node.most = std::min<std::size_t>(node.most, 1);
        }
        return add(std::move(node));
    }

    std::size_t add_all(Kind kind, std::vector<std::size_t> parts) {
        return parts.size() == 1 ? parts[0] : add({.kind = kind, .parts = std::move(parts)});
    }

    std::size_t read_sequence(std::size_t depth) {
        std::vector<std::size_t> parts;
        while (in_.skip_ignored(), !in_.rest.empty() && !in_.at_one_of("|)")) {
            const std::optional<std::size_t> atom = read_atom(depth);
            if (!atom) continue;
            parts.push_back(*atom);
            while (in_.skip_ignored(), in_.at_one_of("*+?{")) {
                parts.back() = read_repetition(parts.back());
            }
        }
        return add_all(Kind::sequence, std::move(parts));
    }

    std::size_t read_alternation(std::size_t depth) {
        check_nesting(depth);
        std::vector<std::size_t> parts{read_sequence(depth)};
        while (in_.take("|")) parts.push_back(read_sequence(depth));
        return add_all(Kind::alternation, std::move(parts));
    }

    Scanner in_;
    std::size_t largest_size_;
    bool ascii_subjects_;
    Tree tree_;
    std::map<std::vector<Char>, std::size_t> set_numbers_;
    std::size_t range_count_ = 0;
    MemoryCharge charge_;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_SYNTAX_HPP
