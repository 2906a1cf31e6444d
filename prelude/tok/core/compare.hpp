// Equality by content, order, and a hash that agrees with equality.
#ifndef TOK_CORE_COMPARE_HPP
#define TOK_CORE_COMPARE_HPP

#include <cstddef>
#include <tuple>
#include <utility>

#include <tok/core/access.hpp>
#include <tok/core/arithmetic.hpp>

namespace tok::inline v1::inline r2 {

template <class A, class B>
[[nodiscard]] bool equal(const A& a, const B& b);

namespace detail {

bool equal_values(const Value& a, const Value& b);
std::uint64_t hash_value(const Value& value, int depth);

template <class A, class B>
bool equal_arrays(const Array<A>& a, const Array<B>& b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (!tok::equal(a.item(i), b.item(i))) return false;
    }
    return true;
}

template <class A, class B>
bool equal_maps(const Map<A>& a, const Map<B>& b) {
    if (a.size() != b.size()) return false;
    for (const Entry<A>& entry : a.entries()) {
        const B* const other = b.find(entry.key);
        if (other == nullptr || !tok::equal(entry.value, *other)) return false;
    }
    return true;
}

template <class A, class B, std::size_t... i>
bool equal_tuples(const A& a, const B& b, std::index_sequence<i...> /*positions*/) {
    if constexpr (Is<B, Kind::value>) {
        return is_tuple(b, sizeof...(i)) && (tok::equal(std::get<i>(a), b.elements()[i]) && ...);
    } else if constexpr (std::tuple_size_v<B> == sizeof...(i)) {
        return (tok::equal(std::get<i>(a), std::get<i>(b)) && ...);
    } else {
        return false;
    }
}

bool same_object(const Object* a, const Object* b, Kind kind) noexcept;

// `b` is of the same kind as `a`, or is a Value that holds that kind.
template <class A, class B>
bool equal_alike([[maybe_unused]] const A& a, [[maybe_unused]] const B& b) {
    if constexpr (Is<A, Kind::nil>) {
        return true;
    } else if constexpr (Is<A, Kind::tuple>) {
        return equal_tuples(a, b, std::make_index_sequence<std::tuple_size_v<A>>());
    } else if constexpr (Is<A, Kind::function, Kind::channel, Kind::handle>) {
        return same_object(a.object(), b.object(), kind_of<A>);
    } else if constexpr (Is<A, Kind::array> && Is<B, Kind::value>) {
        return equal_arrays(a, b.template shared<Array<Value>>());
    } else if constexpr (Is<A, Kind::map> && Is<B, Kind::value>) {
        return equal_maps(a, b.template shared<Map<Value>>());
    } else if constexpr (Is<A, Kind::array>) {
        return equal_arrays(a, b);
    } else if constexpr (Is<A, Kind::map>) {
        return equal_maps(a, b);
    } else if constexpr (Is<B, Kind::value> && Is<A, Kind::text>) {
        return b.text() == a;
    } else if constexpr (Is<B, Kind::value>) {
        return b.boolean() == a;
    } else {
        return a == b;
    }
}

// Only two numbers or two texts have an order.
template <class A, class B, class Test>
[[gnu::always_inline]] inline bool ordered([[maybe_unused]] const A& a, [[maybe_unused]] const B& b,
                                           [[maybe_unused]] Test test) {
    if constexpr (Is<A, Kind::maybe>) {
        return a.has_value() && detail::ordered(*a, b, test);
    } else if constexpr (Is<B, Kind::maybe>) {
        return b.has_value() && detail::ordered(a, *b, test);
    } else if constexpr (Is<A, Kind::value>) {
        if (a.is(Kind::integer)) return detail::ordered(a.integer(), b, test);
        if (a.is(Kind::real)) return detail::ordered(a.real(), b, test);
        return a.is(Kind::text) && detail::ordered(a.text(), b, test);
    } else if constexpr (Is<B, Kind::value>) {
        return detail::ordered(b, a, [test](const auto& y, const auto& x) { return test(x, y); });
    } else if constexpr (Numeric<A> && Numeric<B>) {
        return detail::compute(a, b, test);
    } else if constexpr (Is<A, Kind::text> && Is<B, Kind::text>) {
        return test(static_cast<const Text&>(a), static_cast<const Text&>(b));
    } else {
        return false;
    }
}

inline constexpr auto is_less = [](const auto& a, const auto& b) { return a < b; };
inline constexpr auto is_at_most = [](const auto& a, const auto& b) { return a <= b; };

// The order of `sort`: nil, numbers with NaN last, bools, texts, and then the rest as equals.
template <class T>
bool sorts_before([[maybe_unused]] const T& a, [[maybe_unused]] const T& b) {
    if constexpr (Is<T, Kind::maybe>) {
        return b.has_value() && (!a.has_value() || detail::sorts_before(*a, *b));
    } else if constexpr (Is<T, Kind::number>) {
        if (a.is_real() || b.is_real()) return detail::sorts_before(a.real(), b.real());
        return a.integer() < b.integer();
    } else if constexpr (Is<T, Kind::real>) {
        return a < b || (std::isnan(b) && !std::isnan(a));
    } else if constexpr (Is<T, Kind::integer, Kind::text, Kind::boolean>) {
        return a < b;
    } else if constexpr (Is<T, Kind::value>) {
        if (a.is(Kind::integer) && b.is(Kind::integer)) return a.integer() < b.integer();
        if (a.is_number() && b.is_number()) return sorts_before(a.number(), b.number());
        if (a.kind() != b.kind()) return a.kind() < b.kind() && a.kind() <= Kind::text;
        if (a.is(Kind::text)) return a.text() < b.text();
        return a.is(Kind::boolean) && !a.boolean() && b.boolean();
    } else {
        return false;
    }
}

// Below `depth` containers all hash alike, since one may hold itself.
template <class T>
std::uint64_t hash_of([[maybe_unused]] const T& value, [[maybe_unused]] int depth) {
    std::uint64_t hash = 0;
    [[maybe_unused]] const auto add = [&](const auto& part) {
        hash = hash * ilo::detail::golden_ratio + detail::hash_of(part, depth - 1);
    };
    if constexpr (Numeric<T>) {
        hash = std::bit_cast<std::uint64_t>(to_float(value) + 0.0);  // -0.0 becomes 0.0.
    } else if constexpr (Is<T, Kind::text>) {
        hash = ilo::detail::hash_cell(ilo::detail::cell_of(value));
    } else if constexpr (Is<T, Kind::maybe>) {
        if (value.has_value()) hash = detail::hash_of(*value, depth);
    } else if constexpr (Is<T, Kind::value>) {
        hash = hash_value(value, depth);
    } else if constexpr (Is<T, Kind::tuple>) {
        std::apply([&](const auto&... parts) { (add(parts), ...); }, value);
    } else if constexpr (Is<T, Kind::array>) {
        for (std::size_t i = 0; depth > 0 && i < value.size(); ++i) add(value.item(i));
    } else if constexpr (Is<T, Kind::map>) {
        for (std::size_t i = 0; depth > 0 && i < value.size(); ++i) {
            hash += detail::hash_of(value.item(i), depth - 1);
        }
    }
    return hash;
}

// Neither a number nor a text, whose operators are their own.
template <class T>
concept Compound = !Is<T, Kind::integer, Kind::real, Kind::text, Kind::boolean, Kind::tuple>;

}  // namespace detail

