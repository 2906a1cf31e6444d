// Numbers as text and back, whatever the locale.
#ifndef ILO_DETAIL_DIGITS_IMPL_HPP
#define ILO_DETAIL_DIGITS_IMPL_HPP

#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>

#include <ilo/core/format.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

inline constexpr Word eight_digits = 100'000'000;
inline constexpr Word zero_digits = 0x3030303030303030;

// The eight digits of a number as bytes from 0 to 9, split three times in parallel lanes.
inline Word spread_digits(Word number) noexcept {
    const Word fours = number / 10000 | number % 10000 << 32;
    const Word hundreds = fours * 10486 >> 20 & 0x0000007f0000007f;
    const Word twos = hundreds | (fours - hundreds * 100) << 16;
    const Word tens = twos * 103 >> 10 & 0x000f000f000f000f;
    return tens | (twos - tens * 10) << 8;
}

// A number below 10^8.
inline Cell small_integer_cell(Word number) noexcept {
    const Word digits = spread_digits(number);
    const int zero_bits = std::countr_zero(digits | one_byte) & ~7;
    const auto size = static_cast<Word>(8 - zero_bits / 8);
    return {{(digits | zero_digits) >> zero_bits, 0, size << tag_shift}};
}

inline char* write_digits(char* place, Word number) noexcept {
    if (number < eight_digits) {
        const Cell cell = small_integer_cell(number);
        std::memcpy(place, cell.words, sizeof(Word));
        return place + cell.tag();
    }
    place = write_digits(place, number / eight_digits);
    const Word digits = spread_digits(number % eight_digits) | zero_digits;
    std::memcpy(place, &digits, sizeof digits);
    return place + sizeof digits;
}

[[gnu::noinline]] ILO_INLINE void TextBuilder::put_integer(std::int64_t number) {
    char* place = prepare(20);
    auto magnitude = static_cast<Word>(number);
    if (number < 0) {
        *place++ = '-';
        magnitude = -magnitude;
    }
    cursor_ = write_digits(place, magnitude);
}

[[gnu::noinline]] ILO_INLINE Text integer_text(std::int64_t number) {
    if (static_cast<Word>(number) < 10) return str(number);
    if (static_cast<Word>(number) < eight_digits) {
        return Text(small_integer_cell(static_cast<Word>(number)));
    }
    TextBuilder out;
    out.put_integer(number);
    return out.finish();
}

ILO_INLINE Decimal shortest_decimal(double number) noexcept {
    char text[32];
    const char* const end =
        std::to_chars(text, text + sizeof text, std::fabs(number), std::chars_format::scientific)
            .ptr;
    Decimal decimal{};
    const char* next = text;
    for (; *next != 'e'; ++next) {
        if (*next != '.') decimal.digits[decimal.size++] = *next;
    }
    int exponent = 0;
    for (const char* digit = next + 2; digit != end; ++digit)
        exponent = 10 * exponent + *digit - '0';
    decimal.point = (next[1] == '-' ? -exponent : exponent) + 1;
    return decimal;
}

ILO_INLINE void put_decimal(TextBuilder& out, const Decimal& decimal) {
    const int end = decimal.size > decimal.point ? decimal.size : decimal.point;
    for (int i = decimal.point > 0 ? 0 : decimal.point - 1; i < end; ++i) {
        if (i == decimal.point) out.put('.');
        out.put(i >= 0 && i < decimal.size ? decimal.digits[i] : '0');
    }
}

inline bool is_integer_below(double number, double limit) noexcept {
    return std::fabs(number) < limit &&
           static_cast<double>(static_cast<std::int64_t>(number)) == number;
}

