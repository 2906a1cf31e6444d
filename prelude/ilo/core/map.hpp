// Map: a hash map from whole numbers or text, copied only when a shared one is changed.
#ifndef ILO_CORE_MAP_HPP
#define ILO_CORE_MAP_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>

#include <ilo/core/hash_table.hpp>
#include <ilo/core/numbers.hpp>
#include <ilo/core/value.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

[[noreturn, gnu::cold]] void fail_key(const Value& key, Where where);
[[noreturn, gnu::cold]] void fail_missing_key(const Value& key, Where where);
[[noreturn, gnu::cold]] void fail_number_key(double key, Where where);

// A key argument becomes a NumberKey, a Text or a ValueKey, whatever the map holds.
struct NumberKey {
    std::int64_t whole;
};

struct ValueKey {
    const Value& value;
    std::int64_t whole;  // if it is a number
};

template <class K>
inline decltype(auto) lookup_key(const K& key, [[maybe_unused]] Where where) {
    if constexpr (Whole<K>) {
        return NumberKey{Int(key).value()};
    } else if constexpr (Number<K>) {
        const auto x = static_cast<double>(key);
        if (!is_below(x, 0x1p63) && !std::isfinite(x)) fail_number_key(x, where);
        return NumberKey{floored(x)};
    } else if constexpr (std::is_same_v<K, Text>) {
        return key;
    } else if constexpr (form<K> == Form::text) {
        return Text(key, where);
    } else {
        static_assert(std::is_same_v<K, Value>, "a map's key is a number, a text or a Value");
        if (key.is_text()) return ValueKey{key, 0};
        if (!key.is_number()) fail_key(key, where);
        return ValueKey{key, detail::lookup_key(number_of(key), where).whole};
    }
}

inline Word hash_key(NumberKey key) noexcept { return hash_number(key.whole); }
inline Word hash_key(const Text& key) noexcept { return hash_cell(cell_of(key)); }
inline Word hash_key(ValueKey key) noexcept {
    return key.value.is_text() ? hash_key(text_of(key.value)) : hash_key(NumberKey{key.whole});
}

template <class K, class Key>
inline bool key_matches(const K& stored, const Key& key) noexcept {
    if constexpr (std::is_same_v<Key, ValueKey>) {
        return key.value.is_text() ? detail::key_matches(stored, text_of(key.value))
                                   : detail::key_matches(stored, NumberKey{key.whole});
    } else if constexpr (std::is_same_v<K, Value>) {
        return stored.is_text() ? detail::key_matches(text_of(stored), key)
                                : detail::key_matches(number_of(stored), key);
    } else if constexpr (std::is_same_v<K, double> && std::is_same_v<Key, NumberKey>) {
        return stored == static_cast<double>(key.whole);
    } else if constexpr (std::is_same_v<K, Key>) {
        return key == stored;
    } else {
        return false;
    }
}

template <class K, class Key>
inline K stored_key(const Key& key, [[maybe_unused]] Where where) {
    if constexpr (std::is_same_v<Key, ValueKey>) {
        if (key.value.is_text()) return detail::stored_key<K>(text_of(key.value), where);
        return detail::stored_key<K>(NumberKey{key.whole}, where);
    } else if constexpr (std::is_same_v<Key, NumberKey> && !std::is_same_v<K, Text>) {
        return static_cast<double>(key.whole);
    } else if constexpr (std::is_same_v<Key, Text> && !std::is_same_v<K, double>) {
        return key;
    } else {
        fail(errc::argument, "this map cannot hold both number keys and text keys", where);
    }
}

template <class T>
inline bool is_nil([[maybe_unused]] const T& value) noexcept {
    if constexpr (form<T> == Form::value) {
        return value.is_nil();
    } else if constexpr (form<T> == Form::optional) {
        return !value.has_value() || detail::is_nil(*value);
    } else {
        return form<T> == Form::nil;
    }
}

}  // namespace detail

namespace types {

template <class K, class V>
class Map {
public:
    using key_type = K;
    using mapped_type = V;
    using value_type = std::pair<K, V>;
    using size_type = std::size_t;

    // Walks the entries in the order of `mkeys`.
    class Iterator {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = std::pair<K, V>;
        using difference_type = std::ptrdiff_t;
        using pointer = const value_type*;
        using reference = const value_type&;

        Iterator() = default;
        Iterator(pointer entries, const std::uint32_t* position) noexcept
            : entries_(entries), position_(position) {}

        reference operator*() const noexcept { return entries_[*position_]; }
        pointer operator->() const noexcept { return entries_ + *position_; }
        Iterator& operator++() noexcept {
            ++position_;
            return *this;
        }
        Iterator operator++(int) noexcept { return {entries_, position_++}; }
        bool operator==(const Iterator&) const = default;

    private:
        pointer entries_ = nullptr;
        const std::uint32_t* position_ = nullptr;
    };

    using iterator = Iterator;
    using const_iterator = Iterator;

    constexpr Map() noexcept = default;

    Map(std::initializer_list<value_type> entries) {
        for (const value_type& entry : entries) set(entry.first, entry.second);
    }

