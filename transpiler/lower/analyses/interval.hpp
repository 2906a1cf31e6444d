#pragma once

#include <optional>

#include "lower/analyses/whole_operations.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// No text is longer than this, and no single call takes this many steps: at one a nanosecond, they
// would last for days.
inline constexpr double max_trip_count = 0x1p48;

inline constexpr double max_list_size = 0x1p32;
inline constexpr double largest_whole = 0x1p53 - 1;

// Whole numbers below 2^53, on which a double and a 64-bit integer agree.
struct Interval {
    double low = 0;
    double high = 0;
    bool minus_zero = false;  // Its 0 may be -0, which an integer cannot hold.

    [[nodiscard]] bool has(double value) const { return low <= value && value <= high; }
    bool operator==(const Interval&) const = default;
};

// Nothing, for a number that may be any double.
using Range = std::optional<Interval>;

Range between(double low, double high, bool minus_zero = false);
Range exactly(double value);
Range unite(const Range& a, const Range& b);

// Like `unite`, but a bound that moves jumps ahead, so that a loop's analysis ends soon.
Range widened(const Range& before, const Range& now);

// The range of the result, where there is one. An operation with one operand is given it twice.
Range arithmetic(WholeOp op, const Range& a, const Range& b);

// What is left of `a` when `a op b` holds.
Interval narrowed(Interval a, CompareOp op, const Interval& b);

}  // namespace ilo2cpp::lower
