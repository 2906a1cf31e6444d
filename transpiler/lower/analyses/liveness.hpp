#pragma once

#include <unordered_set>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/places.hpp"
#include "lower/typed.hpp"

// Finds the variables, and the fields of them, that may still be read.
//   ys=+=xs 1;len ys   leaves xs dead once the first statement has read it
namespace ilo2cpp::lower {

// Visits each statement, lambdas included, with what is live once its operands are evaluated. One
// in a loop may be visited again, with more.
void each_with_live(const Function& function, const Aliases& aliases,
                    FunctionRef<void(const Stmt&, const PlaceSet&)> visit);

// The paths whose place is dead once their statement has evaluated its operands. Those to numbers
// and bools are left out, since nothing is gained by moving them.
using LastUses = std::unordered_set<const Expr*>;
LastUses find_last_uses(const Function& function, const Aliases& aliases = {});

}  // namespace ilo2cpp::lower
