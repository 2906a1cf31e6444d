#include "resolve/imports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <unordered_map>

#include "resolve/declarations.hpp"
#include "source/limits.hpp"
#include "source/nearest.hpp"
#include "syntax/parse/detect.hpp"
#include "syntax/parse/parse.hpp"

namespace ilo2cpp::resolve {
namespace {

using source::Code;
using source::Span;
using syntax::Declaration;

class Loader {
public:
    Loader(source::Sources& sources, const ImportOptions& options)
        : sources_(sources), options_(options), chain_(sources, &options.overlay) {}

    Parsed run() && {
        load(0, options_.dialect);
        return {std::move(program_), std::move(diagnostics_), lexical_error_};
    }

private:
    void load(source::FileId file, std::optional<syntax::Dialect> chosen) {
        Module& module = program_.modules.emplace_back();
        module.dialect = chosen ? *chosen : syntax::detect_dialect(sources_.text(file));
        syntax::Parsed parsed = parse(sources_.text(file), file, module.dialect);
        program_.unparsed.insert(parsed.unparsed.begin(), parsed.unparsed.end());
        if (parsed.lexical_error) program_.complete = false;
        // What an import declares is not to be trusted once it has lost tokens.
        if (!parsed.lexical_error || file == 0) module.tree = std::move(parsed.program);
        module.verbose = std::move(parsed.verbose);

        std::unordered_set<const Declaration*> exported;
        for (Declaration& declaration : module.tree.declarations) {
            auto* use = std::get_if<syntax::Use>(&declaration.node);
            if (use == nullptr) {
                declare(declaration, program_.symbols);
                module.exports.push_back(&declaration);
            } else if (const auto used = open(*use, declaration.span)) {
                module.imports.push_back({use, *used});
                for (Declaration* offered : select(*use, program_.modules[*used])) {
                    if (exported.insert(offered).second) module.exports.push_back(offered);
                }
            }
        }
        module.names = namespace_of(module.exports);
        chain_.close();

        if (parsed.lexical_error && file == 0) {
            lexical_error_ = true;
            diagnostics_.clear();
        }
        std::ranges::move(parsed.diagnostics, std::back_inserter(diagnostics_));
    }

    std::optional<source::FileId> open(const syntax::Use& use, Span span) {
        std::optional<source::FileId> file;
        if (options_.may_import) {
            file = chain_.open(use.path, span, diagnostics_);
        } else {
            source::report(diagnostics_, Code::import_not_found, span,
                           "code that is in no file cannot import")
                .suggest("save the program to a file: paths are relative to it");
        }
        if (!file) program_.complete = false;
        if (file == program_.modules.size()) load(*file, std::nullopt);
        return file;
    }

    // The exports of the module that the `use` asks for.
    std::vector<Declaration*> select(const syntax::Use& use, const Module& module) {
        if (!use.names) return module.exports;
        std::unordered_map<std::string_view, bool> found;
        for (const syntax::Identifier& name : *use.names) found[name.text] = false;
        std::vector<Declaration*> selected;
        for (Declaration* declaration : module.exports) {
            const std::string& name = declared_name(*declaration)->text;
            if (const auto wanted = found.find(name); wanted != found.end()) {
                wanted->second = true;
                selected.push_back(declaration);
            } else {
                program_.left_out.insert(name);
            }
        }
        for (const syntax::Identifier& name : *use.names) {
            if (!found[name.text]) report_missing(name, use, module);
        }
        return selected;
    }

    void report_missing(const syntax::Identifier& name, const syntax::Use& use,
                        const Module& module) {
        if (!program_.complete || diagnostics_.size() > source::limits::diagnostics) return;
        if (!program_.unparsed.insert(name.text).second) return;
        source::Nearest nearest(name.text);
        for (const Declaration* offered : module.exports) {
            nearest.offer(declared_name(*offered)->text);
        }
        source::report(diagnostics_, Code::unknown_import, name.span,
                       fmt::format("'{}' does not declare '{}'", use.path, name.text))
            .suggest(nearest.suggestion());
    }

    source::Sources& sources_;
    const ImportOptions& options_;
    source::ImportChain chain_;
    Program program_;
    source::Diagnostics diagnostics_;
    bool lexical_error_ = false;
};

}  // namespace

Parsed parse_modules(source::Sources& sources, const ImportOptions& options) {
    return Loader(sources, options).run();
}

}  // namespace ilo2cpp::resolve
