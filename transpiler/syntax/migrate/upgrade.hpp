#pragma once

#include <string>
#include <vector>

#include "source/sources.hpp"
#include "syntax/verbose_tree.hpp"

namespace ilo2cpp::syntax {

struct Upgraded {
    Program program;                 // To be formatted as 0.12, once its locals are resolved anew.
    std::vector<std::string> notes;  // What its users will notice: new names, tests that are gone.
};

// Rewrites the main file of a verified and desugared program with the means of 0.12. `written` has
// the bodies of a verbose file, and is otherwise null.
//   sum a:n b:n>n;<a 0{b};+a b    becomes    my-sum a:n b:n>n;<a 0 b;+a b
Upgraded upgrade(Program file, const verbose::File* written, const source::Sources& sources,
                 Dialect dialect);

}  // namespace ilo2cpp::syntax
