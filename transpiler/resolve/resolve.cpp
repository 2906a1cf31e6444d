#include "resolve/resolve.hpp"

#include <algorithm>
#include <utility>

#include "resolve/binder.hpp"
#include "resolve/declarations.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::resolve {
namespace {

void bind_header(syntax::Declaration& declaration, Binder& binder) {
    const auto bind_types = [&](std::vector<syntax::TypedName>& slots) {
        for (syntax::TypedName& slot : slots) binder.bind_type(slot.type);
    };
    std::visit(syntax::Overloaded{
                   [&](syntax::OneOf<syntax::Function, syntax::Tool> auto& callable) {
                       bind_types(callable.parameters);
                       binder.bind_type(callable.result);
                   },
                   [&](syntax::Record& record) { bind_types(record.fields); },
                   [&](syntax::Alias& alias) { binder.bind_type(alias.target); },
                   [](syntax::Use&) {},
               },
               declaration.node);
    if (const syntax::Identifier* name = declared_name(declaration)) {
        binder.refer(name->symbol, name->span);
    }
}

void bind_imported_names(const Import& import, Program& program) {
    if (!import.use->names) return;
    const syntax::Namespace& offered = program.modules[import.module].names;
    for (syntax::Identifier& name : *import.use->names) {
        name.symbol = offered.callable(name.text);
        if (name.symbol == SymbolId::none) name.symbol = offered.type(name.text);
        if (name.symbol != SymbolId::none) program.references.push_back({name.span, name.symbol});
    }
}

FieldNames fields_declared_in(const syntax::Program& file) {
    FieldNames names;
    for (const syntax::Declaration& declaration : file.declarations) {
        const auto* record = std::get_if<syntax::Record>(&declaration.node);
        if (record == nullptr) continue;
        for (const syntax::TypedName& field : record->fields) names.insert(field.name.text);
    }
    return names;
}

// Drops those in nodes that stand for some other text, and puts the rest in order.
void keep_written_references(Program& program, const source::Sources& sources) {
    std::erase_if(program.references, [&](const Reference& reference) {
        return sources.text(reference.span) != program.symbols[reference.symbol].name;
    });
    std::ranges::sort(program.references, {}, [](const Reference& reference) {
        return std::pair(reference.span.file, reference.span.begin);
    });
}

}  // namespace

void resolve_names(Program& program, const source::Sources& sources) {
    const Module& main = program.main();
    mark_duplicates(main.exports, main.names, program.symbols);
    const std::unordered_set<const syntax::Declaration*> linked(main.exports.begin(),
                                                                main.exports.end());
    const auto binder_for = [&](const Module& module, const syntax::Declaration& declaration) {
        return Binder(program, linked.contains(&declaration) ? main.names : module.names,
                      declaration, program.references);
    };

    // A call is settled by the types in its callee's header.
    for (Module& module : program.modules) {
        for (const Import& import : module.imports) bind_imported_names(import, program);
        for (syntax::Declaration& declaration : module.tree.declarations) {
            Binder binder = binder_for(module, declaration);
            bind_header(declaration, binder);
        }
    }
    for (Module& module : program.modules) {
        const FieldNames fields = fields_declared_in(module.tree);
        for (syntax::Declaration& declaration : module.tree.declarations) {
            auto* function = std::get_if<syntax::Function>(&declaration.node);
            if (function == nullptr) continue;
            Binder binder = binder_for(module, declaration);
            if (module.verbose) {
                bind_verbose_body(*function, module.verbose->bodies.at(function->name.span.begin),
                                  binder);
            } else {
                bind_body(*function, binder, module.features().implicit_calls ? &fields : nullptr);
            }
        }
    }
    keep_written_references(program, sources);
}

void resolve_again(Program& program, syntax::Declaration& function) {
    std::vector<Reference> unused;
    Binder binder(program, program.main().names, function, unused);
    bind_body(std::get<syntax::Function>(function.node), binder, nullptr);
}

syntax::Symbols resolve_locals(syntax::Program& file) {
    Program alone{.complete = false};
    const syntax::Namespace none;
    for (syntax::Declaration& declaration : file.declarations) {
        if (auto* function = std::get_if<syntax::Function>(&declaration.node)) {
            Binder binder(alone, none, declaration, alone.references);
            bind_body(*function, binder, nullptr);
        }
    }
    return std::move(alone.symbols);
}

}  // namespace ilo2cpp::resolve
