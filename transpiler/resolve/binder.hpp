#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "resolve/program.hpp"
#include "syntax/scopes.hpp"

namespace ilo2cpp::resolve {

// Gives symbols to the names of one declaration. A walk over a body tells it where scopes begin
// and end. Use it through resolve.hpp.
class Binder {
public:
    using Kind = syntax::Symbol::Kind;

    // The references that it finds are added to `references`.
    Binder(Program& program, const syntax::Namespace& names, const syntax::Declaration& declaration,
           std::vector<Reference>& references)
        : program_(program), names_(names), declaration_(declaration), references_(references) {}

    const syntax::Symbols& symbols() const { return program_.symbols; }
    const syntax::Namespace& names() const { return names_; }

    auto open_scope() { return locals_.open(); }
    void enter_lambda() { ++lambda_depth_; }
    void leave_lambda() { --lambda_depth_; }

    // The local in scope, which may be a name that was found undefined; or SymbolId::none.
    SymbolId local(const std::string& name) const;

    // Makes a new variable, which hides any other of the name.
    void declare(syntax::Identifier& name, Kind kind, bool holds_function = false);
    // Assigns the variable in scope, or else makes one.
    void assign(syntax::Identifier& name, bool holds_function = false);

    // Notes a reference, unless the symbol is SymbolId::none, and gives the symbol back.
    SymbolId refer(SymbolId symbol, source::Span span);
    // For a name that nothing declares. SymbolId::none when a syntax error may be the cause.
    SymbolId undefined(const std::string& name, source::Span span);
    // The same, and later reads in this scope get that symbol.
    SymbolId undefined_variable(const std::string& name, source::Span span);

    void bind_type(syntax::Type& type);

private:
    SymbolId add(Kind kind, const std::string& name, source::Span span);

    Program& program_;
    const syntax::Namespace& names_;
    const syntax::Declaration& declaration_;
    std::vector<Reference>& references_;
    syntax::Scopes<SymbolId> locals_;
    std::size_t lambda_depth_ = 0;
};

// The names of the fields that the records of one file declare.
using FieldNames = std::unordered_set<std::string>;

// With `implicit_calls`, also settles the forms that resolve.hpp lists.
void bind_body(syntax::Function& function, Binder& binder, const FieldNames* implicit_calls);

void bind_verbose_body(syntax::Function& function, syntax::verbose::Body& body, Binder& binder);

}  // namespace ilo2cpp::resolve
