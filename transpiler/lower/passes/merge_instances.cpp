#include <algorithm>
#include <cstddef>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/passes.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

std::vector<Type> parameter_types(const Function& function) {
    std::vector<Type> types;
    types.reserve(function.parameters.size());
    for (const VariableId id : function.parameters) types.push_back(function.variables[id].type);
    return types;
}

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
    const std::vector<Type> given = parameter_types(narrow);
    if (only_public) {
        return is_boxed_anyway(narrow.result, declared.signature.result) &&
               std::ranges::equal(given, parameter_types(wide), fits_and_holds_no_function);
    }
    const auto stays_typed = [](const Type& real, const Type& type) {
        return !is_boxed_anyway(real, type);
    };
    return !std::ranges::equal(given, declared.signature.parameters, stays_typed) &&
           std::ranges::equal(given, parameter_types(wide), is_free_to_box);
}

}  // namespace

void merge_instances(Module& module) {
    const std::size_t count = module.functions.size();
    if (count == module.declarations.size()) return;
    std::vector<std::vector<FunctionId>> instances(module.declarations.size());
    std::vector<bool> called(count);
    std::vector<FunctionId> stand_in(count);
    for (FunctionId id = 0; id < count; ++id) {
        instances[module.functions[id].declaration].push_back(id);
        stand_in[id] = id;
        each_expr(module.functions[id].body, [&](const Expr& expr) {
            if (expr.is(Op::call) && expr.id != id) called[expr.id] = true;
        });
    }
    for (FunctionId id = 0; id < count; ++id) {
        const Function& narrow = module.functions[id];
        const Declaration& declared = module.declarations[narrow.declaration];
        const bool only_public = declared.instance == id && !called[id];
        for (const FunctionId other : instances[narrow.declaration]) {
            if (other != id && serves_for(module.functions[other], narrow, declared, only_public)) {
                stand_in[id] = other;
            }
        }
    }
    // Each step widens the parameters, so the chain ends.
    const auto resolve = [&](FunctionId id) {
        while (stand_in[id] != id) id = stand_in[id];
        return id;
    };
    for (Declaration& declared : module.declarations) {
        declared.instance = resolve(declared.instance);
    }
    for (Function& function : module.functions) {
        each_expr(function.body, [&](Expr& call) {
            if (!call.is(Op::call) || stand_in[call.id] == call.id) return;
            call.id = resolve(call.id);
            const std::vector<Type> types = parameter_types(module.functions[call.id]);
            for (std::size_t i = 0; i < types.size(); ++i) {
                call.operands[i] = widen(std::move(call.operands[i]), types[i]);
            }
        });
    }
}

}  // namespace ilo2cpp::lower
