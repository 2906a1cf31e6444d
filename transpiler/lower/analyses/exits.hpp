#pragma once

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The ways in which control may leave a statement or a block. A fault within an expression is an
// effect, and none of these.
struct Exits {
    bool falls_through = true;
    bool returns = false;
    bool stops = false;      // By a Fail or an Unreachable.
    bool breaks = false;     // Out of the loop around it.
    bool continues = false;  // With the loop around it.

    // Whether the program may go on elsewhere than after it.
    [[nodiscard]] bool jumps() const { return returns || breaks || continues; }
};

Exits exits_of(const Stmt& stmt);
Exits exits_of(const Block& block);

}  // namespace ilo2cpp::lower
