#include "lower/analyses/borrows.hpp"

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/liveness.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_worth_a_reference(const Type& type) {
    return !is_scalar(type) && !(type.is(Kind::optional) && is_scalar(type.parts[0]));
}

// Live itself, or through a view or a loop that looks at it.
bool is_needed(VariableId variable, const PlaceSet& live, const Aliases& aliases) {
    for (const VariableId alias : aliases.aliases_of(variable)) {
        if (live.overlaps({alias})) return true;
    }
    return live.overlaps({variable});
}

}  // namespace

Variables find_borrows(const Module& module, const Owners& owners, FunctionId id) {
    const Function& function = module.functions[id];
    const Variables& owning = owners.variables[id];
    const Origins origins = find_origins(function);
    Variables borrows;
    Aliases hoped_for;
    for (const VariableId local : function.variables.ids()) {
        const Expr* origin = origins[local];
        const auto source = origin != nullptr ? root_of(*origin) : std::nullopt;
        if (!source || owning.contains(local) || !is_worth_a_reference(origin->type)) continue;
        borrows.insert(local);
        hoped_for.add(local, *source);
    }
    if (borrows.empty()) return borrows;

    const Aliases aliases = find_aliases(function);
    const LastUses last_uses = find_last_uses(function);
    each_with_live(function, {}, [&](const Stmt& stmt, const PlaceSet& live) {
        const auto disturb = [&](VariableId changed) {
            for (const VariableId borrower : hoped_for.aliases_of(changed)) {
                const auto reads_it = [&](const Expr& operand) { return reads(operand, borrower); };
                if (is_needed(borrower, live, aliases) || any_operand(stmt, reads_it)) {
                    borrows.erase(borrower);
                }
            }
        };
        if (const auto written = written_by(stmt)) disturb(*written);
        for (const auto& [path, demand] : demands_of(module, owners, id, stmt).paths) {
            const VariableId root = *root_of(*path);
            const bool moves = owning.contains(root) && last_uses.contains(path);
            if (demand == Demand::updates && moves) disturb(root);
        }
    });
    return borrows;
}

}  // namespace ilo2cpp::lower
