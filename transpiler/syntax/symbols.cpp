#include "syntax/symbols.hpp"

namespace ilo2cpp::syntax {

std::vector<SymbolId> Symbols::in_scope_at(SymbolId id) const {
    std::vector<SymbolId> found;
    for (id = (*this)[id].previous; id != SymbolId::none; id = (*this)[id].previous) {
        found.push_back(id);
    }
    return found;
}

std::vector<SymbolId> Symbols::earlier_namesakes(SymbolId id) const {
    const Symbol& symbol = (*this)[id];
    std::vector<SymbolId> found;
    // The locals of a function are made one after another.
    for (auto at = static_cast<std::size_t>(id) - 1;
         symbols_[at].declaration == symbol.declaration && !symbols_[at].is_callable(); --at) {
        if (symbols_[at].name == symbol.name) found.push_back(static_cast<SymbolId>(at));
    }
    return found;
}

}  // namespace ilo2cpp::syntax
