#pragma once

#include <string>

#include <span>
#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

// The tree as one line of JSON, each node an object whose one key is its kind. It holds all that
// bears on the meaning, and no spans, comments or spellings.
std::string to_json(const Program& program);
std::string to_json(std::span<const Declaration* const> declarations);

}  // namespace ilo2cpp::syntax
