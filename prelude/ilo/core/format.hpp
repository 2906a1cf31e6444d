// Numbers as text and back, printed forms, `fmt` and `prnt`.
#ifndef ILO_CORE_FORMAT_HPP
#define ILO_CORE_FORMAT_HPP

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

#include <ilo/core/convert.hpp>
#include <ilo/core/text_builder.hpp>

namespace ilo::inline v1::inline r2 {

Text str(double number);

namespace detail {

Text integer_text(std::int64_t number);

// The shortest digits that read back as a finite number: it is 0.digits times 10^point.
struct Decimal {
    char digits[17];
    int size;
    int point;
};

Decimal shortest_decimal(double number) noexcept;

// Without an exponent, padded with zeros.
void put_decimal(TextBuilder& out, const Decimal& decimal);

// As `num` reads, but without trimming.
std::optional<double> read_number(std::string_view text);

template <class T>
inline void put_printed(TextBuilder& out, const T& value) {
    if constexpr (Whole<T>) {
        out.put_integer(Int(value).value());
    } else if constexpr (Number<T>) {
        out.put_number(static_cast<double>(value));
    } else if constexpr (form<T> == Form::text) {
        out.put_text(value);
    } else {
        out.put_value(value);
    }
}

Text printed_number(double number);

// A template whose every hole is to be filled.
struct Holes {
    const std::string_view* pieces;
    const Word* heads;
    std::size_t count;
    std::size_t size;
    bool wide;
};

Text fill_holes(const Holes& holes, const Text* const* texts);

// Adds a line end, and sends the text to the output.
void print_line(TextBuilder& line, Where where);

Text format_values(const Text& pattern, const Value* args, std::size_t count, Where where);

void redirect_output(Function<Nil(Text)> sink);

// From now on, a failure to write to stdout is a fault.
void report_output_errors() noexcept;

}  // namespace detail

namespace types {

// A literal template, cut at its first `count` holes while compiling.
template <std::size_t count>
struct FormatLiteral {
    template <std::size_t N>
    consteval FormatLiteral(const char (&literal)[N]) {
        std::size_t start = 0;
        for (std::size_t i = 0; i + 2 < N && holes < count; ++i) {
            if (literal[i] == '{' && literal[i + 1] == '}') {
                pieces[holes++] = {literal + start, i - start};
                start = i + 2;
            }
        }
        pieces[count] = {literal + start, N - 1 - start};
        for (const std::string_view piece : pieces) {
            size += piece.size();
            for (const char byte : piece) wide = wide || (byte & 0x80) != 0;
        }
        for (std::size_t i = 0; i <= count; ++i) {
            for (std::size_t at = 0; at < pieces[i].size() && at < 8; ++at) {
                heads[i] |= detail::Word{static_cast<unsigned char>(pieces[i][at])} << (8 * at);
            }
            is_terse = is_terse && pieces[i].size() <= 8;
        }
    }

    std::string_view pieces[count + 1]{};  // what stands before each hole, then the rest
    detail::Word heads[count + 1]{};       // the first eight bytes of each piece
    std::size_t holes = 0;
    std::size_t size = 0;  // of all the pieces
    bool wide = false;
    bool is_terse = true;  // the heads are the whole pieces
};

// The first argument of `vformat`. It notes the place, which cannot follow a parameter pack.
struct FormatText {
    template <detail::HasForm<detail::Form::text> T>
    FormatText(const T& pattern, detail::Where place = detail::Where::current())
        : text(pattern), where(place) {}

