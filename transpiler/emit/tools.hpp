#pragma once

#include "emit/layout.hpp"
#include "emit/unit.hpp"

namespace ilo2cpp::emit {

// Namespace `tools`: what a host binds, or in a program what `--tools` serves.
Doc define_tools(Unit& unit, bool program);

}  // namespace ilo2cpp::emit
