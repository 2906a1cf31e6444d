// The builtins that sort, regroup and map lists. A callback runs once for each element, in order.
#ifndef ILO_LISTS_HPP
#define ILO_LISTS_HPP

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

template <class Source>
using ElementOf = typename Source::value_type;

// What a callback is given. A range's numbers are Ints, for one that takes nothing else.
template <class F, class T>
using Handed = std::conditional_t<std::is_invocable_v<const F&, const T&>, T, Int>;

template <class F, class Source>
using Mapped = Stored<std::invoke_result_t<const F&, const Handed<F, ElementOf<Source>>&>>;

template <class Source>
std::size_t least_size(const Source& source) noexcept {
    if constexpr (View<Source>) {
        return source.least_size();
    } else {
        return source.size();
    }
}

// Whether that is always its size.
template <class Source>
constexpr bool is_sized() {
    if constexpr (View<Source>) {
        return Source::is_sized;
    } else {
        return true;
    }
}

enum class Order { ascending, descending };

// All of these are stable. Values must be all numbers or all text.
List<double> sorted(List<double> list, Order order, Where where);
List<Text> sorted(List<Text> list, Order order, Where where);
List<Value> sorted(List<Value> list, Order order, Where where);
Text sorted(const Text& text, Order order, Where where);

template <class T>
List<T> sorted(const List<T>& list, Order order, Where where) {
    return ilo::as<List<T>>(detail::sorted(ilo::as<List<Value>>(list), order, where));
}

template <Dynamic V>
Value sorted(const V& sequence, Order order, Where where) {
    if (holds_text(sequence, "srt", where)) return sorted(text_of(sequence), order, where);
    return sorted(list_of(sequence), order, where);
}

// The positions of the keys in sorted order. Keys that are not both numbers or both text tie.
List<std::size_t> ranking(const List<double>& keys, Order order);
List<std::size_t> ranking(const List<Value>& keys, Order order);

// The same for the first `count` positions. Where that saves little, it gives them all.
List<std::size_t> ranking(const List<double>& keys, Order order, std::int64_t count);
List<std::size_t> ranking(const List<Text>& keys, Order order, std::int64_t count);

template <class Key, class T, class F>
List<Key> keys_of(const List<T>& list, const F& key) {
    List<Key> keys;
    keys.reserve(list.size());
    for (const T& element : detail::paced(list)) keys.push_back(detail::make<Key>(key(element)));
    return keys;
}

template <class T>
List<T> elements_at(const List<T>& list, const List<std::size_t>& positions) {
    List<T> result;
    result.reserve(positions.size());
    for (const std::size_t position : paced(positions)) result.push_back(list[position]);
    return result;
}

template <class T, class F>
List<T> sorted_by(const List<T>& list, const F& key, Order order) {
    using Key = std::conditional_t<std::is_same_v<Mapped<F, List<T>>, double>, double, Value>;
    return detail::elements_at(list, ranking(detail::keys_of<Key>(list, key), order));
}

// Beyond this count, keeping the best in order costs more than sorting all.
inline constexpr std::int64_t longest_selection = 256;

template <class T, Number N>
List<T> sorted_start(List<T> list, Order order, N count, Where where) {
    const std::int64_t end = detail::require_whole(count, "the count of take", where);
    if (end < 0 || end > longest_selection) {
        return detail::slice_of(detail::sorted(std::move(list), order, where), 0, end);
    }
    return detail::elements_at(list, detail::slice_of(ranking(list, order, end), 0, end));
}

template <class T, class F, Number N>
List<T> sorted_start_by(const List<T>& list, const F& key, Order order, N count, Where where) {
    const auto keys = detail::keys_of<Mapped<F, List<T>>>(list, key);
    const std::int64_t end = detail::require_whole(count, "the count of take", where);
    return detail::elements_at(list, detail::slice_of(ranking(keys, order, end), 0, end));
}

// A set of any values, by deep equality.
class Seen {
public:
    // Whether the value is new.
    bool add(Value value);

    // The same for a key of `uniqby`, which goes by kind and printed form.
    bool add_key(Value key, Where where);

private:
    types::Owner table_;
};

template <class Source>
List<ElementOf<Source>> without_repeats(const Source& source) {
    using T = ElementOf<Source>;
    List<T> kept;
    Seen seen;
    detail::each(source, [&](const T& element) {
        if constexpr (std::is_same_v<T, double> || std::is_same_v<T, Text>) {
            constexpr std::size_t few = 12;  // These are searched sooner than hashed.
            if (kept.size() < few) {
                if (!ilo::contains(kept, element)) kept.push_back(element);
                if (kept.size() < few) return;
                for (const T& earlier : kept) seen.add(earlier);
                return;
            }
        }
        if (seen.add(element)) kept.push_back(element);
    });
    return kept;
}

