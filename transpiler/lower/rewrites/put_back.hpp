#pragma once

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// Appends `place = value` to a tree that has its moves. It is an update where the value is a
// changed copy of the place, and nothing where the value is what the place holds.
void put_back(const Function& function, const Expr& place, Expr value, Block& block);

}  // namespace ilo2cpp::lower
