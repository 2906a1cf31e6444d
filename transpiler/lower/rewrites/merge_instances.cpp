#include <algorithm>
#include <cstddef>
#include <utility>

#include "lower/analyses/call_graph.hpp"
#include "lower/build.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_boxed_anyway(const Type& real, const Type& declared) {
    return real != declared && mentions(real, Kind::value);
}

bool is_free_to_box(const Type& from, const Type& to) {
    return from == to || (to.is(Kind::value) && (is_scalar(from) || from.is(Kind::text)));
}

bool fits_and_holds_no_function(const Type& from, const Type& to) {
    return from == to || (fits(from, to) && functions_in(from).empty());
}

// Whether `wide` can take the place of `narrow`. The host's own calls may cost a conversion, since
// their result needs one too.
bool serves_for(const Function& wide, const Function& narrow, const Declaration& declared,
                bool only_public) {
    if (wide.result != narrow.result ||
        (wide.effects & effect::outside) != (narrow.effects & effect::outside)) {
        return false;
    }
    const std::vector<Type> given = narrow.parameter_types();
    if (only_public) {
        return is_boxed_anyway(narrow.result, declared.signature.result) &&
               std::ranges::equal(given, wide.parameter_types(), fits_and_holds_no_function);
    }
    const auto stays_typed = [](const Type& real, const Type& type) {
        return !is_boxed_anyway(real, type);
    };
    return !std::ranges::equal(given, declared.signature.parameters, stays_typed) &&
           std::ranges::equal(given, wide.parameter_types(), is_free_to_box);
}

// Makes every call and declaration use the instance that `target` gives.
void redirect_calls(Module& module, const IdVector<FunctionId, FunctionId>& target) {
    for (Function& function : module.functions) {
        each_expr(function.body, [&](Expr& expr) {
            if (auto* call = expr.as<Call>()) call->function = target[call->function];
        });
    }
    for (Declaration& declared : module.declarations) declared.instance = target[declared.instance];
}

void drop_unreachable(Module& module) {
    const IdVector<FunctionId, bool> needed = find_reachable(module);
    IdVector<FunctionId, FunctionId> renumbered;
    IdVector<FunctionId, Function> kept;
    for (const FunctionId id : module.functions.ids()) {
        renumbered.add(kept.next_id());
        if (needed[id]) kept.add(std::move(module.functions[id]));
    }
    module.functions = std::move(kept);
    redirect_calls(module, renumbered);
}

// For each instance, the widest that can take its place.
IdVector<FunctionId, FunctionId> find_stand_ins(const Module& module) {
    const CallGraph callers = reversed(find_calls(module));
    IdVector<DeclarationId, std::vector<FunctionId>> instances(module.declarations.size());
    IdVector<FunctionId, FunctionId> stand_in;
    for (const FunctionId id : module.functions.ids()) {
        instances[module.functions[id].declaration].push_back(id);
        stand_in.add(id);
    }
    for (const FunctionId id : module.functions.ids()) {
        const Function& narrow = module.functions[id];
        const Declaration& declared = module.declarations[narrow.declaration];
        const auto is_itself = [&](FunctionId caller) { return caller == id; };
        const bool only_public =
            declared.instance == id && std::ranges::all_of(callers[id], is_itself);
        for (const FunctionId other : instances[narrow.declaration]) {
            if (other != id && serves_for(module.functions[other], narrow, declared, only_public)) {
                stand_in[id] = other;
            }
        }
    }
    // Each step widens the parameters, so the chain ends.
    for (FunctionId& id : stand_in) {
        while (stand_in[id] != id) id = stand_in[id];
    }
    return stand_in;
}

}  // namespace

void merge_instances(Module& module) {
    if (module.functions.size() == module.declarations.size()) return;
    drop_unreachable(module);
    redirect_calls(module, find_stand_ins(module));
    for (Function& function : module.functions) {
        each_expr(function.body, [&](Expr& expr) {
            auto* call = expr.as<Call>();
            if (call == nullptr) return;
            const std::vector<Type> types = module.functions[call->function].parameter_types();
            for (std::size_t i = 0; i < types.size(); ++i) {
                call->arguments[i] = widen(std::move(call->arguments[i]), types[i]);
            }
        });
    }
    drop_unreachable(module);
}

}  // namespace ilo2cpp::lower
