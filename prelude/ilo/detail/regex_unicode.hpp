// Unicode's properties and case folding, as sets of chars. RE2 knows only categories and scripts,
// and does not give out their chars.
#ifndef ILO_DETAIL_REGEX_UNICODE_HPP
#define ILO_DETAIL_REGEX_UNICODE_HPP

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <ilo/detail/regex_char_set.hpp>
#include <ilo/detail/unicode_tables.hpp>

namespace ilo::inline v1::inline r2::detail::patterns {

// Case, spaces, hyphens, underscores and a leading "is" mean nothing in a name.
inline std::string loose_name(std::string_view name) {
    std::string loose;
    for (const char letter : name) {
        if (letter == ' ' || letter == '_' || letter == '-') continue;
        loose += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter | 0x20) : letter;
    }
    return loose.starts_with("is") && loose != "isc" ? loose.substr(2) : loose;
}

inline bool is_among(std::string_view name, std::string_view names) {
    for (std::size_t start = 0; start < names.size();) {
        const std::string_view one = names.substr(start, names.find(' ', start) - start);
        if (one == name) return true;
        start += one.size() + 1;
    }
    return false;
}

inline std::optional<CharSet> find_set(std::span<const unicode::NamedSet> table,
                                       std::string_view name) {
    spend(table.size());
    for (const unicode::NamedSet& set : table) {
        if (!is_among(name, set.names)) continue;
        std::vector<Char> edges;
        Char code = 0;
        int shift = 0;
        for (const char digit : std::string_view(set.edges)) {
            const bool is_last = digit < ']';
            code += static_cast<Char>(digit - (is_last ? '#' : ']')) << shift;
            shift = is_last ? 0 : shift + 5;
            if (is_last) edges.push_back(code);
        }
        return CharSet(std::move(edges));
    }
    return std::nullopt;
}

// The set of \p{NAME}.
inline std::optional<CharSet> find_property(std::string_view name) {
    const std::string loose = loose_name(name);
    if (auto set = find_set(unicode::categories, loose)) return set;
    if (auto set = find_set(unicode::binary_properties, loose)) return set;
    return find_set(unicode::scripts, loose);
}

// The set of \p{NAME=VALUE}.
inline std::optional<CharSet> find_property(std::string_view name, std::string_view value) {
    const std::string property = loose_name(name);
    const std::string loose = loose_name(value);
    if (is_among(property, "gc generalcategory")) return find_set(unicode::categories, loose);
    std::optional<CharSet> script = find_set(unicode::scripts, loose);
    if (is_among(property, "sc script")) return script;
    if (!script || !is_among(property, "scx scriptextensions")) return std::nullopt;
    return *script ^ find_set(unicode::script_changes, loose).value_or(CharSet());
}

inline CharSet ascii_word_chars() { return CharSet::of_ranges("09AZ__az"); }

// The set of \w. It is never destroyed: other threads may outlive main.
inline const CharSet& word_chars() {
    static const CharSet* const set =
        new CharSet(*find_property("Alphabetic") | *find_property("M") | *find_property("Nd") |
                    *find_property("Pc") | *find_property("Join_Control"));
    return *set;
}

// Adds each char that has the same simple case folding as a member.
inline CharSet with_other_cases(CharSet set) {
    for (const bool unfolding : {false, true}) {
        spend(std::size(unicode::case_folding));
        CharSet more;
        for (const unicode::FoldingRun& run : unicode::case_folding) {
            const Char from = unfolding ? static_cast<Char>(run.offset) : 0;
            const Char to = unfolding ? 0 : static_cast<Char>(run.offset);
            if (!set.meets(run.first + from, run.last + from)) continue;
            for (Char code = run.first; code <= run.last; code += run.step) {
                if (set.contains(code + from) && !set.contains(code + to)) {
                    more.add(code + to, code + to);
                }
            }
        }
        set = set | more;
    }
    return set;
}

inline CharSet with_other_ascii_cases(const CharSet& set) {
    return set | (with_other_cases(set & CharSet::of_ranges("AZaz")) & CharSet::of_ranges("AZaz"));
}

}  // namespace ilo::inline v1::inline r2::detail::patterns

#endif  // ILO_DETAIL_REGEX_UNICODE_HPP
