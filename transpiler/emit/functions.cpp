#include "emit/functions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emit/literals.hpp"
#include "emit/names.hpp"
#include "emit/needless_warnings.hpp"
#include "emit/printer.hpp"
#include "lower/analyses/call_graph.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::FunctionId;
using lower::Kind;

// The declared signature, in front of an instance that has another.
Doc public_function(Unit& unit, const lower::Declaration& declared) {
    const lower::Signature& signature = declared.signature;
    const lower::Function& instance = unit.module().functions[declared.instance];
    lower::Function shell;
    for (const std::string& name : signature.names) shell.variables.add({.name = name});
    LocalNames names(shell, {});
    std::vector<Doc> parameters;
    std::vector<Doc> arguments;
    for (const lower::VariableId id : shell.variables.ids()) {
        const std::size_t index = parameters.size();
        const lower::Type& type = signature.parameters[index];
        const std::string spelled = unit.type(type);
        const std::string& name = names.declare(id);
        const lower::Type& taken = instance.variables[instance.parameters[index]].type;
        const bool implicit = taken == type || taken.is(Kind::value) || taken.is(Kind::generic);
        arguments.emplace_back(implicit ? name
                                        : fmt::format("ilo::as<{}>({})", unit.type(taken), name));
        parameters.emplace_back((lower::is_scalar(type) ? spelled : "const " + spelled + "&") +
                                " " + name);
    }
    Doc result = bracketed(unit.function(declared.instance) + "(", std::move(arguments), ")");
    const std::string result_type = unit.type(signature.result);
    const bool implicit = instance.result == signature.result || signature.result.is(Kind::value) ||
                          lower::is_whole(instance.result);
    if (!implicit && lower::fits(instance.result, signature.result)) {
        result = bracketed(fmt::format("ilo::as<{}>(", result_type), {std::move(result)}, ")");
    } else if (!implicit) {
        result = bracketed(fmt::format("ilo::decode<{}>(", result_type),
                           {std::move(result), in_quotes(declared.name)}, ")");
    }

    const source::Sources* sources = unit.line_sources();
    const auto space = [&] { return sources != nullptr ? newline() : gap(); };
    Doc body = group(indent(space() + "return " + std::move(result) + ";") + space() + "}");
    if (sources != nullptr) {
        body = origin(sources->line(declared.span), in_quotes(sources->path(declared.span.file)),
                      std::move(body));
    }
    return function_heading(instance, result_type, function_name(declared.name),
                            std::move(parameters)) +
           " {" + std::move(body);
}

Doc define(Unit& unit, FunctionId id) {
    Printer printer(unit, id);
    Doc definition = printer.heading();
    definition += printer.body();
    return definition;
}

// By declaration; within one, `detail` comes first, so that it makes one block.
std::vector<FunctionId> order_of_definition(const Unit& unit) {
    const lower::Module& module = unit.module();
    std::vector<FunctionId> order = module.functions.ids();
    std::ranges::stable_sort(order, {}, [&](FunctionId id) {
        const lower::DeclarationId declaration = module.functions[id].declaration;
        return std::pair(declaration, module.declarations[declaration].instance == id);
    });
    return order;
}

std::vector<Paragraph> declare_ahead(Unit& unit, const std::vector<FunctionId>& order) {
    lower::IdVector<FunctionId, bool> known(order.size());
    lower::IdVector<FunctionId, bool> ahead(order.size());
    for (const FunctionId id : order) {
        known[id] = true;
        for (const FunctionId callee : lower::callees_of(unit.module().functions[id])) {
            if (!known[callee]) ahead[callee] = true;
        }
    }
    Doc in_public;
    Doc in_detail;
    for (const FunctionId id : order) {
        if (!ahead[id]) continue;
        Doc& lines = unit.is_public(id) ? in_public : in_detail;
        if (!lines.empty()) lines += newline();
        lines += Printer(unit, id).heading() + ";";
    }
    std::vector<Paragraph> paragraphs;
    if (!in_public.empty()) paragraphs.emplace_back(in_public);
    if (!in_detail.empty()) paragraphs.emplace_back(in_detail, true);
    return paragraphs;
}

}  // namespace

std::vector<Paragraph> define_functions(Unit& unit) {
    const lower::Module& module = unit.module();
    const std::vector<FunctionId> order = order_of_definition(unit);
    const NeedlessWarnings warnings(module);
    std::vector<Paragraph> paragraphs = declare_ahead(unit, order);
    for (const FunctionId id : order) {
        const lower::Declaration& declared = module.declarations[module.functions[id].declaration];
        Doc definition = warnings.quieted(id, define(unit, id));
        if (unit.is_public(id)) {
            paragraphs.emplace_back(comment_lines(declared.comments) + std::move(definition));
            continue;
        }
        paragraphs.emplace_back(definition, true);
        if (declared.instance != id || declared.runs_tests) continue;
        paragraphs.emplace_back(comment_lines(declared.comments) + public_function(unit, declared));
    }
    return paragraphs;
}

}  // namespace ilo2cpp::emit
