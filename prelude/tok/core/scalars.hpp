// Nil, numbers, and a value that may be nil.
#ifndef TOK_CORE_SCALARS_HPP
#define TOK_CORE_SCALARS_HPP

#include <concepts>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>

#include <tok/core/process.hpp>

namespace tok::inline v1::inline r2 {
namespace detail {

template <class T>
concept Whole = std::integral<T> && !std::same_as<T, bool>;

// Asks for a reference to nothing, which costs no allocation.
struct Unset {};

}  // namespace detail

namespace types {

struct Nil {};

// An operand that knows its place in the source, since an operator has no default arguments.
template <class T>
struct Located {
    template <std::convertible_to<T> U>
    [[gnu::always_inline]] Located(U&& given, Where place = Where::current())
        : value(std::forward<U>(given)), where(place) {}

    T value;
    Where where;
};

// std::int64_t, but overflow wraps and a zero divisor faults.
class Int {
public:
    constexpr Int() noexcept = default;
    template <detail::Whole T>
    constexpr Int(T number) noexcept : value_(static_cast<std::int64_t>(number)) {}

    [[nodiscard]] constexpr std::int64_t value() const noexcept { return value_; }
    [[nodiscard]] constexpr std::uint64_t bits() const noexcept {
        return static_cast<std::uint64_t>(value_);
    }

    friend constexpr Int operator-(Int a) noexcept { return 0 - a.bits(); }
    friend constexpr Int operator+(Int a, Int b) noexcept { return a.bits() + b.bits(); }
    friend constexpr Int operator-(Int a, Int b) noexcept { return a.bits() - b.bits(); }
    friend constexpr Int operator*(Int a, Int b) noexcept { return a.bits() * b.bits(); }
    friend constexpr Int operator&(Int a, Int b) noexcept { return a.value_ & b.value_; }
    friend constexpr Int operator|(Int a, Int b) noexcept { return a.value_ | b.value_; }
    friend constexpr Int operator^(Int a, Int b) noexcept { return a.value_ ^ b.value_; }
    friend constexpr Int operator<<(Int a, Int b) noexcept { return a.bits() << b.bits() % 64; }
    friend constexpr Int operator>>(Int a, Int b) noexcept { return a.value_ >> b.bits() % 64; }

    friend constexpr bool operator==(Int a, Int b) noexcept { return a.value_ == b.value_; }
    friend constexpr bool operator<(Int a, Int b) noexcept { return a.value_ < b.value_; }
    friend constexpr bool operator>(Int a, Int b) noexcept { return a.value_ > b.value_; }
    friend constexpr bool operator<=(Int a, Int b) noexcept { return a.value_ <= b.value_; }
    friend constexpr bool operator>=(Int a, Int b) noexcept { return a.value_ >= b.value_; }

    constexpr Int& operator+=(Int other) noexcept { return *this = *this + other; }
    constexpr Int& operator-=(Int other) noexcept { return *this = *this - other; }
    constexpr Int& operator*=(Int other) noexcept { return *this = *this * other; }

private:
    std::int64_t value_ = 0;
};

[[gnu::always_inline]] inline Int operator/(Int a, Located<Int> b) {
    if (b.value == 0) fault("division by zero", b.where);
    return b.value == -1 ? -a : Int(a.value() / b.value.value());
}

[[gnu::always_inline]] inline Int operator%(Int a, Located<Int> b) {
    if (b.value == 0) fault("division by zero", b.where);
    return b.value == -1 ? 0 : a.value() % b.value.value();
}

[[gnu::always_inline]] inline Int& operator/=(Int& a, Located<Int> b) { return a = a / b; }
[[gnu::always_inline]] inline Int& operator%=(Int& a, Located<Int> b) { return a = a % b; }

// An int or a float, such as a sum that starts at 0 and takes in floats.
class Number {
public:
    Number() noexcept = default;
    Number(Int number) noexcept : real_(static_cast<double>(number.value())), integer_(number) {}
    template <detail::Whole T>
    Number(T number) noexcept : Number(Int(number)) {}
    Number(double number) noexcept : real_(number), is_real_(true) {}

