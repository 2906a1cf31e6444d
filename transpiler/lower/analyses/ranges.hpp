#pragma once

#include <cstddef>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "lower/analyses/interval.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// What a function gives, as long as some of its arguments are whole and within these ranges.
struct Summary {
    std::map<std::size_t, Interval> parameters;  // By position.
    Range result;
    // What some of them may grow to. One call with larger numbers must not spoil it for the others.
    std::map<std::size_t, Interval> bounds;
};
using Summaries = IdVector<FunctionId, Summary>;

// What the analysis of one function may rely on.
struct Premises {
    const Summaries* callees = nullptr;
    // With this, it also relies on each callee's summary coming to cover the arguments here.
    const Summary* own = nullptr;
};

// The numbers of one function that are whole and exact, by interpreting it over intervals.
//   for i in iota(0, len(xs)): mod(i, 2)   gives i the range of a count, and the remainder 0 to 1
struct Ranges {
    std::unordered_map<const Expr*, Interval> expressions;
    Variables integers;         // Nothing but such numbers is ever stored in them.
    Variables signed_integers;  // Those of them that may be negative.
    std::unordered_set<const Expr*> integer_calls;  // Their arguments suit the callee's summary.

    [[nodiscard]] Range of(const Expr& expr) const;
};
Ranges analyse_ranges(const Function& function, const Premises& premises = {});

}  // namespace ilo2cpp::lower