Value general_group_key(const Value& key, Where where);

// The key of `grp` and `frq`: a bool becomes its name.
template <class T>
inline decltype(auto) group_key(const T& key, [[maybe_unused]] Where where) {
    if constexpr (form<T> == Form::number || form<T> == Form::text) {
        return key;
    } else if constexpr (form<T> == Form::boolean) {
        return key ? Text("true") : Text("false");
    } else {
        return general_group_key(key, where);
    }
}

template <class T>
using GroupKey = std::conditional_t<
    form<T> == Form::number, double,
    std::conditional_t<form<T> == Form::text || form<T> == Form::boolean, Text, Value>>;

template <class Source, class F>
Map<GroupKey<Mapped<F, Source>>, List<ElementOf<Source>>> groups_of(const Source& source,
                                                                    const F& key, Where where) {
    Map<GroupKey<Mapped<F, Source>>, List<ElementOf<Source>>> groups;
    detail::each(source, [&](const ElementOf<Source>& element) {
        groups.edit(detail::group_key(key(element), where), {}, where).push_back(element);
    });
    return groups;
}

template <class Source>
Map<GroupKey<ElementOf<Source>>, double> counts_of(const Source& source, Where where) {
    Map<GroupKey<ElementOf<Source>>, double> counts;
    detail::each(source, [&](const ElementOf<Source>& element) {
        counts.edit(detail::group_key(element, where), 0, where) += 1;
    });
    return counts;
}

}  // namespace detail

template <class Sequence>
detail::Stored<Sequence> sort(Sequence&& sequence, detail::Where where = detail::Where::current()) {
    return detail::sorted(std::forward<Sequence>(sequence), detail::Order::ascending, where);
}

template <class Sequence>
detail::Stored<Sequence> sort_descending(Sequence&& sequence,
                                         detail::Where where = detail::Where::current()) {
    return detail::sorted(std::forward<Sequence>(sequence), detail::Order::descending, where);
}

template <class T, class F>
List<T> sort_by(const List<T>& list, const F& key) {
    return detail::sorted_by(list, key, detail::Order::ascending);
}

template <class T, class F>
List<T> sort_by_descending(const List<T>& list, const F& key) {
    return detail::sorted_by(list, key, detail::Order::descending);
}

// `take` of each of those sorts, without ordering what it drops. The keys are numbers or texts.
template <class T, detail::Number N>
List<T> take_sorted(List<T> list, N count, detail::Where where = detail::Where::current()) {
    return detail::sorted_start(std::move(list), detail::Order::ascending, count, where);
}

template <class T, detail::Number N>
List<T> take_descending(List<T> list, N count, detail::Where where = detail::Where::current()) {
    return detail::sorted_start(std::move(list), detail::Order::descending, count, where);
}

template <class T, class F, detail::Number N>
List<T> take_sorted_by(const List<T>& list, const F& key, N count,
                       detail::Where where = detail::Where::current()) {
    return detail::sorted_start_by(list, key, detail::Order::ascending, count, where);
}

template <class T, class F, detail::Number N>
List<T> take_descending_by(const List<T>& list, const F& key, N count,
                           detail::Where where = detail::Where::current()) {
    return detail::sorted_start_by(list, key, detail::Order::descending, count, where);
}

template <detail::Source Source, class F>
inline List<detail::Mapped<F, Source>> map(const Source& source, const F& transform) {
    using U = detail::Mapped<F, Source>;
    List<U> result;
    const std::size_t size = detail::least_size(source);
    result.reserve(size);
    if constexpr (detail::is_sized<Source>() && std::is_trivially_copyable_v<U>) {
        if (size > UINT32_MAX) detail::fail_list_size(size);
        // A loop without a test of the capacity, which the compiler can vectorise.
        U* out = result.edit_all();
        detail::each(source, [&](const auto& element) {
            new (out++) U(detail::make<U>(transform(element)));
        });
        detail::Access::state(result).size = static_cast<std::uint32_t>(size);
    } else {
        detail::each(source, [&](const auto& element) {
            result.push_back(detail::make<U>(transform(element)));
        });
    }
    return result;
}

template <detail::Source Source, class F>
inline List<detail::ElementOf<Source>> filter(const Source& source, const F& keep) {
    List<detail::ElementOf<Source>> result;
    detail::each(source, [&](const auto& element) {
        if (keep(element)) result.push_back(element);
    });
    return result;
}

