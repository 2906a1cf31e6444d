#include "emit/annotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "emit/names.hpp"
#include "emit/unit.hpp"
#include "lower/lower.hpp"

namespace ilo2cpp::emit {
namespace {

void add_parameter(std::string& list, const std::string& type, bool by_reference,
                   const std::string& name) {
    list += fmt::format("{}{} {}", list.empty() ? "" : ", ",
                        by_reference ? "const " + type + "&" : type, value_name(name));
}

std::string public_signature(Unit& unit, const lower::Declaration& declared) {
    std::string parameters;
    for (std::size_t i = 0; i < declared.signature.names.size(); ++i) {
        const lower::Type& type = declared.signature.parameters[i];
        add_parameter(parameters, unit.type(type), !lower::is_scalar(type),
                      declared.signature.names[i]);
    }
    return fmt::format("{} {}({})", unit.type(declared.signature.result),
                       function_name(declared.name), parameters);
}

std::string instance_signature(Unit& unit, lower::FunctionId id) {
    const lower::Function& function = unit.module().functions[id];
    std::string parameters;
    for (const lower::VariableId parameter : function.parameters) {
        const lower::Variable& variable = function.variables[parameter];
        add_parameter(parameters, unit.parameter_type(variable), false, variable.name);
    }
    return fmt::format("{} {}({})", unit.result_type(function), unit.function(id), parameters);
}

}  // namespace

Annotations annotate(const resolve::Program& program) {
    const lower::Module module = lower::lower(program, {});
    Unit unit(module, "", nullptr);
    Annotations annotations{.costs = lower::find_slowdowns(module)};
    for (const lower::Declaration& declared : module.declarations) {
        annotations.headings.push_back({declared.span, public_signature(unit, declared)});
    }
    for (const lower::FunctionId id : module.functions.ids()) {
        if (unit.is_public(id)) continue;
        annotations.headings.push_back({module.declarations[module.functions[id].declaration].span,
                                        instance_signature(unit, id)});
    }
    std::ranges::stable_sort(annotations.headings, {}, [](const Heading& heading) {
        return std::tie(heading.span.file, heading.span.begin);
    });
    return annotations;
}

}  // namespace ilo2cpp::emit
