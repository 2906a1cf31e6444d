#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace ilo2cpp::tok {

// clang-format off
enum class Builtin : std::uint8_t {
    print, print_line, len, to_int, to_float, str, type, sort, rev, keys, vals, has, del, push, join,
    split, trim, slice, flat, uniq, min, max, sum, abs, floor, ceil, rand, exit, clock, chan, pmap,
};
// clang-format on

struct BuiltinInfo {
    std::string_view name;
    Builtin builtin;
    std::size_t fewest;
    std::size_t most;
};

inline constexpr auto builtins = std::to_array<BuiltinInfo>({
    {"p", Builtin::print, 1, 1},        {"pl", Builtin::print_line, 0, 1},
    {"len", Builtin::len, 1, 1},        {"int", Builtin::to_int, 1, 1},
    {"float", Builtin::to_float, 1, 1}, {"str", Builtin::str, 1, 1},
    {"type", Builtin::type, 1, 1},      {"sort", Builtin::sort, 1, 1},
    {"rev", Builtin::rev, 1, 1},        {"keys", Builtin::keys, 1, 1},
    {"vals", Builtin::vals, 1, 1},      {"has", Builtin::has, 2, 2},
    {"del", Builtin::del, 2, 2},        {"push", Builtin::push, 2, 2},
    {"join", Builtin::join, 2, 2},      {"split", Builtin::split, 2, 2},
    {"trim", Builtin::trim, 1, 1},      {"slice", Builtin::slice, 3, 3},
    {"flat", Builtin::flat, 1, 1},      {"uniq", Builtin::uniq, 1, 1},
    {"min", Builtin::min, 1, 1},        {"max", Builtin::max, 1, 1},
    {"sum", Builtin::sum, 1, 1},        {"abs", Builtin::abs, 1, 1},
    {"floor", Builtin::floor, 1, 1},    {"ceil", Builtin::ceil, 1, 1},
    {"rand", Builtin::rand, 0, 0},      {"exit", Builtin::exit, 0, 1},
    {"clock", Builtin::clock, 0, 0},    {"chan", Builtin::chan, 0, 1},
    {"pmap", Builtin::pmap, 2, 2},
});

inline const BuiltinInfo* find_builtin(std::string_view name) {
    const auto* found = std::ranges::find(builtins, name, &BuiltinInfo::name);
    return found != builtins.end() ? found : nullptr;
}

// What the specification announces, and this version of Tok does not have.
inline constexpr auto planned_builtins =
    std::to_array<std::string_view>({"is", "args", "env", "pop", "freq", "top", "zip"});
inline constexpr auto planned_modules = std::to_array<std::string_view>(
    {"io", "fs", "net", "http", "json", "math", "str", "os", "time", "re"});

}  // namespace ilo2cpp::tok
