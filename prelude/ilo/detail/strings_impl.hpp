// Definitions for ilo/strings.hpp.
#ifndef ILO_DETAIL_STRINGS_IMPL_HPP
#define ILO_DETAIL_STRINGS_IMPL_HPP

#include <cmath>
#include <cstring>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <ilo/detail/byte_marks.hpp>
#include <ilo/detail/list_filler.hpp>
#include <ilo/detail/text_blocks.hpp>
#include <ilo/strings.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

ILO_INLINE std::int64_t decode_char(const char* bytes) noexcept {
    const std::size_t size = char_size(bytes[0]);
    if (size == 1) return bytes[0];
    std::int64_t code = bytes[0] & (0x7f >> size);
    for (std::size_t i = 1; i < size; ++i) code = code << 6 | (bytes[i] & 0x3f);
    return code;
}

ILO_INLINE Text general_chr(double code, Where where) {
    std::int64_t rest = require_whole(code, "the argument of chr", where);
    if (rest < 0 || rest > 0x10ffff || (rest >= 0xd800 && rest <= 0xdfff)) {
        fail_with(errc::argument, {"chr needs a Unicode scalar value, got ", str(code)}, where);
    }
    const std::size_t size = rest < 0x80 ? 1 : rest < 0x800 ? 2 : rest < 0x10000 ? 3 : 4;
    char bytes[4] = {};
    for (std::size_t i = size - 1; i > 0; --i, rest >>= 6) {
        bytes[i] = static_cast<char>(0x80 | (rest & 0x3f));
    }
    bytes[0] = static_cast<char>(size == 1 ? rest : (0xf00 >> size) | rest);
    return Text(char_cell(bytes));
}

inline bool is_white_space(const char* bytes) noexcept {
    const std::int64_t code = decode_char(bytes);
    if (code < 0x80) return code == ' ' || (code >= 9 && code <= 0xd);
    return code == 0x85 || code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
           code == 0x2028 || code == 0x2029 || code == 0x202f || code == 0x205f || code == 0x3000;
}

// Changes the case of each byte from `first` to `first + 25`, eight at a time.
inline Word flip_case(Word word, char first) noexcept {
    constexpr Word each_byte = 0x0101010101010101;
    const Word low = word & ~high_bits;
    const Word from_first = low + each_byte * static_cast<Word>(0x80 - first);
    const Word past_last = low + each_byte * static_cast<Word>(0x80 - first - 26);
    return word ^ (from_first & ~past_last & ~word & high_bits) >> 2;
}

[[gnu::noinline]] inline Text flip_long_case(const Cell& text, char first) {
    const std::size_t size = text.long_size();
    TextBlock* const block = resize_text_block(nullptr, size);
    Text flipped(long_cell(block, size, text.wide()));
    const char* __restrict const from = text.long_data();
    char* __restrict const to = block->begin();
    for (ByteBatch batch(size); batch.next();) {
        for (std::size_t i = batch.first; i < batch.last; i += sizeof(Word)) {
            store_word(to + i, flip_case(load_word(from + i), first));
        }
    }
    return flipped;
}

inline Text flip_case(const Cell& text, char first) {
    if (text.counted()) return flip_long_case(text, first);
    const Word last = flip_case(text.words[2] & below_tag, first) | (text.words[2] & ~below_tag);
    return Text(Cell{{flip_case(text.words[0], first), flip_case(text.words[1], first), last}});
}

// What `padl` and `padr` add.
inline Text padding(const Text& text, double width, const Text& pad, Where where) {
    const std::int64_t wanted = require_whole(width, "the width to pad to", where);
    if (wanted < 0) fail(errc::argument, "the width to pad to cannot be negative", where);
    if (pad.empty() || char_size(pad.data()[0]) != pad.size()) {
        fail_with(errc::argument, {"the pad must be exactly one char, got '", pad, "'"}, where);
    }
    const std::size_t present = count_chars(text);
    if (static_cast<std::size_t>(wanted) <= present) return {};
    const std::size_t count = static_cast<std::size_t>(wanted) - present;
    if (count <= short_capacity && pad.size() == 1) {
        const Word word = cell_of(pad).words[0] * 0x0101010101010101;
        return Text(short_cell(word, word, word, count));
    }
    if (count > below_tag / 4) throw std::bad_alloc();
    TextBuilder out;
    out.prepare(count * pad.size());
    for ([[maybe_unused]] const std::size_t i : paced(count)) out.put_text(pad);
    return out.finish();
}

ILO_INLINE Text Splitter::next() {
    spend(1);
    const std::string_view text = *text_;
    const std::size_t start = offset_;
    if (separator_->empty()) {
        if (!std::exchange(started_, true)) return {};
        done_ = start == text.size();
        if (done_) return {};
        offset_ += char_size(text[start]);
        return Text(char_cell(text.data() + start));
    }
    std::size_t size = find_bytes({text.data() + start, text.size() - start}, *separator_);
    done_ = size == std::string_view::npos;
    if (done_) size = text.size() - start;
    offset_ += size + separator_->size();
    return subtext(*text_, start, size);
}

struct Extent {
    std::size_t size;
    bool wide;
};

inline Extent measure_joined(const List<Text>& texts, const Text& separator) {
    std::size_t size = texts.empty() ? 0 : (texts.size() - 1) * separator.size();
    Word tags = cell_of(separator).words[2];
    for (const Text& text : paced(texts)) {
        size += text.size();
        tags |= cell_of(text).words[2];
    }
    return {size, (tags & wide_bit) != 0};
}

// The allocator keeps the pages of small blocks. Asking for them back would stall other threads.
inline void return_free_pages() noexcept {
#ifdef __GLIBC__
    if (single_threaded()) malloc_trim(0);
#endif
}

}  // namespace detail

