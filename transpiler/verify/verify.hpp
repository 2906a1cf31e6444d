#pragma once

#include "resolve/program.hpp"
#include "source/diagnostic.hpp"
#include "source/sources.hpp"
#include "verify/type_table.hpp"

namespace ilo2cpp::verify {

struct Verified {
    source::Diagnostics diagnostics;
    TypeTable types;
};

// Accepts or refuses the linked declarations of a program whose names are resolved. A function
// that a syntax error broke off gets its types, but draws no diagnostic.
Verified verify(const resolve::Program& program, const source::Sources& sources);

}  // namespace ilo2cpp::verify
