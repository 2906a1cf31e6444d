#pragma once

#include "resolve/imports.hpp"
#include "source/diagnostic.hpp"
#include "source/sources.hpp"

namespace ilo2cpp::verify {

// Accepts or refuses a program whose names are resolved. Its rules are the language's and are not
// sound, so the types it finds stay here.
source::Diagnostics verify(const syntax::Linked& linked, const source::Sources& sources);

}  // namespace ilo2cpp::verify
