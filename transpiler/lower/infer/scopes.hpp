#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "lower/infer/source_queries.hpp"
#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// What a walk over a body assumes of its later statements. A walk that finds more adds it, and the
// body is walked again, to a fixed point.
struct Assumptions {
    std::map<const void*, Type> types;  // What later assignments add, by the place of the binding.
    Locals leaked;                      // Bound in a `wh` body and read after it.
    Locals copied;                      // Captured, and assigned in an inner block of the lambda.
    bool grew = false;

    [[nodiscard]] Type widened(const void* place, const Type& type) const;
    void widen(const void* place, const Type& type);
    void add(Locals& locals, syntax::SymbolId local) { grew = locals.insert(local).second || grew; }
};

// Gives the locals of the source their variables. A rebinding with another type makes a new
// variable, unless the two can meet at a join; then the one variable is widened to hold both.
class Scopes {
public:
    Scopes(Writer& out, Assumptions& assumptions, const syntax::Symbols& symbols)
        : out_(&out), assumptions_(&assumptions), symbols_(&symbols) {}

    // With `final`, nothing outside runs after the block, so it may retype outer names freely.
    void open(bool final = false);
    void open_lambda();
    void close();
    // A `wh` body's names live on, but get variables outside it only if they are read there.
    void open_while(const syntax::While& loop);
    void close_while();
    void copy_captures(const syntax::Block& body);

    // A parameter, a loop variable or a binder. The result is the variable that receives it.
    VariableId receive(const void* place, syntax::SymbolId local, const Type& type);
    void declare(const void* place, syntax::SymbolId local, Expr value);
    void assign(const syntax::Identifier& name, Expr value);

    // False for any other symbol, and for a local that no statement so far has bound.
    [[nodiscard]] bool has(syntax::SymbolId local);
    Expr read(syntax::SymbolId local);
    // A loop may come round with any value in the locals that it assigns.
    void enter_loop(const syntax::Stmt& loop);

private:
    struct Binding {
        VariableId variable{};
        const void* place = nullptr;
        Type initial;
        std::optional<VariableId> bound_flag;
    };

    struct Scope {
        std::map<syntax::SymbolId, Binding> bindings;  // By the first symbol of the local.
        Locals leaked;
        bool final = false;
        bool lambda = false;
    };

    struct Found {
        const Binding* binding = nullptr;
        bool innermost = false;
        bool captured = false;
    };

    [[nodiscard]] const syntax::Symbol& symbol(syntax::SymbolId id) const {
        return (*symbols_)[id];
    }
    [[nodiscard]] Found find(syntax::SymbolId local) const;
    VariableId add(const void* place, syntax::SymbolId local, const Type& initial);
    void note_value(VariableId variable, const Type& type);

    Writer* out_;
    Assumptions* assumptions_;
    const syntax::Symbols* symbols_;
    std::vector<Scope> scopes_;
};

}  // namespace ilo2cpp::lower
