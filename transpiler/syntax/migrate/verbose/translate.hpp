#pragma once

#include "resolve/imports.hpp"
#include "source/sources.hpp"
#include "syntax/verbose_tree.hpp"

namespace ilo2cpp::syntax::verbose {

// Fills in the bodies of the verbose functions of a verified program. A verbose main file also
// gets the function that runs its inline tests.
//   for x in xs ⏎ * x 2    becomes    items=[];@x xs{items=+=items *x 2};items
void translate_bodies(Linked& linked, const source::Sources& sources);

// Null unless the declaration is a function of a verbose file.
const Body* body_of(const Declaration& declaration, const Linked& linked);

}  // namespace ilo2cpp::syntax::verbose
