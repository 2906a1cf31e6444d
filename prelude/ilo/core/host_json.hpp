// Conversions to and from nlohmann::json, which finds them by argument-dependent lookup.
#ifndef ILO_CORE_HOST_JSON_HPP
#define ILO_CORE_HOST_JSON_HPP

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include <ilo/core/convert.hpp>
#include <ilo/core/format.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Any nlohmann::basic_json. Naming it here would make every module depend on that library.
template <class Json>
concept JsonDocument = requires { typename Json::number_integer_t; };

template <class Json, class T>
void export_json(Json& json, const T& value);

template <class Json>
void export_dynamic(Json& json, const Value& value) {
    guard_stack();
    if (value.is_number()) return detail::export_json(json, number_of(value));
    if (value.is_bool()) return detail::export_json(json, bool_of(value));
    if (value.is_list()) return detail::export_json(json, list_of(value));
    if (value.is_map()) return detail::export_json(json, map_of(value));
    if (value.is_ok() || value.is_err()) {
        json = Json::object();
        return detail::export_json(json[value.is_ok() ? "ok" : "err"], payload_of(value));
    }
    if (value.is_nil()) return detail::export_json(json, nil);
    if (!value.is_record()) return detail::export_json(json, printed(value));
    json = Json::object();
    for (const Field& part : copy_fields(value)) {
        detail::export_json(json[part.name.str<typename Json::string_t>()], part.value);
    }
}

// A whole number becomes an integer, so that it is written without ".0".
template <class Json, class T>
void export_json(Json& json, const T& value) {
    if constexpr (form<T> == Form::nil) {
        json = nullptr;
    } else if constexpr (std::is_same_v<T, bool>) {
        json = value;
    } else if constexpr (std::is_same_v<T, double>) {
        const std::int64_t whole = truncate(value);
        const bool is_whole = std::fabs(value) <= 0x1p53 && static_cast<double>(whole) == value;
        json = is_whole ? Json(whole) : Json(value);
    } else if constexpr (std::is_same_v<T, Text>) {
        json = value.str();
    } else if constexpr (form<T> == Form::optional) {
        value.has_value() ? detail::export_json(json, *value) : detail::export_json(json, nil);
    } else if constexpr (form<T> == Form::box) {
        detail::export_json(json, *value);
    } else if constexpr (form<T> == Form::list) {
        json = Json::array();
        for (const auto& element : value) detail::export_json(json.emplace_back(), element);
    } else if constexpr (form<T> == Form::map) {
        json = Json::object();
        for (const auto& entry : value)
            detail::export_json(json[printed(entry.first).str()], entry.second);
    } else if constexpr (form<T> == Form::record) {
        guard_stack();
        json = Json::object();
        detail::for_each_field(value, [&json](std::string_view name, const auto& part) {
            detail::export_json(json[typename Json::string_t(name)], part);
        });
    } else {
        detail::export_dynamic(json, value);
    }
}

template <class T, class Json>
T import_json(const Json& json, const Site& site);

template <class Json>
Value import_dynamic(const Json& json, const Site& site) {
    guard_stack(site.where);
    if (json.is_null()) return nil;
    if (json.is_boolean()) return json.template get<bool>();
    if (json.is_number()) return json.template get<double>();
    if (json.is_string()) return detail::import_json<Text>(json, site);
    if (json.is_array()) return detail::import_json<List<Value>>(json, site);
    if (!json.is_object()) fail_misfit("JSON", json.type_name(), site);
    List<Field> fields;
    fields.reserve(json.size());
    for (auto entry = json.begin(); entry != json.end(); ++entry) {
        fields.push_back({entry.key(), detail::import_dynamic(*entry, site.field(entry.key()))});
    }
    return json_object(std::move(fields));
}

