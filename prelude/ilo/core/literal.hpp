// A string literal as a template argument.
#ifndef ILO_CORE_LITERAL_HPP
#define ILO_CORE_LITERAL_HPP

#include <cstddef>
#include <string_view>

namespace ilo::inline v1::inline r2::detail {

template <std::size_t N>
struct Literal {
    consteval Literal(const char (&literal)[N]) {
        for (std::size_t i = 0; i < N; ++i) bytes[i] = literal[i];
    }

    [[nodiscard]] constexpr std::string_view view() const noexcept { return {bytes, N - 1}; }

    char bytes[N]{};
};

}  // namespace ilo::inline v1::inline r2::detail

#endif  // ILO_CORE_LITERAL_HPP
