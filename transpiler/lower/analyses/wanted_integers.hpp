#pragma once

#include <cstdint>
#include <vector>

#include "lower/analyses/call_graph.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

enum class Want : std::uint8_t {
    nothing,
    integer,
    scaled,  // An integer that leaves room for a literal to multiply it.
    factor,  // An integer so small that a product of two is exact.
};

// The numbers of one function that would be quicker as integers: the indexes and the operands of
// `mod` that run repeatedly, and all that they are computed from, through calls too.
//   for i in …: at(xs, f(i, k))   wants the result of f, and with it whatever that depends on
struct Wants {
    std::vector<const Expr*> uses;  // Those indexes and operands.
    IdVector<VariableId, Want> variables;
    Want result = Want::nothing;
    bool loops = false;  // A call of it may take long enough to repay a test of its arguments.
};
IdVector<FunctionId, Wants> find_wanted_integers(const Module& module, const CallGraph& calls);

}  // namespace ilo2cpp::lower
