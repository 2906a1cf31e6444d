#pragma once

#include <cstddef>

#include "tok/syntax/tree.hpp"

namespace ilo2cpp::tok {

// Whether the function's calls of itself must end, given that this parameter is an int: each call
// subtracts a constant from it, and the body starts by testing it against a lower bound.
//   f fib(n)=n<2?n:fib(n-1)+fib(n-2)
bool counts_down(const Function& function, std::size_t parameter);

}  // namespace ilo2cpp::tok
