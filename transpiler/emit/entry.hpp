#pragma once

#include "emit/layout.hpp"
#include "emit/unit.hpp"

namespace ilo2cpp::emit {

// The `main` of a built program: the table of functions that its command line chooses from.
Doc define_main(Unit& unit);

}  // namespace ilo2cpp::emit
