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

// Kosaraju's algorithm: each walk of the reversed graph finds one cycle of calls.
IdVector<FunctionId, bool> find_recursive(const CallGraph& graph) {
    const CallGraph callers = reversed(graph);
    Marks seen(graph.size());
    std::vector<FunctionId> order;
    for (const FunctionId id : graph.ids()) reach(graph, id, seen, order);
    Marks recursive(graph.size());
    Marks placed(graph.size());
    for (std::size_t i = order.size(); i-- > 0;) {
        std::vector<FunctionId> cycle;
        reach(callers, order[i], placed, cycle);
        for (const FunctionId id : cycle) {
            recursive[id] = cycle.size() > 1 || std::ranges::count(graph[id], id) > 0;
        }
    }
    return recursive;
}

IdVector<FunctionId, bool> find_reachable(const Module& module) {
    const CallGraph graph = find_calls(module);
    Marks needed(graph.size());
    std::vector<FunctionId> order;
    for (const Declaration& declared : module.declarations) {
        reach(graph, declared.instance, needed, order);
    }
    return needed;
}

}  // namespace ilo2cpp::lower