inline constexpr Word powers_of_ten[] = {1,       10,        100,        1'000,      10'000,
                                         100'000, 1'000'000, 10'000'000, 100'000'000};

// The whole part is below 10^8. The decimals are up to eight bytes from 0 to 9.
inline Cell decimal_cell(bool negative, Word whole, Word decimals, std::size_t count) noexcept {
    Cell cell = small_integer_cell(whole);
    if (negative) cell = joined_short({{'-', 0, one_byte}}, cell);
    if (count == 0) return cell;
    const Word digits = decimals | zero_digits >> (64 - 8 * count);
    return joined_short(cell, {{'.' | digits << 8, digits >> 56, (count + 1) << tag_shift}});
}

// For a number that is not whole, and reads back from at most 8 digits and 6 decimals. Of so few
// digits no two numbers are the same double, so these are its shortest.
inline std::optional<Cell> brief_decimal(double number) noexcept {
    constexpr Word scale = powers_of_ten[6];
    const double magnitude = std::fabs(number);
    if (!(magnitude < eight_digits)) return std::nullopt;
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the guess is checked
    const auto scaled = static_cast<std::int64_t>(magnitude * scale + 0.5);
    if (static_cast<double>(scaled) / scale != magnitude) return std::nullopt;
    const Word decimals = spread_digits(static_cast<Word>(scaled) % scale) >> 16;
    const auto count = static_cast<std::size_t>(8 - std::countl_zero(decimals) / 8);
    return decimal_cell(number < 0, static_cast<Word>(scaled) / scale, decimals, count);
}

// As to_chars rounds: the exact value, with ties to even.
inline std::optional<Cell> brief_fixed(double number, std::size_t count) noexcept {
    const double magnitude = std::fabs(number);
    const bool in_range = magnitude >= 0x1p-60 && magnitude < eight_digits - 1;
    if (!in_range || count > 8) return std::nullopt;
    __extension__ using Wide = unsigned __int128;
    const auto bits = std::bit_cast<Word>(magnitude);
    const Word leading_one = Word{1} << 52;
    const Wide exact = Wide{(bits & (leading_one - 1)) | leading_one} * powers_of_ten[count];
    const auto shift = static_cast<int>(1075 - (bits >> 52));
    const Wide almost_half = (Wide{1} << (shift - 1)) - 1;
    const auto scaled = static_cast<Word>((exact + almost_half + (exact >> shift & 1)) >> shift);
    const Word fraction = scaled % powers_of_ten[count];
    const Word decimals = count != 0 ? spread_digits(fraction) >> (64 - 8 * count) : 0;
    return decimal_cell(number < 0, scaled / powers_of_ten[count], decimals, count);
}

inline void put_shortest(TextBuilder& out, double number) {
    if (number < 0) out.put('-');
    if (std::isfinite(number)) {
        put_decimal(out, shortest_decimal(number));
    } else {
        out.put_bytes(std::isnan(number) ? "NaN" : "inf");
    }
}

[[gnu::noinline]] ILO_INLINE void TextBuilder::put_number(double number) {
    if (is_integer_below(number, 0x1p63) || number == -0x1p63) {
        put_integer(static_cast<std::int64_t>(number));
    } else if (const std::optional<Cell> brief = brief_decimal(number)) {
        put_text(Text(*brief));
    } else {
        put_shortest(*this, number);
    }
}

[[gnu::noinline]] ILO_INLINE Text printed_number(double number) {
    if (is_integer_below(number, 0x1p63) || number == -0x1p63) {
        return integer_text(static_cast<std::int64_t>(number));
    }
    return str(number);
}

inline bool is_digit(char letter) noexcept { return letter >= '0' && letter <= '9'; }

inline bool spells(std::string_view text, std::string_view lower_case) noexcept {
    if (text.size() != lower_case.size()) return false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if ((text[i] | 0x20) != lower_case[i]) return false;
    }
    return true;
}

// Of `e-12`, or of nothing. It stops growing far beyond the exponent of any double.
inline std::optional<std::int64_t> read_exponent(std::string_view text) {
    constexpr std::int64_t huge = std::int64_t{1} << 58;
    if (text.empty()) return 0;
    if (text[0] != 'e' && text[0] != 'E') return std::nullopt;
    text.remove_prefix(1);
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    if (text.empty()) return std::nullopt;
    std::int64_t exponent = 0;
    for (const char digit : paced(text)) {
        if (!is_digit(digit)) return std::nullopt;
        if (exponent < huge) exponent = 10 * exponent + (digit - '0');
    }
    return negative ? -exponent : exponent;
}

// For a text of any length and size, and for libraries whose from_chars has no doubles. strtod gets
// it as whole digits and an exponent: without a point, the locale does not count.
[[gnu::noinline]] inline std::optional<double> read_magnitude(std::string_view text) {
    if (spells(text, "inf") || spells(text, "infinity")) return HUGE_VAL;
    if (spells(text, "nan")) return __builtin_nan("");

    // No number halfway between two doubles has more digits, so the rest can only break a tie.
    constexpr std::size_t most_digits = 768;
    char plain[most_digits + 32] = {};
    std::size_t size = 0;
    std::size_t read = 0;
    std::int64_t scale = 0;
    bool has_point = false;
    bool has_more = false;
    for (const char letter : paced(text)) {
        if (letter == '.' && !has_point) {
            has_point = true;
        } else if (!is_digit(letter)) {
            break;
        } else if (size == most_digits) {
            has_more = has_more || letter != '0';
            scale += has_point ? 0 : 1;
        } else {
            if (size != 0 || letter != '0') plain[size++] = letter;
            scale -= has_point ? 1 : 0;
        }
        ++read;
    }
    const std::optional<std::int64_t> exponent = read_exponent(text.substr(read));
    if (!exponent || read == (has_point ? 1 : 0)) return std::nullopt;
    plain[size++] = has_more ? '1' : '0';
    plain[size++] = 'e';
    std::to_chars(plain + size, plain + sizeof plain, scale - 1 + *exponent);
    return std::strtod(plain, nullptr);
}

