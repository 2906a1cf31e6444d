#pragma once

#include "resolve/imports.hpp"

namespace ilo2cpp::syntax {

// Settles what the parser of one file cannot know:
//   mk        is a call when the function mk has no parameters, wherever it is declared
//   xs.i      is `at xs i` when i is a local and no record of the file has such a field
//   abs       as a value is the builtin; `map sqrt xs` gets a lambda that calls sqrt
//   a         as a type is no variable when it is an alias
void resolve_names(Linked& linked);

}  // namespace ilo2cpp::syntax
