#include "lower/analyses/owners.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "lower/analyses/call_graph.hpp"
#include "lower/analyses/liveness.hpp"
#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Text is worth handing over only as an accumulator, which callers assign or pass along.
bool is_worth_offering(const Expr& argument, const Variables& accumulators) {
    if (holds_container(argument.type)) return !argument.is<Collection>() || !is_constant(argument);
    if (argument.is(ArithmeticOp::add)) {
        return is_worth_offering(*argument.as<Arithmetic>()->left, accumulators);
    }
    return !is_trivial(argument.type) && argument.is<Read>() &&
           accumulators.contains(*argument.variable());
}

Variables find_accumulators(const Function& function) {
    Variables accumulators = find_written(function);
    each_expr(function.body, [&](const Expr& expr) {
        const auto* lambda = expr.as<Lambda>();
        if (lambda != nullptr && lambda->parameters.size() == 2) {
            accumulators.insert(lambda->parameters.front());
        }
    });
    return accumulators;
}

// The variables that gain nothing from owning: borrowed parameters and a list's elements.
Variables find_borrowers(const Function& function, const Variables& offered) {
    Variables borrowers;
    for (const VariableId parameter : function.parameters) {
        if (!offered.contains(parameter)) borrowers.insert(parameter);
    }
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (const auto* loop = stmt.as<ForEach>()) borrowers.insert(loop->variable);
    });
    each_expr(function.body, [&](const Expr& expr) {
        const auto* lambda = expr.as<Lambda>();
        if (lambda == nullptr) return;
        const bool folds = lambda->parameters.size() == 2 && !lambda->escapes;
        borrowers.insert(lambda->parameters.begin() + (folds ? 1 : 0), lambda->parameters.end());
    });
    return borrowers;
}

// What the search for owners needs to know of one function.
struct Candidates {
    Variables borrowers;
    LastUses last_uses;
    std::vector<const Stmt*> statements;  // Last first, which is the way that demands travel.
};

Candidates find_candidates(const Function& function, const Variables& offered) {
    Candidates candidates{find_borrowers(function, offered), find_last_uses(function)};
    if (candidates.last_uses.empty()) return candidates;
    each_stmt(function.body, [&](const Stmt& stmt) { candidates.statements.push_back(&stmt); });
    std::ranges::reverse(candidates.statements);
    return candidates;
}

// Gives the functions that have gained an owner, or whose result has.
std::set<FunctionId> add_owners(const Module& module, Owners& owners, FunctionId id,
                                const Candidates& candidates) {
    const auto is_dead_container = [&](const Expr& argument) {
        return candidates.last_uses.contains(&argument) && holds_container(argument.type);
    };
    std::set<FunctionId> changed;
    for (const Stmt* stmt : candidates.statements) {
        const Demands demands = demands_of(module, owners, id, *stmt);
        for (const auto& [path, demand] : demands.paths) {
            if (demand != Demand::updates || !candidates.last_uses.contains(path)) continue;
            // A field of a borrowed record is cheap to copy when it is only a text.
            if (!path->is<Read>() && !holds_container(path->type)) continue;
            const VariableId variable = *root_of(*path);
            if (candidates.borrowers.contains(variable)) continue;
            if (owners.variables[id].insert(variable).second) changed.insert(id);
        }
        // A call that can take over a container may give back one that nothing else holds.
        for (const Expr* call : demands.updated_calls) {
            const FunctionId callee = call->as<Call>()->function;
            if (owners.results[callee] || !holds_container(call->type)) continue;
            if (!any_operand(*call, is_dead_container)) continue;
            owners.results[callee] = true;
            changed.insert(callee);
        }
    }
    return changed;
}

}  // namespace

Offers find_offers(const Module& module) {
    Offers offers(module.functions.size());
    for (const Function& caller : module.functions) {
        const Variables accumulators = find_accumulators(caller);
        std::optional<LastUses> last_uses;
        const auto is_still_needed = [&](const Expr& argument) {
            if (!is_path(argument)) return false;
            if (!last_uses) last_uses = find_last_uses(caller);
            return !last_uses->contains(&argument);
        };
        each_expr(caller.body, [&](const Expr& expr) {
            const auto* call = expr.as<Call>();
            if (call == nullptr) return;
            for (std::size_t i = 0; i < call->arguments.size(); ++i) {
                const Expr& argument = call->arguments[i];
                if (!is_worth_offering(argument, accumulators) || is_still_needed(argument))
                    continue;
                offers[call->function].insert(module.functions[call->function].parameters[i]);
            }
        });
    }
    return offers;
}

Variables find_written(const Function& function) {
    Variables written;
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (const auto variable = written_by(stmt)) written.insert(*variable);
    });
    return written;
}

Owners find_owners(const Module& module, const Offers& offers) {
    Owners owners{.results = IdVector<FunctionId, bool>(module.functions.size())};
    IdVector<FunctionId, Candidates> candidates;
    std::set<FunctionId> pending;
    for (const FunctionId id : module.functions.ids()) {
        owners.variables.add(find_written(module.functions[id]));
        candidates.add(find_candidates(module.functions[id], offers[id]));
        pending.insert(id);
    }
    const CallGraph callers = reversed(find_calls(module));
    while (!pending.empty()) {
        const FunctionId id = pending.extract(pending.begin()).value();
        for (const FunctionId changed : add_owners(module, owners, id, candidates[id])) {
            pending.insert(changed);
            pending.insert(callers[changed].begin(), callers[changed].end());
        }
    }
    return owners;
}

}  // namespace ilo2cpp::lower
