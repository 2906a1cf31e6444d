// A set of chars, which is what a literal, a dot or a class of a pattern stands for.
#ifndef ILO_DETAIL_REGEX_CHAR_SET_HPP
#define ILO_DETAIL_REGEX_CHAR_SET_HPP

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

using Char = std::uint32_t;

inline constexpr Char end_of_ascii = 0x80;
inline constexpr Char end_of_unicode = 0x110000;

inline bool continues_char(char byte) { return (byte & 0xc0) == 0x80; }

// Reads a char of valid UTF-8, and moves `at` past it.
inline Char next_char(std::string_view text, std::size_t& at) {
    Char code = static_cast<unsigned char>(text[at++]);
    if (code < end_of_ascii) return code;
    const int tail = 1 + int{code >= 0xe0} + int{code >= 0xf0};
    code &= 0x3fU >> tail;
    for (int i = 0; i < tail; ++i) code = code << 6 | (static_cast<Char>(text[at++]) & 0x3f);
    return code;
}

class CharSet {
public:
    CharSet() = default;
    CharSet(Char first, Char last) : edges_{first, last + 1} {}
    explicit CharSet(std::vector<Char> edges) : edges_(std::move(edges)) {}

    // From the first and last char of each range, in order: "09az".
    static CharSet of_ranges(std::string_view ascii) {
        CharSet set;
        for (const char end : ascii) {
            set.edges_.push_back(static_cast<Char>(end) + static_cast<Char>(set.edges_.size() % 2));
        }
        return set;
    }

    // The codes at which membership changes, in order: a range starts at each even one.
    [[nodiscard]] const std::vector<Char>& edges() const { return edges_; }
    [[nodiscard]] std::size_t range_count() const { return edges_.size() / 2; }

    [[nodiscard]] bool contains(Char code) const { return edges_up_to(code) % 2 == 1; }

    [[nodiscard]] bool meets(Char first, Char last) const {
        const std::size_t before = edges_up_to(first);
        return before % 2 == 1 || (before < edges_.size() && edges_[before] <= last);
    }

    // The operators differ in their truth tables, whose bits are: in neither, only in `a`, only in
    // `b`, in both.
    friend CharSet operator|(const CharSet& a, const CharSet& b) { return combine(a, b, 0b1110); }
    friend CharSet operator&(const CharSet& a, const CharSet& b) { return combine(a, b, 0b1000); }
    friend CharSet operator-(const CharSet& a, const CharSet& b) { return combine(a, b, 0b0010); }
    friend CharSet operator^(const CharSet& a, const CharSet& b) { return combine(a, b, 0b0110); }
    CharSet operator~() const { return CharSet(0, end_of_unicode - 1) - *this; }

    // Quick for ranges that come in ascending order.
    void add(Char first, Char last) {
        if (edges_.empty() || first > edges_.back()) {
            edges_.push_back(first);
            edges_.push_back(last + 1);
        } else if (first == edges_.back()) {
            edges_.back() = last + 1;
        } else {
            *this = *this | CharSet(first, last);
        }
    }

private:
    [[nodiscard]] std::size_t edges_up_to(Char code) const {
        return static_cast<std::size_t>(std::upper_bound(edges_.begin(), edges_.end(), code) -
                                        edges_.begin());
    }

    static CharSet combine(const CharSet& a, const CharSet& b, unsigned truth_table) {
        spend(1 + a.edges_.size() + b.edges_.size());
        const auto edge = [](const CharSet& set, std::size_t index) {
            return index < set.edges_.size() ? set.edges_[index] : UINT32_MAX;
        };
        CharSet result;
        std::size_t in_a = 0;
        std::size_t in_b = 0;
        while (true) {
            const Char code = std::min(edge(a, in_a), edge(b, in_b));
            if (code == UINT32_MAX) return result;
            if (edge(a, in_a) == code) ++in_a;
            if (edge(b, in_b) == code) ++in_b;
            const unsigned member = truth_table >> (in_a % 2 + in_b % 2 * 2) & 1;
            if (member != result.edges_.size() % 2) result.edges_.push_back(code);
        }
    }

    std::vector<Char> edges_;
};

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_CHAR_SET_HPP
