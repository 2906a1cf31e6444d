#pragma once

#include "lower/analyses/demands.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The locals that may refer to the place that they are read from, because it does not change while
// they are needed.
//   row=at g i;len row   needs no copy of the row
Variables find_borrows(const Module& module, const Owners& owners, FunctionId id);

}  // namespace ilo2cpp::lower
