// The builtins on maps.
#ifndef ILO_CORE_MAPS_HPP
#define ILO_CORE_MAPS_HPP

#include <optional>
#include <type_traits>
#include <utility>

#include <ilo/core/convert.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Optionals do not nest.
template <class V>
using OrNil = std::conditional_t<can_be_nil<V>(), V, std::optional<V>>;

}  // namespace detail

template <class K, class V, class Key>
inline detail::OrNil<V> get(const Map<K, V>& map, const Key& key,
                            detail::Where where = detail::Where::current()) {
    if (const V* const value = map.get_if(key, where)) return *value;
    return {};
}

template <class K, class V, class Key>
inline V get_or(const Map<K, V>& map, const Key& key, detail::Given<V> fallback,
                detail::Where where = detail::Where::current()) {
    const V* const value = map.get_if(key, where);
    if (value == nullptr || detail::is_nil(*value)) return fallback;
    return *value;
}

template <class K, class V, class Key>
inline Map<K, V> put(Map<K, V> map, const Key& key, detail::Given<V> value,
                     detail::Where where = detail::Where::current()) {
    map.set(key, std::move(value), where);
    return map;
}

template <class K, class V, class Key>
inline bool has_key(const Map<K, V>& map, const Key& key,
                    detail::Where where = detail::Where::current()) {
    return map.contains(key, where);
}

template <class K, class V, class Key>
inline Map<K, V> erase(Map<K, V> map, const Key& key,
                       detail::Where where = detail::Where::current()) {
    map.erase(key, where);
    return map;
}

template <class K, class V>
List<K> keys(const Map<K, V>& map) {
    List<K> list;
    list.reserve(map.size());
    for (const auto& entry : map) {
        detail::spend(1);
        list.push_back(entry.first);
    }
    return list;
}

template <class K, class V>
List<V> values(const Map<K, V>& map) {
    List<V> list;
    list.reserve(map.size());
    for (const auto& entry : map) {
        detail::spend(1);
        list.push_back(entry.second);
    }
    return list;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_MAPS_HPP
