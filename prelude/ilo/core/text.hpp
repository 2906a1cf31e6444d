// Text: an immutable string that is always valid UTF-8.
#ifndef ILO_CORE_TEXT_HPP
#define ILO_CORE_TEXT_HPP

#include <compare>
#include <cstddef>
#include <iosfwd>
#include <string_view>

// Only hosts need it, and even precompiled it adds a tenth of a second to each build.
#ifndef ILO_SEPARATE_COMPILATION
#include <string>
#endif

#include <ilo/core/cell.hpp>
#include <ilo/core/forms.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

class Text {
public:
    constexpr Text() noexcept = default;

    // A literal keeps every byte, NUL included. Bytes that are not UTF-8 are a fault.
    template <std::size_t N>
    [[gnu::always_inline]] Text(const char (&literal)[N],
                                detail::Where where = detail::Where::current())
        : state_(detail::literal_cell<N - 1>(literal, where)) {}

    // A buffer ends at its first NUL.
    template <std::size_t N>
    Text(char (&buffer)[N], detail::Where where = detail::Where::current())
        : Text(std::string_view(buffer, N).substr(0, std::string_view(buffer, N).find('\0')),
               where) {}

    template <detail::HostString S>
    Text(const S& string, detail::Where where = detail::Where::current()) {
        const std::string_view bytes = string;
        state_ = detail::checked_cell(bytes.data(), bytes.size(), where);
    }

    // For the runtime: takes over a cell.
    explicit Text(detail::Cell cell) noexcept : state_(cell) {}

    // Replaces whatever is not UTF-8 with U+FFFD.
    [[nodiscard]] static Text lossy(std::string_view bytes);

    ILO_DETAIL_OPTIONAL_READS_BEGIN
    Text(const Text& other) noexcept : state_(other.state_) {
        if (state_.counted()) detail::retain(state_.block());
    }
    Text(Text&& other) noexcept : state_(other.state_) { other.state_ = {}; }
    Text& operator=(Text other) noexcept {
        const detail::Cell old = state_;
        state_ = other.state_;
        other.state_ = old;
        return *this;
    }
    [[gnu::always_inline]] ~Text() {
        if (state_.counted()) detail::release(state_.block());
    }
    ILO_DETAIL_OPTIONAL_READS_END

    // The bytes, which no NUL follows. They live as long as this object.
    [[nodiscard]] const char* data() const noexcept { return state_.data(); }
    [[nodiscard]] std::size_t size() const noexcept { return state_.size(); }
    [[nodiscard]] bool empty() const noexcept { return state_.words[2] == 0; }
    [[nodiscard]] std::string_view view() const noexcept { return {data(), size()}; }
    template <class String = std::string>
    [[nodiscard]] String str() const {
        return {data(), size()};
    }
    operator std::string_view() const noexcept { return view(); }

    Text& operator+=(const Text& more) {
        if (more.state_.words[2] == detail::one_byte) {
            detail::append_ascii(state_, more.state_.words[0]);
        } else {
            detail::append_cell(state_, more.state_.words[0], more.state_.words[1],
                                more.state_.words[2]);
        }
        return *this;
    }

    friend Text operator+(Text a, const Text& b) {
        a += b;
        return a;
    }

    friend bool operator==(const Text& a, const Text& b) noexcept {
        return detail::equal_cells(a.state_, b.state_);
    }
    template <std::size_t N>
    [[gnu::always_inline]] friend bool operator==(const Text& a,
                                                  const char (&literal)[N]) noexcept {
        return detail::equals_literal<N - 1>(a.state_, literal);
    }
    template <detail::HostString S>
    friend bool operator==(const Text& a, const S& b) noexcept {
        return a.view() == std::string_view(b);
    }

    friend std::strong_ordering operator<=>(const Text& a, const Text& b) noexcept {
        return detail::compare_cells(a.state_, b.state_) <=> 0;
    }
    // With a literal of one byte, which is ASCII, the first byte of a short text nearly settles it.
    [[gnu::always_inline]] friend std::strong_ordering operator<=>(
        const Text& a, const char (&letter)[2]) noexcept {
        const detail::Cell& cell = a.state_;
        const auto first = static_cast<unsigned char>(
            cell.counted() ? *cell.long_data() : static_cast<char>(cell.words[0]));
        const int length = cell.words[2] == detail::one_byte ? 1 : cell.words[2] == 0 ? 0 : 2;
        return first * 4 + length <=> static_cast<unsigned char>(letter[0]) * 4 + 1;
    }
    template <detail::HostString S>
    friend std::strong_ordering operator<=>(const Text& a, const S& b) noexcept {
        return a.view().compare(b) <=> 0;
    }

    template <class Traits>
    friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream,
                                                        const Text& text) {
        return stream << std::basic_string_view<char, Traits>(text.data(), text.size());
    }

private:
    friend detail::Access;

    detail::Cell state_{};
};

}  // namespace types

namespace detail {

[[gnu::always_inline]] inline const Cell& cell_of(const Text& text) noexcept {
    return Access::state(text);
}

// For bytes that are known to be UTF-8.
inline Text trusted_text(std::string_view bytes) {
    return Text(trusted_cell(bytes.data(), bytes.size()));
}

// The bytes from `offset` on, which must start and end between chars. A long slice is shared.
inline Text subtext(const Text& text, std::size_t offset, std::size_t size) noexcept {
    return Text(slice_cell(cell_of(text), offset, size));
}

[[gnu::pure]] bool is_ascii(std::string_view bytes) noexcept;

// The size of the longest prefix that is UTF-8.
std::size_t valid_utf8_prefix(std::string_view bytes);

std::size_t count_chars(const Text& text);

inline constexpr std::size_t before_start = SIZE_MAX;

// Where char number `index` of a wide text starts; a negative index counts from the end. Out of
// range, it gives the text's size or `before_start`.
std::size_t char_offset(const Text& text, std::int64_t index);

}  // namespace detail
}  // namespace ilo::inline v1::inline r2

template <>
struct std::hash<ilo::Text> {
    std::size_t operator()(const ilo::Text& text) const noexcept {
        const std::size_t bits = ilo::detail::hash_cell(ilo::detail::cell_of(text));
        return bits ^ (bits >> 32);
    }
};

#endif  // ILO_CORE_TEXT_HPP
