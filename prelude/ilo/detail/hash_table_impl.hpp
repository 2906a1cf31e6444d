// Definitions for ilo/core/hash_table.hpp and ilo/core/map.hpp.
#ifndef ILO_DETAIL_HASH_TABLE_IMPL_HPP
#define ILO_DETAIL_HASH_TABLE_IMPL_HPP

#include <cstring>

#include <ilo/core/map.hpp>
#include <ilo/detail/merge_sort.hpp>

namespace ilo::inline v1::inline r2::detail {

inline void dispose_table(Shared* block) noexcept {
    auto* const table = static_cast<HashTable*>(block);
    if (table->entries.block != nullptr) release(table->entries.block);
    deallocate(table->slot_array);
    deallocate(table->order);
}

inline void place_slot(HashTable& table, Word slot) noexcept {
    std::size_t i = first_slot(table, slot);
    for (; table.slot_array[i] != 0; i = (i + 1) & table.mask) table.direct = false;
    table.slot_array[i] = slot;
}

inline void take_layout(HashTable& table, const HashTable& model, Word* new_slots) noexcept {
    deallocate(std::exchange(table.slot_array, new_slots));
    table.mask = model.mask;
    table.shift = model.shift;
    table.direct = model.direct;
    table.multiplier = model.multiplier;
}

// Lays the slots out anew, in a direct table if that is allowed and the keys fit. A fault leaves
// the table as it was.
inline void resize_slots(HashTable& table, std::size_t count, bool may_be_direct) {
    if (count > position_bits) fail(errc::resource, "a map cannot hold this many entries");
    const Word* const old = table.slot_array;
    const std::size_t old_count = old != nullptr ? table.mask + 1 : 0;
    Allocation<Word> new_slots(count);
    for (Batch batch(count); batch.next();) {
        std::memset(new_slots.get() + batch.first, 0, batch.size() * sizeof(Word));
    }
    Word all_bits = 0;
    for (Batch batch(old_count); batch.next();) {
        for (std::size_t i = batch.first; i < batch.last; ++i) all_bits |= old[i];
    }
    HashTable resized;
    resized.slot_array = new_slots.get();
    resized.mask = count - 1;
    resized.shift = 64 - std::countr_zero(count);
    resized.direct = may_be_direct && all_bits >> 32 < count;
    resized.multiplier = resized.direct ? Word{1} << resized.shift : golden_ratio;
    for (const Word slot : paced(old, old_count)) {
        if (slot != 0) place_slot(resized, slot);
    }
    take_layout(table, resized, new_slots.release());
}

[[gnu::noinline]] ILO_INLINE void copy_table(types::Owner& owner, const ElementType& type) {
    auto* const table = new (allocate_for<HashTable>()) HashTable();
    table->dispose = &dispose_table;
    types::Owner copy(table);
    if (const HashTable* const old = table_of(owner)) {
        table->entries = copy_list(old->entries.data, old->entries.size, type);
        take_layout(*table, *old, Allocation<Word>(old->mask + 1).release());
        copy_bytes(table->slot_array, old->slot_array, (old->mask + 1) * sizeof(Word));
    } else {
        resize_slots(*table, 8, false);
    }
    owner = std::move(copy);
}

inline void forget_order(HashTable& table) noexcept {
    if (table.order == nullptr) return;
    deallocate(table.order);
    table.order = nullptr;
}

[[gnu::noinline]] ILO_INLINE void* add_entry(HashTable& table, Word hash, const ElementType& type) {
    ListState& entries = table.entries;
    if (entries.size >= entries.room) own_list(entries, 1, type);
    const std::size_t count = table.mask + 1;
    if (entries.size >= count / 2) resize_slots(table, 2 * count, true);
    if (table.direct && (hash >> 32 > table.mask || table.slot_array[hash >> 32] != 0)) {
        resize_slots(table, table.mask + 1, false);
    }
    forget_order(table);
    char* const place = static_cast<char*>(entries.data) + entries.size * type.size;
    entries.block->end = place + type.size;
    place_slot(table, (hash & ~position_bits) | ++entries.size);
    return place;
}

inline std::size_t slot_of(const HashTable& table, Word hash, std::size_t position) noexcept {
    std::size_t i = first_slot(table, hash);
    while ((table.slot_array[i] & position_bits) != position + 1) i = (i + 1) & table.mask;
    return i;
}

ILO_INLINE void remove_entry(HashTable& table, std::size_t position, Word hash, Word last_hash,
                             const ElementType& type) noexcept {
    forget_order(table);

    // Close the gap with each later slot that would otherwise be cut off from its first choice.
    std::size_t gap = slot_of(table, hash, position);
    for (std::size_t i = (gap + 1) & table.mask; !table.direct && table.slot_array[i] != 0;
         i = (i + 1) & table.mask) {
        const std::size_t first_choice = first_slot(table, table.slot_array[i]);
        if (((i - first_choice) & table.mask) >= ((i - gap) & table.mask)) {
            table.slot_array[gap] = table.slot_array[i];
            gap = i;
        }
    }
    table.slot_array[gap] = 0;

    const std::size_t last = --table.entries.size;
    char* const entries = static_cast<char*>(table.entries.data);
    char* const removed = entries + position * type.size;
    table.entries.block->end = entries + last * type.size;
    if (type.destroy != nullptr) type.destroy(removed, removed + type.size);
    if (position != last) {
        std::memcpy(removed, entries + last * type.size, type.size);
        table.slot_array[slot_of(table, last_hash, last)] =
            (last_hash & ~position_bits) | (position + 1);
    }
}

inline bool number_before(const Ranked<Cell>& a, const Ranked<Cell>& b) noexcept {
    return std::bit_cast<double>(a.key.words[0]) < std::bit_cast<double>(b.key.words[0]);
}

// Numbers sort before text. The keys are borrowed, and all held as the cells of Values.
inline bool key_before(const Ranked<Cell>& a, const Ranked<Cell>& b) {
    const bool a_is_number = (a.key.words[2] & not_text_bit) != 0;
    const bool b_is_number = (b.key.words[2] & not_text_bit) != 0;
    if (a_is_number != b_is_number) return a_is_number;
    return a_is_number ? number_before(a, b) : text_before(a.key, b.key);
}

// Threads that share the table may each sort it; the first to finish keeps its result.
ILO_INLINE const std::uint32_t* sorted_positions(HashTable* table, KeyType key,
                                                 std::size_t entry_size) {
    if (table == nullptr || table->entries.size == 0) return nullptr;
    std::uint32_t* known = __atomic_load_n(&table->order, __ATOMIC_ACQUIRE);
    if (known != nullptr) return known;

    const std::size_t size = table->entries.size;
    List<Ranked<Cell>> keys;
    keys.reserve(size);
    for (const std::size_t i : paced(size)) {
        const char* const entry = static_cast<const char*>(table->entries.data) + i * entry_size;
        Cell cell{{load_word(entry), 0, kind_tag(Kind::number)}};
        if (key != KeyType::number) std::memcpy(&cell, entry, sizeof cell);
        keys.push_back({cell, i});
    }
    if (key == KeyType::number) {
        merge_sort(keys.edit_all(), size,
                   [](const auto& a, const auto& b) { return number_before(a, b); });
    } else {
        merge_sort(keys.edit_all(), size,
                   [](const auto& a, const auto& b) { return key_before(a, b); });
    }

    Allocation<std::uint32_t> order(size);
    for (const std::size_t i : paced(size)) {
        order.get()[i] = static_cast<std::uint32_t>(keys[i].position);
    }
    if (__atomic_compare_exchange_n(&table->order, &known, order.get(), false, __ATOMIC_ACQ_REL,
                                    __ATOMIC_ACQUIRE)) {
        return order.release();
    }
    return known;
}

ILO_INLINE void fail_key(const Value& key, Where where) {
    const Text got = key.is_number() ? printed(key) : trusted_text(kind_name(key.kind()));
    fail_with(errc::argument, {"a map's key must be text or a finite number, got ", got}, where);
}

ILO_INLINE void fail_missing_key(const Value& key, Where where) {
    fail_with(errc::argument, {"the map has no key '", printed(key), "'"}, where);
}

ILO_INLINE void fail_number_key(double key, Where where) { fail_key(key, where); }

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_HASH_TABLE_IMPL_HPP
