#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lower/typed.hpp"

// The places in a statement that take a value rather than look at it.
namespace ilo2cpp::lower {

enum class Demand : std::uint8_t {
    looks,
    keeps,    // Moving saves a count.
    updates,  // Moving saves a copy of the whole buffer.
};

// For each function, which of its variables are better off owning their value.
using Owners = std::vector<std::vector<bool>>;

// Visits the paths that the statement's own operands keep or update, outside lambdas.
using SinkVisitor = std::function<void(Expr& path, Demand)>;
void each_sink(const Module& module, const Owners& owners, FunctionId function, Stmt& stmt,
               const SinkVisitor& visit);

}  // namespace ilo2cpp::lower
