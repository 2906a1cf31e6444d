// Conversions between any two representations. Each compiles; one that does not fit is a fault.
#ifndef ILO_CORE_CONVERT_HPP
#define ILO_CORE_CONVERT_HPP

#include <cstddef>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include <ilo/core/box.hpp>
#include <ilo/core/function.hpp>
#include <ilo/core/map.hpp>
#include <ilo/core/record.hpp>
#include <ilo/core/result.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Where a conversion stands: what a misfit is called, and the path to the part in hand.
struct Site {
    errc reason;
    const char* function;  // may be null
    Where where;
    const Site* parent = nullptr;
    std::string_view name{};     // the step from the parent: a field,
    const Value* key = nullptr;  // or else a key,
    std::size_t index = 0;       // or else an index

    [[nodiscard]] Site field(std::string_view step) const noexcept {
        return {reason, function, where, this, step};
    }
    [[nodiscard]] Site entry(const Value& step) const noexcept {
        return {reason, function, where, this, {}, &step};
    }
    [[nodiscard]] Site element(std::size_t step) const noexcept {
        return {reason, function, where, this, {}, nullptr, step};
    }
};

[[noreturn, gnu::cold]] void fail_misfit(std::string_view wanted, std::string_view got,
                                         const Site& site);
[[noreturn, gnu::cold]] void fail_misfit(Kind wanted, Kind got, const Site& site);

// The elements of a list that must have just so many.
const Value* require_length(const Value& list, std::size_t size, const Site& site);

// A field of a record. A missing one is nil if `optional`, and else a fault.
const Value& require_field(const Value& record, bool optional, const Site& field_site);

// Faults unless the value has the kind. An Err passes for an Ok.
void require_kind(const Value& value, Kind kind, const Site& site);

template <class To, class From>
To convert(const From& from, const Site& site);

// The loops and temporaries of conversions are compiled once, and not for each type: a program
// converts the parameters and the result of every function that its command line can name.
struct Parts {
    const void* first;
    std::size_t stride;
    Value (*box)(const void* part);
};

using ConvertPart = void (*)(void* to, const void* from, const Site& site);

Value box_list(const Parts& elements, std::size_t count);
Value box_map(const Parts& keys, const Parts& values, std::size_t count);
Value box_side(Kind side, const Parts& payload);
Value start_record(std::string_view type_name, std::size_t size);
void add_field(Value& record, std::string_view name, const Parts& part);
void convert_list(ListState& to, const ElementType& type, const ListState& from, std::size_t stride,
                  ConvertPart convert_part, const Site& site);
void assign_field(void* to, ConvertPart assign_part, const Value& record, std::string_view name,
                  bool optional, const Site& site);

template <class T>
Value box_part(const void* part) {
    return *static_cast<const T*>(part);
}

template <class T>
[[gnu::always_inline]] inline Parts parts(const T* first, std::size_t stride = sizeof(T)) {
    return {first, stride, &box_part<T>};
}

template <class To, class From>
void construct_part(void* to, const void* from, const Site& site) {
    new (to) To(detail::convert<To>(*static_cast<const From*>(from), site));
}

template <class To>
void assign_part(void* to, const void* from, const Site& site) {
    *static_cast<To*>(to) = detail::convert<To>(*static_cast<const Value*>(from), site);
}

template <class T>
constexpr bool can_be_nil() {
    if constexpr (form<T> == Form::box) {
        return can_be_nil<typename T::value_type>();
    } else {
        return form<T> == Form::optional || form<T> == Form::value || form<T> == Form::nil;
    }
}

// The kind that a Value must have to become a T.
template <class T>
constexpr Kind kind_for() {
    switch (form<T>) {
        case Form::number:
            return Kind::number;
        case Form::boolean:
            return Kind::boolean;
        case Form::text:
            return Kind::text;
        case Form::list:
        case Form::tuple:
            return Kind::list;
        case Form::map:
            return Kind::map;
        case Form::record:
            return Kind::record;
        case Form::result:
            return Kind::ok;
        case Form::function:
            return Kind::function;
        default:
            return Kind::nil;
    }
}

