#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

// Puts `my-` before each name of an older file that 0.12 refuses or would read as something else,
// also in `-- run:` comments. Gives a note for each such name that shows outside a function.
// `source` is the file's text, whose names no new one may take.
std::vector<std::string> rename_reserved(Program& file, std::string_view source, Dialect dialect);

}  // namespace ilo2cpp::syntax
