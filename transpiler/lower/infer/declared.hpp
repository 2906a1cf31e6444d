#pragma once

#include <map>
#include <vector>

#include "lower/typed.hpp"
#include "resolve/program.hpp"

namespace ilo2cpp::lower {

// The representations that the program's written types stand for.
class DeclaredTypes {
public:
    // Adds the program's records to the module.
    DeclaredTypes(const resolve::Program& program, Module& module);

    [[nodiscard]] Type resolve(const syntax::Type& type) const;
    [[nodiscard]] Signature signature(const std::vector<syntax::TypedName>& parameters,
                                      const syntax::Type& result) const;
    [[nodiscard]] const NamedType& record(syntax::SymbolId name) const {
        return *records_.at(name);
    }

private:
    const syntax::Symbols* symbols_;
    std::map<syntax::SymbolId, NamedType*> records_;
};

}  // namespace ilo2cpp::lower
