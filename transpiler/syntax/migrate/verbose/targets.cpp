#include "syntax/migrate/verbose/targets.hpp"

#include <algorithm>

#include "resolve/imports.hpp"

namespace ilo2cpp::syntax::verbose {

Targets::Targets(const Program& program) {
    for (const Declaration& declaration : program.declarations) {
        if (std::holds_alternative<Alias>(declaration.node)) continue;
        auto& names = std::holds_alternative<Record>(declaration.node) ? records : callables;
        names.emplace(declared_name(declaration)->text, &declaration);
    }
}

const Declaration* Targets::find(const Apply& apply) const {
    const auto callable = callables.find(apply.name.text);
    const auto record = records.find(apply.name.text);
    if (record == records.end()) return callable == callables.end() ? nullptr : callable->second;
    if (callable == callables.end()) return record->second;
    const auto parameters = slot_indexes(*callable->second);
    const bool fits = apply.pairs.size() == parameters.size() &&
                      std::ranges::all_of(apply.pairs, [&](const Pair& pair) {
                          return parameters.contains(pair.name.text);
                      });
    return fits ? callable->second : record->second;
}

const std::vector<TypedName>& slots_of(const Declaration& target) {
    if (const auto* function = std::get_if<Function>(&target.node)) return function->parameters;
    if (const auto* tool = std::get_if<Tool>(&target.node)) return tool->parameters;
    return std::get<Record>(target.node).fields;
}

std::unordered_map<std::string_view, std::size_t> slot_indexes(const Declaration& target) {
    std::unordered_map<std::string_view, std::size_t> indexes;
    std::size_t index = 0;
    for (const TypedName& slot : slots_of(target)) indexes[slot.name.text] = index++;
    return indexes;
}

}  // namespace ilo2cpp::syntax::verbose
