#pragma once

#include <cstddef>
#include <deque>
#include <string>
#include <unordered_map>

#include <vector>
#include "syntax/tree.hpp"

// What the names in a tree stand for. Only resolve/ makes symbols; every other phase reads them.
//
// Each binding of a local is a symbol, and a read has that of the last binding in scope:
//   x=1;c{x=str x};x    has two symbols for x, and the second has the first as its `first`
namespace ilo2cpp::syntax {

struct Symbol {
    enum class Kind {
        none,  // Of a builtin, a field, or a name whose declaration may have failed to parse.
        function,
        tool,
        record,
        alias,
        parameter,
        variable,
        undefined,  // Once read as a variable, it stays in scope, so that it is one error.
    };

    Kind kind = Kind::none;
    std::string name{};
    Span span{};                               // Its file is the symbol's module.
    const Declaration* declaration = nullptr;  // Its own, or the one that it stands in.
    // Itself, unless it assigns a variable or repeats a declaration: then the one that made that.
    SymbolId first = SymbolId::none;

    // Only within a function.
    SymbolId previous = SymbolId::none;  // The last local in scope before it: a chain of them all.
    SymbolId hides = SymbolId::none;     // The local of its name that was in scope.
    std::size_t lambda_depth = 0;
    bool holds_function = false;  // As far as its binding shows.

    bool is_local() const { return kind == Kind::parameter || kind == Kind::variable; }
    bool is_callable() const { return kind == Kind::function || kind == Kind::tool; }
};

// Ids rise in the order of making, and references stay valid as more are added.
class Symbols {
public:
    SymbolId add(Symbol symbol) {
        const SymbolId id = next_id();
        if (symbol.first == SymbolId::none) symbol.first = id;
        symbols_.push_back(std::move(symbol));
        return id;
    }

    SymbolId next_id() const { return static_cast<SymbolId>(symbols_.size()); }
    const Symbol& operator[](SymbolId id) const { return symbols_[static_cast<std::size_t>(id)]; }
    Symbol& operator[](SymbolId id) { return symbols_[static_cast<std::size_t>(id)]; }

    // The locals that were in scope where this one was made, the latest first.
    std::vector<SymbolId> in_scope_at(SymbolId id) const;
    // Those of its name that its function made before it, in scope or not.
    std::vector<SymbolId> earlier_namesakes(SymbolId id) const;

private:
    std::deque<Symbol> symbols_{Symbol{}};
};

// Declarations by name.
struct Namespace {
    using Table = std::unordered_map<std::string, SymbolId>;

    Table callables;  // Functions and tools.
    Table types;      // Records and aliases.

    SymbolId callable(const std::string& name) const { return find(callables, name); }
    SymbolId type(const std::string& name) const { return find(types, name); }

private:
    static SymbolId find(const Table& table, const std::string& name) {
        const auto found = table.find(name);
        return found != table.end() ? found->second : SymbolId::none;
    }
};

}  // namespace ilo2cpp::syntax
