#include "syntax/tree.hpp"

#include <algorithm>
#include <array>

namespace ilo2cpp::syntax {

Identifier* declared_name(Declaration& declaration) {
    if (auto* function = std::get_if<Function>(&declaration.node)) return &function->name;
    if (auto* tool = std::get_if<Tool>(&declaration.node)) return &tool->name;
    if (auto* record = std::get_if<Record>(&declaration.node)) return &record->name;
    if (auto* alias = std::get_if<Alias>(&declaration.node)) return &alias->name;
    return nullptr;
}

const Identifier* declared_name(const Declaration& declaration) {
    return declared_name(const_cast<Declaration&>(declaration));
}

const std::vector<TypedName>& slots_of(const Declaration& declaration) {
    if (const auto* function = std::get_if<Function>(&declaration.node)) {
        return function->parameters;
    }
    if (const auto* tool = std::get_if<Tool>(&declaration.node)) return tool->parameters;
    return std::get<Record>(declaration.node).fields;
}

std::vector<std::string> documentation_of(const Declaration& declaration) {
    constexpr std::array directives{" dialect:", " program:", " file:",   " run:", " out:",
                                    " err:",     " fault:",   " reject:", " warn:"};
    std::vector<std::string> lines = declaration.comments.above;
    std::erase_if(lines, [&](const std::string& line) {
        return std::ranges::any_of(directives,
                                   [&](const char* word) { return line.starts_with(word); });
    });
    return lines;
}

}  // namespace ilo2cpp::syntax
