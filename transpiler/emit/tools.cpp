#include "emit/tools.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "emit/literals.hpp"
#include "emit/names.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Kind;

std::string tool_type(Unit& unit, const lower::Signature& signature, bool program) {
    const lower::Type& result = signature.result;
    if (program && result.is(Kind::text)) return "ilo::ProgramTextTool";
    if (program) {
        return fmt::format("ilo::ProgramTool<{}>",
                           unit.type(result.is(Kind::result) ? result.parts[0] : Kind::value));
    }
    std::string parameters;
    for (const lower::Type& type : signature.parameters) {
        parameters += (parameters.empty() ? "" : ", ") + unit.type(type);
    }
    return fmt::format("ilo::Tool<{}({})>", unit.type(result), parameters);
}

Doc define_tool(Unit& unit, const lower::Tool& tool, bool program) {
    constexpr double most_retries = 1'000'000;
    std::vector<Doc> options;
    if (tool.timeout) {
        options.emplace_back(".timeout = " + (is_whole_literal(*tool.timeout)
                                                  ? whole_literal
                                                  : real_literal)(*tool.timeout));
    }
    if (tool.retries) {
        options.emplace_back(".retries = " +
                             whole_literal(std::clamp(*tool.retries, 0.0, most_retries)));
    }
    std::vector<Doc> arguments{in_quotes(tool.name)};
    if (!options.empty()) arguments.push_back(braced("{", std::move(options), false));
    const std::string start =
        fmt::format("inline constinit {} {}{{", tool_type(unit, tool.signature, program),
                    function_name(tool.name));
    return comment_lines({" " + tool.description}) +
           unit.located(tool.span, bracketed(start, std::move(arguments), "};"));
}

}  // namespace

Doc define_tools(Unit& unit, bool program) {
    unit.include(program ? "ilo/http_tools.hpp" : "ilo/tools.hpp");
    Doc tools = "namespace tools {" + newline();
    for (const lower::Tool& tool : unit.module().tools) {
        tools += newline() + define_tool(unit, tool, program) + newline();
    }
    return std::move(tools) + newline() + "}  // namespace tools";
}

}  // namespace ilo2cpp::emit
