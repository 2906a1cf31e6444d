#include "syntax/parse/arities.hpp"

namespace ilo2cpp::syntax {

void Arities::add(const Function& function) {
    Arity& arity = functions_[function.name.text] = {function.parameters.size(), {}};
    for (const TypedName& parameter : function.parameters) {
        arity.function_positions.push_back(parameter.type.kind == Type::Kind::function);
    }
}

const Arity* Arities::find(std::string_view name) const {
    static const auto builtins = [] {
        std::vector<Arity> rows;
        for (const BuiltinInfo& builtin : all_builtins()) {
            rows.push_back({static_cast<std::size_t>(builtin.nested_count),
                            {takes_function_first(builtin.id)}});
        }
        return rows;
    }();
    const Arity* found = nullptr;
    if (const auto builtin = find_builtin_or_alias(name)) {
        found = &builtins[static_cast<std::size_t>(*builtin)];
    } else if (const auto entry = functions_.find(std::string(name)); entry != functions_.end()) {
        found = &entry->second;
    }
    return found != nullptr && found->count > 0 ? found : nullptr;
}

}  // namespace ilo2cpp::syntax