template <class R, class... Args>
Value box_function(const Function<R(Args...)>& function) {
    return detail::box_callable(function.name(),
                                [function](const std::conditional_t<true, Value, Args>&... args) {
                                    [[maybe_unused]] const Site site{errc::type, nullptr, Where()};
                                    return function(detail::convert<Args>(args, site)...);
                                });
}

template <class R, class... Args>
Function<R(Args...)> unbox_function(const Value& boxed, const Site& site, Function<R(Args...)>*) {
    return {closure_of(boxed)->name, [boxed, where = site.where](const Args&... args) {
                const Value values[] = {Value(args)..., Value()};
                return detail::convert<R>(call_boxed(boxed, values, sizeof...(Args), where),
                                          Site{errc::type, nullptr, where});
            }};
}

template <class T>
Value box(const T& value) {
    constexpr Form from = form<T>;
    if constexpr (from == Form::nil) {
        return {};
    } else if constexpr (from == Form::text) {
        return Text(value);
    } else if constexpr (from == Form::optional) {
        return value.has_value() ? Value(*value) : Value();
    } else if constexpr (from == Form::box) {
        return *value;
    } else if constexpr (from == Form::ok || from == Form::err) {
        return box_result(from == Form::ok ? Kind::ok : Kind::err, value.value);
    } else if constexpr (from == Form::result) {
        return value ? box_side(Kind::ok, detail::parts(&*value))
                     : box_side(Kind::err, detail::parts(&value.error()));
    } else if constexpr (from == Form::function) {
        return detail::box_function(value);
    } else if constexpr (from == Form::tuple) {
        return std::apply([](const auto&... all) { return List<Value>{Value(all)...}; }, value);
    } else if constexpr (from == Form::list) {
        return box_list(detail::parts(value.data()), value.size());
    } else if constexpr (from == Form::host_list) {
        List<Value> list;
        list.reserve(value.size());
        for (const typename T::value_type& element : value) list.push_back(element);
        return list;
    } else if constexpr (from == Form::host_map) {
        Map<Value, Value> map;
        for (const auto& entry : value) map.set(entry.first, entry.second);
        return map;
    } else if constexpr (from == Form::map) {
        if (value.empty()) return Map<Value, Value>();
        const auto& entry = *value.unsorted();
        return box_map(detail::parts(&entry.first, sizeof entry),
                       detail::parts(&entry.second, sizeof entry), value.size());
    } else {
        Value record = start_record(description<T>.name, description<T>.size);
        detail::for_each_field(value, [&record](std::string_view name, const auto& part) {
            add_field(record, name, detail::parts(&part));
        });
        return record;
    }
}

template <class To, std::size_t... Is>
To unbox_tuple(const Value& from, const Site& site, std::index_sequence<Is...>) {
    [[maybe_unused]] const Value* const all = require_length(from, sizeof...(Is), site);
    return To{detail::convert<std::tuple_element_t<Is, To>>(all[Is], site.element(Is))...};
}

template <class To>
To unbox(const Value& from, const Site& site) {
    constexpr Form to = form<To>;
    require_kind(from, kind_for<To>(), site);
    if constexpr (to == Form::nil) {
        return nil;
    } else if constexpr (to == Form::number) {
        return detail::convert<To>(number_of(from), site);
    } else if constexpr (to == Form::boolean) {
        return bool_of(from);
    } else if constexpr (to == Form::text) {
        return To(text_of(from));
    } else if constexpr (to == Form::list) {
        return detail::convert<To>(list_of(from), site);
    } else if constexpr (to == Form::tuple) {
        return detail::unbox_tuple<To>(from, site,
                                       std::make_index_sequence<std::tuple_size_v<To>>());
    } else if constexpr (to == Form::map) {
        return detail::convert<To>(map_of(from), site);
    } else if constexpr (to == Form::function) {
        return detail::unbox_function(from, site, static_cast<To*>(nullptr));
    } else if constexpr (to == Form::result) {
        const Value& payload = payload_of(from);
        if (from.is_ok()) return ilo::ok(detail::convert<typename To::value_type>(payload, site));
        return ilo::err(detail::convert<typename To::error_type>(payload, site));
    } else {
        static_assert(to == Form::record, "this type is no representation of an ilo value");
        To record{};
        detail::for_each_field(record, [&]<class T>(std::string_view name, T& part) {
            assign_field(&part, &assign_part<T>, from, name, can_be_nil<T>(), site);
        });
        return record;
    }
}

