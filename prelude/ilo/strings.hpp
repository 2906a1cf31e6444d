// The builtins on text.
#ifndef ILO_STRINGS_HPP
#define ILO_STRINGS_HPP

#include <cstddef>
#include <string_view>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

[[gnu::pure]] std::int64_t decode_char(const char* bytes) noexcept;
Text general_chr(double code, Where where);

// Walks the pieces of `spl`. The text and the separator must outlive it.
class Splitter {
public:
    Splitter(const Text& text, const Text& separator) noexcept
        : text_(&text), separator_(&separator) {}

    [[nodiscard]] bool done() const noexcept { return done_; }
    Text next();

private:
    const Text* text_;
    const Text* separator_;
    std::size_t offset_ = 0;
    bool started_ = false;
    bool done_ = false;
};

}  // namespace detail

// Strips Unicode white space.
Text trim(const Text& text);

// These three change ASCII letters only.
Text upper(const Text& text);
Text lower(const Text& text);
Text capitalize(const Text& text);

// The width counts chars, and the pad is one char.
Text pad_left(const Text& text, double width, const Text& pad = " ",
              detail::Where where = detail::Where::current());
Text pad_right(const Text& text, double width, const Text& pad = " ",
               detail::Where where = detail::Where::current());

List<Text> chars(const Text& text);

// Keeps empty pieces. An empty separator also matches at both ends.
List<Text> split(const Text& text, const Text& separator);

inline Int ord(const Text& text, detail::Where where = detail::Where::current()) {
    const detail::Cell& cell = detail::cell_of(text);
    if (cell.words[2] == detail::one_byte) [[likely]] {
        return cell.words[0] & 0x7f;
    }
    if (text.empty()) detail::fail_empty("ord", where);
    // A copy of the first word, so that the text itself can stay in registers.
    const detail::Word first = cell.counted() ? detail::load_word(cell.long_data()) : cell.words[0];
    return detail::decode_char(reinterpret_cast<const char*>(&first));
}

template <detail::Number N>
inline Text chr(N code, detail::Where where = detail::Where::current()) {
    const std::int64_t whole = detail::truncate(code);
    if (static_cast<detail::Word>(whole) < 0x80 && Int(whole) == code) [[likely]] {
        return Text(detail::Cell{{static_cast<detail::Word>(whole), 0, detail::one_byte}});
    }
    return detail::general_chr(static_cast<double>(code), where);
}

Text join(const List<Text>& texts, const Text& separator);

// Frees a large list while it goes, so that the pieces and the whole are not both in memory.
Text join(List<Text>&& texts, const Text& separator);

template <detail::Source Source>
Text join(const Source& source, const Text& separator,
          detail::Where where = detail::Where::current()) {
    detail::TextBuilder out;
    bool first = true;
    detail::each(source, [&](const auto& element) {
        if (!first && !separator.empty()) out.put_text(separator);
        first = false;
        out.put_text(ilo::arg<Text>(element, where));
    });
    return out.finish();
}

namespace types {

// Stands in for a list of texts that is only appended to and then joined.
class Joiner {
public:
    explicit Joiner(Text separator) noexcept : separator_(std::move(separator)) {}

    void push_back(const Text& piece) {
        if (std::exchange(started_, true)) joined_.put_text(separator_);
        joined_.put_text(piece);
    }

    // Gives all that was appended, and leaves nothing.
    [[nodiscard]] Text text() {
        started_ = false;
        return joined_.finish();
    }

private:
    Text separator_;
    detail::TextBuilder joined_;
    bool started_ = false;
};

}  // namespace types

using types::Joiner;

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/strings_impl.hpp>
#endif

#endif  // ILO_STRINGS_HPP
