#pragma once

#include <optional>
#include <string>

#include "syntax/symbols.hpp"

namespace ilo2cpp::syntax {

// Dense puts a declaration on a line, unless it holds comments:   half x:n>n;/x 2
// Expanded puts a statement on a line, and spaces the operators.
enum class Layout { dense, expanded };

// Writes a tree, with its comments, as 0.12 or classic source. Its locals have these symbols.
std::string format(const Program& program, const Symbols& symbols, Layout layout,
                   Dialect dialect = Dialect::current);

// The same, but reads the result back. Absent when that would not give the same tree.
std::optional<std::string> format_checked(const Program& program, const Symbols& symbols,
                                          Layout layout, Dialect dialect);

}  // namespace ilo2cpp::syntax