// Up to 15 digits, and perhaps a point between two. Their value and the power of ten are both
// exact, so one division rounds rightly.
inline std::optional<double> read_short_decimal(std::string_view text) noexcept {
    if (text.size() > 15) return std::nullopt;
    std::int64_t digits = 0;
    std::int64_t scale = 0;  // 0 before the point.
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (is_digit(text[i])) {
            digits = 10 * digits + (text[i] - '0');
            scale *= 10;
        } else if (text[i] == '.' && scale == 0 && i != 0 && i + 1 != text.size()) {
            scale = 1;
        } else {
            return std::nullopt;
        }
    }
    const auto whole = static_cast<double>(digits);
    return scale == 0 ? whole : whole / static_cast<double>(scale);
}

// The same for a text of one word, without a branch for each digit.
inline std::optional<double> read_decimal_word(Word word, std::size_t size) noexcept {
    std::size_t decimals = 0;
    if (const Word points = bytes_equal_to(word, '.')) {
        const auto point = static_cast<std::size_t>(std::countr_zero(points)) / 8;
        const Word before = (Word{1} << (8 * point)) - 1;
        word = (word & before) | (word >> 8 & ~before);
        decimals = --size - point;
    }
    if (size == 0) return std::nullopt;
    Word digits = (word ^ zero_digits) << (64 - 8 * size);
    if ((((digits + 0x7676767676767676) | digits) & high_bits) != 0) return std::nullopt;
    digits = (digits * 10 + (digits >> 8)) & 0x00ff00ff00ff00ff;
    digits = (digits * 100 + (digits >> 16)) & 0x0000ffff0000ffff;
    digits = (digits * 10'000 + (digits >> 32)) & 0xffffffff;
    return static_cast<double>(static_cast<std::int64_t>(digits)) /
           static_cast<double>(static_cast<std::int64_t>(powers_of_ten[decimals]));
}

ILO_INLINE std::optional<double> read_number(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative || text.starts_with('+')) text.remove_prefix(1);
    // from_chars would take a second sign, and `nan(...)`.
    if (text.empty() || text.front() == '-' || text.back() == ')') return std::nullopt;

    if (const std::optional<double> plain = read_short_decimal(text)) {
        return negative ? -*plain : *plain;
    }
#ifdef __cpp_lib_to_chars
    if (text.size() <= few_bytes) {
        double number = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (end != text.data() + text.size()) return std::nullopt;
        if (error == std::errc{}) return negative ? -number : number;
    }
#endif
    const std::optional<double> magnitude = read_magnitude(text);
    return magnitude && negative ? -*magnitude : magnitude;
}

}  // namespace detail

ILO_INLINE Text str(double number) {
    if (detail::is_integer_below(number, 0x1p53)) {
        return detail::integer_text(static_cast<std::int64_t>(number));
    }
    if (const std::optional<detail::Cell> brief = detail::brief_decimal(number))
        return Text(*brief);
    detail::TextBuilder out;
    detail::put_shortest(out, number);
    return out.finish();
}

ILO_INLINE Text fixed(double number, double decimals) {
    if (!std::isfinite(number)) return str(number);
    const int precision = std::isfinite(decimals) ? static_cast<int>(clamp(decimals, 0, 20)) : 0;
    if (const auto brief = detail::brief_fixed(number, static_cast<std::size_t>(precision))) {
        return Text(*brief);
    }
    char text[340];
    const char* const end =
        std::to_chars(text, text + sizeof text, number, std::chars_format::fixed, precision).ptr;
    return detail::trusted_text({text, static_cast<std::size_t>(end - text)});
}

ILO_INLINE Result<double, Text> parse_number(const Text& text) {
    if (const detail::Cell& cell = detail::cell_of(text); cell.tag() <= 8) {
        if (const auto plain = detail::read_decimal_word(cell.words[0], cell.tag())) {
            return ok(*plain);
        }
    }
    const auto is_blank = [](char c) {
        return c == ' ' || c == '\t' || c == '\n' || c == '\f' || c == '\r';
    };
    std::string_view digits = text;
    for (; !digits.empty() && is_blank(digits.front()); detail::spend(1)) digits.remove_prefix(1);
    for (; !digits.empty() && is_blank(digits.back()); detail::spend(1)) digits.remove_suffix(1);
    if (const std::optional<double> number = detail::read_number(digits)) return ok(*number);
    return err(text);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_DIGITS_IMPL_HPP
