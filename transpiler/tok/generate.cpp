// The generated file: its globals, its functions and main.
#include <fmt/format.h>

#include <algorithm>

#include "emit/literals.hpp"
#include "emit/names.hpp"
#include "tok/front_end.hpp"
#include "tok/lower/unit.hpp"

namespace ilo2cpp::tok {
namespace {

std::string global_declarations(const Unit& unit) {
    std::string code;
    for (const Global& global : unit.globals()) {
        code += fmt::format("{}{} {}{{}};\n", unit.starts_threads ? "thread_local " : "",
                            unit.types.spell(global.type), global.name);
    }
    return code.empty() ? code : "\n// The top-level variables that functions read.\n" + code;
}

// Only those that are called before they are defined.
std::string prototypes(const std::vector<Instance*>& instances) {
    std::set<const Instance*> defined;
    std::set<const Instance*> early;
    for (const Instance* instance : instances) {
        defined.insert(instance);
        for (const Instance* callee : instance->callees) {
            if (!defined.contains(callee)) early.insert(callee);
        }
    }
    std::string code;
    for (const Instance* instance : instances) {
        if (early.contains(instance)) code += emit::render(instance->head) + ";\n";
    }
    return code.empty() ? code : '\n' + code;
}

std::string definition(const Unit& unit, Instance& instance) {
    const Function* const function = instance.function;
    Doc doc = function != nullptr ? emit::comment_lines(function->comments) : Doc();
    doc += placed(instance.head + " " + layout(std::move(instance.body), unit.lines()),
                  function != nullptr ? function->span : instance.module->body.span, unit.lines());
    return '\n' + emit::render(doc) + '\n';
}

std::string includes(const Unit& unit) {
    std::string code;
    for (const std::string& header : unit.headers) code += fmt::format("#include <{}>\n", header);
    return code;
}

emit::Output write_file(Unit& unit, const emit::Options& options) {
    const std::vector<Instance*> instances = unit.live_instances();
    std::string code =
        emit::render(emit::comment_lines(emit::opening_lines(options.source_name, true)));
    code += '\n' + includes(unit);
    code +=
        "\nstatic_assert(tok::abi_version == 1, \"regenerate this file with the matching "
        "ilo2cpp\");\n";
    if (std::ranges::any_of(instances, &Instance::guarded)) {
        code +=
            "\n// A tok::StackGuard ends recursion that nothing else does.\n"
            "#pragma GCC diagnostic ignored \"-Winfinite-recursion\"\n";
    }
    code += fmt::format("\nnamespace {} {{\n", unit.name());
    code += global_declarations(unit) + prototypes(instances);
    for (Instance* instance : instances) code += definition(unit, *instance);
    code += fmt::format("\n}}  // namespace {0}\n\nint main() {{ return tok::run({0}::{1}); }}\n",
                        unit.name(), instances.back()->name);
    return {std::move(code), {unit.headers.begin(), unit.headers.end()}};
}

}  // namespace

emit::Output generate(const Program& program, const source::Sources& sources,
                      const emit::Options& options) {
    std::string name = emit::namespace_name(options.module_name);
    if (name == "tok" || name.ends_with("::tok")) name += '_';
    Unit unit(program, sources, name, options.dynamic, options.line_directives);
    if (unit.lower()) return write_file(unit, options);
    // With everything boxed from the start, there is next to nothing left to infer.
    Unit boxed(program, sources, name, true, options.line_directives);
    boxed.lower();
    return write_file(boxed, options);
}

}  // namespace ilo2cpp::tok
