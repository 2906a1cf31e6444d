#include "resolve/binder.hpp"

namespace ilo2cpp::resolve {

SymbolId Binder::local(const std::string& name) const {
    const SymbolId* found = locals_.find(name);
    if (found == nullptr) return SymbolId::none;
    // A lambda does not capture `_`.
    const bool outside = name == "_" && symbols()[*found].lambda_depth != lambda_depth_;
    return outside ? SymbolId::none : *found;
}

SymbolId Binder::add(Kind kind, const std::string& name, source::Span span) {
    const SymbolId* previous = locals_.last();
    return refer(program_.symbols.add({.kind = kind,
                                       .name = name,
                                       .span = span,
                                       .declaration = &declaration_,
                                       .previous = previous != nullptr ? *previous : SymbolId::none,
                                       .hides = local(name),
                                       .lambda_depth = lambda_depth_}),
                 span);
}

void Binder::declare(syntax::Identifier& name, Kind kind, bool holds_function) {
    name.symbol = add(kind, name.text, name.span);
    program_.symbols[name.symbol].holds_function = holds_function;
    locals_.bind(name.text, name.symbol);
}

void Binder::assign(syntax::Identifier& name, bool holds_function) {
    declare(name, Kind::variable, holds_function);
    syntax::Symbol& symbol = program_.symbols[name.symbol];
    const syntax::Symbol& earlier = symbols()[symbol.hides];
    if (earlier.is_local()) symbol.first = earlier.first;
}

SymbolId Binder::refer(SymbolId symbol, source::Span span) {
    if (symbol != SymbolId::none) references_.push_back({span, symbol});
    return symbol;
}

SymbolId Binder::undefined(const std::string& name, source::Span span) {
    return program_.may_be_unparsed(name) ? SymbolId::none : add(Kind::undefined, name, span);
}

SymbolId Binder::undefined_variable(const std::string& name, source::Span span) {
    const SymbolId symbol = undefined(name, span);
    if (symbol != SymbolId::none) locals_.bind(name, symbol);
    return symbol;
}

void Binder::bind_type(syntax::Type& type) {
    const SymbolId symbol = names_.type(type.name);
    if (type.kind == syntax::Type::Kind::variable && symbols()[symbol].kind == Kind::alias) {
        type.kind = syntax::Type::Kind::named;
    }
    if (type.kind == syntax::Type::Kind::named) type.symbol = refer(symbol, type.name_span);
    for (syntax::Type& part : type.parts) bind_type(part);
}

}  // namespace ilo2cpp::resolve