    Text text;
    detail::Where where;
};

}  // namespace types

template <detail::Whole N>
inline Text str(N number) {
    const auto digit = static_cast<detail::Word>(Int(number).value());
    if (digit < 10) return Text(detail::Cell{{'0' + digit, 0, detail::one_byte}});
    return detail::integer_text(Int(number).value());
}

// `fmt2`.
Text fixed(double number, double decimals);

// `num`.
Result<double, Text> parse_number(const Text& text);

namespace detail {

template <class T>
[[gnu::always_inline]] inline decltype(auto) printed_scalar(const T& value) {
    if constexpr (Whole<T>) {
        return ilo::str(value);
    } else if constexpr (Number<T>) {
        return printed_number(static_cast<double>(value));
    } else if constexpr (std::is_same_v<T, Text>) {
        return value;
    } else {
        return Text(value);
    }
}

// A result of a few short parts, such as a key, is put together in registers.
template <class Pattern, class... Texts>
[[gnu::always_inline]] inline Text format_texts(const Pattern& pattern, const Texts&... texts) {
    constexpr std::size_t count = sizeof...(Texts);
    if constexpr (count <= 3) {
        // The tag of a long text is beyond any short size.
        const Word size =
            (pattern.size + ... + ((cell_of(texts).words[2] & ~wide_bit) >> tag_shift));
        if (pattern.is_terse && size <= TwoWordText::capacity) {
            TwoWordText out;
            std::size_t i = 0;
            ((out.put(pattern.heads[i], 0, pattern.pieces[i].size()), out.put(cell_of(texts)), ++i),
             ...);
            out.put(pattern.heads[count], 0, pattern.pieces[count].size());
            return Text(out.finish());
        }
    }
    const Text* const all[] = {&texts...};
    return fill_holes({pattern.pieces, pattern.heads, count, pattern.size, pattern.wide}, all);
}

template <class Pattern, class... Args>
Text format_any(const Pattern& pattern, const Args&... args) {
    TextBuilder out;
    [[maybe_unused]] std::size_t hole = 0;
    ((hole < pattern.holes ? (out.put_bytes(pattern.pieces[hole++]), detail::put_printed(out, args))
                           : void()),
     ...);
    out.put_bytes(pattern.pieces[sizeof...(Args)]);
    return out.finish();
}

}  // namespace detail

// Inlined at each use, it would double the time to compile a program that has many.
template <class... Args>
[[gnu::noinline]] Text format(const types::FormatLiteral<sizeof...(Args)>& pattern,
                              const Args&... args) {
    if constexpr (sizeof...(Args) != 0 &&
                  ((detail::Number<Args> || detail::form<Args> == detail::Form::text) && ...)) {
        if (pattern.holes == sizeof...(Args)) {
            return detail::format_texts(pattern, detail::printed_scalar(args)...);
        }
    }
    return detail::format_any(pattern, args...);
}

// When a text that is no longer needed opens the result, it grows in place.
template <std::same_as<Text> First, class... Args>
Text format(const types::FormatLiteral<1 + sizeof...(Args)>& pattern, First&& first,
            const Args&... args) {
    if (pattern.holes == 0 || !pattern.pieces[0].empty())
        return ilo::format(pattern, first, args...);
    const Text rest = ilo::format(pattern, "", args...);
    return std::forward<First>(first) + rest;
}

template <class... Args>
Text vformat(const types::FormatText& pattern, const Args&... args) {
    const Value boxed[] = {Value(args)..., Value()};
    return detail::format_values(pattern.text, boxed, sizeof...(Args), pattern.where);
}

// The printed form.
template <class T>
Text to_text(const T& value) {
    return detail::printed(value);
}

// Gives its argument back: a reference to a variable, and anything else by value.
template <class T>
std::conditional_t<std::is_lvalue_reference_v<T> && !std::is_array_v<std::remove_reference_t<T>>, T,
                   std::conditional_t<std::is_same_v<T, Int>, Int, detail::Stored<T>>>
print(T&& value, detail::Where where = detail::Where::current()) {
    detail::TextBuilder line;
    detail::put_printed(line, value);
    detail::print_line(line, where);
    if constexpr (std::is_lvalue_reference_v<T> || std::is_same_v<T, Int>) {
        return std::forward<T>(value);
    } else {
        return detail::make<detail::Stored<T>>(std::forward<T>(value));
    }
}

// Sends what `prnt` writes to `sink`, one call for each `prnt`, line end included. The sink takes
// a std::string_view, a std::string or a Text, and is never called by two threads at once.
template <class Sink>
void set_output(Sink sink) {
    detail::redirect_output([sink = std::move(sink)](const auto& line) mutable {
        if constexpr (std::is_invocable_v<Sink&, std::string_view>) {
            sink(line.view());
        } else {
            sink(line.str());
        }
        return nil;
    });
}

// Back to stdout.
void set_output(std::nullptr_t = nullptr);

// Writes a line to stderr: the `log` of verbose ilo.
Nil print_error(const Text& line);

// Call it before writing to stderr or starting a process, so that the order of output holds.
void flush_output() noexcept;

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CORE_FORMAT_HPP
