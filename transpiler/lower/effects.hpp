#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <utility>

namespace ilo2cpp::lower {

// What evaluating an expression can do besides giving a value: a set of the bits below.
using Effects = std::uint16_t;

namespace effect {

inline constexpr Effects none = 0;
inline constexpr Effects unbound = 1U << 0U;       // R001
inline constexpr Effects not_callable = 1U << 1U;  // R002
inline constexpr Effects zero_divisor = 1U << 2U;  // R003
inline constexpr Effects type = 1U << 3U;          // R004
inline constexpr Effects field = 1U << 4U;         // R005
inline constexpr Effects index = 1U << 5U;         // R006
inline constexpr Effects loop = 1U << 6U;          // R007
inline constexpr Effects update = 1U << 7U;        // R008
inline constexpr Effects argument = 1U << 8U;      // R009
inline constexpr Effects panic = 1U << 9U;         // R026, whose message is specified
inline constexpr Effects outside = 1U << 10U;      // Reads or changes the world.
inline constexpr Effects endless = 1U << 11U;      // May never finish.
inline constexpr Effects all = (1U << 12U) - 1U;

inline constexpr auto names = std::to_array<std::pair<Effects, std::string_view>>({
    {unbound, "unbound"},
    {not_callable, "not_callable"},
    {zero_divisor, "zero_divisor"},
    {type, "type"},
    {field, "field"},
    {index, "index"},
    {loop, "loop"},
    {update, "update"},
    {argument, "argument"},
    {panic, "panic"},
    {outside, "outside"},
    {endless, "endless"},
});

}  // namespace effect

// Whether a program could tell which of two evaluations came first.
constexpr bool order_matters(Effects a, Effects b) {
    if (a == effect::none || b == effect::none) return false;
    if (((a | b) & effect::outside) != 0) return true;
    const unsigned faults_a = a & ~unsigned{effect::endless};
    const unsigned faults_b = b & ~unsigned{effect::endless};
    if (faults_a == 0 || faults_b == 0) return false;
    // Two faults with one code look alike, whichever happens.
    const bool one_code = faults_a == faults_b && (faults_a & (faults_a - 1)) == 0;
    return !one_code || faults_a == effect::panic;
}

}  // namespace ilo2cpp::lower