template <detail::Source Source, class F>
inline Int count_if(const Source& source, const F& counts) {
    Int count = 0;
    detail::each(source, [&](const auto& element) { count += counts(element) ? 1 : 0; });
    return count;
}

// An Int stays one only if `step` keeps it so.
template <detail::Source Source, class Initial, class F>
inline auto fold(const Source& source, Initial&& initial, const F& step) {
    using Stored = detail::Stored<Initial>;
    constexpr bool whole = requires(const detail::ElementOf<Source>& element) {
        requires std::is_same_v<std::remove_cvref_t<Initial>, Int>;
        { step(Int(), element) } -> std::same_as<Int>;
    };
    using Total = std::conditional_t<whole, Int, Stored>;
    auto total = detail::make<Total>(std::forward<Initial>(initial));
    detail::each(source, [&](const auto& element) {
        total = detail::make<Total>(step(std::move(total), element));
    });
    return total;
}

template <class T, class F>
detail::Mapped<F, List<T>> flat_map(const List<T>& list, const F& expand) {
    detail::Mapped<F, List<T>> result;
    for (const T& element : detail::paced(list)) result += expand(element);
    return result;
}

// Stops at the first Err.
template <class T, class F, class R = detail::Mapped<F, List<T>>>
Result<List<typename R::value_type>, typename R::error_type> try_map(const List<T>& list,
                                                                     const F& attempt) {
    List<typename R::value_type> result;
    result.reserve(list.size());
    for (const T& element : detail::paced(list)) {
        R outcome = attempt(element);
        if (!outcome) return ilo::err(std::move(outcome).error());
        result.push_back(*std::move(outcome));
    }
    return ilo::ok(std::move(result));
}

// Those that pass, then those that do not.
template <class T, class F>
List<List<T>> partition(const List<T>& list, const F& passes) {
    List<T> passed;
    List<T> others;
    for (const T& element : detail::paced(list))
        (passes(element) ? passed : others).push_back(element);
    return {std::move(passed), std::move(others)};
}

template <class T>
List<T> unique(const List<T>& list) {
    return detail::without_repeats(list);
}
template <detail::View View>
List<detail::ElementOf<View>> unique(const View& view) {
    return detail::without_repeats(view);
}
Text unique(const Text& text);
template <detail::Dynamic V>
Value unique(const V& sequence, detail::Where where = detail::Where::current()) {
    if (detail::holds_text(sequence, "unq", where)) return unique(detail::text_of(sequence));
    return ilo::unique(detail::list_of(sequence));
}

template <class T, class F>
List<T> unique_by(const List<T>& list, const F& key,
                  detail::Where where = detail::Where::current()) {
    detail::Seen seen;
    return ilo::filter(list, [&](const T& element) { return seen.add_key(key(element), where); });
}

// Elements that are not lists stay.
List<Value> flatten(const List<Value>& list);

template <class T>
List<T> flatten(const List<List<T>>& lists) {
    std::size_t size = 0;
    for (const List<T>& list : detail::paced(lists)) size += list.size();
    List<T> result;
    result.reserve(size);
    for (const List<T>& list : detail::paced(lists)) result += list;
    return result;
}

template <class A, class B>
List<std::pair<A, B>> zip(const List<A>& left, const List<B>& right) {
    const std::size_t size = left.size() < right.size() ? left.size() : right.size();
    List<std::pair<A, B>> pairs;
    pairs.reserve(size);
    for (const std::size_t i : detail::paced(size)) pairs.push_back({left[i], right[i]});
    return pairs;
}

template <class T>
List<std::pair<double, T>> enumerate(const List<T>& list) {
    List<std::pair<double, T>> pairs;
    pairs.reserve(list.size());
    for (const T& element : detail::paced(list))
        pairs.push_back({static_cast<double>(pairs.size()), element});
    return pairs;
}

template <class T, class F>
auto group_by(const List<T>& list, const F& key, detail::Where where = detail::Where::current()) {
    return detail::groups_of(list, key, where);
}
template <detail::View View, class F>
auto group_by(const View& view, const F& key, detail::Where where = detail::Where::current()) {
    return detail::groups_of(view, key, where);
}

template <class T>
auto frequencies(const List<T>& list, detail::Where where = detail::Where::current()) {
    return detail::counts_of(list, where);
}
template <detail::View View>
auto frequencies(const View& view, detail::Where where = detail::Where::current()) {
    return detail::counts_of(view, where);
}

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/lists_impl.hpp>
#endif

#endif  // ILO_LISTS_HPP
