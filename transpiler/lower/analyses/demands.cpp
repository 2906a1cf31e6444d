#include "lower/analyses/demands.hpp"

#include <cstddef>

#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

class DemandFinder {
public:
    DemandFinder(const Module& module, const Owners& owners) : module_(&module), owners_(&owners) {}

    void walk(const Expr& expr, Demand demand, Demands& found) const {
        if (is_path(expr)) {
            if (demand != Demand::looks && !is_trivial(expr.type)) {
                found.paths.push_back({&expr, demand});
            }
            return;
        }
        if (expr.is<Move>()) return;
        if (expr.is<Call>() && demand == Demand::updates) found.updated_calls.push_back(&expr);
        const Children<const Expr> operands = operands_of(expr);
        for (std::size_t i = 0; i < operands.size(); ++i) {
            walk(operands[i], demand_on(expr, i, demand), found);
        }
    }

private:
    [[nodiscard]] Demand demand_on(const Expr& parent, std::size_t index, Demand on_parent) const {
        const Expr& operand = operands_of(parent)[index];
        const bool passed_on = on_parent == Demand::updates && holds_container(operand.type);
        const Demand kept = passed_on ? Demand::updates : Demand::keeps;
        if (parent.is(ArithmeticOp::add)) {
            // A list also grows in place at its front.
            const bool grows = index == 0 || parent.as<Arithmetic>()->left->is<Collection>();
            return grows ? Demand::updates : Demand::looks;
        }
        if (parent.is<Choose>()) return index == 0 ? Demand::looks : on_parent;
        if (parent.is<Convert>()) {
            return keeps_buffer(operand.type, parent.type) ? on_parent : Demand::looks;
        }
        if (const auto* result = parent.as<MakeResult>()) return result->ok ? kept : Demand::keeps;
        if (parent.is<Copy>()) return Demand::keeps;
        // The items of an initialiser list are copied out of it anyway.
        if (parent.is<Collection, Construct>()) {
            const bool is_struct = parent.type.is(Kind::tuple) || parent.type.is(Kind::record);
            return is_struct ? kept : Demand::looks;
        }
        if (const auto* call = parent.as<Call>()) {
            const VariableId parameter = module_->functions[call->function].parameters[index];
            const bool owns = owners_->variables[call->function].contains(parameter);
            return owns ? Demand::updates : Demand::looks;
        }
        if (parent.is(Operation::optional_or) && index == 0 && passed_on) return Demand::updates;
        const Passing passing = passing_of(parent, index);
        if (passing == Passing::updated) return Demand::updates;
        if (passing == Passing::kept) return kept;
        return passing == Passing::stored ? Demand::keeps : Demand::looks;
    }

    const Module* module_;
    const Owners* owners_;
};

Demand demand_on_value(const Function& function, const Variables& owners, bool result_is_updated,
                       const Stmt& stmt) {
    if (stmt.is<Return>()) return result_is_updated ? Demand::updates : Demand::keeps;
    if (const auto* assignment = stmt.as<Assign>()) {
        return assignment->compound ? Demand::looks : Demand::keeps;
    }
    const auto* declare = stmt.as<Declare>();
    if (declare == nullptr) return Demand::looks;
    if (owners.contains(declare->variable)) return Demand::updates;
    const bool owns = function.variables[declare->variable].storage == Variable::Storage::owned;
    return owns ? Demand::keeps : Demand::looks;
}

}  // namespace

Demands demands_of(const Module& module, const Owners& owners, FunctionId function,
                   const Stmt& stmt) {
    Demands found;
    const Expr* value = value_of(stmt);
    if (value == nullptr || stmt.is<While>()) return found;
    const Demand demand = demand_on_value(module.functions[function], owners.variables[function],
                                          owners.results[function], stmt);
    DemandFinder(module, owners).walk(*value, demand, found);
    return found;
}

}  // namespace ilo2cpp::lower
