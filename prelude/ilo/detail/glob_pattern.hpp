#ifndef ILO_DETAIL_GLOB_PATTERN_HPP
#define ILO_DETAIL_GLOB_PATTERN_HPP

#include <algorithm>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::glob_pattern {

using Pieces = ScratchVector<std::string_view>;

// Takes the first char of a UTF-8 text. Chars compare as their bytes do.
inline std::string_view take_char(std::string_view& text) {
    std::size_t size = 1;
    while (size < text.size() && (text[size] & 0xc0) == 0x80) ++size;
    const std::string_view first = text.substr(0, size);
    text.remove_prefix(first.size());
    return first;
}

inline Pieces segments_of(std::string_view path) {
    Pieces segments;
    for (std::size_t start = 0; start <= path.size();) {
        const std::size_t end = std::min(path.find('/', start), path.size());
        spend(1 + (end - start) / bytes_per_step);
        segments.push_back(path.substr(start, end - start));
        start = end + 1;
    }
    return segments;
}

inline Pieces chars_of(std::string_view name) {
    Pieces chars;
    while (!name.empty()) chars.push_back(take_char(name));
    return chars;
}

// Each is one char, or a class with its brackets.
inline Pieces tokens_of(std::string_view pattern) {
    Pieces tokens;
    while (!pattern.empty()) {
        const bool negated = pattern.starts_with("[!") || pattern.starts_with("[^");
        const std::size_t end =
            pattern[0] == '[' ? pattern.find(']', negated ? 3 : 2) : pattern.npos;
        spend(1 + (pattern[0] == '[' ? std::min(end, pattern.size()) / bytes_per_step : 0));
        if (end == pattern.npos) {
            tokens.push_back(take_char(pattern));
        } else {
            tokens.push_back(pattern.substr(0, end + 1));
            pattern.remove_prefix(end + 1);
        }
    }
    return tokens;
}

inline bool token_matches(std::string_view token, std::string_view letter) {
    if (token.size() < 3 || token[0] != '[') return token == "?" || token == letter;
    const bool negated = token[1] == '!' || token[1] == '^';
    std::string_view members = token.substr(0, token.size() - 1).substr(negated ? 2 : 1);
    while (!members.empty()) {
        spend(1);
        const std::string_view low = take_char(members);
        std::string_view high = low;
        if (members.size() > 1 && members[0] == '-') {
            members.remove_prefix(1);
            high = take_char(members);
        }
        if (low <= letter && letter <= high) return !negated;
    }
    return negated;
}

// `star` takes any number of items. Only the latest one is ever retried, so time is quadratic.
template <typename Matches>
bool sequence_matches(const Pieces& pattern, const Pieces& items, std::string_view star,
                      Matches matches) {
    std::size_t next = 0;
    std::size_t after_star = 0;
    std::size_t star_end = 0;
    for (std::size_t item = 0; item < items.size();) {
        spend(1);
        if (next < pattern.size() && pattern[next] == star) {
            after_star = ++next;
            star_end = item;
        } else if (next < pattern.size() && matches(pattern[next], items[item])) {
            ++next;
            ++item;
        } else if (after_star > 0) {
            next = after_star;
            item = ++star_end;
        } else {
            return false;
        }
    }
    while (next < pattern.size() && pattern[next] == star) ++next;
    return next == pattern.size();
}

inline bool path_matches(std::string_view pattern, std::string_view path) {
    const auto name_matches = [](std::string_view segment, std::string_view name) {
        return sequence_matches(tokens_of(segment), chars_of(name), "*", token_matches);
    };
    return sequence_matches(segments_of(pattern), segments_of(path), "**", name_matches);
}

}  // namespace ilo::inline v1::inline r2::detail::glob_pattern

#endif  // ILO_DETAIL_GLOB_PATTERN_HPP