ILO_INLINE Text join(const List<Text>& texts, const Text& separator) {
    if (texts.size() == 1) return texts.front();
    const detail::Cell between = detail::cell_of(separator);
    const auto [size, wide] = detail::measure_joined(texts, separator);
    if (size <= detail::TwoWordText::capacity) {
        detail::TwoWordText out;
        for (const Text& text : detail::paced(texts)) {
            if (!separator.empty() && &text != texts.begin()) out.put(between);
            out.put(detail::cell_of(text));
        }
        return Text(out.finish());
    }
    detail::SizedText out(size, wide);
    for (const Text& text : detail::paced(texts)) {
        if (&text != texts.begin()) out.put(between);
        out.put(detail::cell_of(text));
    }
    return out.finish();
}

ILO_INLINE Text join(List<Text>&& texts, const Text& separator) {
    constexpr std::size_t large = std::size_t{8} << 20;
    constexpr std::size_t stages = 8;
    const std::size_t count = texts.size();
    if (count < 1000 || !detail::is_unique(detail::Access::state(texts).block)) {
        return join(texts, separator);
    }
    const auto [size, wide] = detail::measure_joined(texts, separator);
    if (size < large) return join(texts, separator);

    const Text between = separator.view();  // a copy, as it may be one of the pieces
    Text* const pieces = texts.edit_all();
    detail::SizedText out(size, wide);
    for (const std::size_t i : detail::paced(count)) {
        if (i != 0) out.put(detail::cell_of(between));
        out.put(detail::cell_of(std::exchange(pieces[i], {})));
        if ((i + 1) % (count / stages) == 0) detail::return_free_pages();
    }
    return out.finish();
}

ILO_INLINE Text trim(const Text& text) {
    const char* const bytes = text.data();
    std::size_t begin = 0;
    std::size_t end = text.size();
    const auto is_visible = [](char byte) { return static_cast<signed char>(byte) > ' '; };
    if (end != 0 && is_visible(bytes[0]) && is_visible(bytes[end - 1])) return text;
    while (begin < end && detail::is_white_space(bytes + begin)) {
        detail::spend(1);
        begin += detail::char_size(bytes[begin]);
    }
    while (begin < end) {
        std::size_t last = end - 1;
        while ((bytes[last] & 0xc0) == 0x80) --last;
        if (!detail::is_white_space(bytes + last)) break;
        detail::spend(1);
        end = last;
    }
    return detail::subtext(text, begin, end - begin);
}

ILO_INLINE Text upper(const Text& text) { return detail::flip_case(detail::cell_of(text), 'a'); }

ILO_INLINE Text lower(const Text& text) { return detail::flip_case(detail::cell_of(text), 'A'); }

ILO_INLINE Text capitalize(const Text& text) {
    if (text.empty() || text.data()[0] < 'a' || text.data()[0] > 'z') return text;
    detail::Cell cell = detail::trusted_cell(text.data(), text.size());
    if (cell.counted()) {
        cell.long_data()[0] ^= 0x20;
    } else {
        cell.words[0] ^= 0x20;
    }
    return Text(cell);
}

ILO_INLINE Text pad_left(const Text& text, double width, const Text& pad, detail::Where where) {
    return detail::padding(text, width, pad, where) + text;
}

ILO_INLINE Text pad_right(const Text& text, double width, const Text& pad, detail::Where where) {
    return text + detail::padding(text, width, pad, where);
}

ILO_INLINE List<Text> chars(const Text& text) {
    const std::string_view bytes = text;
    List<Text> list;
    list.reserve(detail::count_chars(text));
    std::size_t i = 0;
    for (detail::Batch batch(bytes.size()); batch.next();) {
        for (; i < batch.last; i += detail::char_size(bytes[i])) {
            list.push_back(Text(detail::char_cell(bytes.data() + i)));
        }
    }
    return list;
}

namespace detail {

// Calls `visit(offset, marks)` for each window of the text.
template <class Visit>
[[gnu::always_inline]] inline void each_window(const Cell& text, char wanted, const Visit& visit) {
    for (std::size_t offset = 0; offset < text.size(); offset += ByteWindow::width) {
        spend(ByteWindow::width / 4);
        visit(offset, ByteWindow(text, offset).marks(wanted));
    }
}

// Most pieces are too short to pay for a call of memchr each.
[[gnu::flatten]] inline void split_at_byte(const Text& text, char byte, List<Text>& list) {
    const Cell cell = words_of(cell_of(text));
    std::size_t count = 1;
    each_window(cell, byte, [&](std::size_t, Word marks) { count += count_marks(marks); });
    ListFiller<Text> pieces(list, count);
    Cutter cutter(text);
    std::size_t start = 0;
    each_window(cell, byte, [&](std::size_t offset, Word marks) {
        for (; marks != 0; marks &= marks - 1) {
            const std::size_t end = offset + first_mark(marks);
            pieces.add(cutter.cut(start, end - start));
            start = end + 1;
        }
    });
    pieces.add(cutter.cut(start, cell.size() - start));
}

}  // namespace detail

ILO_INLINE List<Text> split(const Text& text, const Text& separator) {
    const detail::Cell& mark = detail::cell_of(separator);
    List<Text> pieces;
    if (mark.words[2] == detail::one_byte) {
        detail::split_at_byte(text, static_cast<char>(mark.words[0]), pieces);
        return pieces;
    }
    for (detail::Splitter splitter(text, separator); !splitter.done();) {
        pieces.push_back(splitter.next());
    }
    return pieces;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_STRINGS_IMPL_HPP
