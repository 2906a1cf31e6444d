// Int, a number known to be whole, and the range that counts with it.
#ifndef ILO_CORE_INT_HPP
#define ILO_CORE_INT_HPP

#include <compare>
#include <concepts>
#include <cstdint>
#include <type_traits>

#include <ilo/core/config.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {
class Int;
}  // namespace types

using types::Int;

namespace detail {

template <class T>
concept Integer = std::is_integral_v<T> && !std::is_same_v<T, bool> && !std::is_same_v<T, char>;

template <class T>
concept Whole = Integer<T> || std::is_same_v<T, Int>;

template <class T>
concept Number = Whole<T> || std::is_floating_point_v<T>;

}  // namespace detail

// The numbers of a function whose one body serves both integers and all other numbers.
template <class T>
concept Numeric = std::is_same_v<T, Int> || std::is_same_v<T, double>;

namespace types {

// Nothing here checks for overflow: the transpiler uses Int only where it has proved the range.
class Int {
public:
    constexpr Int() noexcept = default;
    template <detail::Integer T>
    constexpr Int(T value) noexcept : value_(static_cast<std::int64_t>(value)) {}
    template <std::floating_point T>
    constexpr explicit Int(T whole) noexcept : value_(static_cast<std::int64_t>(whole)) {}

    constexpr operator double() const noexcept { return static_cast<double>(value_); }
    [[nodiscard]] constexpr std::int64_t value() const noexcept { return value_; }

    constexpr Int operator-() const noexcept { return -value_; }
    constexpr Int& operator+=(Int other) noexcept { return *this = value_ + other.value_; }
    constexpr Int& operator-=(Int other) noexcept { return *this = value_ - other.value_; }
    constexpr Int& operator*=(Int other) noexcept { return *this = value_ * other.value_; }
    constexpr Int& operator%=(Int other) noexcept { return *this = value_ % other.value_; }
    constexpr Int& operator++() noexcept { return *this += 1; }
    constexpr Int& operator--() noexcept { return *this -= 1; }
    constexpr Int operator++(int) noexcept { return value_++; }
    constexpr Int operator--(int) noexcept { return value_--; }

private:
    std::int64_t value_ = 0;
};

// Templates, because they must match `i + 1` better than the built-in operators on double do.
template <detail::Whole A, detail::Whole B>
constexpr Int operator+(A a, B b) noexcept {
    return Int(a).value() + Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr Int operator-(A a, B b) noexcept {
    return Int(a).value() - Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr Int operator*(A a, B b) noexcept {
    return Int(a).value() * Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr Int operator%(A a, B b) noexcept {
    return Int(a).value() % Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr bool operator==(A a, B b) noexcept {
    return Int(a).value() == Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr bool operator!=(A a, B b) noexcept {
    return Int(a).value() != Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr bool operator<(A a, B b) noexcept {
    return Int(a).value() < Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr bool operator<=(A a, B b) noexcept {
    return Int(a).value() <= Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr bool operator>(A a, B b) noexcept {
    return Int(a).value() > Int(b).value();
}

template <detail::Whole A, detail::Whole B>
constexpr bool operator>=(A a, B b) noexcept {
    return Int(a).value() >= Int(b).value();
}

class Iota {
public:
    struct Iterator {
        std::int64_t position;

        constexpr Int operator*() const noexcept { return position; }
        constexpr Iterator& operator++() noexcept {
            ++position;
            return *this;
        }
        // "Not there yet", so that a reversed range is empty.
        constexpr bool operator!=(Iterator last) const noexcept { return position < last.position; }
    };

    constexpr Iota(std::int64_t first, std::int64_t last) noexcept : first_(first), last_(last) {}

    [[nodiscard]] constexpr Iterator begin() const noexcept { return {first_}; }
    [[nodiscard]] constexpr Iterator end() const noexcept { return {last_}; }

private:
    std::int64_t first_;
    std::int64_t last_;
};

}  // namespace types

namespace detail {

// Truncates toward zero and saturates; NaN is 0.
template <Number N>
constexpr std::int64_t truncate(N number) noexcept {
    if constexpr (Whole<N>) {
        return Int(number).value();
    } else {
        const auto x = static_cast<double>(number);
        if (__builtin_fabs(x) < 0x1p63) [[likely]] {
            return static_cast<std::int64_t>(x);
        }
        if (x > 0) return INT64_MAX;
        return x < 0 ? INT64_MIN : 0;
    }
}

}  // namespace detail

// Whether an Int holds the number exactly, and it is neither negative nor at the limit or beyond.
inline bool is_whole(double x, Int limit = std::int64_t{1} << 53) noexcept {
    return !__builtin_signbit(x) && x < limit && static_cast<double>(Int(x)) == x;
}

constexpr Int quotient(Int a, Int b) noexcept { return a.value() / b.value(); }

// The numbers of `@i first..last`.
template <detail::Number A, detail::Number B>
constexpr types::Iota iota(A first, B last) noexcept {
    return {detail::truncate(first), detail::truncate(last)};
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_INT_HPP
