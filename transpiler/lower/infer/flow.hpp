#pragma once

#include "lower/queries.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// What is known at one point of a body.
struct Flow {
    bool reachable = true;
    Variables present;  // Optionals that are not nil here.
    Variables unbound;  // Names that only a `wh` body binds, which may not have run.

    static Flow nowhere() { return {.reachable = false}; }

    // Keeps what holds on both ways here.
    void merge(const Flow& other);
    // Learns from the outcome of a test.
    void assume(const Expr& condition, bool outcome);
};

}  // namespace ilo2cpp::lower
