// Definitions for ilo/lists.hpp.
#ifndef ILO_DETAIL_LISTS_IMPL_HPP
#define ILO_DETAIL_LISTS_IMPL_HPP

#include <cmath>

#include <ilo/detail/merge_sort.hpp>
#include <ilo/detail/radix_sort.hpp>
#include <ilo/lists.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// Sorts by `before`, or by its mirror.
template <class T, class Before>
void sort_in_order(T* items, std::size_t size, Order order, const Before& before) {
    if (order == Order::ascending) {
        detail::merge_sort(items, size, before);
    } else {
        detail::merge_sort(items, size, [&before](const T& a, const T& b) { return before(b, a); });
    }
}

inline Word key_mask(Order order) noexcept { return order == Order::ascending ? 0 : ~Word{0}; }

template <class T, class Key>
void sort_by_number(T* items, std::size_t size, Order order, const Key& key) {
    // A NaN ties with every key, so where it ends up depends on the way of sorting.
    bool compares = size < least_for_radix;
    for (const T& item : paced(items, compares ? 0 : size)) compares |= std::isnan(key(item));
    if (compares) {
        return detail::sort_in_order(items, size, order,
                                     [&key](const T& a, const T& b) { return key(a) < key(b); });
    }
    const Word mask = key_mask(order);
    detail::radix_sort(items, size,
                       [&key, mask](const T& item) { return radix_key(key(item)) ^ mask; });
}

// Many texts are sorted by their first bytes, and then compared only where those tie.
template <class T, class Key>
void sort_by_text(T* items, std::size_t size, Order order, const Key& key) {
    const auto before = [&key](const T& a, const T& b) { return text_before(key(a), key(b)); };
    if (size < least_for_radix) return detail::sort_in_order(items, size, order, before);
    const Word mask = key_mask(order);
    const auto start_of = [&key, mask](const T& item) { return radix_key(key(item)) ^ mask; };
    detail::radix_sort(items, size, start_of);
    std::size_t first = 0;
    for (const std::size_t i : paced(size)) {
        if (i + 1 != size && start_of(items[i + 1]) == start_of(items[i])) continue;
        if (i != first) detail::sort_in_order(items + first, i + 1 - first, order, before);
        first = i + 1;
    }
}

ILO_INLINE List<double> sorted(List<double> list, Order order, Where /*where*/) {
    sort_by_number(list.edit_all(), list.size(), order, [](double number) { return number; });
    return list;
}

template <class Key>
List<std::size_t> positions_of(const List<Ranked<Key>>& ranked) {
    List<std::size_t> positions;
    positions.reserve(ranked.size());
    for (const Ranked<Key>& item : paced(ranked)) positions.push_back(item.position);
    return positions;
}

ILO_INLINE List<std::size_t> ranking(const List<double>& keys, Order order) {
    List<Ranked<double>> ranked;
    ranked.reserve(keys.size());
    for (const double key : paced(keys)) ranked.push_back({key, ranked.size()});
    sort_by_number(ranked.edit_all(), ranked.size(), order,
                   [](const Ranked<double>& item) { return item.key; });
    return positions_of(ranked);
}

// Keys of different kinds tie.
inline bool mixed_before(const Ranked<Cell>& first, const Ranked<Cell>& second) {
    const Cell& a = first.key;
    const Cell& b = second.key;
    if (((a.words[2] | b.words[2]) & not_text_bit) == 0) return text_before(a, b);
    return a.words[2] == kind_tag(Kind::number) && b.words[2] == kind_tag(Kind::number) &&
           std::bit_cast<double>(a.words[0]) < std::bit_cast<double>(b.words[0]);
}

ILO_INLINE List<std::size_t> ranking(const List<Value>& keys, Order order) {
    bool all_numbers = true;
    bool all_texts = true;
    for (const Value& key : paced(keys)) {
        all_numbers &= key.is_number();
        all_texts &= key.is_text();
    }
    if (all_numbers) return ranking(ilo::as<List<double>>(keys), order);
    List<Ranked<Cell>> ranked;
    ranked.reserve(keys.size());
    for (const Value& key : paced(keys)) ranked.push_back({cell_of(text_of(key)), ranked.size()});
    if (all_texts) {
        sort_by_text(ranked.edit_all(), ranked.size(), order,
                     [](const Ranked<Cell>& item) -> const Cell& { return item.key; });
    } else {
        sort_in_order(ranked.edit_all(), ranked.size(), order,
                      [](const auto& a, const auto& b) { return mixed_before(a, b); });
    }
    return positions_of(ranked);
}

// Keeps the best so far in order. Most keys are then settled by one comparison, with the last.
template <class Key, class Before>
List<std::size_t> select_keys(const List<Key>& keys, Order order, std::size_t count,
                              const Before& before) {
    const auto precedes = [&](const Key& key, std::size_t position) {
        return order == Order::ascending ? before(key, keys[position])
                                         : before(keys[position], key);
    };
    std::size_t best[longest_selection];
    std::size_t size = 0;
    for (const Key& key : paced(keys)) {
        if (size == count && (count == 0 || !precedes(key, best[size - 1]))) continue;
        if (size == count) --size;
        std::size_t place = 0;
        for (std::size_t end = size; place < end;) {
            const std::size_t middle = (place + end) / 2;
            if (precedes(key, best[middle])) {
                end = middle;
            } else {
                place = middle + 1;
            }
        }
        std::memmove(best + place + 1, best + place, (size++ - place) * sizeof *best);
        best[place] = static_cast<std::size_t>(&key - keys.data());
    }
    List<std::size_t> positions;
    positions.reserve(size);
    for (std::size_t i = 0; i < size; ++i) positions.push_back(best[i]);
    return positions;
}

