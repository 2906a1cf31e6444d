// Making the cells and blocks of text, for the definitions that work on bytes.
#ifndef ILO_DETAIL_TEXT_BLOCKS_HPP
#define ILO_DETAIL_TEXT_BLOCKS_HPP

#include <cstddef>
#include <cstring>
#include <new>

#include <ilo/core/cell.hpp>
#include <ilo/core/pacing.hpp>
#include <ilo/core/text.hpp>

namespace ilo::inline v1::inline r2::detail {

// Read from `23 - size` bytes in, it keeps the first `size` bytes of a cell.
inline constexpr Word prefix_masks[6] = {~Word{0}, ~Word{0}, below_tag, 0, 0, 0};

// Cuts three words down to a short text.
inline Cell short_cell(Word a, Word b, Word c, std::size_t size) noexcept {
    const char* const mask = reinterpret_cast<const char*>(prefix_masks) + (short_capacity - size);
    a &= load_word(mask);
    b &= load_word(mask + 8);
    c &= load_word(mask + 16);
    const Word wide = ((a | b | c) & high_bits) != 0 ? wide_bit : 0;
    return {{a, b, c | Word{size} << tag_shift | wide}};
}

// For bytes of which a whole cell may be read.
inline Cell padded_short_cell(const char* bytes, std::size_t size) noexcept {
    return short_cell(load_word(bytes), load_word(bytes + 8), load_word(bytes + 16), size);
}

// Reads fewer than 8 bytes without touching any other.
inline Word load_few(const char* bytes, std::size_t size) noexcept {
    if (size >= 4) {
        return literal_word<4, 0>(bytes) | literal_word<4, 0>(bytes + size - 4) << (8 * (size - 4));
    }
    if (size == 0) return 0;
    return literal_word<1, 0>(bytes) | literal_word<1, 0>(bytes + size / 2) << (8 * (size / 2)) |
           literal_word<1, 0>(bytes + size - 1) << (8 * (size - 1));
}

// For bytes of which none beyond `size` may be read.
[[gnu::always_inline]] inline Cell exact_short_cell(const char* bytes, std::size_t size) noexcept {
    if (size < 8) return short_cell(load_few(bytes, size), 0, 0, size);
    const Word last = load_word(bytes + size - 8) >> 8 >> (56 - size % 8 * 8);
    if (size < 16) return short_cell(load_word(bytes), last, 0, size);
    return short_cell(load_word(bytes), load_word(bytes + 8), last, size);
}

// The 64 bits that start `bits` into a pair of words, where bits < 64.
inline Word funnel(Word low, Word high, std::size_t bits) noexcept {
    __extension__ using Pair = unsigned __int128;
    return static_cast<Word>((Pair{high} << 64 | low) >> (bits % 64));
}

// `block` is null, or has one owner and no counts.
inline TextBlock* resize_text_block(TextBlock* block, std::size_t capacity) {
    const std::size_t bytes = sizeof(TextBlock) + capacity + sizeof(Cell);
    block = new (block != nullptr ? reallocate(block, bytes) : allocate_block(bytes)) TextBlock();
    block->limit = block->begin() + capacity;
    return block;
}

// A new block that starts with a copy of the bytes.
inline TextBlock* copy_to_text_block(const char* bytes, std::size_t size, std::size_t capacity) {
    TextBlock* const block = resize_text_block(nullptr, capacity);
    try {
        copy_bytes(block->begin(), bytes, size);
    } catch (...) {
        release(block);
        throw;
    }
    return block;
}

// Takes over a block that holds `size` bytes.
inline Cell long_cell(TextBlock* block, std::size_t size, bool wide) noexcept {
    block->end = block->begin() + size;
    return {{std::bit_cast<Word>(block->begin()), std::bit_cast<Word>(static_cast<Shared*>(block)),
             size | counted_bit | (wide ? wide_bit : 0)}};
}

// Fills a text whose size is known. Unlike a TextBuilder, it reads no long text a second time.
class SizedText {
public:
    SizedText(std::size_t size, bool wide)
        : text_(size > short_capacity ? long_cell(resize_text_block(nullptr, size), size, wide)
                                      : Cell{}),
          cursor_(size > short_capacity ? cell_of(text_).long_data() : local_) {}
    SizedText(const SizedText&) = delete;
    SizedText& operator=(const SizedText&) = delete;
    ~SizedText() = default;

    // The first `size` bytes of the word.
    void put_word(Word word, std::size_t size) noexcept {
        store_word(cursor_, word);
        cursor_ += size;
    }

    void put_bytes(const char* bytes, std::size_t size) {
        copy_bytes(cursor_, bytes, size);
        cursor_ += size;
    }

    [[gnu::always_inline]] void put(const Cell& piece) {
        if (piece.counted()) return put_bytes(piece.long_data(), piece.long_size());
        const Cell words = words_of(piece);
        store_word(cursor_ + 8, words.words[1]);
        store_word(cursor_ + 16, words.words[2]);
        put_word(words.words[0], words.short_size());
    }

    Text finish() noexcept {
        if (!text_.empty()) return Text(words_of(std::exchange(Access::state(text_), {})));
        return Text(padded_short_cell(local_, static_cast<std::size_t>(cursor_ - local_)));
    }

private:
    Text text_;
    char* cursor_;
    char local_[2 * sizeof(Cell)];
};

// Cuts pieces from a text. The long ones share its block, and are counted together at the end of
// the scope: until then none of them may be destroyed, and the text must stay.
class Cutter {
public:
    explicit Cutter(const Text& text) noexcept : text_(cell_of(text)) {}
    Cutter(const Cutter&) = delete;
    Cutter& operator=(const Cutter&) = delete;
    ~Cutter() {
        if (shares_ != 0) retain(text_.block(), shares_);
    }

    [[gnu::always_inline]] Cell cut(std::size_t offset, std::size_t size) noexcept {
        if (!text_.counted()) return slice_cell(words_of(text_), offset, size);
        if (size <= short_capacity) return padded_short_cell(text_.long_data() + offset, size);
        ++shares_;
        return {{text_.words[0] + offset, text_.words[1], (text_.words[2] & ~below_tag) | size}};
    }

private:
    Cell text_;
    std::size_t shares_ = 0;
};

// Brings a block's counts of chars up to date, after its bytes from `offset` on have changed.
void recount_chars(TextBlock& block, std::size_t offset) noexcept;

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_TEXT_BLOCKS_HPP
