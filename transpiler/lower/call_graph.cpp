#include "lower/call_graph.hpp"

#include <algorithm>
#include <cstddef>
#include <set>
#include <utility>

#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Graph = std::vector<std::vector<FunctionId>>;

bool names_function(const Expr& expr) { return expr.is(Op::call) || expr.is(Op::function); }

Graph graph_of(const Module& module) {
    Graph graph;
    for (const Function& function : module.functions) graph.push_back(callees_of(function));
    return graph;
}

// Appends what `start` reaches, callees first. A chain of calls may be too long to recurse over.
void reach(const Graph& graph, FunctionId start, std::vector<bool>& seen,
           std::vector<FunctionId>& order) {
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
        if (names_function(expr) && seen.insert(expr.id).second) callees.push_back(expr.id);
    });
    return callees;
}

// Kosaraju's algorithm: each walk of the reversed graph finds one cycle of calls.
std::vector<bool> find_recursive(const Module& module) {
    const Graph graph = graph_of(module);
    Graph reversed(graph.size());
    std::vector<bool> seen(graph.size());
    std::vector<FunctionId> order;
    for (FunctionId id = 0; id < graph.size(); ++id) {
        for (const FunctionId callee : graph[id]) reversed[callee].push_back(id);
        reach(graph, id, seen, order);
    }
    std::vector<bool> recursive(graph.size());
    seen.assign(graph.size(), false);
    for (std::size_t i = order.size(); i-- > 0;) {
        std::vector<FunctionId> cycle;
        reach(reversed, order[i], seen, cycle);
        for (const FunctionId id : cycle) {
            recursive[id] = cycle.size() > 1 || std::ranges::count(graph[id], id) > 0;
        }
    }
    return recursive;
}

void drop_unreachable(Module& module) {
    if (module.functions.size() == module.declarations.size()) return;
    const Graph graph = graph_of(module);
    std::vector<bool> needed(graph.size());
    std::vector<FunctionId> order;
    for (const Declaration& declared : module.declarations) {
        reach(graph, declared.instance, needed, order);
    }
    std::vector<FunctionId> renumbered(graph.size());
    std::vector<Function> kept;
    for (FunctionId id = 0; id < graph.size(); ++id) {
        renumbered[id] = kept.size();
        if (needed[id]) kept.push_back(std::move(module.functions[id]));
    }
    for (Function& function : kept) {
        each_expr(function.body, [&](Expr& expr) {
            if (names_function(expr)) expr.id = renumbered[expr.id];
        });
    }
    for (Declaration& declared : module.declarations) {
        declared.instance = renumbered[declared.instance];
    }
    module.functions = std::move(kept);
}

}  // namespace ilo2cpp::lower
