// The 24 bytes that a Text or a Value is made of.
//
// The last byte is a tag. Text of up to 23 bytes always stands before it, padded with zeros, so
// that equal short texts are equal words. Longer text is {characters, block, size}. A Value of
// another kind keeps its number in the first word, or its block in the second.
#ifndef ILO_CORE_CELL_HPP
#define ILO_CORE_CELL_HPP

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>

#include <ilo/core/fault.hpp>
#include <ilo/core/shared.hpp>

namespace ilo::inline v1::inline r2::detail {

static_assert(std::endian::native == std::endian::little && sizeof(void*) == 8,
              "the ilo runtime needs a 64-bit little-endian target");

using Word = std::uint64_t;

inline constexpr std::size_t short_capacity = 23;
inline constexpr int tag_shift = 56;
inline constexpr Word counted_bit = Word{0x80} << tag_shift;   // the second word is a block
inline constexpr Word wide_bit = Word{0x40} << tag_shift;      // the text may not be ASCII
inline constexpr Word not_text_bit = Word{0x20} << tag_shift;  // the low tag bits are a Kind
inline constexpr Word one_byte = Word{1} << tag_shift;         // otherwise they are a short size
inline constexpr Word below_tag = one_byte - 1;
inline constexpr Word high_bits = 0x8080808080808080;

struct Cell {
    Word words[3];

    [[nodiscard]] bool counted() const noexcept { return (words[2] & counted_bit) != 0; }
    [[nodiscard]] bool wide() const noexcept { return (words[2] & wide_bit) != 0; }
    [[nodiscard]] Word tag() const noexcept { return words[2] >> tag_shift; }
    [[nodiscard]] Shared* block() const noexcept { return std::bit_cast<Shared*>(words[1]); }

    [[nodiscard]] std::size_t short_size() const noexcept { return tag() & 0x1f; }
    [[nodiscard]] std::size_t long_size() const noexcept { return words[2] & below_tag; }
    [[nodiscard]] char* long_data() const noexcept { return std::bit_cast<char*>(words[0]); }

    [[nodiscard]] std::size_t size() const noexcept {
        return counted() ? long_size() : short_size();
    }
    [[nodiscard]] const char* data() const noexcept {
        return counted() ? long_data() : reinterpret_cast<const char*>(words);
    }
};

// The header of long text. A whole Cell may be read or written at any place up to `limit`.
struct TextBlock : Shared {
    char* limit = nullptr;
    char* end = nullptr;            // of the text; kept only once that is wide
    std::size_t* counts = nullptr;  // of the chars before every 64th byte; made when first needed

