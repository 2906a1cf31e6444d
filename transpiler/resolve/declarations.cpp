#include "resolve/declarations.hpp"

namespace ilo2cpp::resolve {
namespace {

using Kind = syntax::Symbol::Kind;

Kind kind_of(const syntax::Declaration& declaration) {
    if (std::holds_alternative<syntax::Function>(declaration.node)) return Kind::function;
    if (std::holds_alternative<syntax::Tool>(declaration.node)) return Kind::tool;
    return std::holds_alternative<syntax::Record>(declaration.node) ? Kind::record : Kind::alias;
}

}  // namespace

void declare(syntax::Declaration& declaration, syntax::Symbols& symbols) {
    syntax::Identifier& name = *declared_name(declaration);
    name.symbol = symbols.add({kind_of(declaration), name.text, name.span, &declaration});
}

syntax::Namespace namespace_of(std::span<syntax::Declaration* const> declarations) {
    syntax::Namespace names;
    for (const bool preferred : {true, false}) {
        for (const syntax::Declaration* declaration : declarations) {
            const Kind kind = kind_of(*declaration);
            const syntax::Identifier& name = *declared_name(*declaration);
            if (preferred == (kind == Kind::record || declaration->broken)) continue;
            if (kind == Kind::alias && is_builtin_type_name(name.text)) continue;
            const bool is_type = kind == Kind::record || kind == Kind::alias;
            (is_type ? names.types : names.callables).emplace(name.text, name.symbol);
        }
    }
    return names;
}

void mark_duplicates(std::span<syntax::Declaration* const> declarations,
                     const syntax::Namespace& names, syntax::Symbols& symbols) {
    for (const syntax::Declaration* declaration : declarations) {
        syntax::Symbol& symbol = symbols[declared_name(*declaration)->symbol];
        const syntax::SymbolId first =
            symbol.is_callable() ? names.callable(symbol.name) : names.type(symbol.name);
        if (first != syntax::SymbolId::none) symbol.first = first;
    }
}

bool is_builtin_type_name(std::string_view name) {
    return name == "n" || name == "t" || name == "b";
}

}  // namespace ilo2cpp::resolve
