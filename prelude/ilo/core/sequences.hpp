// The builtins that take a list, a text, or a Value that holds either.
#ifndef ILO_CORE_SEQUENCES_HPP
#define ILO_CORE_SEQUENCES_HPP

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <utility>

#include <ilo/core/compare.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

inline constexpr std::int64_t to_end = INT64_MAX;

// Whether a Value is a text. It must be that or a list.
inline bool holds_text(const Value& sequence, const char* builtin, Where where) {
    if (sequence.is_text()) return true;
    if (!sequence.is_list()) {
        fail_kind(errc::argument, builtin, "a list or text", sequence.kind(), where);
    }
    return false;
}

// A char of a text that is not ASCII: its bytes, with the tag of its cell above them. It gives 0
// where `fail_wide_char` has a fault to throw. GCC keeps no double in a register across a call that
// may both return and throw, so these are two.
[[gnu::pure]] Word find_wide_char(Cell text, std::int64_t index) noexcept;
[[noreturn, gnu::cold]] void fail_wide_char(Cell text, std::int64_t index, Where where);

// The masks tell the compiler that a letter has no block to count.
inline Text ascii_letter(char byte) noexcept {
    return Text(Cell{{static_cast<unsigned char>(byte) & 0x7fU, 0, one_byte}});
}
inline Text letter_of(const Cell& letter) noexcept {
    return Text(
        Cell{{letter.words[0] & UINT32_MAX, 0, letter.words[2] & ~(counted_bit | below_tag)}});
}

Text slice_of(const Text& text, std::int64_t first, std::int64_t last);
Value slice_of(Value sequence, std::int64_t first, std::int64_t last, Where where);
std::size_t length_of(const Value& value, Where where);

// The size of `range first last`, which has a limit.
std::size_t range_size(std::int64_t first, std::int64_t last, Where where);
List<double> make_range(std::int64_t first, std::size_t size);

template <class T>
inline List<T> slice_of(List<T> list, std::int64_t first, std::int64_t last) noexcept {
    const std::size_t begin = clamp_bound(first, list.size());
    const std::size_t end = clamp_bound(last, list.size());
    return detail::sublist(std::move(list), begin, begin < end ? end : begin);
}

template <class T>
concept View = requires { typename T::is_view; };

template <class Sequence>
struct SliceOf {
    using type = Stored<Sequence>;
};

template <class Sequence>
using Sliced = typename SliceOf<std::remove_cvref_t<Sequence>>::type;

template <class Sequence>
inline Sliced<Sequence> slice_any(Sequence&& sequence, std::int64_t first, std::int64_t last,
                                  [[maybe_unused]] Where where) {
    if constexpr (Dynamic<Sequence>) {
        return detail::slice_of(std::forward<Sequence>(sequence), first, last, where);
    } else if constexpr (View<std::remove_cvref_t<Sequence>>) {
        return sequence.slice(first, last);
    } else if constexpr (std::is_same_v<Sequence, Text>) {
        // Letting go of the whole leaves the slice free to grow in place.
        const Text whole = std::forward<Sequence>(sequence);
        return detail::slice_of(whole, first, last);
    } else {
        return detail::slice_of(std::forward<Sequence>(sequence), first, last);
    }
}

// Calls `visit` on each element of a list or of a lazy view.
template <class Source, class Visit>
inline void each(const Source& source, Visit&& visit) {
    if constexpr (form<Source> == Form::list) {
        for (Batch batch(source.size()); batch.next();) {
            const auto* const last = source.data() + batch.last;
            for (const auto* element = source.data() + batch.first; element != last; ++element) {
                visit(*element);
                check_steps_after<typename Source::value_type>();
            }
        }
    } else {
        source.each(visit);
    }
}

template <class T>
concept Source = form<T> == Form::list || View<T>;

}  // namespace detail

// Of a text, in bytes. Every other builtin counts chars.
template <class T>
inline Int len(const T& value, [[maybe_unused]] detail::Where where = detail::Where::current()) {
    if constexpr (detail::Dynamic<T>) {
        return detail::length_of(value, where);
    } else if constexpr (detail::View<T>) {
        Int count = 0;
        value.each([&count](const auto&) { ++count; });
        return count;
    } else if constexpr (detail::form<T> == detail::Form::text) {
        return static_cast<const Text&>(value).size();
    } else if constexpr (detail::form<T> == detail::Form::tuple) {
        return std::tuple_size_v<T>;
    } else {
        return value.size();
    }
}

template <class T, detail::Number N>
inline const T& at(const List<T>& list, N index, detail::Where where = detail::Where::current()) {
    return list.data()[detail::read_index(index, list.size(), where)];
}
template <class T, detail::Number N>
inline T at(const List<T>&& list, N index, detail::Where where = detail::Where::current()) {
    return ilo::at(list, index, where);
}
template <detail::Number N>
inline Text at(const Text& text, N index, detail::Where where = detail::Where::current()) {
    const detail::Cell& cell = detail::cell_of(text);
    if (cell.wide()) [[unlikely]] {
        const std::int64_t position = detail::floored(index);
        const detail::Word found = detail::find_wide_char(detail::words_of(cell), position);
        if (found == 0) detail::fail_wide_char(detail::words_of(cell), position, where);
        return detail::letter_of({{found, 0, found}});
    }
    return detail::ascii_letter(cell.data()[detail::read_index(index, cell.size(), where)]);
}
template <detail::Dynamic V, detail::Number N>
Value at(const V& sequence, N index, detail::Where where = detail::Where::current()) {
    if (detail::holds_text(sequence, "at", where)) {
        return ilo::at(detail::text_of(sequence), index, where);
    }
    return ilo::at(detail::list_of(sequence), index, where);
}

