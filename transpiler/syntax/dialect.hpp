#pragma once

#include <string_view>

namespace ilo2cpp::syntax {

enum class Dialect { current, classic, verbose };

// Classic has `-- dialect: classic` as its first line; verbose starts with a declaration's head
// and then a line indented by a tab.
Dialect detect_dialect(std::string_view text);

}  // namespace ilo2cpp::syntax
