#pragma once

#include <unordered_set>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The operations whose check of an index cannot fail.
//   for i in iota(0, len(xs)): at(xs, check(i))   finds the `at`, unless the loop writes xs or i
std::unordered_set<const Expr*> find_indexes_in_bounds(const Function& function);

}  // namespace ilo2cpp::lower
