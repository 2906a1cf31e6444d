#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "lower/typed.hpp"

// Lists that a loop builds.
namespace ilo2cpp::lower {

// The list variable onto which the statement pushes.
std::optional<VariableId> pushed_list(const Stmt& stmt);

// The size of a list that one of the last of these statements declares as a literal, if none of
// them has changed it since.
std::optional<std::size_t> literal_size(std::span<const Stmt> before, VariableId list);

}  // namespace ilo2cpp::lower