template <class A, class B>
inline bool equal(const A& a, const B& b) {
    using detail::Is;
    if constexpr (Is<A, Kind::maybe>) {
        return a.has_value() ? tok::equal(*a, b) : tok::is_nil(b);
    } else if constexpr (Is<A, Kind::value> && Is<B, Kind::value>) {
        if (a.is(Kind::integer) && b.is(Kind::integer)) return a.integer() == b.integer();
        return detail::equal_values(a, b);
    } else if constexpr (Is<B, Kind::maybe> || Is<A, Kind::value>) {
        return tok::equal(b, a);
    } else if constexpr (detail::Numeric<A>) {
        return detail::ordered(a, b, [](auto x, auto y) { return x == y; });
    } else if constexpr (Is<B, Kind::value>) {
        return b.is(detail::kind_of<A>) && detail::equal_alike(a, b);
    } else if constexpr (Is<B, detail::kind_of<A>>) {
        return detail::equal_alike(a, b);
    } else {
        return false;
    }
}

template <class A, class B>
[[nodiscard]] inline bool less(const A& a, const B& b) {
    return detail::ordered(a, b, detail::is_less);
}

template <class A, class B>
[[nodiscard]] inline bool at_most(const A& a, const B& b) {
    return detail::ordered(a, b, detail::is_at_most);
}

namespace types {

#define TOK_COMPARISON(symbol, result)                      \
    template <class A, class B>                             \
        requires detail::Compound<A> || detail::Compound<B> \
    inline bool operator symbol(const A& a, const B& b) {   \
        return result;                                      \
    }
TOK_COMPARISON(==, tok::equal(a, b))
TOK_COMPARISON(!=, !tok::equal(a, b))
TOK_COMPARISON(<, tok::less(a, b))
TOK_COMPARISON(>, tok::less(b, a))
TOK_COMPARISON(<=, tok::at_most(a, b))
TOK_COMPARISON(>=, tok::at_most(b, a))
#undef TOK_COMPARISON

}  // namespace types
}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_COMPARE_HPP
