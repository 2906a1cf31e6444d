#include "syntax/nesting.hpp"

namespace ilo2cpp::syntax {

void KnownNames::add(const Function& function) {
    Known& known = functions_[function.name.text] = {function.parameters.size(), {}};
    for (const TypedName& parameter : function.parameters) {
        known.function_positions.push_back(parameter.type.kind == Type::Kind::function);
    }
}

const Known* KnownNames::find(std::string_view name) const {
    static const auto builtins = [] {
        std::vector<Known> rows;
        for (const BuiltinInfo& builtin : all_builtins()) {
            rows.push_back({static_cast<std::size_t>(builtin.nested_count),
                            {takes_function_first(builtin.id)}});
        }
        return rows;
    }();
    const Known* found = nullptr;
    if (const auto builtin = find_builtin_or_alias(name)) {
        found = &builtins[static_cast<std::size_t>(*builtin)];
    } else if (const auto entry = functions_.find(std::string(name)); entry != functions_.end()) {
        found = &entry->second;
    }
    return found != nullptr && found->count > 0 ? found : nullptr;
}

}  // namespace ilo2cpp::syntax
