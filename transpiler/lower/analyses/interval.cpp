#include "lower/analyses/interval.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ilo2cpp::lower {
namespace {

constexpr double inexact = 0x1p53;

double next_bound(double bound) {
    constexpr std::array bounds{-1.0,   0.0,    1.0,    0x1p8,  0x1p16, 0x1p21, 0x1p26,
                                0x1p31, 0x1p32, 0x1p48, 0x1p50, 0x1p51, 0x1p52, largest_whole};
    const auto* found = std::ranges::lower_bound(bounds, bound);
    return found == bounds.end() ? inexact : *found;
}

double magnitude(const Interval& a) { return std::max(-a.low, a.high); }

bool may_be_negative(const Interval& a) { return a.low < 0 || a.minus_zero; }

Range product(const Interval& a, const Interval& b) {
    const auto [low, high] =
        std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
    const bool has_zero = a.has(0) || b.has(0);
    return between(low, high, has_zero && (may_be_negative(a) || may_be_negative(b)));
}

// It has the sign of the dividend. A divisor of 0 gives no result.
Range remainder(const Interval& a, const Interval& b) {
    const double most = std::max(magnitude(b) - 1, 0.0);
    return between(std::clamp(a.low, -most, 0.0), std::clamp(a.high, 0.0, most),
                   may_be_negative(a));
}

Range quotient(const Interval& a, const Interval& b) {
    // Within this bound, rounding never carries a quotient up to the next whole number.
    if (b.low < 0 || magnitude(a) + b.high >= inexact) return std::nullopt;
    const double least = std::max(b.low, 1.0);
    const double most = std::max(b.high, 1.0);
    return between(std::floor(a.low / (a.low < 0 ? least : most)),
                   std::floor(a.high / (a.high < 0 ? most : least)), a.minus_zero);
}

}  // namespace

Range between(double low, double high, bool minus_zero) {
    if (low <= -inexact || high >= inexact) return std::nullopt;
    return Interval{low + 0.0, high + 0.0, minus_zero};
}

Range exactly(double value) {
    if (value != std::trunc(value) || (value == 0 && std::signbit(value))) return std::nullopt;
    return between(value, value);
}

Range unite(const Range& a, const Range& b) {
    if (!a || !b) return std::nullopt;
    return between(std::min(a->low, b->low), std::max(a->high, b->high),
                   a->minus_zero || b->minus_zero);
}

Range widened(const Range& before, const Range& now) {
    if (!before || !now) return std::nullopt;
    return between(now->low < before->low ? -next_bound(-now->low) : before->low,
                   now->high > before->high ? next_bound(now->high) : before->high,
                   before->minus_zero || now->minus_zero);
}

Range arithmetic(WholeOp op, const Range& a, const Range& b) {
    if (!a || !b) return std::nullopt;
    const bool either_zero = a->minus_zero || b->minus_zero;
    switch (op) {
        case WholeOp::add:
            return between(a->low + b->low, a->high + b->high, a->minus_zero && b->minus_zero);
        case WholeOp::subtract:
            return between(a->low - b->high, a->high - b->low, a->minus_zero && b->has(0));
        case WholeOp::multiply:
            return product(*a, *b);
        case WholeOp::remainder:
            return remainder(*a, *b);
        case WholeOp::quotient:
            return quotient(*a, *b);
        case WholeOp::least:
            return between(std::min(a->low, b->low), std::min(a->high, b->high), either_zero);
        case WholeOp::greatest:
            return between(std::max(a->low, b->low), std::max(a->high, b->high), either_zero);
        case WholeOp::negate:
            return between(-a->high, -a->low, a->has(0));
        case WholeOp::magnitude:
            break;
    }
    return between(std::max({a->low, -a->high, 0.0}), magnitude(*a));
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
    a.minus_zero = a.minus_zero && a.has(0);
    return a;
}

}  // namespace ilo2cpp::lower