    [[nodiscard]] char* begin() noexcept { return reinterpret_cast<char*>(this + 1); }
};

inline TextBlock* text_block(const Cell& cell) noexcept {
    return static_cast<TextBlock*>(cell.block());
}

[[gnu::always_inline]] inline Word load_word(const char* bytes) noexcept {
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

[[gnu::always_inline]] inline void store_word(char* bytes, Word word) noexcept {
    std::memcpy(bytes, &word, sizeof word);
}

// Bytes `first` to `first + 8` of a literal of `size` bytes. It folds to a constant, which with
// GCC takes copies whose sizes are powers of two.
template <std::size_t size, std::size_t first>
[[gnu::always_inline]] inline Word literal_word([[maybe_unused]] const char* bytes) noexcept {
    if constexpr (first >= size) {
        return 0;
    } else if constexpr (size - first >= 8) {
        return load_word(bytes + first);
    } else {
        using Piece =
            std::conditional_t<size - first >= 4, std::uint32_t,
                               std::conditional_t<size - first >= 2, std::uint16_t, std::uint8_t>>;
        Piece piece = 0;
        std::memcpy(&piece, bytes + first, sizeof piece);
        return piece | literal_word<size, first + sizeof piece>(bytes) << (8 * sizeof piece);
    }
}

// Each of these gives a cell that the caller owns.
Cell checked_cell(const char* bytes, std::size_t size, Where where);  // faults unless UTF-8
Cell trusted_cell(const char* bytes, std::size_t size);
Cell slice_cell(const Cell& text, std::size_t offset, std::size_t size) noexcept;

template <std::size_t size>
[[gnu::always_inline]] inline Cell literal_cell(const char* bytes, Where where) {
    if constexpr (size <= short_capacity) {
        const Word a = literal_word<size, 0>(bytes);
        const Word b = literal_word<size, 8>(bytes);
        const Word c = literal_word<size, 16>(bytes);
        if (((a | b | c) & high_bits) == 0) return {{a, b, c | Word{size} << tag_shift}};
    }
    return checked_cell(bytes, size, where);
}

template <std::size_t size>
[[gnu::always_inline]] inline bool equals_literal(const Cell& text, const char* bytes) noexcept {
    if constexpr (size <= short_capacity) {
        const Word last = literal_word<size, 16>(bytes) | Word{size} << tag_shift;
        return text.words[0] == literal_word<size, 0>(bytes) &&
               (size <= 8 || text.words[1] == literal_word<size, 8>(bytes)) &&
               (text.words[2] & ~wide_bit) == last;
    } else {
        return text.size() == size && std::memcmp(text.long_data(), bytes, size) == 0;
    }
}

[[gnu::pure]] bool long_equal(const Cell& a, const Cell& b) noexcept;
[[gnu::pure]] int compare_bytes(const Cell& a, const Cell& b) noexcept;

// For a slow path: a cell whose own address is never taken can live in registers.
[[gnu::always_inline]] inline Cell words_of(const Cell& cell) noexcept {
    return {{cell.words[0], cell.words[1], cell.words[2]}};
}

inline bool equal_cells(const Cell& a, const Cell& b) noexcept {
    if (a.counted()) [[unlikely]] {
        return long_equal(words_of(a), words_of(b));
    }
    return ((a.words[0] ^ b.words[0]) | (a.words[1] ^ b.words[1]) | (a.words[2] ^ b.words[2])) == 0;
}

inline int compare_cells(const Cell& a, const Cell& b) noexcept {
    // Between short texts the first word mostly decides, and always does between two characters.
    const bool same_rest = ((a.words[1] ^ b.words[1]) | (a.words[2] ^ b.words[2])) == 0;
    if (((a.words[2] | b.words[2]) & counted_bit) == 0 && (same_rest || a.words[0] != b.words[0])) {
        const Word first = __builtin_bswap64(a.words[0]);
        const Word second = __builtin_bswap64(b.words[0]);
        if (first == second) return 0;
        return first < second ? -1 : 1;
    }
    return compare_bytes(words_of(a), words_of(b));
}

// The high bit of each byte of the word that is `byte`.
inline Word bytes_equal_to(Word word, Word byte) noexcept {
    const Word difference = word ^ (byte * 0x0101010101010101);
    return ~(((difference & ~high_bits) + ~high_bits) | difference) & high_bits;
}

// Whether a short text holds this byte, which is not NUL.
inline bool short_holds(const Cell& text, Word byte) noexcept {
    return (bytes_equal_to(text.words[0], byte) | bytes_equal_to(text.words[1], byte) |
            bytes_equal_to(text.words[2] & below_tag, byte)) != 0;
}

// Two short texts as one, which must be short too. Storing their bytes and reading them back as
// words would wait for every store before.
[[gnu::always_inline]] inline Cell joined_short(const Cell& text, const Cell& more) noexcept {
    const std::size_t size = text.short_size();
    const std::size_t bits = size % 8 * 8;
    const Word low = more.words[0] << bits;
    const Word middle = more.words[1] << bits | more.words[0] >> 1 >> (63 - bits);
    const Word high = (more.words[2] & below_tag) << bits | more.words[1] >> 1 >> (63 - bits);
    // Each is all ones if the text ends in that word.
    const Word in_second = -(size / 8 % 2);
    const Word in_third = -(size / 16);
    const Word in_first = ~(in_second | in_third);
    const Word last = (high & in_first) | (middle & in_second) | (low & in_third);
    return {{text.words[0] | (low & in_first),
             text.words[1] | (middle & in_first) | (low & in_second),
             (text.words[2] | last | (more.words[2] & wide_bit)) +
                 (Word{more.short_size()} << tag_shift)}};
}

// The same for several texts of at most 16 bytes in all, which takes fewer steps.
class TwoWordText {
public:
    static constexpr std::size_t capacity = 16;

    [[gnu::always_inline]] void put(Word first, Word second, std::size_t size) noexcept {
        bits_ |= (Pair{second} << 64 | first) << (8 * size_ % 128);
        size_ += size;
    }
    [[gnu::always_inline]] void put(const Cell& text) noexcept {
        put(text.words[0], text.words[1], text.short_size());
    }

    [[nodiscard, gnu::always_inline]] Cell finish() const noexcept {
        const auto first = static_cast<Word>(bits_);
        const auto second = static_cast<Word>(bits_ >> 64);
        const Word wide = ((first | second) & high_bits) != 0 ? wide_bit : 0;
        return {{first, second, Word{size_} << tag_shift | wide}};
    }

private:
    __extension__ using Pair = unsigned __int128;

    Pair bits_ = 0;
    std::size_t size_ = 0;
};

// Appends the text with these words, which may be `text` itself. Passed one by one, they can stay
// in the caller's registers.
void append_cell(Cell& text, Word first, Word second, Word last);

inline void append_ascii(Cell& text, Word byte) {
    const Word last = text.words[2];
    const Word tag = last >> tag_shift;
    if (tag < short_capacity) {
        // The last word is computed rather than read back, so a run of appends waits on no store.
        reinterpret_cast<char*>(text.words)[tag] = static_cast<char>(byte);
        text.words[2] = last + one_byte + ((byte << (tag % 8 * 8)) & -(tag / 16));
        return;
    }
    if (tag == counted_bit >> tag_shift) {
        char* const end = text.long_data() + text.long_size();
        if (end < text_block(text)->limit && is_unique(text.block())) [[likely]] {
            *end = static_cast<char>(byte);
            text.words[2] = last + 1;
            return;
        }
    }
    append_cell(text, byte, 0, one_byte);
}

// The size of the UTF-8 sequence that starts with this byte.
inline std::size_t char_size(char lead) noexcept {
    const auto byte = static_cast<unsigned char>(lead);
    if (byte < 0x80) return 1;
    if (byte < 0xe0) return 2;
    return byte < 0xf0 ? 3 : 4;
}

// The char that starts here, as a text.
inline Cell char_cell(const char* bytes) noexcept {
    Word word = static_cast<unsigned char>(bytes[0]);
    if (word < 0x80) [[likely]] {
        return {{word, 0, one_byte}};
    }
    const std::size_t size = char_size(bytes[0]);
    for (std::size_t i = 1; i < size; ++i) {
        word |= Word{static_cast<unsigned char>(bytes[i])} << (8 * i);
    }
    return {{word, 0, Word{size} << tag_shift | wide_bit}};
}

[[gnu::pure]] Word hash_long(const Cell& text) noexcept;

inline Word mix(Word a, Word b) noexcept {
    __extension__ using Product = unsigned __int128;
    const Product product = Product{a} * b;
    return static_cast<Word>(product) ^ static_cast<Word>(product >> 64);
}

// The constants hold bytes that UTF-8 never does, so no text can make a factor zero.
inline Word hash_cell(const Cell& text) noexcept {
    if (text.counted()) [[unlikely]] {
        return hash_long(text);
    }
    const Word head = mix(text.words[0] ^ 0xa0761d64f8bd642f, text.words[1] ^ 0xe7037ed1a0b4fadb);
    return (head ^ text.words[2]) * 0x9e3779b97f4a7c15;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_CORE_CELL_HPP
