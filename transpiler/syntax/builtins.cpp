#include "syntax/builtins.hpp"

#include <array>
#include <unordered_map>

#include "syntax/signature.hpp"

namespace ilo2cpp::syntax {
namespace {

constexpr auto builtin_rows = std::to_array<BuiltinInfo>({
#define ILO2CPP_BUILTIN(id, name, alias, signature, nested, value, needs, summary, ...) \
    {Builtin::id, name, alias, signature, nested, value, Capability::needs, summary},
#define ILO2CPP_FORM(...)
#include "syntax/builtins.def"
#undef ILO2CPP_FORM
#undef ILO2CPP_BUILTIN
});

}  // namespace

const BuiltinInfo& info(Builtin builtin) { return builtin_rows[static_cast<std::size_t>(builtin)]; }

std::span<const BuiltinInfo> all_builtins() {
    return std::span(builtin_rows).first(static_cast<std::size_t>(Builtin::eprint));
}

std::optional<Builtin> find_builtin_or_alias(std::string_view name) {
    static const auto by_name = [] {
        std::unordered_map<std::string_view, Builtin> names;
        for (const BuiltinInfo& builtin : all_builtins()) {
            names.emplace(builtin.name, builtin.id);
            if (!builtin.alias.empty()) names.emplace(builtin.alias, builtin.id);
        }
        return names;
    }();
    const auto found = by_name.find(name);
    return found == by_name.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Builtin> find_builtin(std::string_view name) {
    const auto builtin = find_builtin_or_alias(name);
    return builtin && info(*builtin).name == name ? builtin : std::nullopt;
}

bool takes_function_first(Builtin builtin) {
    const auto& parameters = forms_of(builtin).back().parameters;
    return !parameters.empty() && parameters.front().type.is(Shape::any_function);
}

bool accepts_count(Builtin builtin, std::size_t count) {
    return find_form(builtin, count) != nullptr;
}

}  // namespace ilo2cpp::syntax
