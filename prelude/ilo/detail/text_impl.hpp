// Definitions for ilo/core/cell.hpp and ilo/core/text_builder.hpp.
#ifndef ILO_DETAIL_TEXT_IMPL_HPP
#define ILO_DETAIL_TEXT_IMPL_HPP

#include <cstring>

#include <ilo/core/format.hpp>
#include <ilo/core/text_builder.hpp>
#include <ilo/detail/text_blocks.hpp>

namespace ilo::inline v1::inline r2::detail {

ILO_INLINE Cell trusted_cell(const char* bytes, std::size_t size) {
    if (size <= short_capacity) return exact_short_cell(bytes, size);
    return long_cell(copy_to_text_block(bytes, size, size), size, !is_ascii({bytes, size}));
}

[[gnu::noinline]] ILO_INLINE Cell checked_cell(const char* bytes, std::size_t size, Where where) {
    Text text(trusted_cell(bytes, size));
    const std::size_t valid = cell_of(text).wide() ? valid_utf8_prefix({bytes, size}) : size;
    if (valid == size) return std::exchange(Access::state(text), {});
    fail_with(errc::argument,
              {"text is not valid UTF-8 at byte ", str(valid), "; ilo::Text::lossy can mend it"},
              where);
}

ILO_INLINE Cell slice_cell(const Cell& text, std::size_t offset, std::size_t size) noexcept {
    if (!text.counted()) {
        const Word padded[6] = {text.words[0], text.words[1], text.words[2], 0, 0, 0};
        const Word* const from = padded + offset / 8;
        const std::size_t bits = offset % 8 * 8;
        return short_cell(funnel(from[0], from[1], bits), funnel(from[1], from[2], bits),
                          from[2] >> bits, size);
    }
    if (size <= short_capacity) return padded_short_cell(text.long_data() + offset, size);
    retain(text.block());
    return {{text.words[0] + offset, text.words[1], (text.words[2] & ~below_tag) | size}};
}

// The pieces of one text often stand in a row, and then give up their counts in one step.
[[gnu::noinline]] ILO_INLINE void destroy_cells(void* first, void* last) noexcept {
    const Cell* const end = static_cast<Cell*>(last);
    for (const Cell* cell = static_cast<Cell*>(first); cell != end; ++cell) {
        if (!cell->counted()) continue;
        Shared* const block = cell->block();
        std::size_t others = 0;
        for (; cell + 1 != end && cell[1].words[1] == cell->words[1] && cell[1].counted(); ++cell) {
            ++others;
        }
        if (others != 0) __atomic_fetch_sub(&block->owners, others, __ATOMIC_RELEASE);
        release(block);
    }
}

ILO_INLINE bool long_equal(const Cell& a, const Cell& b) noexcept {
    if (((a.words[2] ^ b.words[2]) & ~wide_bit) != 0) return false;
    count_bytes(a.long_size());
    return std::memcmp(a.long_data(), b.long_data(), a.long_size()) == 0;
}

[[gnu::noinline]] ILO_INLINE int compare_bytes(const Cell& a, const Cell& b) noexcept {
    count_bytes(a.size() < b.size() ? a.size() : b.size());
    return std::string_view(a.data(), a.size()).compare({b.data(), b.size()});
}

[[gnu::noinline]] ILO_INLINE Word hash_long(const Cell& text) noexcept {
    const char* const bytes = text.long_data();
    const std::size_t last = text.long_size() - 16;
    count_bytes(last);
    Word hash = last;
    for (std::size_t i = 0;; i += 16) {
        const char* const piece = bytes + (i < last ? i : last);
        hash += mix(load_word(piece) ^ 0xa0761d64f8bd642f,
                    load_word(piece + 8) ^ hash ^ 0xe7037ed1a0b4fadb);
        if (i >= last) return hash * 0x9e3779b97f4a7c15;
    }
}

// The end of a text that will be long, in a block of its own with room for `extra` more bytes.
inline char* own_text(Cell& text, std::size_t extra) {
    const std::size_t size = text.size();
    TextBlock* block = text.counted() ? text_block(text) : nullptr;
    const bool unique = block != nullptr && is_unique(block);
    if (unique && extra <= static_cast<std::size_t>(block->limit - text.long_data()) - size) {
        return text.long_data() + size;
    }
    // A text that has grown in place is likely to grow again.
    const std::size_t capacity = size + extra + (unique ? size + 128 : sizeof(Cell));
    if (unique && block->counts == nullptr && text.long_data() == block->begin()) {
        block = resize_text_block(block, capacity);
    } else {
        block = copy_to_text_block(text.data(), size, capacity);
        if (text.counted()) release(text.block());
    }
    text = long_cell(block, size, text.wide());
    return block->end;
}

// A short text must never be left in a block, which a deadline would do halfway through the copy.
[[gnu::noinline]] inline void prefix_long(Cell& text, const Cell& more) {
    const std::size_t size = text.size() + more.size();
    TextBlock* const block = copy_to_text_block(text.data(), text.size(), size + sizeof(Cell));
    Text whole(long_cell(block, size, text.wide() || more.wide()));
    copy_bytes(block->begin() + text.size(), more.data(), more.size());
    text = std::exchange(Access::state(whole), {});
}

[[gnu::noinline]] inline void append_long(Cell& text, Word first, Word second, Word last) {
    const Cell more{{first, second, last}};
    const std::size_t size = more.size();
    if (size == 0) return;
    if (text.words[2] == 0) {
        text = slice_cell(more, 0, size);
        return;
    }
    // A second count keeps the source in place, should it be the text that is about to grow.
    const bool itself = more.counted() && text.counted() && more.block() == text.block();
    const Text source(itself ? slice_cell(more, 0, size) : Cell{});
    if (size > few_bytes && !text.counted()) return prefix_long(text, more);
    char* const end = own_text(text, size);
    copy_bytes(end, more.data(), size);
    text.words[2] = (text.words[2] + size) | (more.words[2] & wide_bit);
    if (text.wide()) {
        TextBlock& block = *text_block(text);
        block.end = end + size;
        recount_chars(block, static_cast<std::size_t>(end - block.begin()));
    }
}

[[gnu::noinline]] ILO_INLINE void append_cell(Cell& text, Word first, Word second, Word last) {
    const Cell more{{first, second, last}};
    const std::size_t size = more.short_size();
    if (((text.words[2] | last) & counted_bit) == 0 && text.short_size() + size <= short_capacity) {
        text = joined_short(text, more);
        return;
    }
    if (text.tag() == counted_bit >> tag_shift && more.tag() <= short_capacity) {
        char* const end = text.long_data() + text.long_size();
        if (end + size <= text_block(text)->limit && is_unique(text.block())) {
            text.words[2] += size;
            store_word(end, first);
            store_word(end + 8, second);
            store_word(end + 16, last);
            return;
        }
    }
    append_long(text, first, second, last);
}

[[gnu::noinline]] ILO_INLINE void TextBuilder::grow(std::size_t size) {
    const std::size_t used = view().size();
    const bool was_local = block_ == nullptr;
    block_ = resize_text_block(block_, used + (size > used ? size : used));
    if (was_local) std::memcpy(block_->begin(), local_, used);
    cursor_ = block_->begin() + used;
    limit_ = block_->limit;
}

[[gnu::noinline]] ILO_INLINE void TextBuilder::put_bytes(std::string_view bytes) {
    const std::size_t size = bytes.size();
    char* const place = prepare(size);
    if (size < 8) {
        const Word word = load_few(bytes.data(), size);
        std::memcpy(place, &word, sizeof word);
    } else {
        copy_bytes(place, bytes.data(), size);
    }
    cursor_ = place + size;
}

ILO_INLINE void TextBuilder::put_text(const Text& text) {
    const Cell& cell = cell_of(text);
    if (cell.counted()) {
        put_bytes({cell.long_data(), cell.long_size()});
        return;
    }
    const std::size_t size = cell.short_size();
    char* const place = prepare(size);
    std::memcpy(place, cell.words, sizeof(Cell));
    cursor_ = place + size;
}

[[gnu::noinline]] ILO_INLINE Text TextBuilder::finish() {
    const std::string_view bytes = view();
    const std::size_t size = bytes.size();
    if (size <= short_capacity) {
        cursor_ -= size;
        return Text(padded_short_cell(bytes.data(), size));
    }
    TextBlock* block = std::exchange(block_, nullptr);
    cursor_ = local_;
    limit_ = local_ + local_capacity;
    if (block == nullptr) {
        block = resize_text_block(nullptr, size);
        std::memcpy(block->begin(), local_, size);
    }
    return Text(long_cell(block, size, !is_ascii(bytes)));
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_TEXT_IMPL_HPP