template <class To, class From, std::size_t... Is>
To convert_record(const From& from, const Site& site, std::index_sequence<Is...>) {
    constexpr const auto& target = description<To>;
    constexpr const auto& source = description<From>;
    if constexpr (((source.find(target.names[Is]) < source.size) && ...)) {
        enter_part(site.where);
        To to{};
        ((to.*detail::member<Is>(target).pointer = detail::convert<
              std::remove_cvref_t<decltype(to.*detail::member<Is>(target).pointer)>>(
              from.*detail::member<source.find(target.names[Is])>(source).pointer,
              site.field(target.names[Is]))),
         ...);
        return to;
    } else {
        return detail::unbox<To>(from, site);
    }
}

// Between two representations of one form, part by part.
template <class To, class From>
To convert_alike(const From& from, const Site& site) {
    constexpr Form both = form<To>;
    if constexpr (both == Form::number) {
        if constexpr (Whole<To>) {
            return To(detail::require_whole(from, "this value", site.where));
        } else {
            return static_cast<To>(from);
        }
    } else if constexpr (both == Form::text) {
        return To(from);
    } else if constexpr (both == Form::list) {
        To list;
        using Old = typename From::value_type;
        using New = typename To::value_type;
        convert_list(Access::state(list), element_type<New>, Access::state(from), sizeof(Old),
                     &construct_part<New, Old>, site);
        return list;
    } else if constexpr (both == Form::map) {
        To map;
        for (const auto& entry : detail::paced(from.unsorted(), from.size())) {
            const Value key = entry.first;
            const Site inner = site.entry(key);
            const auto new_key = detail::convert<typename To::key_type>(key, inner);
            map.set(new_key, detail::convert<typename To::mapped_type>(entry.second, inner));
        }
        return map;
    } else if constexpr (both == Form::result) {
        if (from) return ilo::ok(detail::convert<typename To::value_type>(*from, site));
        return ilo::err(detail::convert<typename To::error_type>(from.error(), site));
    } else if constexpr (both == Form::record) {
        return detail::convert_record<To>(from, site, FieldIndexes<To>());
    } else {
        return detail::unbox<To>(from, site);
    }
}

template <class To, class From>
To convert(const From& from, const Site& site) {
    constexpr Form to = form<To>;
    constexpr Form source = form<From>;
    if constexpr (std::is_same_v<To, From> || to == Form::value) {
        return from;
    } else if constexpr (source == Form::box) {
        return detail::convert<To>(*from, site);
    } else if constexpr (to == Form::box) {
        return detail::convert<typename To::value_type>(from, site);
    } else if constexpr (source == Form::optional) {
        return from.has_value() ? detail::convert<To>(*from, site) : detail::convert<To>(nil, site);
    } else if constexpr (to == Form::optional && source == Form::nil) {
        return std::nullopt;
    } else if constexpr (to == Form::optional) {
        if (detail::is_nil(from)) return std::nullopt;
        return To(std::in_place, detail::convert<typename To::value_type>(from, site));
    } else if constexpr (to == Form::result && source == Form::ok) {
        return ilo::ok(detail::convert<typename To::value_type>(from.value, site));
    } else if constexpr (to == Form::result && source == Form::err) {
        return ilo::err(detail::convert<typename To::error_type>(from.value, site));
    } else if constexpr (to == source) {
        return detail::convert_alike<To>(from, site);
    } else if constexpr (source == Form::nil) {
        fail_misfit(kind_for<To>(), Kind::nil, site);
    } else {
        return detail::unbox<To>(from, site);
    }
}

