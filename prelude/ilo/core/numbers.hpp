// Arithmetic that C++'s own operators do not cover, and numbers used as indexes and counts.
#ifndef ILO_CORE_NUMBERS_HPP
#define ILO_CORE_NUMBERS_HPP

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include <ilo/core/fault.hpp>
#include <ilo/core/int.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

[[noreturn, gnu::cold]] void fail_zero_divisor(const char* operation, Where where);
[[noreturn, gnu::cold]] void fail_not_whole(const char* what, double number, Where where);
[[noreturn, gnu::cold]] void fail_index(errc reason, double index, std::size_t size, Where where);

// fmod for the operands that `mod` does not settle inline. The divisor is not zero.
[[gnu::const, gnu::cold]] double general_mod(double x, double m) noexcept;

// Floors and saturates; NaN is 0.
[[gnu::const, gnu::cold]] std::int64_t floor_to_integer(double x) noexcept;

// Whether 0 <= x < limit, with one integer comparison. False for -0 and NaN.
inline bool is_below(double x, double limit) noexcept {
    return std::bit_cast<std::uint64_t>(x) < std::bit_cast<std::uint64_t>(limit);
}

template <Number N>
inline std::int64_t floored(N number) noexcept {
    if constexpr (Whole<N>) {
        return Int(number).value();
    } else {
        const auto x = static_cast<double>(number);
        if (is_below(x, 0x1p63)) [[likely]] {
            return static_cast<std::int64_t>(x);
        }
        return floor_to_integer(x);
    }
}

// A count or a bound: it must be whole, and saturates.
template <Number N>
inline std::int64_t require_whole(N number, [[maybe_unused]] const char* what,
                                  [[maybe_unused]] Where where) {
    const std::int64_t whole = detail::truncate(number);
    if constexpr (!Whole<N>) {
        const auto x = static_cast<double>(number);
        if (static_cast<double>(whole) != x) [[unlikely]] {
            if (!(std::fabs(x) >= 0x1p63) || std::isinf(x)) fail_not_whole(what, x, where);
        }
    }
    return whole;
}

// The rule of `at`: floor, then count a negative index from the end.
template <Number N>
inline std::size_t read_index(N index, std::size_t size, Where where) {
    const std::int64_t whole = detail::floored(index);
    auto position = static_cast<std::size_t>(whole);
    if (position >= size) [[unlikely]] {
        position += size;
        // Where the compiler knows the sign, this branch never returns.
        if (whole >= 0 || position >= size) {
            fail_index(errc::argument, static_cast<double>(index), size, where);
        }
    }
    return position;
}

// The rule of `lst`: whole, and inside the list.
template <Number N>
inline std::size_t write_index(N index, std::size_t size, Where where) {
    if constexpr (Whole<N>) {
        const auto position = static_cast<std::size_t>(Int(index).value());
        if (position < size) return position;
    } else {
        // Adding 2^52 leaves a whole number in the low bits, and rounds a fraction away.
        const double shifted = index + 0x1p52;
        const std::size_t position =
            std::bit_cast<std::size_t>(shifted) - std::bit_cast<std::size_t>(0x1p52);
        if (position < size && shifted - 0x1p52 == index) return position;
    }
    fail_index(errc::argument, static_cast<double>(index), size, where);
}

// The rule of `slc`: count a negative bound from the end, then clamp.
inline std::size_t clamp_bound(std::int64_t bound, std::size_t size) noexcept {
    const auto length = static_cast<std::int64_t>(size);
    if (bound < 0) return bound < -length ? 0 : static_cast<std::size_t>(bound + length);
    return bound < length ? static_cast<std::size_t>(bound) : size;
}

#if defined(__FP_FAST_FMA) || defined(__FMA__) || defined(__ARM_FEATURE_FMA)
inline constexpr bool has_fma = true;
#else
inline constexpr bool has_fma = false;
#endif

// Guesses the quotient. A remainder that comes out in range is exact, and proves the guess.
template <bool fused>
inline double quick_mod(double x, double m, Where where) {
    // The reciprocal errs upward, so that exact multiples are guessed right.
    const double guess = x * ((1 + 0x1p-52) / m);
    if constexpr (fused) {
        const double remainder = std::fma(-std::trunc(guess), m, x);
        if (!std::signbit(x) && m > 0 && is_below(remainder, m)) [[likely]] {
            return remainder;
        }
    } else if (is_below(x, 0x1p53) && m >= 1 && (m + 0x1p52) - 0x1p52 == m) [[likely]] {
        // The product is of whole numbers, so it is exact up to 2^53.
        const double remainder = x - static_cast<double>(static_cast<std::int64_t>(guess)) * m;
        if (is_below(remainder, m)) [[likely]] {
            return remainder;
        }
    }
    if (m == 0) fail_zero_divisor("modulo", where);
    return general_mod(x, m);
}

}  // namespace detail

inline double divide(double a, double b, detail::Where where = detail::Where::current()) {
    if (b == 0) [[unlikely]] {
        detail::fail_zero_divisor("division", where);
    }
    return a / b;
}

// fmod, bit for bit, at nearly the speed of `%`.
inline double mod(double x, double m, detail::Where where = detail::Where::current()) {
    return detail::quick_mod<detail::has_fma>(x, m, where);
}

// The result is still a double, because a negative multiple gives -0.
template <detail::Whole A, detail::Whole B>
inline double mod(A x, B m, detail::Where where = detail::Where::current()) {
    constexpr std::uint64_t exact = std::uint64_t{1} << 53;
    const auto whole_x = static_cast<std::uint64_t>(Int(x).value());
    const auto whole_m = static_cast<std::uint64_t>(Int(m).value());
    if (whole_x < exact && whole_m - 1 < exact) [[likely]] {
        return Int(whole_x % whole_m);
    }
    if (whole_m == 0) detail::fail_zero_divisor("modulo", where);
    return detail::general_mod(Int(x), Int(m));
}

// Halves go to even.
inline double round(double x) noexcept { return std::rint(x); }

// As fmin and fmax: a NaN operand is skipped.
inline double min(double a, double b) noexcept {
    if (std::isnan(b)) [[unlikely]] {
        return a;
    }
    return a < b ? a : b;
}

inline double max(double a, double b) noexcept {
    if (std::isnan(b)) [[unlikely]] {
        return a;
    }
    return a > b ? a : b;
}

inline double clamp(double x, double low, double high) noexcept { return max(min(x, high), low); }

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_NUMBERS_HPP
