// Writes a parsed pattern in RE2's syntax, if RE2 can match it exactly and compile it quickly.
#ifndef ILO_DETAIL_REGEX_RE2_HPP
#define ILO_DETAIL_REGEX_RE2_HPP

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <ilo/detail/regex_tree.hpp>
#include <ilo/detail/regex_unicode.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

class Re2Writer {
public:
    explicit Re2Writer(const Tree& tree) : tree_(tree) {}

    std::optional<std::string> write() {
        put(tree_.nodes[tree_.root], {});
        if (!suits()) return std::nullopt;
        return std::move(out_);
    }

    // An estimate of the size of RE2's program.
    [[nodiscard]] std::size_t instructions() const { return instructions_; }

private:
    using Kind = Node::Kind;

    // RE2's limit on the product of nested counts.
    static constexpr std::size_t largest_count = 1000;

    // RE2 cannot be stopped while it compiles. That takes time in proportion to its program, and to
    // the square of the parts that may be skipped.
    static constexpr std::size_t most_instructions = 100'000;
    static constexpr std::size_t most_skips = 3000;

    struct Context {
        std::size_t count = 1;  // The product of the counts around a node, as RE2 is given them.
        bool in_alternation = false;
    };

    // A long list of plain words is allowed for, since RE2 matches it so much faster.
    [[nodiscard]] bool suits() const {
        return expressible_ && instructions_ <= most_instructions + tree_.nodes.size() &&
               skip_count_ <= most_skips;
    }

    void put_char(Char code) {
        std::array<char, 8> digits{};
        char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
        out_.append("\\x{").append(digits.data(), end).append("}");
    }

    void put_set(const CharSet& set, Context context) {
        // RE2 matches bytes, so a range beyond ASCII takes several instructions.
        const bool is_wide = set.range_count() > 1 && set.meets(end_of_ascii, end_of_unicode);
        instructions_ +=
            std::max<std::size_t>(set.range_count(), 1) * (is_wide ? 3 : 1) * context.count;
        spend(set.range_count());
        const std::vector<Char>& edges = set.edges();
        if (edges.size() == 2 && edges[0] + 1 == edges[1]) return put_char(edges[0]);
        out_ += '[';
        // No text holds a surrogate. It fills an empty class, and keeps RE2 from taking [Aa] for a
        // literal, whose other case some releases lose in a|[Aa].
        if (edges.empty() || (context.in_alternation && edges.size() <= 4)) put_char(0xd800);
        for (std::size_t i = 0; i < edges.size(); i += 2) {
            put_char(edges[i]);
            out_ += '-';
            put_char(edges[i + 1] - 1);
        }
        out_ += ']';
    }

    void put_assertion(const Node& node) {
        using enum Assertion;
        const Assertion assertion = node.assertion;
        if (assertion == text_start || assertion == text_end) {
            out_ += assertion == text_start ? "\\A" : "\\z";
        } else if (assertion == line_start || assertion == line_end) {
            out_ += assertion == line_start ? "(?m:^)" : "(?m:$)";
        } else if (node.ascii_words &&
                   (assertion == word_boundary || assertion == no_word_boundary)) {
            out_ += assertion == word_boundary ? "\\b" : "\\B";
        } else {
            expressible_ = false;
        }
    }

    // Whether every match of the node starts, or ends, with an ASCII word char.
    [[nodiscard]] bool has_word_at_edge(std::size_t index, bool at_start) const {
        guard_stack({});
        const Node& node = tree_.nodes[index];
        if (node.may_be_empty) return false;
        if (node.kind == Kind::chars) {
            return (tree_.sets[node.number] - ascii_word_chars()).range_count() == 0;
        }
        if (node.kind != Kind::alternation) {
            return has_word_at_edge(at_start ? node.parts.front() : node.parts.back(), at_start);
        }
        for (const std::size_t part : node.parts) {
            if (!has_word_at_edge(part, at_start)) return false;
        }
        return true;
    }

    // Beside a word char, \< and \> say no more than \b, which is all that RE2 has.
    [[nodiscard]] bool is_plain_boundary(const Node& sequence, std::size_t place) const {
        const Node& node = tree_.nodes[sequence.parts[place]];
        if (node.kind != Kind::assertion || !node.ascii_words) return false;
        if (node.assertion == Assertion::word_start && place + 1 < sequence.parts.size()) {
            return has_word_at_edge(sequence.parts[place + 1], true);
        }
        return node.assertion == Assertion::word_end && place > 0 &&
               has_word_at_edge(sequence.parts[place - 1], false);
    }

    void put_counted(const Node& part, std::size_t least, std::size_t most, bool lazy,
                     Context context) {
        context.count *= std::max<std::size_t>(most == unbounded ? least : most, 1);
        out_ += "(?:";
        put(part, context);
        out_.append("){").append(std::to_string(least)).append(",");
        out_.append(most == unbounded ? "" : std::to_string(most)).append(lazy ? "}?" : "}");
    }

    // A count that is too large for RE2 is written out. That would give its groups new numbers.
    void put_repetition(const Node& node, Context context) {
        const Node& part = tree_.nodes[node.parts[0]];
        const std::size_t optional = node.most == unbounded ? 1 : node.most - node.least;
        if (node.least == 0 || node.most != unbounded) skip_count_ += optional * context.count;
        if (node.copies() * context.count <= largest_count) {
            return put_counted(part, node.least, node.most, node.lazy, context);
        }
        expressible_ = expressible_ && !part.has_groups;
        if (node.most == unbounded) {
            for (std::size_t i = 1; i < node.least; ++i) put(part, context);
            return put_counted(part, 1, unbounded, node.lazy, context);
        }
        for (std::size_t i = 0; i < node.least; ++i) put(part, context);
        for (std::size_t i = 0; i < optional; ++i) {
            out_ += "(?:";
            put(part, context);
        }
        for (std::size_t i = 0; i < optional; ++i) out_ += node.lazy ? ")??" : ")?";
    }

    void put(const Node& node, Context context) {
        guard_stack({});
        if (!suits()) return;
        if (node.kind == Kind::chars) return put_set(tree_.sets[node.number], context);
        if (node.kind == Kind::assertion) return put_assertion(node);
        if (node.kind == Kind::repetition) return put_repetition(node, context);
        if (node.kind == Kind::alternation) {
            context.in_alternation = true;
            if (node.may_be_empty) skip_count_ += context.count;
        }
        out_ += node.kind == Kind::group ? "(" : "(?:";
        for (std::size_t place = 0; place < node.parts.size(); ++place) {
            if (node.kind == Kind::alternation && place > 0) out_ += '|';
            if (node.kind == Kind::sequence && is_plain_boundary(node, place)) {
                out_ += "\\b";
            } else {
                put(tree_.nodes[node.parts[place]], context);
            }
        }
        out_ += ')';
    }

    const Tree& tree_;
    std::string out_;
    bool expressible_ = true;
    std::size_t instructions_ = 0;
    std::size_t skip_count_ = 0;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_RE2_HPP
