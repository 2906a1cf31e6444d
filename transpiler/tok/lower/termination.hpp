#pragma once

#include <cstddef>
#include <functional>

#include "tok/syntax/tree.hpp"

// C++ may assume that code without effects ends, and delete it. These say where no guard is needed.
namespace ilo2cpp::tok {

// Whether the function's calls of itself must end, given that this parameter is an int: each call
// subtracts a constant from it, and the body starts by testing it against a lower bound.
//   f fib(n)=n<2?n:fib(n-1)+fib(n-2)
bool counts_down(const Function& function, std::size_t parameter);

using IsInteger = std::function<bool(const Variable&)>;

// Whether a `~(condition)` loop must end: each round moves an int towards a bound, past which it
// cannot wrap.
//   ~(i<n){s+=i;i+=1}
bool counts_to_an_end(const Node& loop, const IsInteger& is_integer);

// Whether each round of a loop prints or uses a channel.
bool always_acts(const Node& loop);

}  // namespace ilo2cpp::tok