template <class T, class Json>
T import_map(const Json& json, const Site& site) {
    T map;
    for (auto entry = json.begin(); entry != json.end(); ++entry) {
        Value key = Text(entry.key());
        if constexpr (std::is_same_v<typename T::key_type, double>) {
            if (const std::optional<double> number = read_number(entry.key())) key = *number;
        }
        const Site inner = site.entry(key);
        const auto typed_key = detail::convert<typename T::key_type>(key, inner);
        map.set(typed_key, detail::import_json<typename T::mapped_type>(*entry, inner));
    }
    return map;
}

template <class T, class Json>
T import_record(const Json& json, const Site& site) {
    guard_stack(site.where);
    T record{};
    detail::for_each_field(record, [&]<class Part>(std::string_view name, Part& part) {
        const auto found = json.find(typename Json::string_t(name));
        if (found != json.end()) {
            part = detail::import_json<Part>(*found, site.field(name));
        } else if (!can_be_nil<Part>()) {
            require_field(json_object({}), false, site.field(name));
        }
    });
    return record;
}

// What fits is read directly. All else goes through a Value, whose conversion reports the misfit.
template <class T, class Json>
T import_json(const Json& json, const Site& site) {
    if constexpr (std::is_same_v<T, Text>) {
        if (json.is_string()) return json.template get_ref<const typename Json::string_t&>();
    } else if constexpr (form<T> == Form::optional) {
        if (!json.is_null()) return detail::import_json<typename T::value_type>(json, site);
    } else if constexpr (form<T> == Form::box) {
        return detail::import_json<typename T::value_type>(json, site);
    } else if constexpr (form<T> == Form::list) {
        if (json.is_array()) {
            T list;
            list.reserve(json.size());
            for (const Json& element : json) {
                list.push_back(detail::import_json<typename T::value_type>(
                    element, site.element(list.size())));
            }
            return list;
        }
    } else if constexpr (form<T> == Form::map) {
        if (json.is_object()) return detail::import_map<T>(json, site);
    } else if constexpr (form<T> == Form::record) {
        if (json.is_object()) return detail::import_record<T>(json, site);
    } else if constexpr (form<T> == Form::result) {
        if (json.size() == 1 && json.contains("ok")) {
            return ilo::ok(
                detail::import_json<typename T::value_type>(json.front(), site.field("ok")));
        }
        if (json.size() == 1 && json.contains("err")) {
            return ilo::err(
                detail::import_json<typename T::error_type>(json.front(), site.field("err")));
        }
    }
    return detail::convert<T>(detail::import_dynamic(json, site), site);
}

template <class Json, class T>
void import_into(const Json& json, T& target) {
    target = detail::import_json<T>(json, {errc::type, nullptr, Where()});
}

}  // namespace detail

// Each type is spelled out, so that these are preferred to nlohmann's own for strings and ranges.
namespace types {

template <detail::JsonDocument Json, std::same_as<Value> Self>
void to_json(Json& json, const Self& value) {
    detail::export_json(json, value);
}
template <detail::JsonDocument Json>
void to_json(Json& json, const Text& text) {
    detail::export_json(json, text);
}
template <detail::JsonDocument Json, class T>
void to_json(Json& json, const List<T>& list) {
    detail::export_json(json, list);
}
template <detail::JsonDocument Json, class K, class V>
void to_json(Json& json, const Map<K, V>& map) {
    detail::export_json(json, map);
}
template <detail::JsonDocument Json, class T, class E>
void to_json(Json& json, const Result<T, E>& result) {
    detail::export_json(json, result);
}

template <detail::JsonDocument Json>
void from_json(const Json& json, Value& value) {
    detail::import_into(json, value);
}
template <detail::JsonDocument Json>
void from_json(const Json& json, Text& text) {
    detail::import_into(json, text);
}
template <detail::JsonDocument Json, class T>
void from_json(const Json& json, List<T>& list) {
    detail::import_into(json, list);
}
template <detail::JsonDocument Json, class K, class V>
void from_json(const Json& json, Map<K, V>& map) {
    detail::import_into(json, map);
}
template <detail::JsonDocument Json, class T, class E>
void from_json(const Json& json, Result<T, E>& result) {
    detail::import_into(json, result);
}

}  // namespace types
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_HOST_JSON_HPP
