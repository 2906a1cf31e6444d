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

struct Owners {
    // For each function, which of its variables are better off owning their value.
    std::vector<std::vector<bool>> variables;
    // The functions whose result a caller updates, so that it should be shared with nothing.
    std::vector<bool> results;
};

// Visits the paths that the statement's own operands keep or update, outside lambdas.
// `visit_call` sees the calls whose results they update.
using SinkVisitor = std::function<void(Expr& path, Demand)>;
void each_sink(const Module& module, const Owners& owners, FunctionId function, Stmt& stmt,
               const SinkVisitor& visit, const std::function<void(const Expr&)>& visit_call = {});

}  // namespace ilo2cpp::lower
