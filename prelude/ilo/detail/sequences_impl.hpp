// Definitions for ilo/core/sequences.hpp.
#ifndef ILO_DETAIL_SEQUENCES_IMPL_HPP
#define ILO_DETAIL_SEQUENCES_IMPL_HPP

#include <cstring>

#include <ilo/core/constant.hpp>
#include <ilo/core/format.hpp>
#include <ilo/core/sequences.hpp>
#include <ilo/detail/byte_marks.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

ILO_INLINE void fail_empty(const char* builtin, Where where) {
    fail_with(errc::argument, {builtin, " needs a list or text that is not empty"}, where);
}

[[gnu::noinline]] ILO_INLINE Word find_wide_char(Cell text, std::int64_t index) noexcept {
    Lasting<Text> whole;  // It takes no count.
    Access::state(whole.value) = text;
    try {
        const std::size_t offset = char_offset(whole.value, index);
        if (offset >= text.size()) return 0;
        const Cell letter = char_cell(text.data() + offset);
        return letter.words[0] | letter.words[2];
    } catch (const std::exception&) {
        return 0;
    }
}

ILO_INLINE void fail_wide_char(Cell text, std::int64_t index, Where where) {
    Lasting<Text> whole;
    Access::state(whole.value) = text;
    // What kept the search from ending is thrown again here, unless memory has turned up since.
    if (char_offset(whole.value, index) < text.size()) fail_list_size(0);
    fail_index(errc::argument, static_cast<double>(index), count_chars(whole.value), where);
}

[[gnu::noinline, gnu::flatten]] ILO_INLINE Text slice_of(const Text& text, std::int64_t first,
                                                         std::int64_t last) {
    const auto offset = [&text](std::int64_t bound) {
        if (!cell_of(text).wide()) return clamp_bound(bound, text.size());
        const std::size_t found = char_offset(text, bound);
        return found == before_start ? 0 : found;
    };
    const std::size_t begin = offset(first);
    const std::size_t end = offset(last);
    return subtext(text, begin, begin < end ? end - begin : 0);
}

[[gnu::noinline]] ILO_INLINE Value slice_of(Value sequence, std::int64_t first, std::int64_t last,
                                            Where where) {
    if (holds_text(sequence, "a slice", where)) {
        return slice_of(take_held<Text>(std::move(sequence)), first, last);
    }
    auto& list = edit_held<List<Value>>(sequence);
    list = slice_of(std::move(list), first, last);
    return sequence;
}

ILO_INLINE std::size_t length_of(const Value& value, Where where) {
    if (value.is_text()) return text_of(value).size();
    if (value.is_list()) return list_of(value).size();
    if (value.is_map()) return map_of(value).size();
    fail_kind(errc::argument, "len", "a list, text or a map", value.kind(), where);
}

ILO_INLINE std::size_t range_size(std::int64_t first, std::int64_t last, Where where) {
    if (first >= last) return 0;
    const std::size_t size = static_cast<std::size_t>(last) - static_cast<std::size_t>(first);
    if (size > 100'000'000) {
        fail(errc::argument, "range cannot make more than 100000000 numbers", where);
    }
    return size;
}

ILO_INLINE List<double> make_range(std::int64_t first, std::size_t size) {
    List<double> list;
    list.reserve(size);
    double* const numbers = list.edit_all();
    for (Batch batch(size); batch.next();) {
        for (std::size_t i = batch.first; i < batch.last; ++i) numbers[i] = Int(first) + i;
    }
    Access::state(list).size = static_cast<std::uint32_t>(size);
    return list;
}

// For a line, memmem takes longer to prepare than to search. Only a place that has the part's first
// and last byte is compared.
inline std::size_t find_in_line(std::string_view text, std::string_view part) noexcept {
    const std::size_t last = part.size() - 1;
    if (text.size() <= last) return std::string_view::npos;
    const std::size_t places = text.size() - last;
    for (std::size_t start = 0; start < places; start += 16) {
        Word marks = 0;
        if (places >= 16) {
            if (start > places - 16) start = places - 16;
            marks = marks_in(load_16(text.data() + start), part[0]) &
                    marks_in(load_16(text.data() + start + last), part[last]);
        } else {
            for (std::size_t i = 0; i < places; ++i) marks |= Word{text[i] == part[0]} << i;
        }
        for (; marks != 0; marks &= marks - 1) {
            const std::size_t at = start + first_mark(marks);
            if (std::memcmp(text.data() + at, part.data(), part.size()) == 0) return at;
        }
    }
    return std::string_view::npos;
}

inline std::size_t find_at_once(std::string_view text, std::string_view part) noexcept {
    constexpr std::size_t longest_line = 256;
    if (part.size() > 1 && text.size() <= longest_line) return find_in_line(text, part);
    const void* const found = part.size() == 1
                                  ? std::memchr(text.data(), part[0], text.size())
                                  : memmem(text.data(), text.size(), part.data(), part.size());
    if (found == nullptr) return std::string_view::npos;
    return static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

// Searches one window after another. They overlap by less than a part, and are longer than two.
[[gnu::noinline]] inline std::size_t find_in_windows(std::string_view text, std::string_view part) {
    const std::size_t stride = (std::size_t{64} << 10) + part.size();
    for (std::size_t start = 0; start < text.size(); start += stride) {
        const std::string_view window = text.substr(start, stride + part.size() - 1);
        const std::size_t found = find_at_once(window, part);
        if (found != std::string_view::npos) {
            count_bytes(found + part.size());
            return start + found;
        }
        spend(window.size() / bytes_per_step);
    }
    return std::string_view::npos;
}

ILO_INLINE std::size_t find_bytes(std::string_view text, std::string_view part) {
    if (part.empty()) return 0;
    const bool may_overrun = text.size() > few_bytes && has_deadline();
    return may_overrun ? find_in_windows(text, part) : find_at_once(text, part);
}

}  // namespace detail

ILO_INLINE Text reverse(const Text& text) {
    const std::string_view bytes = text;
    const std::size_t size = bytes.size();
    detail::TextBuilder out;
    char* const reversed = out.prepare(size);
    std::size_t i = 0;
    for (detail::ByteBatch batch(size); batch.next();) {
        if (detail::cell_of(text).wide()) {
            for (std::size_t step = 0; i < batch.last; i += step) {
                step = detail::char_size(bytes[i]);
                std::memcpy(reversed + size - i - step, bytes.data() + i, step);
            }
        } else {
            for (; i < batch.last; ++i) reversed[i] = bytes[size - 1 - i];
        }
    }
    out.commit(reversed + size);
    return out.finish();
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_SEQUENCES_IMPL_HPP
