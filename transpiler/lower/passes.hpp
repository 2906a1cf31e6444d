#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "lower/lower.hpp"
#include "lower/typed.hpp"

// The table of passes. A table whose order does not give a pass what it needs does not compile.
namespace ilo2cpp::lower {

// What holds of the typed tree from some pass on: a set of the bits below.
using Properties = std::uint16_t;

namespace property {

inline constexpr Properties none = 0;
inline constexpr Properties tidy = 1U << 0U;          // Nothing is unread, and guards are flat.
inline constexpr Properties instances = 1U << 1U;     // No function goes, or is renumbered.
inline constexpr Properties loops = 1U << 2U;         // Self tail calls are loops.
inline constexpr Properties in_place = 1U << 3U;      // It has `+=`, and operations that update.
inline constexpr Properties integers = 1U << 4U;      // Variables and arithmetic may be integers.
inline constexpr Properties index_checks = 1U << 5U;  // Each check of an index is a node.
inline constexpr Properties views = 1U << 6U;         // A list may be made as it is walked.
inline constexpr Properties ownership = 1U << 7U;  // It has moves and references, so no read may be
                                                   // added or change places.

}  // namespace property

struct Pass {
    std::string_view name;
    Properties needs = property::none;
    Properties refuses = property::none;  // It does not allow for these.
    Properties gives = property::none;
    bool boxed_too = true;      // It also runs under `dynamic`.
    bool hides_values = false;  // Some variable of the source no longer holds its value afterwards.
    // It has one of these.
    void (*on_function)(Function&) = nullptr;
    void (*on_module)(Module&, const Options&) = nullptr;

    [[nodiscard]] constexpr bool runs_under(const Options& options) const {
        return (boxed_too || !options.dynamic) && !(hides_values && options.debuggable);
    }
};

// In the order in which they run, after inference.
std::span<const Pass> all_passes();

}  // namespace ilo2cpp::lower