template <class T>
inline const T& head(const List<T>& list, detail::Where where = detail::Where::current()) {
    if (list.empty()) detail::fail_empty("hd", where);
    return list.front();
}
template <class T>
inline T head(const List<T>&& list, detail::Where where = detail::Where::current()) {
    return ilo::head(list, where);
}
inline Text head(const Text& text, detail::Where where = detail::Where::current()) {
    if (text.empty()) detail::fail_empty("hd", where);
    return detail::letter_of(detail::char_cell(text.data()));
}
template <detail::Dynamic V>
Value head(const V& sequence, detail::Where where = detail::Where::current()) {
    if (detail::holds_text(sequence, "hd", where)) return head(detail::text_of(sequence), where);
    return ilo::head(detail::list_of(sequence), where);
}

template <class Sequence>
inline detail::Sliced<Sequence> tail(Sequence&& sequence,
                                     detail::Where where = detail::Where::current()) {
    if constexpr (detail::Dynamic<Sequence>) detail::holds_text(sequence, "tl", where);
    if constexpr (detail::View<std::remove_cvref_t<Sequence>>) {
        if (sequence.empty()) detail::fail_empty("tl", where);
    } else if (ilo::len(sequence, where) == 0) {
        detail::fail_empty("tl", where);
    }
    return detail::slice_any(std::forward<Sequence>(sequence), 1, detail::to_end, where);
}

template <class Sequence, detail::Number A, detail::Number B>
inline detail::Sliced<Sequence> slice(Sequence&& sequence, A first, B last,
                                      detail::Where where = detail::Where::current()) {
    const std::int64_t begin = detail::require_whole(first, "the start of slc", where);
    const std::int64_t end = detail::require_whole(last, "the end of slc", where);
    return detail::slice_any(std::forward<Sequence>(sequence), begin, end, where);
}

template <class Sequence, detail::Number N>
inline detail::Sliced<Sequence> take(Sequence&& sequence, N count,
                                     detail::Where where = detail::Where::current()) {
    const std::int64_t end = detail::require_whole(count, "the count of take", where);
    return detail::slice_any(std::forward<Sequence>(sequence), 0, end, where);
}

template <class Sequence, detail::Number N>
inline detail::Sliced<Sequence> drop(Sequence&& sequence, N count,
                                     detail::Where where = detail::Where::current()) {
    const std::int64_t begin = detail::require_whole(count, "the count of drop", where);
    return detail::slice_any(std::forward<Sequence>(sequence), begin, detail::to_end, where);
}

template <class T, detail::Number N>
inline List<T> replace(List<T> list, N index, detail::Given<T> value,
                       detail::Where where = detail::Where::current()) {
    list.set(index, std::move(value), where);
    return list;
}

template <class T>
inline List<T> append(List<T> list, detail::Given<T> value) {
    list.push_back(std::move(value));
    return list;
}

template <class T>
List<T> reverse(List<T> list) {
    T* const elements = list.edit_all();
    const std::size_t size = list.size();
    for (detail::Batch batch(size / 2); batch.next();) {
        for (std::size_t i = batch.first; i < batch.last; ++i) {
            std::swap(elements[i], elements[size - 1 - i]);
        }
    }
    return list;
}
Text reverse(const Text& text);
template <detail::Dynamic V>
Value reverse(const V& sequence, detail::Where where = detail::Where::current()) {
    if (detail::holds_text(sequence, "rev", where)) return reverse(detail::text_of(sequence));
    return ilo::reverse(detail::list_of(sequence));
}

namespace detail {

// Where `part` first stands in `text`, or npos. It takes linear time.
std::size_t find_bytes(std::string_view text, std::string_view part);

}  // namespace detail

template <class T, class Wanted>
inline bool contains(const List<T>& list, const Wanted& wanted) {
    return detail::with_pace(list, [&wanted](auto elements) {
        for (const T& element : elements) {
            if (detail::equals<detail::Equality::exact>(element, wanted)) return true;
        }
        return false;
    });
}
template <class Part>
inline bool contains(const Text& text, const Part& part,
                     detail::Where where = detail::Where::current()) {
    const Text& wanted = ilo::arg<Text>(part, where);
    const detail::Cell& letter = detail::cell_of(wanted);
    const bool is_letter = letter.words[2] == detail::one_byte && letter.words[0] != 0;
    if (is_letter && !detail::cell_of(text).counted()) {
        return detail::short_holds(detail::cell_of(text), letter.words[0]);
    }
    return detail::find_bytes(text, wanted) != std::string_view::npos;
}
template <detail::Dynamic V, class Wanted>
bool contains(const V& sequence, const Wanted& wanted,
              detail::Where where = detail::Where::current()) {
    if (detail::holds_text(sequence, "has", where)) {
        return ilo::contains(detail::text_of(sequence), wanted, where);
    }
    return ilo::contains(detail::list_of(sequence), wanted);
}

template <std::size_t N>
[[gnu::always_inline]] inline bool starts_with(const Text& text, const char (&prefix)[N]) noexcept {
    return text.size() >= N - 1 && std::memcmp(text.data(), prefix, N - 1) == 0;
}

template <detail::Number A, detail::Number B>
inline List<double> range(A first, B last, detail::Where where = detail::Where::current()) {
    const std::int64_t begin = detail::require_whole(first, "the start of range", where);
    const std::int64_t end = detail::require_whole(last, "the end of range", where);
    return detail::make_range(begin, detail::range_size(begin, end, where));
}

template <detail::Source Source>
inline double sum(const Source& source, detail::Where where = detail::Where::current()) {
    double total = 0;
    detail::each(source, [&](const auto& element) { total += ilo::arg<double>(element, where); });
    return total;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_SEQUENCES_HPP