    [[nodiscard]] bool is_real() const noexcept { return is_real_; }
    [[nodiscard]] Int integer() const noexcept { return integer_; }
    // An int has this too, so that arithmetic with a float needs no test.
    [[nodiscard]] double real() const noexcept { return real_; }

private:
    double real_ = 0;
    Int integer_;
    bool is_real_ = false;
};

// A T or nil. Unlike std::optional it computes and compares as Tok does: nil + 1 is nil.
template <class T>
class Maybe {
public:
    Maybe() : value_(blank()) {}
    Maybe(Nil /*nil*/) : Maybe() {}
    template <std::convertible_to<T> U>
    Maybe(U&& given) : value_(std::forward<U>(given)), present_(true) {}
    template <std::convertible_to<T> U>
    Maybe(const Maybe<U>& other) : Maybe(other.has_value() ? Maybe(*other) : Maybe()) {}

    [[nodiscard]] bool has_value() const noexcept { return present_; }
    const T& operator*() const noexcept { return value_; }
    [[nodiscard]] const T& value(Where where = Where::current()) const& {
        if (!present_) fault(detail::value_is_nil, where);
        return value_;
    }
    [[nodiscard]] T value(Where where = Where::current()) && { return value(where); }
    [[nodiscard]] T value_or(const T& otherwise) const { return present_ ? value_ : otherwise; }

private:
    static T blank() {
        if constexpr (requires { typename T::Element; }) {
            return T(detail::Unset{});
        } else {
            return T();
        }
    }

    T value_;
    bool present_ = false;
};

class Value;
template <class T>
class Array;
template <class T>
class Map;
template <class Signature>
class Function;
template <class T>
class Channel;
template <class T>
class Handle;

}  // namespace types

enum class Kind : std::uint8_t {
    nil,
    integer,
    real,
    boolean,
    text,
    array,
    map,
    tuple,
    function,
    channel,
    handle,
    number,
    maybe,  // This and its neighbours are kinds of C++ types only.
    value,
};

inline constexpr Nil nil;

namespace detail {

template <class T>
inline constexpr Kind kind_of = Whole<T> ? Kind::integer : Kind::text;  // Literals.
template <>
inline constexpr Kind kind_of<Nil> = Kind::nil;
template <>
inline constexpr Kind kind_of<Int> = Kind::integer;
template <>
inline constexpr Kind kind_of<double> = Kind::real;
template <>
inline constexpr Kind kind_of<Number> = Kind::number;
template <>
inline constexpr Kind kind_of<bool> = Kind::boolean;
template <>
inline constexpr Kind kind_of<Value> = Kind::value;
template <class T>
inline constexpr Kind kind_of<Maybe<T>> = Kind::maybe;
template <class T>
inline constexpr Kind kind_of<Array<T>> = Kind::array;
template <class T>
inline constexpr Kind kind_of<Map<T>> = Kind::map;
template <class... T>
inline constexpr Kind kind_of<std::tuple<T...>> = Kind::tuple;
template <class T>
inline constexpr Kind kind_of<Function<T>> = Kind::function;
template <class T>
inline constexpr Kind kind_of<Channel<T>> = Kind::channel;
template <class T>
inline constexpr Kind kind_of<Handle<T>> = Kind::handle;

template <class T, Kind... kinds>
concept Is = ((kind_of<std::remove_cvref_t<T>> == kinds) || ...);

template <class T>
concept Numeric = Is<T, Kind::integer, Kind::real, Kind::number>;

// The type that holds a T or nil.
template <class T>
using OrNil = std::conditional_t<Is<T, Kind::nil, Kind::maybe, Kind::value>, T, Maybe<T>>;

}  // namespace detail

inline double to_float(Int number) noexcept { return static_cast<double>(number.value()); }
inline double to_float(Number number) noexcept { return number.real(); }
inline double to_float(double number) noexcept { return number; }

}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_SCALARS_HPP
