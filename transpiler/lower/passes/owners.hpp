#pragma once

#include "lower/passes/sinks.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// Finds the variables that are written, or whose last read updates them, through calls too.
//   push xs:L n>L n;+=xs 1   makes xs an owner, and so the list that a caller passes for it
Owners find_owners(Module& module);

}  // namespace ilo2cpp::lower
