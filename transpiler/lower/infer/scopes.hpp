#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lower/infer/source_queries.hpp"
#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"

namespace ilo2cpp::lower {

// What one walk over a body learnt too late to use. The body is walked until it learns nothing.
struct Hindsight {
    std::map<const void*, Type> types;  // What later assignments add, by the place of the binding.
    Names leaked;                       // Bound in a `wh` body and read after it.
    Names copied;                       // Captured, and assigned in an inner block of the lambda.
    bool grew = false;

    [[nodiscard]] Type widened(const void* place, const Type& type) const;
    void widen(const void* place, const Type& type);
    void add(Names& names, const std::string& name) { grew = names.insert(name).second || grew; }
};

// Maps ilo names to C++ variables. A rebinding with another type makes a new variable, unless
// the two can meet at a join; then the one variable is widened to hold both.
class Scopes {
public:
    Scopes(Writer& out, Hindsight& hindsight) : out_(&out), hindsight_(&hindsight) {}

    // With `final`, nothing outside runs after the block, so it may retype outer names freely.
    void open(bool final = false);
    void open_lambda();
    void close();
    // A `wh` body's names live on, but get variables outside it only if they are read there.
    void open_while(const syntax::While& loop);
    void close_while();
    void copy_captures(const syntax::Block& body);

    // A parameter, a loop variable or a binder. The result is the variable that receives it.
    VariableId receive(const void* place, const std::string& name, const Type& type);
    void declare(const void* place, const std::string& name, Expr value);
    void assign(const syntax::Identifier& name, Expr value);

    [[nodiscard]] bool has(const std::string& name);
    Expr read(const std::string& name);
    // A loop may come round with any value in the names that it assigns.
    void forget(const Names& names);

private:
    struct Binding {
        VariableId variable = 0;
        const void* place = nullptr;
        Type initial;
        std::optional<VariableId> bound_flag;
    };

    struct Scope {
        std::map<std::string, Binding> names;
        Names leaked;
        bool final = false;
        bool lambda = false;
    };

    struct Found {
        const Binding* binding = nullptr;
        bool innermost = false;
        bool captured = false;
    };

    [[nodiscard]] Found find(const std::string& name) const;
    VariableId add(const void* place, const std::string& name, const Type& initial);
    void note_value(VariableId variable, const Type& type);

    Writer* out_;
    Hindsight* hindsight_;
    std::vector<Scope> scopes_;
};

}  // namespace ilo2cpp::lower
