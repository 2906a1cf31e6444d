// The characters of a text, as a list that takes a byte for each, or four if some are not ASCII.
//
// It stands in for a List<Text> that is only read, sliced and joined.
#ifndef ILO_CHARS_HPP
#define ILO_CHARS_HPP

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <type_traits>
#include <utility>

#include <ilo/lazy.hpp>

namespace ilo::inline v1::inline r2 {
namespace types {

// `Bytes` is a List<char>, or a Span of one. A wide letter is its UTF-8, padded with zeros.
template <class Bytes>
class Letters : public ViewOf<Letters<Bytes>, Text> {
public:
    static constexpr std::size_t wide_size = 4;
    static constexpr bool is_sized = true;

    struct Cursor {
        const Letters* letters;
        std::int64_t index;

        bool advance() noexcept { return ++index < Int(letters->size()); }
        [[nodiscard]] Text current() const noexcept { return (*letters)[index]; }
    };

    Letters(const Bytes& bytes, bool wide) noexcept : bytes_(bytes), wide_(wide) {}

    [[nodiscard]] std::size_t size() const noexcept {
        return wide_ ? bytes_.size() / wide_size : bytes_.size();
    }
    [[nodiscard]] bool empty() const noexcept { return bytes_.empty(); }
    [[nodiscard]] std::size_t least_size() const noexcept { return size(); }
    [[nodiscard]] Cursor cursor() const noexcept { return {this, -1}; }

    template <detail::Whole N>
    Text operator[](N index) const noexcept {
        if (!wide_) [[likely]] {
            return detail::ascii_letter(bytes_[index]);
        }
        return detail::letter_of(detail::char_cell(&bytes_[Int(index) * wide_size]));
    }

    // The bounds are in order and in range.
    [[nodiscard]] Letters<Span<char>> part(std::size_t first, std::size_t last) const noexcept {
        const std::size_t step = wide_ ? wide_size : 1;
        return {{bytes_, first * step, last * step}, wide_};
    }

    // For the builtins that slice. It has a count of its own.
    [[nodiscard]] Letters<List<char>> slice(std::int64_t first, std::int64_t last) const noexcept {
        const std::size_t begin = detail::clamp_bound(first, size());
        const std::size_t end = detail::clamp_bound(last, size());
        return {part(begin, begin < end ? end : begin).bytes_, wide_};
    }

    [[nodiscard]] Text joined(const Text& separator) const {
        if (!wide_ && separator.empty()) return detail::trusted_text({bytes_.data(), size()});
        return ilo::join(lazy::map(*this, [](const Text& letter) { return letter; }), separator);
    }

private:
    template <class Other>
    friend class Letters;

    Bytes bytes_;
    bool wide_;
};

}  // namespace types

namespace detail {

template <class Bytes>
struct SliceOf<types::Letters<Bytes>> {
    using type = types::Letters<List<char>>;
};

template <class Bytes>
struct PieceOf<types::Letters<Bytes>> {
    using type = types::Letters<types::Span<char>>;

    static type cut(const types::Letters<Bytes>& whole, std::size_t first, std::size_t last) {
        return whole.part(first, last);
    }
};

}  // namespace detail

inline types::Letters<List<char>> letters(const Text& text) {
    constexpr std::size_t step = types::Letters<List<char>>::wide_size;
    const bool wide = detail::cell_of(text).wide();
    List<char> bytes;
    bytes.append_copies(wide ? detail::count_chars(text) * step : text.size(), '\0');
    char* place = bytes.edit_all();
    if (wide) {
        lazy::chars(text).each([&](const Text& letter) {
            std::memcpy(std::exchange(place, place + step), detail::cell_of(letter).words, step);
        });
    } else if (!text.empty()) {
        detail::copy_bytes(place, text.data(), text.size());
    }
    return {bytes, wide};
}

template <class Bytes>
inline Int len(const types::Letters<Bytes>& all) noexcept {
    return all.size();
}

template <class Bytes, detail::Number N>
inline Text at(const types::Letters<Bytes>& all, N index,
               detail::Where where = detail::Where::current()) {
    return all[detail::read_index(index, all.size(), where)];
}

template <class Bytes>
inline Text head(const types::Letters<Bytes>& all, detail::Where where = detail::Where::current()) {
    if (all.empty()) detail::fail_empty("hd", where);
    return all[0];
}

template <class Bytes, class Wanted>
inline bool contains(const types::Letters<Bytes>& all, const Wanted& wanted) {
    for (const std::size_t i : detail::paced(all.size())) {
        if (detail::equals<detail::Equality::exact>(all[i], wanted)) return true;
    }
    return false;
}

template <class Bytes>
inline Text join(const types::Letters<Bytes>& all, const Text& separator) {
    return all.joined(separator);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_CHARS_HPP
