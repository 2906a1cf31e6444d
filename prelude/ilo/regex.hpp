// Regular expressions with the syntax and meaning of Rust's regex crate, matched in linear time.
#ifndef ILO_REGEX_HPP
#define ILO_REGEX_HPP

#include <cstddef>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/core/literal.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

class Regex {
public:
    // An invalid pattern is a fault. Each thread remembers up to 2,048 patterns, so making one in
    // a loop is cheap.
    explicit Regex(const Text& pattern, detail::Where where = detail::Where::current());

private:
    friend detail::Access;

    Owner state_;
};

}  // namespace types

using types::Regex;

// Compiled at its first use, and never destroyed: other threads may outlive main.
template <detail::Literal pattern>
const Regex& regex(detail::Where where = detail::Where::current()) {
    static const Regex* const compiled = new Regex(Text(pattern.bytes), where);
    return *compiled;
}

// Every match; or, if the pattern has groups, those of the first match.
List<Text> regex_find(const Regex& pattern, const Text& subject,
                      detail::Where where = detail::Where::current());

// For each match its groups, or itself if the pattern has none.
List<List<Text>> regex_find_all(const Regex& pattern, const Text& subject,
                                detail::Where where = detail::Where::current());

// For each match its one group, or itself if the pattern has none.
List<Text> regex_find_first_groups(const Regex& pattern, const Text& subject,
                                   detail::Where where = detail::Where::current());

// The replacement may hold $1, $name, ${name} and $$.
Text regex_replace(const Regex& pattern, const Text& replacement, const Text& subject,
                   detail::Where where = detail::Where::current());

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/regex_impl.hpp>
#endif

#endif  // ILO_REGEX_HPP
