#include "lower/passes/owners.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/liveness.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

struct Calls {
    explicit Calls(std::size_t functions) : callers(functions), offered(functions) {}

    std::vector<std::set<FunctionId>> callers;
    // The parameters to which some caller could hand over its value.
    std::vector<Variables> offered;
};

// Text is worth handing over only as an accumulator, which callers assign or pass along.
bool is_worth_offering(const Expr& argument, const Variables& accumulators) {
    if (holds_container(argument.type)) return true;
    if (argument.is(Op::add)) return is_worth_offering(argument.operands[0], accumulators);
    return !is_trivial(argument.type) && argument.is(Op::read) &&
           accumulators.contains(argument.id);
}

Variables find_accumulators(const Function& function, const std::vector<bool>& written) {
    Variables accumulators;
    for (VariableId variable = 0; variable < written.size(); ++variable) {
        if (written[variable]) accumulators.insert(variable);
    }
    each_expr(function.body, [&](const Expr& expr) {
        if (expr.parameters.size() == 2) accumulators.insert(expr.parameters[0]);
    });
    return accumulators;
}

void add_calls(const Module& module, FunctionId caller, const std::vector<bool>& written,
               Calls& calls) {
    const Variables accumulators = find_accumulators(module.functions[caller], written);
    each_expr(module.functions[caller].body, [&](const Expr& call) {
        if (!call.is(Op::call)) return;
        calls.callers[call.id].insert(caller);
        for (std::size_t i = 0; i < call.operands.size(); ++i) {
            if (!is_worth_offering(call.operands[i], accumulators)) continue;
            calls.offered[call.id].insert(module.functions[call.id].parameters[i]);
        }
    });
}

std::vector<bool> find_written(const Function& function) {
    std::vector<bool> written(function.variables.size());
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (const auto variable = written_by(stmt)) written[*variable] = true;
    });
    return written;
}

// What no caller hands over stays borrowed, and a function that writes it starts with a copy.
void copy_borrowed_parameters(Function& function, const Variables& offered,
                              std::vector<bool>& owners) {
    Block copies;
    for (VariableId& parameter : function.parameters) {
        Variable variable = function.variables[parameter];
        if (!owners[parameter] || offered.contains(parameter) || is_scalar(variable.type)) continue;
        variable.name = "initial-" + variable.name;
        const VariableId borrowed = function.add_variable(std::move(variable));
        copies.push_back(make_declaration(parameter, make_read(function, borrowed)));
        copies.back().span = function.body.front().span;
        parameter = borrowed;
        owners.push_back(false);
    }
    function.body.insert(function.body.begin(), copies.begin(), copies.end());
}

// The variables that gain nothing from owning: borrowed parameters and a list's elements.
Variables find_borrowers(const Function& function, const Variables& offered) {
    Variables borrowers;
    for (const VariableId parameter : function.parameters) {
        if (!offered.contains(parameter)) borrowers.insert(parameter);
    }
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (stmt.is(Action::for_each)) borrowers.insert(stmt.variable);
    });
    each_expr(function.body, [&](const Expr& lambda) {
        if (lambda.parameters.empty()) return;
        const bool folds = lambda.parameters.size() == 2 && !lambda.escapes;
        borrowers.insert(lambda.parameters.begin() + (folds ? 1 : 0), lambda.parameters.end());
    });
    return borrowers;
}

// Whether the call could take over a container, and so give back one that nothing else holds.
bool has_dead_argument(const Expr& call, const Live& live) {
    return std::ranges::any_of(call.operands, [&](const Expr& argument) {
        return is_path(argument) && holds_container(argument.type) && !live.has(use_of(argument));
    });
}

bool could_gain(const Function& function, const Variables& borrowers) {
    for (VariableId id = 0; id < function.variables.size(); ++id) {
        if (!is_scalar(function.variables[id].type) && !borrowers.contains(id)) return true;
    }
    return any_expr(function.body, [](const Expr& expr) {
        return expr.is(Op::call) && holds_container(expr.type);
    });
}

// Gives the functions that have gained an owner, or whose result has.
std::set<FunctionId> add_owners(Module& module, Owners& owners, FunctionId id,
                                const Variables& offered) {
    Function& function = module.functions[id];
    const Variables borrowers = find_borrowers(function, offered);
    std::set<FunctionId> changed;
    if (!could_gain(function, borrowers)) return changed;
    each_with_live(function.body, {}, [&](Stmt& stmt, const Live& live) {
        const auto own_variable = [&](const Expr& path, Demand demand) {
            const Use use = use_of(path);
            if (demand != Demand::updates || live.has(use)) return;
            if (owners.variables[id][use.variable] || borrowers.contains(use.variable)) return;
            // A field of a borrowed record is cheap to copy when it is only a text.
            if (!path.is(Op::read) && !holds_container(path.type)) return;
            owners.variables[id][use.variable] = true;
            changed.insert(id);
        };
        const auto own_result = [&](const Expr& call) {
            if (owners.results[call.id] || !holds_container(call.type) ||
                !has_dead_argument(call, live))
                return;
            owners.results[call.id] = true;
            changed.insert(call.id);
        };
        each_sink(module, owners, id, stmt, own_variable, own_result);
    });
    return changed;
}

}  // namespace

Owners find_owners(Module& module) {
    Owners owners{.results = std::vector<bool>(module.functions.size())};
    Calls calls(module.functions.size());
    for (FunctionId id = 0; id < module.functions.size(); ++id) {
        owners.variables.push_back(find_written(module.functions[id]));
        add_calls(module, id, owners.variables.back(), calls);
    }
    std::set<FunctionId> pending;
    for (FunctionId id = 0; id < module.functions.size(); ++id) {
        copy_borrowed_parameters(module.functions[id], calls.offered[id], owners.variables[id]);
        pending.insert(id);
    }
    while (!pending.empty()) {
        const FunctionId id = pending.extract(pending.begin()).value();
        for (const FunctionId changed : add_owners(module, owners, id, calls.offered[id])) {
            pending.insert(changed);
            pending.insert(calls.callers[changed].begin(), calls.callers[changed].end());
        }
    }
    return owners;
}

}  // namespace ilo2cpp::lower
