#pragma once

#include <string_view>

#include "syntax/tree.hpp"

// Spells out, in the body of a classic function, what classic ilo means by the forms that it shares
// with 0.12. The parser leaves them as written, for the formatter.
namespace ilo2cpp::syntax::classic {

// Before the verifier, so that it sees the early returns.
//   >x 0{y=*x 2;y}    becomes    >x 0{y=*x 2;ret y}
// `source` is the text of the function.
void make_guards_return(Block& body, std::string_view source);

// After the verifier, so that its errors point at what the source has.
//   slc xs a 3    becomes    slc xs (max 0 a) 3
//   num s         becomes    ?=s (trm s) (num s) ^s
//   p.?x          becomes    ?=p nil nil p.x
void restrict_operations(Block& body);

// Whether `restrict_operations` made this from `.?`.
bool is_safe_step(const Ternary& ternary);

}  // namespace ilo2cpp::syntax::classic
