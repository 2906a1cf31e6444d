#pragma once

#include <cstddef>
#include <map>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// Adds a function that takes plain values and only calls `body`, whose place it takes as the
// declared instance, if it had that. `limits` are by position: where those arguments are whole and
// below them, a generic body runs on integers.
//   if is_whole(n, limit): return f(convert<int>(n))
//   return f(n)
FunctionId add_front(Module& module, FunctionId body,
                     const std::map<std::size_t, double>& limits = {});

// The same in a tree that has its ownership, if `body` is the declared instance. Hosts and the
// command line need one with a plain signature.
void add_borrowing_front(Module& module, FunctionId body);

}  // namespace ilo2cpp::lower
