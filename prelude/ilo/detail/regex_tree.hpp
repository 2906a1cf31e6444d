// A parsed pattern. Flags are gone from it: they have gone into its sets and assertions.
#ifndef ILO_DETAIL_REGEX_TREE_HPP
#define ILO_DETAIL_REGEX_TREE_HPP

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include <ilo/detail/regex_char_set.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

struct SyntaxError {
    std::string reason;
};

enum class Assertion : std::uint8_t {
    text_start,
    text_end,
    line_start,
    line_end,
    crlf_line_start,
    crlf_line_end,
    word_boundary,
    no_word_boundary,
    word_start,
    word_end,
    no_word_before,
    no_word_after,
};

inline constexpr std::size_t unbounded = SIZE_MAX;

struct Node {
    enum class Kind : std::uint8_t { chars, assertion, group, repetition, sequence, alternation };

    Kind kind;
    std::vector<std::size_t> parts{};  // Indexes of nodes.
    std::size_t number = 0;            // Of the set or the group.
    Assertion assertion{};
    bool ascii_words = false;
    std::size_t least = 0;
    std::size_t most = 0;
    bool lazy = false;

    // These follow from the above, and from the parts.
    std::size_t size = 1;  // With every count written out.
    std::size_t depth = 0;
    bool may_be_empty = true;
    bool is_always_empty = true;
    bool has_groups = false;

    // How often a repetition's part is written out. The last copy of an unbounded one loops.
    [[nodiscard]] std::size_t copies() const {
        if (most != unbounded) return most;
        return least > 0 ? least : 1;
    }
};

struct Tree {
    std::vector<Node> nodes;
    std::size_t root = 0;
    std::vector<CharSet> sets;
    std::size_t group_count = 0;
    std::map<std::string, std::size_t> group_numbers;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_TREE_HPP
