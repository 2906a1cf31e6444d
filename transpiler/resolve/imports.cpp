#include "resolve/imports.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <unordered_map>

#include "source/import_chain.hpp"
#include "source/limits.hpp"
#include "source/nearest.hpp"
#include "syntax/dialect.hpp"
#include "syntax/parse/parse.hpp"

namespace ilo2cpp::syntax {
namespace {

using source::Code;

// What a file offers to its importers: its own declarations and those it imports, each once.
class Exports {
public:
    void add(Declaration* declaration) {
        if (seen_.insert(declaration).second) in_order_.push_back(declaration);
    }
    const std::vector<Declaration*>& all() const { return in_order_; }

private:
    std::vector<Declaration*> in_order_;
    std::unordered_set<const Declaration*> seen_;
};

struct Module {
    Program program;
    Exports exports;
};

class Linker {
public:
    Linker(source::Sources& sources, bool may_import)
        : sources_(sources), may_import_(may_import), chain_(sources) {}

    Linked run(std::optional<Dialect> dialect) && {
        Module& main = load(0, dialect);
        for (Declaration* declaration : main.exports.all()) {
            linked_.program.declarations.push_back(std::move(*declaration));
        }
        linked_.program.closing = std::move(main.program.closing);
        return std::move(linked_);
    }

private:
    Module& load(source::FileId file, std::optional<Dialect> chosen) {
        const Dialect dialect = chosen ? *chosen : detect_dialect(sources_.text(file));
        Parsed parsed = parse(sources_.text(file), file, dialect);
        linked_.files.push_back({dialect, {}, std::move(parsed.verbose)});
        linked_.unparsed.insert(parsed.unparsed.begin(), parsed.unparsed.end());
        if (parsed.lexical_error) linked_.complete = false;

        Module& module = modules_[file];
        module.program = std::move(parsed.program);
        for (Declaration& declaration : module.program.declarations) {
            if (const auto* use = std::get_if<Use>(&declaration.node)) {
                import(*use, declaration.span, module.exports);
                continue;
            }
            module.exports.add(&declaration);
            if (const auto* record = std::get_if<Record>(&declaration.node)) {
                for (const TypedName& field : record->fields) {
                    linked_.files[file].fields.insert(field.name.text);
                }
            }
        }
        chain_.close();
        std::ranges::move(parsed.diagnostics, std::back_inserter(linked_.diagnostics));
        return module;
    }

    source::Diagnostic& refuse(Code code, Span span, std::string message) {
        linked_.complete = false;
        return source::report(linked_.diagnostics, code, span, std::move(message));
    }

    const Module* open(const Use& use, Span span) {
        if (!may_import_) {
            refuse(Code::import_not_found, span, "code that is in no file cannot import")
                .suggest("save the program to a file: paths are relative to it");
            return nullptr;
        }
        const auto file = chain_.open(use.path, span, linked_.diagnostics);
        if (!file) {
            linked_.complete = false;
            return nullptr;
        }
        const auto known = modules_.find(*file);
        return known != modules_.end() ? &known->second : &load(*file, std::nullopt);
    }

    void import(const Use& use, Span span, Exports& into) {
        const Module* module = open(use, span);
        if (module == nullptr) return;
        std::unordered_map<std::string_view, bool> found;
        if (use.names) {
            for (const Identifier& name : *use.names) found[name.text] = false;
        }
        for (Declaration* declaration : module->exports.all()) {
            const auto wanted = found.find(declared_name(*declaration)->text);
            if (wanted != found.end()) wanted->second = true;
            if (!use.names || wanted != found.end()) {
                into.add(declaration);
            } else {
                linked_.left_out.insert(declared_name(*declaration)->text);
            }
            if (FileFacts& importer = linked_.files[span.file]; importer.verbose) {
                importer.offered[use.path].insert(declared_name(*declaration)->text);
            }
        }
        if (!use.names || !linked_.complete) return;
        for (const Identifier& name : *use.names) {
            if (linked_.diagnostics.size() > source::limits::diagnostics) return;
            if (found[name.text] || !linked_.unparsed.insert(name.text).second) continue;
            source::Nearest nearest(name.text);
            for (const Declaration* offered : module->exports.all()) {
                nearest.offer(declared_name(*offered)->text);
            }
            source::report(linked_.diagnostics, Code::unknown_import, name.span,
                           fmt::format("'{}' does not declare '{}'", use.path, name.text))
                .suggest(nearest.suggestion());
        }
    }

    source::Sources& sources_;
    bool may_import_;
    Linked linked_;
    std::unordered_map<source::FileId, Module> modules_;
    source::ImportChain chain_;
};

}  // namespace

Linked link(source::Sources& sources, std::optional<Dialect> dialect, bool may_import) {
    return Linker(sources, may_import).run(dialect);
}

const Identifier* declared_name(const Declaration& declaration) {
    return std::visit(
        []<typename Node>(const Node& node) -> const Identifier* {
            if constexpr (std::is_same_v<Node, Use>) {
                return nullptr;
            } else {
                return &node.name;
            }
        },
        declaration.node);
}

}  // namespace ilo2cpp::syntax
