#pragma once

#include <optional>
#include <string_view>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

inline constexpr std::string_view classic_marker = "-- dialect: classic";

// Classic ilo has the marker as its first line. Verbose ilo starts with the head of a declaration
// and then a line that is indented by a tab.
Dialect detect_dialect(std::string_view text);

// One of the seventeen builtins that classic ilo has.
std::optional<Builtin> find_classic_builtin(std::string_view name);

}  // namespace ilo2cpp::syntax
