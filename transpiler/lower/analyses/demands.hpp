#pragma once

#include <cstdint>
#include <vector>

#include "lower/typed.hpp"

// The operands of a statement that take a value rather than look at it.
namespace ilo2cpp::lower {

enum class Demand : std::uint8_t {
    looks,
    keeps,    // Moving saves a count.
    updates,  // Moving saves a copy of the whole buffer.
};

struct Owners {
    // For each function, the variables that are better off owning their value.
    IdVector<FunctionId, Variables> variables;
    // The functions whose result a caller updates, so that it should be shared with nothing.
    IdVector<FunctionId, bool> results;
};

struct Demands {
    struct OnPath {
        const Expr* path;
        Demand demand;
    };

    std::vector<OnPath> paths;               // Those that are kept or updated.
    std::vector<const Expr*> updated_calls;  // The calls whose result is updated.
};

// Among the statement's own operands, outside lambdas.
Demands demands_of(const Module& module, const Owners& owners, FunctionId function,
                   const Stmt& stmt);

}  // namespace ilo2cpp::lower