ILO_INLINE List<std::size_t> ranking(const List<double>& keys, Order order, std::int64_t count) {
    // A NaN ties with every key, so where it ends up depends on the whole sort.
    bool whole = count < 0 || count > longest_selection;
    for (const double key : paced(keys)) whole |= std::isnan(key);
    if (whole) return ranking(keys, order);
    return select_keys(keys, order, static_cast<std::size_t>(count),
                       [](double a, double b) { return a < b; });
}

ILO_INLINE List<std::size_t> ranking(const List<Text>& keys, Order order, std::int64_t count) {
    if (count < 0 || count > longest_selection) return ranking(ilo::as<List<Value>>(keys), order);
    return select_keys(keys, order, static_cast<std::size_t>(count),
                       [](const Text& a, const Text& b) { return a < b; });
}

ILO_INLINE List<Text> sorted(List<Text> list, Order order, Where /*where*/) {
    if (list.empty()) return list;
    sort_by_text(&Access::state(*list.edit_all()), list.size(), order,
                 [](const Cell& text) { return text; });
    return list;
}

ILO_INLINE List<Value> sorted(List<Value> list, Order order, Where where) {
    for (const Value& element : paced(list)) {
        if ((!element.is_number() && !element.is_text()) || element.kind() != list.front().kind()) {
            fail_kind(errc::argument, "sorting", "all numbers or all text", element.kind(), where);
        }
    }
    List<Value> result;
    result.reserve(list.size());
    Value* const elements = list.edit_all();
    const List<std::size_t> positions = ranking(list, order);
    for (const std::size_t i : paced(positions)) result.push_back(std::move(elements[i]));
    return result;
}

// Read as a number with its first byte highest, a char keeps its place in the order.
ILO_INLINE Text sorted(const Text& text, Order order, Where where) {
    const std::string_view bytes = text;
    List<double> letters;
    letters.reserve(count_chars(text));
    for (std::size_t i = 0; i < bytes.size(); i += char_size(bytes[i])) {
        spend(1);
        const auto word = static_cast<std::uint32_t>(char_cell(bytes.data() + i).words[0]);
        letters.push_back(__builtin_bswap32(word));
    }
    letters = sorted(std::move(letters), order, where);
    Text result;
    for (const double letter : paced(letters)) {
        const std::uint32_t word = __builtin_bswap32(static_cast<std::uint32_t>(letter));
        result += Text(char_cell(reinterpret_cast<const char*>(&word)));
    }
    return result;
}

// Equal values hash alike, so 0 and -0 do, and the order of entries and fields does not count.
inline Word hash_value(const Value& value) {
    if (value.is_text()) return hash_cell(cell_of(text_of(value)));
    if (value.is_number())
        return mix(std::bit_cast<Word>(number_of(value) + 0.0), golden_ratio) * golden_ratio;
    enter_part();
    Word hash = static_cast<Word>(value.kind());
    if (value.is_bool()) {
        hash += bool_of(value) ? 16U : 0U;
    } else if (value.is_ok() || value.is_err()) {
        hash += hash_value(payload_of(value));
    } else if (value.is_list()) {
        for (const Value& element : paced(list_of(value)))
            hash = mix(hash ^ hash_value(element), golden_ratio);
    } else if (value.is_record()) {
        Record& record = record_of(value);
        for (const std::size_t i : paced(record.size())) {
            const Word name = hash_cell(cell_of(record.name(i)));
            hash += mix(name ^ hash_value(record.values()[i]), golden_ratio);
            check_steps();
        }
    } else if (value.is_map()) {
        for (const auto& [key, part] : paced(map_of(value).unsorted(), map_of(value).size())) {
            hash += mix(hash_value(key) + 2 * hash_value(part), golden_ratio);
        }
    }
    return hash * golden_ratio;
}

ILO_INLINE bool Seen::add(Value value) {
    const Word hash = hash_value(value);
    HashTable* const table = own_table(table_, element_type<Value>);
    if (find_entry<Value>(table, hash, [&value](const Value& old) { return old == value; })) {
        return false;
    }
    // What is not equal to itself, as NaN is not, could never be found again.
    if (value == std::as_const(value)) {
        new (add_entry(*table, hash, element_type<Value>)) Value(std::move(value));
    }
    return true;
}

ILO_INLINE bool Seen::add_key(Value key, Where where) {
    if (key.is_number() && std::isnan(number_of(key))) return add(nil);
    if (!key.is_number() && !key.is_text() && !key.is_bool()) {
        fail_kind(errc::argument, "the key of uniqby", "a bool, a number or text", key.kind(),
                  where);
    }
    return add(std::move(key));
}

ILO_INLINE Value general_group_key(const Value& key, Where /*where*/) {
    return key.is_bool() ? Value(printed(key)) : key;
}

}  // namespace detail

ILO_INLINE Text unique(const Text& text) {
    const std::string_view bytes = text;
    detail::Seen seen;
    Text result;
    for (std::size_t i = 0; i < bytes.size(); i += detail::char_size(bytes[i])) {
        detail::spend(1);
        const Text letter(detail::char_cell(bytes.data() + i));
        if (seen.add(letter)) result += letter;
    }
    return result;
}

ILO_INLINE List<Value> flatten(const List<Value>& list) {
    List<Value> result;
    for (const Value& element : detail::paced(list)) {
        if (element.is_list()) {
            result += detail::list_of(element);
        } else {
            result.push_back(element);
        }
    }
    return result;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_LISTS_IMPL_HPP
