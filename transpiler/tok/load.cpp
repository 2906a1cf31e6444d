#include <fmt/format.h>

#include <filesystem>

#include "source/import_chain.hpp"
#include "tok/front_end.hpp"
#include "tok/syntax/parser.hpp"
#include "tok/syntax/resolve.hpp"

namespace ilo2cpp::tok {
namespace {

class Loader {
public:
    Loader(Program& program, source::Sources& sources, source::Diagnostics& diagnostics)
        : program_(program), sources_(sources), diagnostics_(diagnostics), chain_(sources) {}

    void load(source::FileId file) {
        Module& module = program_.modules.emplace_back(Module{.file = file});
        try {
            module.body = parse(sources_.text(file), file);
        } catch (const SyntaxError& error) {
            diagnostics_.push_back(error.diagnostic);
            complete_ = false;
        }
        // Gathered first, so that the depths of trees and of imports do not multiply on the stack.
        std::vector<Node*> imports;
        for_each_node(module.body, [&](Node& node) {
            if (node.form == Form::import) imports.push_back(&node);
        });
        for (Node* import : imports) {
            import->module = open(*import);
            complete_ = complete_ && import->module != nullptr;
        }
        chain_.close();
        // With a file missing, most unknown names would be false alarms.
        if (complete_) resolve(module, diagnostics_);
    }

private:
    const Module* open(const Node& import) {
        const std::string written = is_tok_path(import.text) ? import.text : import.text + ".tok";
        const auto folder = std::filesystem::path(sources_.path(import.span.file)).parent_path();
        std::error_code ignored;
        if (std::ranges::count(planned_modules, import.text) > 0 &&
            !std::filesystem::exists(folder / written, ignored)) {
            source::report(
                diagnostics_, source::Code::import_not_found, import.span,
                fmt::format("the standard module '{}' is planned, and not part of Tok 0.1",
                            import.text));
            return nullptr;
        }
        const auto file = chain_.open(written, import.span, diagnostics_);
        if (!file) return nullptr;
        if (*file == program_.modules.size()) load(*file);
        return &program_.modules[*file];
    }

    Program& program_;
    source::Sources& sources_;
    source::Diagnostics& diagnostics_;
    source::ImportChain chain_;
    bool complete_ = true;
};

}  // namespace

std::shared_ptr<const Program> load(source::Sources& sources, source::Diagnostics& diagnostics) {
    auto program = std::make_shared<Program>();
    Loader(*program, sources, diagnostics).load(0);
    return program;
}

}  // namespace ilo2cpp::tok
