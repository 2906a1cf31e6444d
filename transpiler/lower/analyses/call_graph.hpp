#pragma once

#include <vector>

#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// The functions that a function calls, in order of first mention.
std::vector<FunctionId> callees_of(const Function& function);

using CallGraph = IdVector<FunctionId, std::vector<FunctionId>>;
CallGraph find_calls(const Module& module);
// From each function to its callers.
CallGraph reversed(const CallGraph& graph);

// All functions, each before those that it calls, where no cycle is in the way.
std::vector<FunctionId> callers_first(const CallGraph& graph);
// For each function, one that stands for all those that both reach it and are reached by it.
IdVector<FunctionId, FunctionId> find_cycles(const CallGraph& graph);
// For each function, whether it can reach itself.
IdVector<FunctionId, bool> find_recursive(const CallGraph& graph);
// For each function, whether it is one of the starts, or one of them reaches it.
IdVector<FunctionId, bool> find_reachable(const CallGraph& graph,
                                          const std::vector<FunctionId>& starts);
// For each function, whether a declared one needs it.
IdVector<FunctionId, bool> find_reachable(const Module& module);

}  // namespace ilo2cpp::lower
