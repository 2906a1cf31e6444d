#pragma once

#include <string>
#include <vector>

#include "lower/typed.hpp"

// Finds what no pass may leave in the typed tree. A finding is a fault of ours, never of a program.
namespace ilo2cpp::lower {

using Problems = std::vector<std::string>;

// Each node has operands of the number and the types that it needs, each variable is in scope, and
// each jump has somewhere to go.
Problems check_types(const Module& module, FunctionId function);

// No place is read before it is assigned, or after it is moved from.
Problems check_flow(const Module& module, FunctionId function);

}  // namespace ilo2cpp::lower
