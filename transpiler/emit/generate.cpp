#include "emit/generate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "emit/entry.hpp"
#include "emit/functions.hpp"
#include "emit/literals.hpp"
#include "emit/names.hpp"
#include "emit/records.hpp"
#include "emit/tools.hpp"
#include "emit/unit.hpp"
#include "lower/dump.hpp"
#include "lower/lower.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::emit {
namespace {

void add(std::vector<Paragraph>& paragraphs, const std::vector<Doc>& more, bool in_detail) {
    for (const Doc& doc : more) paragraphs.emplace_back(doc, in_detail);
}

std::vector<Paragraph> describe_records(Unit& unit, bool json_records) {
    std::vector<Paragraph> paragraphs;
    for (const lower::NamedType& record : unit.module().types->declared()) {
        paragraphs.emplace_back(describe_record(unit, lower::record_of(record)));
    }
    for (const lower::Type& record : unit.wide_records()) {
        paragraphs.emplace_back(describe_record(unit, record), true);
    }
    if (!paragraphs.empty()) {
        paragraphs.front().code.insert(
            0, "// What the runtime needs to print, compare and serialise each record.\n");
    }
    for (const lower::NamedType& record : unit.module().types->declared()) {
        if (json_records) paragraphs.emplace_back(json_functions(unit, record));
    }
    return paragraphs;
}

// Types, then tools, then the logic, and only then the machinery.
std::vector<Paragraph> module_paragraphs(Unit& unit, const Options& options) {
    std::vector<Paragraph> logic = define_functions(unit);
    std::vector<Paragraph> paragraphs;
    add(paragraphs, define_records(unit), false);
    if (!unit.module().tools.empty()) paragraphs.emplace_back(define_tools(unit, !options.header));
    add(paragraphs, define_wide_records(unit), true);
    std::ranges::move(logic, std::back_inserter(paragraphs));
    std::ranges::move(describe_records(unit, options.json_records), std::back_inserter(paragraphs));
    return paragraphs;
}

std::string render_namespace(const std::string& name, const std::vector<Paragraph>& paragraphs) {
    std::string code = fmt::format("namespace {} {{\n", name);
    for (std::size_t i = 0; i < paragraphs.size(); ++i) {
        const bool in_detail = paragraphs[i].in_detail;
        code += '\n';
        if (in_detail && (i == 0 || !paragraphs[i - 1].in_detail)) code += "namespace detail {\n";
        code += paragraphs[i].code + '\n';
        if (in_detail && (i + 1 == paragraphs.size() || !paragraphs[i + 1].in_detail)) {
            code += "}  // namespace detail\n";
        }
    }
    return code + fmt::format("\n}}  // namespace {}\n", name);
}

std::string capabilities_used(const resolve::Program& program) {
    std::set<syntax::Capability> used;
    for (const syntax::Declaration* declaration : program.linked()) {
        const auto* function = std::get_if<syntax::Function>(&declaration->node);
        if (function == nullptr) continue;
        syntax::for_each_expr(function->body, [&](const syntax::Expr& expr) {
            const auto* call = std::get_if<syntax::Call>(&expr.node);
            const auto* name = std::get_if<syntax::Name>(&expr.node);
            if (call != nullptr && call->builtin) {
                used.insert(syntax::info(*call->builtin).capability);
            }
            if (name != nullptr && name->builtin) {
                used.insert(syntax::info(*name->builtin).capability);
            }
        });
    }
    using enum syntax::Capability;
    std::string list;
    for (const auto& [capability, word] :
         {std::pair(files, "files"), {network, "network"}, {process, "process"}, {env, "env"}}) {
        if (used.contains(capability)) list += fmt::format("{}{}", list.empty() ? "" : ", ", word);
    }
    return list;
}

std::string opening_comment(const resolve::Program& program, const lower::Module& module,
                            const Options& options) {
    std::vector<std::string> lines = opening_lines(options.source_name, !options.header);
    if (const std::string used = capabilities_used(program); !used.empty()) {
        lines.push_back(fmt::format(" Uses: {}.", used));
    }
    std::string tools;
    for (const lower::Tool& tool : module.tools) tools += (tools.empty() ? "" : ", ") + tool.name;
    if (!tools.empty()) lines.push_back(fmt::format(" Tools: {}.", tools));
    return render(comment_lines(lines));
}

// The guard holds a hash of the code, so that two modules of one name never hide each other.
std::string guarded(const std::string& module_name, const std::string& code) {
    std::uint32_t hash = 2166136261U;  // FNV-1a
    for (const char byte : code) hash = (hash ^ static_cast<unsigned char>(byte)) * 16777619U;
    std::string name = value_name("ilo2cpp-" + module_name);
    for (char& c : name) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return fmt::format("#ifndef {0}_{1:08X}\n#define {0}_{1:08X}\n{2}\n#endif\n", name, hash, code);
}

}  // namespace

Output generate(const resolve::Program& program, const source::Sources& sources,
                const Options& options) {
    const lower::Module module = lower::lower(program, {.dynamic = options.dynamic,
                                                        .program = !options.header,
                                                        .interruptible = options.interruptible,
                                                        .debuggable = options.debuggable,
                                                        .checked = options.checks_passes,
                                                        .last_pass = options.dump_after});
    if (!options.dump_after.empty()) return {.code = lower::dump(module)};
    Unit unit(module, namespace_name(options.module_name),
              options.line_directives ? &sources : nullptr);
    std::string body = render_namespace(unit.name(), module_paragraphs(unit, options));
    if (!options.header) body += '\n' + render(define_main(unit)) + '\n';

    std::string code = "\n";
    for (const std::string& header : unit.headers()) code += fmt::format("#include <{}>\n", header);
    code +=
        "\nstatic_assert(ilo::abi_version == 1, \"regenerate this file with the matching "
        "ilo2cpp\");\n\n" +
        body;
    return {.code = opening_comment(program, module, options) +
                    (options.header ? guarded(unit.name(), code) : code),
            .headers = {unit.headers().begin(), unit.headers().end()}};
}

}  // namespace ilo2cpp::emit
