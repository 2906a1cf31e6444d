#pragma once

#include <string_view>

#include "syntax/dialect.hpp"

namespace ilo2cpp::syntax {

inline constexpr std::string_view classic_marker = "-- dialect: classic";

// Classic ilo has the marker as its first line. Verbose ilo starts with the head of a declaration
// and then a line that is indented by a tab.
Dialect detect_dialect(std::string_view text);

}  // namespace ilo2cpp::syntax
