#include "lower/analyses/interval.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ilo2cpp::lower {
namespace {

constexpr double inexact = 0x1p53;

double next_bound(double bound) {
    constexpr std::array bounds{-1.0,   0.0,    1.0,    0x1p8,  0x1p16, 0x1p21,
                                0x1p31, 0x1p48, 0x1p50, 0x1p51, 0x1p52, largest_whole};
    const auto* found = std::ranges::lower_bound(bounds, bound);
    return found == bounds.end() ? inexact : *found;
}

Range product(const Interval& a, const Interval& b) {
    if ((a.has(0) && b.low < 0) || (b.has(0) && a.low < 0)) return std::nullopt;  // It may be -0.
    const auto [low, high] =
        std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
    return between(low, high);
}

}  // namespace

Range between(double low, double high) {
    if (low <= -inexact || high >= inexact) return std::nullopt;
    return Interval{low + 0.0, high + 0.0};
}

Range exactly(double value) {
    if (value != std::trunc(value) || (value == 0 && std::signbit(value))) return std::nullopt;
    return between(value, value);
}

Range unite(const Range& a, const Range& b) {
    if (!a || !b) return std::nullopt;
    return between(std::min(a->low, b->low), std::max(a->high, b->high));
}

Range widened(const Range& before, const Range& now) {
    if (!before || !now) return std::nullopt;
    return between(now->low < before->low ? -next_bound(-now->low) : before->low,
                   now->high > before->high ? next_bound(now->high) : before->high);
}

Range arithmetic(ArithmeticOp op, const Range& a, const Range& b) {
    if (!a || !b) return std::nullopt;
    if (op == ArithmeticOp::add) return between(a->low + b->low, a->high + b->high);
    if (op == ArithmeticOp::subtract) return between(a->low - b->high, a->high - b->low);
    if (op == ArithmeticOp::multiply) return product(*a, *b);
    // A negative dividend can give -0, and floors where C++ truncates.
    if (a->low < 0 || b->low < 1) return std::nullopt;
    if (op == ArithmeticOp::remainder) return between(0, std::min(a->high, b->high - 1));
    // Within this bound, rounding never carries a quotient up to the next whole number.
    if (a->high + b->high >= inexact) return std::nullopt;
    return between(std::floor(a->low / b->high), std::floor(a->high / b->low));
}

Interval narrowed(Interval a, CompareOp op, const Interval& b) {
    const Interval before = a;
    if (op == CompareOp::less) a.high = std::min(a.high, b.high - 1);
    if (op == CompareOp::greater) a.low = std::max(a.low, b.low + 1);
    if (op == CompareOp::less_equal || op == CompareOp::equal) a.high = std::min(a.high, b.high);
    if (op == CompareOp::greater_equal || op == CompareOp::equal) a.low = std::max(a.low, b.low);
    if (op == CompareOp::not_equal && b.low == b.high) {
        if (a.low == b.low) ++a.low;
        if (a.high == b.low) --a.high;
    }
    // The test cannot hold, so any one value will do.
    if (a.low > a.high) a.low = a.high = std::clamp(b.low, before.low, before.high);
    return a;
}

}  // namespace ilo2cpp::lower
