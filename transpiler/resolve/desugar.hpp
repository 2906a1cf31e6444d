#pragma once

#include "resolve/program.hpp"
#include "source/sources.hpp"

// Runs the rewrites of syntax/migrate/ over a program, so that later phases see one language.
namespace ilo2cpp::resolve {

// Before names are resolved: spells out what the verifier must see.
void make_returns_explicit(Program& program, const source::Sources& sources);

// For a verified program: gives each linked function the body that it would have in 0.12, with its
// names resolved. A verbose main file also gets the function that runs its inline tests.
void desugar(Program& program, const source::Sources& sources);

// After that, for the lowering. See syntax/migrate/chains.hpp.
void split_long_chains(Program& program, const source::Sources& sources);

}  // namespace ilo2cpp::resolve