    template <detail::HasForm<detail::Form::host_map> Container>
        requires(std::is_convertible_v<const typename Container::key_type&, K> &&
                 std::is_convertible_v<const typename Container::mapped_type&, V>)
    Map(const Container& entries) {
        for (const auto& entry : entries) set(entry.first, detail::make<V>(entry.second));
    }

    [[nodiscard]] std::size_t size() const noexcept {
        return table() != nullptr ? table()->entries.size : 0;
    }
    [[nodiscard]] bool empty() const noexcept { return size() == 0; }
    [[nodiscard]] Iterator begin() const { return {unsorted(), order()}; }
    [[nodiscard]] Iterator end() const { return {unsorted(), order() + size()}; }

    // The value, or null.
    template <class Key>
    [[nodiscard]] const V* get_if(const Key& key,
                                  detail::Where where = detail::Where::current()) const {
        const auto& wanted = detail::lookup_key(key, where);
        const value_type* const entry = find(wanted, detail::hash_key(wanted));
        return entry != nullptr ? &entry->second : nullptr;
    }

    template <class Key>
    [[nodiscard]] bool contains(const Key& key,
                                detail::Where where = detail::Where::current()) const {
        return get_if(key, where) != nullptr;
    }

    template <class Key>
    const V& at(const Key& key, detail::Where where = detail::Where::current()) const {
        const V* const value = get_if(key, where);
        if (value == nullptr) detail::fail_missing_key(key, where);
        return *value;
    }

    template <class Key>
    void set(const Key& key, V value, detail::Where where = detail::Where::current()) {
        if (V* const old = find_or_add(detail::lookup_key(key, where), value, where).found) {
            *old = std::move(value);
        }
    }

    // The value, to be changed in place. A missing one, or nil, first becomes `initial`.
    template <class Key>
    V& edit(const Key& key, V initial = V{}, detail::Where where = detail::Where::current()) {
        const Place place = find_or_add(detail::lookup_key(key, where), initial, where);
        if (place.found != nullptr && detail::is_nil(*place.found)) {
            *place.found = std::move(initial);
        }
        return *place.value;
    }

    // As `ilo::get`, but moves the value out. The key stays, for `set` to give it a new one.
    template <class Key>
    auto extract(const Key& key, detail::Where where = detail::Where::current()) {
        using Found = std::conditional_t<std::is_same_v<V, Value> ||
                                             detail::form<V> == detail::Form::optional,
                                         V, std::optional<V>>;
        return contains(key, where) ? Found(std::move(edit(key, V{}, where))) : Found();
    }

    template <class Key>
    void erase(const Key& key, detail::Where where = detail::Where::current()) {
        const auto& wanted = detail::lookup_key(key, where);
        const detail::Word hash = detail::hash_key(wanted);
        const value_type* const entry = find(wanted, hash);
        if (entry == nullptr) return;
        const auto position = static_cast<std::size_t>(entry - unsorted());
        const detail::Word last_hash =
            detail::hash_key(detail::lookup_key(unsorted()[size() - 1].first, where));
        const detail::ElementType& type = detail::element_type<value_type>;
        detail::remove_entry(*detail::own_table(state_, type), position, hash, last_hash, type);
    }

    // The `size()` entries in no particular order, which costs no sorting.
    [[nodiscard]] const value_type* unsorted() const noexcept {
        return table() != nullptr ? static_cast<const value_type*>(table()->entries.data) : nullptr;
    }

    friend bool operator==(const Map& a, const Map& b) {
        if (a.size() != b.size()) return false;
        detail::guard_stack();
        for (const value_type& entry : detail::paced(a.unsorted(), a.size())) {
            const V* const other = b.get_if(entry.first);
            if (other == nullptr || !(entry.second == *other)) return false;
        }
        return true;
    }

private:
    struct Place {
        V* value;
        V* found;  // null if the entry is new
    };

    [[nodiscard]] detail::HashTable* table() const noexcept { return detail::table_of(state_); }

    [[nodiscard]] const std::uint32_t* order() const {
        constexpr auto key = std::is_same_v<K, double> ? detail::KeyType::number
                             : std::is_same_v<K, Text> ? detail::KeyType::text
                                                       : detail::KeyType::value;
        return detail::sorted_positions(table(), key, sizeof(value_type));
    }

    template <class Key>
    [[nodiscard]] value_type* find(const Key& key, detail::Word hash) const noexcept {
        return detail::find_entry<value_type>(table(), hash, [&key](const value_type& entry) {
            return detail::key_matches(entry.first, key);
        });
    }

    // Moves from `value` only when it adds an entry.
    template <class Key>
    Place find_or_add(const Key& key, V& value, detail::Where where) {
        const detail::Word hash = detail::hash_key(key);
        detail::HashTable* const own = detail::own_table(state_, detail::element_type<value_type>);
        if (value_type* const entry = find(key, hash)) return {&entry->second, &entry->second};
        K new_key = detail::stored_key<K>(key, where);  // `key` may move when the table grows
        void* const place = detail::add_entry(*own, hash, detail::element_type<value_type>);
        return {&(new (place) value_type(std::move(new_key), std::move(value)))->second, nullptr};
    }

    Owner state_;
};

}  // namespace types

namespace detail {

inline const Map<Value, Value>& map_of(const Value& value) noexcept {
    return held<Map<Value, Value>>(value);
}

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_MAP_HPP
