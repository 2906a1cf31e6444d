// Finds where the members of a large JSON array or object can be cut into runs. It checks nothing:
// a cut is right if what stands before it parses.
#ifndef ILO_DETAIL_JSON_PIECES_HPP
#define ILO_DETAIL_JSON_PIECES_HPP

#include <bit>
#include <cstddef>
#include <optional>

#include <ilo/core.hpp>
#include <ilo/detail/byte_marks.hpp>

namespace ilo::inline v1::inline r2::detail {

// The parser's tables for so much text stay in the processor's cache.
inline constexpr std::size_t json_piece_size = std::size_t{32} << 10;

// Each mark opens or closes a stretch. Gives the bytes inside, and carries the state on.
inline Word stretches(Word marks, bool& is_open) noexcept {
    for (int shift = 1; shift < 64; shift *= 2) marks ^= marks << shift;
    if (is_open) marks = ~marks;
    is_open = marks >> 63 != 0;
    return marks;
}

// Tells the bytes of strings from the others, one window after another.
class JsonStrings {
public:
    [[gnu::always_inline]] Word marks_in(const ByteWindow& window) noexcept {
        Word escaped = std::exchange(carried_escape_, 0);
        for (Word slashes = window.marks('\\') & ~escaped; slashes != 0;) {
            const Word slash = slashes & -slashes;
            escaped |= slash << 1;
            carried_escape_ = slash >> 63;
            slashes &= ~(slash | slash << 1);
        }
        return stretches(window.marks('"') & ~escaped, in_string_);
    }

private:
    Word carried_escape_ = 0;
    bool in_string_ = false;
};

// For a place where a member starts. Gives that of the container's closing bracket if it is near,
// else of the last comma that is near, else of the bracket that opens this member's large value.
inline std::optional<std::size_t> find_json_cut(const Cell& json, std::size_t start) {
    JsonStrings strings;
    std::optional<std::size_t> comma;
    std::optional<std::size_t> opening;
    std::ptrdiff_t depth = 0;
    bool in_member = false;
    for (std::size_t at = start; at < json.size(); at += ByteWindow::width) {
        if (at - start >= json_piece_size && (comma || in_member)) return comma ? comma : opening;
        spend(ByteWindow::width / bytes_per_step);
        const ByteWindow window(json, at);
        const Word outside = ~strings.marks_in(window);
        const Word opens = (window.marks('[') | window.marks('{')) & outside;
        const Word closes = (window.marks(']') | window.marks('}')) & outside;
        Word outermost = 0;
        for (Word brackets = opens | closes; brackets != 0; brackets &= brackets - 1) {
            const Word bracket = brackets & -brackets;
            const std::ptrdiff_t before = depth;
            depth += (opens & bracket) != 0 ? 1 : -1;
            if (depth < 0) return at + first_mark(bracket);
            outermost |= before + depth == 1 ? bracket : 0;
        }
        if (!opening && outermost != 0) opening = at + first_mark(outermost);
        const Word commas = window.marks(',') & outside & ~stretches(outermost, in_member);
        if (commas != 0) comma = at + 63 - static_cast<std::size_t>(std::countl_zero(commas));
    }
    return std::nullopt;
}

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_DETAIL_JSON_PIECES_HPP
