#include "emit/entry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "emit/literals.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Kind;
using lower::Type;

// A word cannot spell a record, so any that is given stays as it is read.
Type as_read(Type type) {
    if (type.is(Kind::record)) return Kind::value;
    for (Type& part : type.parts) part = as_read(std::move(part));
    return type.is(Kind::optional) ? lower::optional_of(type.parts[0]) : type;
}

Doc entry(Unit& unit, const lower::Declaration& declared) {
    const lower::Function& function = unit.module().functions[declared.instance];
    const auto type_of = [&](lower::VariableId id) {
        const Type& type = function.variables[id].type;
        return type.is(Kind::generic) ? Kind::number : type;
    };
    std::vector<Doc> arguments{unit.name() + "::" + unit.function_for_numbers(declared.instance)};
    // The declared types say how the words are read.
    if (!std::ranges::equal(function.parameters, declared.signature.parameters, {}, type_of)) {
        for (const Type& type : declared.signature.parameters) {
            arguments.emplace_back(unit.type(as_read(type)));
        }
    }
    return bracketed("ilo::entry<", std::move(arguments),
                     fmt::format(">({}{})", in_quotes(declared.name),
                                 declared.prints_result ? "" : ", ilo::silent"));
}

}  // namespace

Doc define_main(Unit& unit) {
    unit.include("ilo/program.hpp");
    std::vector<Doc> entries;
    std::vector<Doc> options;
    if (!unit.module().tools.empty()) options.emplace_back(".load_tools = ilo::use_http_tools");
    for (const lower::Declaration& declared : unit.module().declarations) {
        if (declared.runs_tests) {
            options.push_back(".tests = " + entry(unit, declared));
        } else {
            entries.push_back(entry(unit, declared));
        }
    }
    Doc call = braced("return ilo::run_program(argc, argv, {", std::move(entries), true);
    if (!options.empty()) call += braced(", {", std::move(options), true);
    return "int main(int argc, char** argv) {" + indent(newline() + std::move(call) + ");") +
           newline() + "}";
}

}  // namespace ilo2cpp::emit
