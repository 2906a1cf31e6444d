// Sorts C++ types by the kind of ilo value they stand for. Generic code branches on this.
#ifndef ILO_CORE_FORMS_HPP
#define ILO_CORE_FORMS_HPP

#include <cstddef>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include <ilo/core/config.hpp>
#include <ilo/core/int.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

class Text;
class Value;
template <class T>
class List;
template <class T>
class Span;
template <class K, class V>
class Map;
template <class T, class E>
class Result;
template <class T>
struct BoxOf;
template <class Signature>
class Function;

struct Nil {
    // An optional that can hold nil itself is made by its own constructor.
    template <class T>
        requires(!std::is_same_v<T, Nil> && !std::is_same_v<T, Value>)
    constexpr operator std::optional<T>() const noexcept {
        return std::nullopt;
    }

    friend constexpr bool operator==(Nil, Nil) noexcept { return true; }
};

// What `ok(x)` and `err(x)` give: one side of a Result whose other side is still open.
template <class T>
struct Ok {
    T value;
};

template <class E>
struct Err {
    E value;
};

enum class Kind { nil, number, boolean, text, list, map, record, ok, err, function };

}  // namespace types

using types::Function;
using types::Kind;
using types::List;
using types::Map;
using types::Nil;
using types::Result;
using types::Text;
using types::Value;

template <class T>
using Box = typename types::BoxOf<T>::Box;

inline constexpr Nil nil{};

namespace detail {

enum class Form {
    nil,
    number,
    boolean,
    text,  // Text, a literal or a standard string
    list,
    tuple,
    map,
    optional,
    result,
    ok,
    err,
    box,
    function,
    value,
    record,
    host_list,  // std::vector and its like
    host_map,   // std::map and its like
    foreign,
};

template <class T>
concept HostString =
    !std::is_same_v<T, Text> &&
    (std::is_same_v<T, const char*> || std::is_same_v<T, char*> ||
     (requires { typename T::traits_type; } && std::is_convertible_v<const T&, std::string_view>));

// A JSON document looks like a container of itself, and has conversions of its own.
template <class T>
concept HostContainer = requires(const T& container) {
    container.begin();
    container.size();
    requires !std::is_same_v<typename T::value_type, T>;
};

template <class T>
constexpr Form classify() {
    if constexpr (Number<T>) {
        return Form::number;
    } else if constexpr (HostString<T> || std::is_same_v<std::remove_extent_t<T>[], char[]>) {
        return std::is_same_v<T, char> ? Form::foreign : Form::text;
    } else if constexpr (requires { typename T::is_box; }) {
        return Form::box;
    } else if constexpr (HostContainer<T>) {
        return requires { typename T::mapped_type; } ? Form::host_map : Form::host_list;
    } else if constexpr (std::is_class_v<T>) {
        return std::is_aggregate_v<T> ? Form::record : Form::foreign;
    } else {
        return Form::foreign;
    }
}

template <class T>
inline constexpr Form plain_form = classify<T>();
template <>
inline constexpr Form plain_form<Nil> = Form::nil;
template <>
inline constexpr Form plain_form<std::nullopt_t> = Form::nil;
template <>
inline constexpr Form plain_form<bool> = Form::boolean;
template <>
inline constexpr Form plain_form<Text> = Form::text;
template <>
inline constexpr Form plain_form<Value> = Form::value;
template <class T>
inline constexpr Form plain_form<List<T>> = Form::list;
template <class T>
inline constexpr Form plain_form<types::Span<T>> = Form::list;
template <class A, class B>
inline constexpr Form plain_form<std::pair<A, B>> = Form::tuple;
template <class... Ts>
inline constexpr Form plain_form<std::tuple<Ts...>> = Form::tuple;
template <class K, class V>
inline constexpr Form plain_form<Map<K, V>> = Form::map;
template <class T>
inline constexpr Form plain_form<std::optional<T>> = Form::optional;
template <class T, class E>
inline constexpr Form plain_form<Result<T, E>> = Form::result;
template <class T>
inline constexpr Form plain_form<types::Ok<T>> = Form::ok;
template <class E>
inline constexpr Form plain_form<types::Err<E>> = Form::err;
template <class Signature>
inline constexpr Form plain_form<Function<Signature>> = Form::function;

template <class T>
inline constexpr Form form = plain_form<std::remove_cvref_t<T>>;

template <class T, Form expected>
concept HasForm = form<T> == expected;

// Matches a Value alone, where `const Value&` would also take all that converts to one.
template <class T>
concept Dynamic = std::is_same_v<std::remove_cvref_t<T>, Value>;

template <class T, Form = form<T>>
struct StoredAs {
    using type = std::decay_t<T>;
};
template <class T>
struct StoredAs<T, Form::nil> {
    using type = Nil;
};
template <class T>
struct StoredAs<T, Form::number> {
    using type = double;
};
template <class T>
struct StoredAs<T, Form::text> {
    using type = Text;
};

// The representation that keeps a T: double for an Int, Text for a literal.
template <class T>
using Stored = typename StoredAs<T>::type;

// Spelled for parameters that take their type from another one, so that `{}` and literals work.
template <class T>
using Given = std::type_identity_t<T>;

ILO_DETAIL_OPTIONAL_READS_BEGIN
// Converts implicitly. Direct initialisation could take the value for a record's first field.
template <class T, class From>
inline T make(From&& from) {
    if constexpr (std::is_same_v<T, double> && form<From> == Form::number) {
        return static_cast<double>(from);
    } else if constexpr (form<From> == Form::nil && std::is_same_v<T, Nil>) {
        return nil;
    } else if constexpr (form<From> == Form::nil && form<T> == Form::optional) {
        return std::nullopt;
    } else {
        return std::forward<From>(from);
    }
}
ILO_DETAIL_OPTIONAL_READS_END

// Opens the classes to the runtime's free functions.
struct Access {
    template <class T>
    [[gnu::always_inline]] static auto& state(T& object) noexcept {
        return object.state_;
    }
};

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_FORMS_HPP
