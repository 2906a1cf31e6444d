#pragma once

#include <map>
#include <vector>

#include "lower/analyses/places.hpp"
#include "lower/typed.hpp"

// Where the values of locals come from, and which locals go on looking there.
namespace ilo2cpp::lower {

// The value with which each local is declared, or null. Editing the function outdates it.
using Origins = IdVector<VariableId, const Expr*>;
Origins find_origins(const Function& function);

// The variables that each reference, view or element of a loop looks into.
//   for (const auto& row : grid)   reading row reads grid
class Aliases {
public:
    void add(VariableId alias, VariableId source);

    // What reading the variable reads too, and the reverse. Both follow chains.
    [[nodiscard]] Variables sources_of(VariableId alias) const;
    [[nodiscard]] Variables aliases_of(VariableId source) const;

private:
    using Edges = std::map<VariableId, std::vector<VariableId>>;

    static Variables reached(const Edges& edges, VariableId start);

    Edges sources_;
    Edges aliases_;
};

// By the types and the storage that the variables have so far.
Aliases find_aliases(const Function& function);

// All that the statement's own operands read, once for each read.
std::vector<Place> places_read(const Stmt& stmt, const Aliases& aliases);

}  // namespace ilo2cpp::lower
