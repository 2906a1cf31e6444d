#pragma once

#include <string>
#include <vector>

#include "source/sources.hpp"
#include "syntax/tree.hpp"

namespace ilo2cpp::syntax {

struct Upgraded {
    Program program;                 // The main file alone, ready to be formatted as 0.12.
    std::vector<std::string> notes;  // What its users will notice: new names, tests that are gone.
};

// Rewrites the main file of a verified classic or verbose program with the means of 0.12.
//   sum a:n b:n>n;<a 0{b};+a b    becomes    my-sum a:n b:n>n;<a 0 b;+a b
Upgraded upgrade(Program verified, const source::Sources& sources, Dialect dialect);

}  // namespace ilo2cpp::syntax
