// The table under Map: entries packed in a list, and found through open addressing.
#ifndef ILO_CORE_HASH_TABLE_HPP
#define ILO_CORE_HASH_TABLE_HPP

#include <cstddef>
#include <cstdint>

#include <ilo/core/cell.hpp>
#include <ilo/core/list.hpp>

namespace ilo::inline v1::inline r2::detail {

// The same for every entry type. A slot holds the top half of a hash above the position of its
// entry plus one, or 0. So the table grows without looking at a key.
//
// While the keys are small numbers, each has the slot of that number and nothing collides. The
// table is then direct, and has the locality of an array.
struct HashTable : Shared {
    ListState entries;
    Word* slot_array = nullptr;
    std::size_t mask = 0;
    int shift = 0;  // from a hash to its first slot
    bool direct = false;
    Word multiplier = 0;
    std::uint32_t* order = nullptr;  // the positions by key; made when first needed, atomically
};

inline constexpr Word position_bits = 0xffffffff;

inline constexpr Word golden_ratio = 0x9e3779b97f4a7c15;

// The top half is the number itself, if that fits.
inline Word hash_number(std::int64_t number) noexcept {
    const auto bits = static_cast<Word>(number);
    return (bits + ((bits >> 32) * golden_ratio >> 32)) << 32;
}

// Where the search for a hash, or for the slot that holds it, starts.
inline std::size_t first_slot(const HashTable& table, Word hash) noexcept {
    return (hash >> 32) * table.multiplier >> table.shift;
}

template <class Entry, class Matches>
inline Entry* find_entry(const HashTable* table, Word hash, const Matches& matches) {
    if (table == nullptr) return nullptr;
    for (std::size_t i = first_slot(*table, hash);; i = (i + 1) & table->mask) {
        const Word slot = table->slot_array[i];
        if (slot == 0) return nullptr;
        if (((slot ^ hash) >> 32) == 0) [[likely]] {
            Entry* const entry =
                static_cast<Entry*>(table->entries.data) + ((slot & position_bits) - 1);
            if (matches(*entry)) [[likely]] {
                return entry;
            }
        }
        if (table->direct) return nullptr;
    }
}

inline HashTable* table_of(const types::Owner& owner) noexcept {
    return static_cast<HashTable*>(owner.get());
}

void copy_table(types::Owner& owner, const ElementType& type);

// Gives a table that has no other owner, making or copying one if need be.
inline HashTable* own_table(types::Owner& owner, const ElementType& type) {
    if (owner.get() == nullptr || !is_unique(owner.get())) [[unlikely]] {
        copy_table(owner, type);
    }
    return table_of(owner);
}

// Adds an entry to a table with one owner. The caller constructs it in the place returned.
void* add_entry(HashTable& table, Word hash, const ElementType& type);

// The last entry, whose hash is `last_hash`, takes the place of the one removed.
void remove_entry(HashTable& table, std::size_t position, Word hash, Word last_hash,
                  const ElementType& type) noexcept;

enum class KeyType { number, text, value };

// The positions of the entries in the order of their keys. Each entry starts with its key.
const std::uint32_t* sorted_positions(HashTable* table, KeyType key, std::size_t entry_size);

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_CORE_HASH_TABLE_HPP
