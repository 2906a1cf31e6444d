// Finds a text among many literals with one lookup. Comparing the result with any of them then
// compares two numbers, and a chain of such tests compiles to a jump table.
#ifndef ILO_ONE_OF_HPP
#define ILO_ONE_OF_HPP

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include <ilo/core.hpp>
#include <ilo/core/literal.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// An open-addressed table that is filled at compile time.
template <Literal... Words>
class WordTable {
public:
    consteval WordTable() {
        for (std::size_t i = 0; i < count; ++i) {
            std::size_t slot = home(words[i]);
            while (slots_[slot] != 0) slot = (slot + 1) % size;
            slots_[slot] = static_cast<std::uint16_t>(i + 1);
        }
    }

    // From 1; 0 for any other text.
    [[nodiscard]] constexpr int find(std::string_view text) const noexcept {
        std::size_t slot = home(text);
        while (slots_[slot] != 0 && words[slots_[slot] - 1] != text) slot = (slot + 1) % size;
        return slots_[slot];
    }

private:
    static constexpr std::size_t count = sizeof...(Words);
    static constexpr std::size_t size = std::bit_ceil(4 * count);
    static constexpr std::string_view words[count] = {Words.view()...};

    // Words mostly differ in their length, or near their ends.
    static constexpr std::size_t home(std::string_view text) noexcept {
        if (text.empty()) return 0;
        std::size_t hash = text.size();
        for (const std::size_t at : {std::size_t{0}, text.size() / 2, text.size() - 1}) {
            hash = hash * 31 + static_cast<unsigned char>(text[at]);
        }
        return hash % size;
    }

    std::uint16_t slots_[size]{};
};

template <Literal... Words>
class OneOf {
public:
    // One of the literals, looked up at compile time.
    struct Word {
        consteval Word(const char* literal) : number(table.find(literal)) {}

        int number;
    };

    explicit OneOf(std::string_view text) noexcept : number_(table.find(text)) {}

    bool operator==(Word word) const noexcept { return number_ == word.number; }

private:
    static constexpr WordTable<Words...> table{};

    int number_;
};

}  // namespace detail

template <detail::Literal... Words>
inline detail::OneOf<Words...> one_of(const Text& text) noexcept {
    return detail::OneOf<Words...>(text);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_ONE_OF_HPP