// Whether a To stands ready inside a From.
template <class To, class From>
inline constexpr bool is_inside =
    std::is_same_v<To, From> || std::is_same_v<From, std::optional<To>> ||
    (std::is_same_v<From, Value> && (std::is_same_v<To, Text> || std::is_same_v<To, List<Value>> ||
                                     std::is_same_v<To, Map<Value, Value>>));
template <class To, HasForm<Form::box> From>
inline constexpr bool is_inside<To, From> =
    std::is_same_v<To, From> || is_inside<To, typename From::value_type>;

template <class To, class From>
using Converted = std::conditional_t<std::is_lvalue_reference_v<From> && std::is_class_v<To> &&
                                         is_inside<To, std::remove_cvref_t<From>>,
                                     const To&, To>;

// The cheap conversions are made inline, and build a Site only to fault.
template <class To, class From>
inline Converted<To, From> convert_at(From&& from, errc reason, const char* function, Where where) {
    using Plain = std::remove_cvref_t<From>;
    constexpr bool scalar = std::is_same_v<To, double> || std::is_same_v<To, bool>;
    if constexpr (std::is_same_v<To, Plain> || std::is_same_v<To, Value>) {
        return std::forward<From>(from);
    } else if constexpr (form<Plain> == Form::box && is_inside<To, Plain>) {
        return detail::convert_at<To>(*from, reason, function, where);
    } else if constexpr (std::is_same_v<Plain, std::optional<To>>) {
        if (!from.has_value()) fail_misfit(kind_for<To>(), Kind::nil, {reason, function, where});
        return *std::forward<From>(from);
    } else if constexpr (std::is_same_v<Plain, Value> && (scalar || is_inside<To, Value>)) {
        if (from.kind() != kind_for<To>()) {
            fail_misfit(kind_for<To>(), from.kind(), {reason, function, where});
        }
        if constexpr (std::is_same_v<To, double>) {
            return number_of(from);
        } else if constexpr (std::is_same_v<To, bool>) {
            return bool_of(from);
        } else if constexpr (std::is_same_v<From, Value>) {
            return detail::take_held<To>(std::forward<From>(from));
        } else if constexpr (std::is_same_v<To, Text>) {
            return Access::state(from);
        } else {
            return held<To>(from);
        }
    } else if constexpr (std::is_same_v<To, std::optional<Stored<From>>> &&
                         form<From> != Form::value && form<From> != Form::nil) {
        return To(std::in_place, detail::make<Stored<From>>(std::forward<From>(from)));
    } else if constexpr (std::is_same_v<To, Stored<From>>) {
        return detail::make<To>(from);
    } else {
        return detail::convert<To>(from, {reason, function, where});
    }
}

// For what a callable gives: by the implicit conversion if there is one.
template <class To, class From>
To coerce(From&& from) {
    if constexpr (std::is_convertible_v<From, To>) {
        return detail::make<To>(std::forward<From>(from));
    } else {
        return detail::convert<To>(from, {errc::type, nullptr, Where()});
    }
}

}  // namespace detail

template <class To, class From>
inline detail::Converted<To, From> as(From&& from, errc reason = errc::type,
                                      detail::Where where = detail::Where::current()) {
    return detail::convert_at<To>(std::forward<From>(from), reason, nullptr, where);
}

// For the argument of a builtin.
template <class To, class From>
inline detail::Converted<To, From> arg(From&& from,
                                       detail::Where where = detail::Where::current()) {
    return detail::convert_at<To>(std::forward<From>(from), errc::argument, nullptr, where);
}

// For the result of a public function, whose name a fault gives.
template <class To, class From>
inline detail::Converted<To, From> decode(From&& from, const char* function,
                                          detail::Where where = detail::Where::current()) {
    return detail::convert_at<To>(std::forward<From>(from), errc::type, function, where);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_CONVERT_HPP
