#pragma once

#include <cstddef>

// What a source may cost. Going past a limit is reported, never a crash.
namespace ilo2cpp::source::limits {

inline constexpr std::size_t source_bytes = std::size_t{64} << 20;
// Of expressions, blocks and types. Every pass may recurse on the tree.
inline constexpr int tree_depth = 256;
// Of the chains of infix operators, pipe stages and steps along one path of the tree. They are flat
// in the source, so they add nothing to its depth.
inline constexpr int chain_links = 10'000;
// Of a match and those around it. Each becomes the `else` of the one before.
inline constexpr int arms = 1000;
inline constexpr std::size_t import_depth = 64;
inline constexpr std::size_t diagnostics = 100;

}  // namespace ilo2cpp::source::limits
