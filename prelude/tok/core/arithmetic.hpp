// Arithmetic on operands that may be nil or boxed. A mismatch gives nil.
#ifndef TOK_CORE_ARITHMETIC_HPP
#define TOK_CORE_ARITHMETIC_HPP

#include <cmath>
#include <utility>

#include <tok/core/value.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

template <class T>
concept Uncertain = Is<T, Kind::number, Kind::maybe, Kind::value>;

template <class T>
[[gnu::always_inline]] inline auto plain_number(const T& number) noexcept {
    if constexpr (Is<T, Kind::maybe>) {
        return *number;
    } else if constexpr (Whole<T>) {
        return Int(number);
    } else {
        return number;
    }
}

// Applies an operation on two ints or two floats. One that takes no floats gives nil for them.
template <class A, class B, class Operation>
[[gnu::always_inline]] inline auto compute(const A& a, const B& b, Operation operation) {
    if constexpr (Is<A, Kind::value> && Is<B, Kind::value>) {
        if (a.is(Kind::integer) && b.is(Kind::integer)) {
            return Value(operation(a.integer(), b.integer()));
        }
        if constexpr (std::invocable<Operation, double, double>) {
            if (a.is_number() && b.is_number()) return Value(operation(a.number(), b.number()));
        }
        return Value();
    } else if constexpr (Is<A, Kind::value>) {
        return detail::compute(a, Value(b), operation);
    } else if constexpr (Is<B, Kind::value>) {
        return detail::compute(Value(a), b, operation);
    } else if constexpr (Is<A, Kind::maybe> || Is<B, Kind::maybe>) {
        const auto known = [&] {
            return detail::compute(plain_number(a), plain_number(b), operation);
        };
        using Result = Maybe<decltype(known())>;
        return tok::is_nil(a) || tok::is_nil(b) ? Result() : Result(known());
    } else if constexpr (Is<A, Kind::integer> && Is<B, Kind::integer>) {
        return operation(Int(a), Int(b));
    } else if constexpr (Is<A, Kind::real> || Is<B, Kind::real>) {
        return operation(to_float(plain_number(a)), to_float(plain_number(b)));
    } else {
        using Result =
            std::conditional_t<Is<decltype(operation(0.0, 0.0)), Kind::real>, Number, bool>;
        const Number x = a;
        const Number y = b;
        if (x.is_real() || y.is_real()) return Result(operation(x.real(), y.real()));
        return Result(operation(x.integer(), y.integer()));
    }
}

inline Int raise(Int base, Int exponent) noexcept {
    if (exponent < 0) return 0;
    Int result = 1;
    for (; exponent > 0; exponent = exponent >> 1) {
        if ((exponent & 1) == 1) result *= base;
        base *= base;
    }
    return result;
}
inline double raise(double base, double exponent) noexcept { return std::pow(base, exponent); }

inline Int quotient(Int a, Int b, Where where) { return a / Located<Int>(b, where); }
inline double quotient(double a, double b, Where /*where*/) noexcept { return a / b; }
inline Int modulo(Int a, Int b, Where where) { return a % Located<Int>(b, where); }
inline double modulo(double a, double b, Where /*where*/) noexcept { return std::fmod(a, b); }

Value join_printed(const Value& a, const Value& b);

}  // namespace detail

template <class A, class B>
[[nodiscard]] inline auto divide(const A& a, const B& b, Where where = Where::current()) {
    return detail::compute(a, b, [where](auto x, auto y) { return detail::quotient(x, y, where); });
}

template <class A, class B>
[[nodiscard]] inline auto remainder(const A& a, const B& b, Where where = Where::current()) {
    return detail::compute(a, b, [where](auto x, auto y) { return detail::modulo(x, y, where); });
}

template <class A, class B>
[[nodiscard]] inline auto power(const A& a, const B& b) {
    return detail::compute(a, b, [](auto x, auto y) { return detail::raise(x, y); });
}

namespace types {

template <class A, class B>
    requires detail::Uncertain<A> || detail::Uncertain<B>
[[gnu::always_inline]] inline auto operator+(const A& a, const B& b) {
    if constexpr (detail::Is<A, Kind::value> || detail::Is<B, Kind::value>) {
        if (tok::kind(a) == Kind::text || tok::kind(b) == Kind::text) [[unlikely]] {
            return detail::join_printed(a, b);
        }
    }
    return detail::compute(a, b, [](auto x, auto y) { return x + y; });
}

#define TOK_OPERATOR(symbol, Operand)                                                  \
    template <class A, class B>                                                        \
        requires detail::Uncertain<A> || detail::Uncertain<B>                          \
    [[gnu::always_inline]] inline auto operator symbol(const A& a, const B& b) {       \
        return detail::compute(a, b, [](Operand x, Operand y) { return x symbol y; }); \
    }
TOK_OPERATOR(-, auto)
TOK_OPERATOR(*, auto)
TOK_OPERATOR(&, Int)
TOK_OPERATOR(|, Int)
TOK_OPERATOR(^, Int)
TOK_OPERATOR(<<, Int)
TOK_OPERATOR(>>, Int)
#undef TOK_OPERATOR

template <detail::Uncertain T>
inline T operator-(const T& a) {
    return detail::compute(a, a, [](auto x, auto /*same*/) { return -x; });
}

template <detail::Uncertain A, class B>
[[gnu::always_inline]] inline A& operator+=(A& a, const B& b) {
    if constexpr (detail::Is<A, Kind::value>) {
        // Appending in place keeps a loop that builds a text linear.
        if (a.is(Kind::text) && tok::kind(b) == Kind::text) {
            a.text() += Value(b).text();
            return a;
        }
    }
    return a = a + b;
}

template <detail::Uncertain A, class B>
inline A& operator-=(A& a, const B& b) {
    return a = a - b;
}

template <detail::Uncertain A, class B>
inline A& operator*=(A& a, const B& b) {
    return a = a * b;
}

}  // namespace types
}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_ARITHMETIC_HPP
