#pragma once

#include <set>
#include <utility>
#include <vector>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The lists of characters that are only ever read, sliced and joined, in callees too.
//   cs=chars s;f (tl cs)   qualifies if f only reads its list, and then cs and f's parameter hold
//   one
struct LetterLists {
    std::vector<const Expr*> sources;                     // The calls of `chars`.
    std::set<std::pair<FunctionId, VariableId>> holders;  // The variables that they reach.
};
LetterLists find_letter_lists(const Module& module);

}  // namespace ilo2cpp::lower
