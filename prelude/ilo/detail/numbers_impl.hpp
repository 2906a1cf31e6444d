// Definitions for ilo/core/numbers.hpp.
#ifndef ILO_DETAIL_NUMBERS_IMPL_HPP
#define ILO_DETAIL_NUMBERS_IMPL_HPP

#include <cmath>

#include <ilo/core/format.hpp>
#include <ilo/core/numbers.hpp>

namespace ilo::inline v1::inline r2::detail {

ILO_INLINE void fail_zero_divisor(const char* operation, Where where) {
    fail_with(errc::zero_divisor, {operation, " by zero"}, where);
}

ILO_INLINE void fail_not_whole(const char* what, double number, Where where) {
    fail_with(errc::argument, {what, " must be a whole number, got ", str(number)}, where);
}

ILO_INLINE void fail_index(errc reason, double index, std::size_t size, Where where) {
    if (!(index < 0) && !(index >= static_cast<double>(size)) && size != 0) {
        fail_not_whole("the index of lst", index, where);
    }
    fail_with(reason, {"index ", str(index), " is out of range for length ", str(size)}, where);
}

[[gnu::noinline]] ILO_INLINE double general_mod(double x, double m) noexcept {
    const double dividend = std::fabs(x);
    const double divisor = std::fabs(m);
    if (dividend < divisor) return x;
    if (dividend < 0x1p63 && divisor >= 1) {
        const auto whole_divisor = static_cast<std::int64_t>(divisor);
        if (static_cast<double>(whole_divisor) == divisor) {
            // The fraction passes through, and the sum is exact because the true result is.
            const auto whole = static_cast<std::int64_t>(dividend);
            const double fraction = dividend - static_cast<double>(whole);
            return std::copysign(static_cast<double>(whole % whole_divisor) + fraction, x);
        }
    }
    return std::fmod(x, m);
}

[[gnu::noinline]] ILO_INLINE std::int64_t floor_to_integer(double x) noexcept {
    const std::int64_t whole = truncate(x);
    return x < static_cast<double>(whole) && whole != INT64_MIN ? whole - 1 : whole;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_NUMBERS_IMPL_HPP
