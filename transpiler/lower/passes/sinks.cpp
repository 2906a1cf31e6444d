#include "lower/passes/sinks.hpp"

#include <cstddef>

#include "lower/queries.hpp"

namespace ilo2cpp::lower {
namespace {

// Whether the conversion only wraps or unwraps the value.
bool keeps_buffer(const Type& from, const Type& to) {
    const auto wraps = [](const Type& outer, const Type& inner) {
        if (!outer.is(Kind::value)) return outer == optional_of(inner);
        return inner.is(Kind::text) || inner == list_of(Kind::value) ||
               inner == map_of(Kind::value, Kind::value);
    };
    return wraps(from, to) || wraps(to, from);
}

struct Sinks {
    const Module* module;
    const Owners* owners;
    const SinkVisitor* visit;
    const std::function<void(const Expr&)>* visit_call;

    [[nodiscard]] Demand demand_on(const Expr& parent, std::size_t index, Demand on_parent) const {
        const bool passed_on =
            on_parent == Demand::updates && holds_container(parent.operands[index].type);
        const Demand kept = passed_on ? Demand::updates : Demand::keeps;
        switch (parent.op) {
            case Op::add:
                if (index == 0) return Demand::updates;
                // A list also grows in place at its front.
                return parent.operands[0].is(Op::list) ? Demand::updates : Demand::looks;
            case Op::choose:
                return index == 0 ? Demand::looks : on_parent;
            case Op::convert:
                return keeps_buffer(parent.operands[0].type, parent.type) ? on_parent
                                                                          : Demand::looks;
            case Op::ok:
            case Op::record:
                return kept;
            case Op::err:
            case Op::copy:
                return Demand::keeps;
            // The items of an initialiser list are copied out of it anyway.
            case Op::list:
                return parent.type.is(Kind::tuple) ? kept : Demand::looks;
            case Op::call: {
                const VariableId parameter = module->functions[parent.id].parameters[index];
                return owners->variables[parent.id][parameter] ? Demand::updates : Demand::looks;
            }
            default:
                break;
        }
        if (parent.calls(runtime::optional_or) && index == 0 && passed_on) return Demand::updates;
        const Passing passing = parent.routine.takes(index);
        if (passing == Passing::updated) return Demand::updates;
        if (passing == Passing::kept) return kept;
        return passing == Passing::stored ? Demand::keeps : Demand::looks;
    }

    void walk(Expr& expr, Demand demand) const {
        if (is_path(expr)) {
            if (demand != Demand::looks && !is_trivial(expr.type)) (*visit)(expr, demand);
            return;
        }
        if (expr.is(Op::move)) return;
        if (expr.is(Op::call) && demand == Demand::updates && *visit_call) (*visit_call)(expr);
        for (std::size_t i = 0; i < expr.operands.size(); ++i) {
            walk(expr.operands[i], demand_on(expr, i, demand));
        }
    }
};

}  // namespace

void each_sink(const Module& module, const Owners& owners, FunctionId function, Stmt& stmt,
               const SinkVisitor& visit, const std::function<void(const Expr&)>& visit_call) {
    if (stmt.operands.empty() || stmt.is(Action::repeat)) return;
    Demand demand = Demand::looks;
    if (stmt.is(Action::give) || (stmt.is(Action::assign) && !stmt.compound)) {
        demand = Demand::keeps;
    }
    if (stmt.is(Action::give) && owners.results[function]) demand = Demand::updates;
    if (stmt.is(Action::declare)) {
        const Variable& declared = module.functions[function].variables[stmt.variable];
        if (declared.storage == Variable::Storage::owned) demand = Demand::keeps;
        if (owners.variables[function][stmt.variable]) demand = Demand::updates;
    }
    Sinks{.module = &module, .owners = &owners, .visit = &visit, .visit_call = &visit_call}.walk(
        stmt.operands.back(), demand);
}

}  // namespace ilo2cpp::lower
