// Map: a reference to entries with text keys, in the order of their insertion. It never shrinks.
#ifndef TOK_CORE_MAP_HPP
#define TOK_CORE_MAP_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

#include <tok/core/array.hpp>

namespace tok::inline v1::inline r2 {
namespace types {

template <class T>
struct Entry {
    Text key;
    T value;
};

}  // namespace types

namespace detail {

template <class T>
class Table {
public:
    [[nodiscard]] const std::vector<Entry<T>>& entries() const noexcept { return entries_; }
    void reserve(std::size_t count) { entries_.reserve(count); }

    [[gnu::always_inline]] T* find(const Text& key) noexcept {
        if (!slots_.empty()) return find_hashed(key);
        for (Entry<T>& entry : entries_) {
            if (entry.key == key) return &entry.value;
        }
        return nullptr;
    }

    void set(const Text& key, T value) {
        if (T* const known = find(key)) {
            *known = std::move(value);
        } else {
            add(key, std::move(value));
        }
    }

private:
    // Most maps are objects with a few fields, for which a scan beats a hash.
    static constexpr std::size_t longest_scan = 8;

    [[nodiscard]] std::size_t first_slot(const Text& key) const noexcept {
        return ilo::detail::hash_cell(ilo::detail::cell_of(key)) >> shift_;
    }
    [[nodiscard]] std::size_t next_slot(std::size_t slot) const noexcept {
        return (slot + 1) & (slots_.size() - 1);
    }

    T* find_hashed(const Text& key) noexcept {
        for (std::size_t slot = first_slot(key); slots_[slot] != 0; slot = next_slot(slot)) {
            Entry<T>& entry = entries_[slots_[slot] - 1];
            if (entry.key == key) return &entry.value;
        }
        return nullptr;
    }

    void place(std::size_t position) noexcept {
        std::size_t slot = first_slot(entries_[position].key);
        while (slots_[slot] != 0) slot = next_slot(slot);
        slots_[slot] = static_cast<std::uint32_t>(position + 1);
    }

    [[gnu::noinline]] void add(const Text& key, T value) {
        entries_.push_back({key, std::move(value)});
        const std::size_t count = entries_.size();
        if (count <= longest_scan) return;
        if (2 * count <= slots_.size()) return place(count - 1);
        slots_.assign(std::bit_ceil(3 * count), 0);
        shift_ = 64 - std::countr_zero(slots_.size());
        for (std::size_t position = 0; position < count; ++position) place(position);
    }

    std::vector<Entry<T>> entries_;
    std::vector<std::uint32_t> slots_;  // The position of an entry plus one, or 0.
    int shift_ = 0;
};

}  // namespace detail

namespace types {

template <class T>
class Map {
public:
    using Element = T;
    static constexpr bool fits_value = std::same_as<T, Value>;

    Map() : Map(detail::Table<T>()) {}
    Map(std::initializer_list<Entry<T>> given) : Map() { add_all(given); }
    explicit Map(detail::Unset /*unset*/) noexcept {}
    explicit Map(detail::Reference block) noexcept : block_(std::move(block)) {}

    [[nodiscard]] const std::vector<Entry<T>>& entries() const noexcept {
        return table().entries();
    }
    [[nodiscard]] std::size_t size() const noexcept { return entries().size(); }
    [[nodiscard]] const T& item(std::size_t position) const noexcept {
        return entries()[position].value;
    }
    [[nodiscard]] detail::Cursor<Map> begin() const noexcept { return {this, 0}; }
    [[nodiscard]] detail::Cursor<Map> end() const noexcept { return {this, size()}; }
    detail::Reference reference() && noexcept { return std::move(block_); }

    [[nodiscard]] const T* find(const Text& key) const noexcept { return table().find(key); }
    [[nodiscard]] bool has(const Text& key) const noexcept { return find(key) != nullptr; }
    [[gnu::always_inline]] detail::OrNil<T> operator[](const Text& key) const {
        const T* const found = find(key);
        if (found == nullptr) return nil;
        return *found;
    }
    void set(const Text& key, T value) const { table().set(key, std::move(value)); }

    // A new map with the entries of another. `with` goes on to build it: {..base ink:"blue"}.
    template <class U>
    static Map from(const Map<U>& other) {
        if constexpr (std::same_as<T, U>) {
            return Map(other.table());
        } else {
            return Map().with(other);
        }
    }
    Map with(std::initializer_list<Entry<T>> more) && {
        add_all(more);
        return std::move(*this);
    }
    template <class U>
    Map with(const Map<U>& other) && {
        add_all(other.entries());
        return std::move(*this);
    }

private:
    explicit Map(detail::Table<T> content) : block_(detail::make_block(std::move(content))) {}

    [[nodiscard]] detail::Table<T>& table() const noexcept {
        return detail::content_of<detail::Table<T>>(block_.get());
    }
    template <class Entries>
    void add_all(const Entries& more) const {
        table().reserve(more.size());
        for (const auto& entry : more) set(entry.key, entry.value);
    }

    detail::Reference block_;
};

}  // namespace types
}  // namespace tok::inline v1::inline r2

#endif  // TOK_CORE_MAP_HPP
