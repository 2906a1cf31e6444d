#include "lower/analyses/call_graph.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>

#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Marks = IdVector<FunctionId, bool>;

// Appends what `start` reaches, callees first. A chain of calls may be too long to recurse over.
void reach(const CallGraph& graph, FunctionId start, Marks& seen, std::vector<FunctionId>& order) {
    if (seen[start]) return;
    seen[start] = true;
    std::vector<std::pair<FunctionId, std::size_t>> path{{start, 0}};
    while (!path.empty()) {
        auto& [function, next] = path.back();
        if (next == graph[function].size()) {
            order.push_back(function);
            path.pop_back();
        } else if (const FunctionId callee = graph[function][next++]; !seen[callee]) {
            seen[callee] = true;
            path.emplace_back(callee, 0);
        }
    }
}

}  // namespace

std::vector<FunctionId> callees_of(const Function& function) {
    std::vector<FunctionId> callees;
    std::set<FunctionId> seen;
    each_expr(function.body, [&](const Expr& expr) {
        const auto* call = expr.as<Call>();
        if (call != nullptr && seen.insert(call->function).second) {
            callees.push_back(call->function);
        }
    });
    return callees;
}

CallGraph find_calls(const Module& module) {
    CallGraph graph;
    for (const Function& function : module.functions) graph.add(callees_of(function));
    return graph;
}

CallGraph reversed(const CallGraph& graph) {
    CallGraph callers(graph.size());
    for (const FunctionId caller : graph.ids()) {
        for (const FunctionId callee : graph[caller]) callers[callee].push_back(caller);
    }
    return callers;
}

std::vector<FunctionId> callers_first(const CallGraph& graph) {
    Marks seen(graph.size());
    std::vector<FunctionId> order;
    for (const FunctionId id : graph.ids()) reach(graph, id, seen, order);
    std::ranges::reverse(order);
    return order;
}

// Kosaraju's algorithm: each walk of the reversed graph finds one cycle of calls.
IdVector<FunctionId, FunctionId> find_cycles(const CallGraph& graph) {
    const CallGraph callers = reversed(graph);
    IdVector<FunctionId, FunctionId> cycles(graph.size());
    Marks placed(graph.size());
    for (const FunctionId first : callers_first(graph)) {
        std::vector<FunctionId> cycle;
        reach(callers, first, placed, cycle);
        for (const FunctionId id : cycle) cycles[id] = first;
    }
    return cycles;
}

IdVector<FunctionId, bool> find_recursive(const CallGraph& graph) {
    const IdVector<FunctionId, FunctionId> cycles = find_cycles(graph);
    Marks recursive(graph.size());
    for (const FunctionId id : graph.ids()) {
        recursive[id] = std::ranges::any_of(
            graph[id], [&](FunctionId callee) { return cycles[callee] == cycles[id]; });
    }
    return recursive;
}

IdVector<FunctionId, bool> find_reachable(const CallGraph& graph,
                                          const std::vector<FunctionId>& starts) {
    Marks reached(graph.size());
    std::vector<FunctionId> order;
    for (const FunctionId start : starts) reach(graph, start, reached, order);
    return reached;
}

IdVector<FunctionId, bool> find_reachable(const Module& module) {
    std::vector<FunctionId> declared;
    for (const Declaration& declaration : module.declarations) {
        declared.push_back(declaration.instance);
    }
    return find_reachable(find_calls(module), declared);
}

}  // namespace ilo2cpp::lower
