#pragma once

#include <cstddef>
#include <map>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// Adds a function that takes plain numbers, and runs the generic one on integers if they are whole
// and below their limits, which are given by position. It becomes the declared instance, if the
// generic one was.
//   if is_whole(n, limit): return f(convert<int>(n))
//   return f(n)
FunctionId add_entry_test(Module& module, FunctionId generic,
                          const std::map<std::size_t, double>& limits);

}  // namespace ilo2cpp::lower
