#include "lower/analyses/put_backs.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using Parameter = std::pair<FunctionId, std::size_t>;

void each_certain_call(Expr& expr, FunctionRef<void(Expr&)> visit) {
    if (expr.is<Collection, Construct>()) return;
    for (Expr& operand : operands_of(expr)) {
        each_certain_call(operand, visit);
        if (is_conditional(expr)) return;
    }
    if (expr.is<Call>()) visit(expr);
}

const Expr* carrier_in(const Expr& expr, const Type& type) {
    if (const auto* move = expr.as<Move>()) {
        return expr.type == type && is_path(*move->place) ? &*move->place : nullptr;
    }
    if (is_conditional(expr)) return nullptr;
    for (const Expr& operand : operands_of(expr)) {
        if (const Expr* carrier = carrier_in(operand, type)) return carrier;
    }
    return nullptr;
}

bool may_hold_result(const Function& function, std::size_t position) {
    const Variable& parameter = function.variables[function.parameters[position]];
    const bool owned = parameter.storage == Variable::Storage::owned &&
                       !is_trivial(parameter.type) && !parameter.letters;
    return owned && function.returns &&
           (parameter.type == function.result || parameter.type == optional_of(function.result));
}

class InOutFinder {
public:
    explicit InOutFinder(const Module& module) : module_(&module) {
        for (const FunctionId id : module.functions.ids()) note_calls(id);
    }

    InOut find() && {
        InOut found;
        while (!wanted_.empty()) {
            const Parameter parameter = wanted_.back();
            wanted_.pop_back();
            if (refused_.contains(parameter) || !found.insert(parameter).second) continue;
            const std::vector<Parameter>& next = passed_on_[parameter];
            wanted_.insert(wanted_.end(), next.begin(), next.end());
        }
        return found;
    }

private:
    void note_calls(FunctionId caller) {
        const Function& function = module_->functions[caller];
        std::set<const Expr*> certain;
        each_stmt(function.body, [&](const Stmt& stmt) {
            each_certain_call(const_cast<Stmt&>(stmt), [&](const Expr& call) {
                certain.insert(&call);
                each_candidate(call,
                               [&](Parameter taken) { note_call(caller, stmt, call, taken); });
            });
        });
        each_expr(function.body, [&](const Expr& expr) {
            if (!expr.is<Call>() || certain.contains(&expr)) return;
            each_candidate(expr, [&](Parameter taken) { refused_.insert(taken); });
        });
    }

    void each_candidate(const Expr& call, FunctionRef<void(Parameter)> visit) const {
        const FunctionId callee = call.as<Call>()->function;
        for (std::size_t i = 0; i < operands_of(call).size(); ++i) {
            if (may_hold_result(module_->functions[callee], i)) visit({callee, i});
        }
    }

    void note_call(FunctionId caller, const Stmt& stmt, const Expr& call, Parameter taken) {
        const Expr* carrier = carrier_of(operands_of(call)[taken.second]);
        if (carrier == nullptr) {
            // A new variable can hold the argument.
            if (!stmt.is<Declare, Return>() || value_of(stmt) != &call) refused_.insert(taken);
        } else if (const auto* assignment = stmt.as<Assign>()) {
            if (same_expr(assignment->place, *carrier)) wanted_.push_back(taken);
        } else if (stmt.is<Return>()) {
            const std::vector<VariableId>& own = module_->functions[caller].parameters;
            const auto at = std::ranges::find(own, *root_of(*carrier));
            if (at == own.end()) return;
            passed_on_[{caller, static_cast<std::size_t>(at - own.begin())}].push_back(taken);
        }
    }

    const Module* module_;
    std::vector<Parameter> wanted_;
    std::set<Parameter> refused_;
    std::map<Parameter, std::vector<Parameter>> passed_on_;  // To the calls that give its result.
};

}  // namespace

void each_certain_call(Stmt& stmt, FunctionRef<void(Expr&)> visit) {
    Expr* value = stmt.is_loop() ? nullptr : value_of(stmt);
    if (value == nullptr) return;
    // What the statement opens for writing must stay open until it has been written.
    const bool opens = any_operand(stmt, [](const Expr& operand) {
        return any_expr(operand, [](const Expr& part) {
            return passing_of(part, 0) == Passing::opened || part.is(Operation::extract);
        });
    });
    if (!opens) each_certain_call(*value, visit);
}

const Expr* carrier_of(const Expr& argument) { return carrier_in(argument, argument.type); }

InOut find_in_out(const Module& module) { return InOutFinder(module).find(); }

}  // namespace ilo2cpp::lower
