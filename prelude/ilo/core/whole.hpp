// Builtins on numbers that give an Int when their operands are integers, and else a double.
//
// An Int has no -0. The transpiler uses these only where none can arise, or nothing could tell.
#ifndef ILO_CORE_WHOLE_HPP
#define ILO_CORE_WHOLE_HPP

#include <cmath>
#include <cstdint>

#include <ilo/core/int.hpp>
#include <ilo/core/numbers.hpp>

namespace ilo::inline v1::inline r2::whole {

template <detail::Number A, detail::Number B>
inline auto mod(A x, B m, detail::Where where = detail::Where::current()) {
    if constexpr (detail::Whole<A> && detail::Whole<B>) {
        if (m == 0) detail::fail_zero_divisor("modulo", where);
        return Int(x) % Int(m);
    } else {
        return ilo::mod(static_cast<double>(x), static_cast<double>(m), where);
    }
}

// Rounds down. A whole divisor is not negative.
template <detail::Number A, detail::Number B>
inline auto divide(A a, B b, detail::Where where = detail::Where::current()) {
    if constexpr (detail::Whole<A> && detail::Whole<B>) {
        if (b == 0) detail::fail_zero_divisor("division", where);
        if (a >= 0) [[likely]] {
            return quotient(a, b);
        }
        return quotient(Int(a) + 1, b) - 1;
    } else {
        return std::floor(ilo::divide(static_cast<double>(a), static_cast<double>(b), where));
    }
}

template <detail::Number A, detail::Number B>
inline auto min(A a, B b) noexcept {
    if constexpr (detail::Whole<A> && detail::Whole<B>) {
        return Int(Int(a) < Int(b) ? Int(a).value() : Int(b).value());
    } else {
        return ilo::min(static_cast<double>(a), static_cast<double>(b));
    }
}

template <detail::Number A, detail::Number B>
inline auto max(A a, B b) noexcept {
    if constexpr (detail::Whole<A> && detail::Whole<B>) {
        return Int(Int(a) > Int(b) ? Int(a).value() : Int(b).value());
    } else {
        return ilo::max(static_cast<double>(a), static_cast<double>(b));
    }
}

inline Int abs(Int x) noexcept { return x.value() < 0 ? -x.value() : x.value(); }
inline double abs(double x) noexcept { return std::fabs(x); }

}  // namespace ilo::inline v1::inline r2::whole

#endif  // ILO_CORE_WHOLE_HPP
