#pragma once

#include "source/diagnostic.hpp"
#include "tok/syntax/tree.hpp"

namespace ilo2cpp::tok {

// Says what each name of a file means, which assignments declare, and what each function captures.
// The files that it imports have been resolved.
//   k=2;g=\(x)=x*k   the first k is declared, and the lambda captures it
void resolve(Module& module, source::Diagnostics& diagnostics);

// False when the callee is a builtin or a top-level function that takes another count.
bool accepts(const Node& callee, std::size_t count);
std::string wrong_count(const Node& callee, std::size_t count);

}  // namespace ilo2cpp::tok
