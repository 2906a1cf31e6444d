#include "lower/analyses/aliases.hpp"

#include <utility>

#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

void gather_reads(const Expr& expr, std::vector<Place>& places) {
    const auto* test = expr.as<Present>();
    if (is_path(expr)) {
        places.push_back(*place_of(expr));
    } else if (test != nullptr && is_path(*test->wrapper)) {
        places.push_back(*place_of(*test->wrapper));
        places.back().path.push_back({PathStep::To::presence});
    } else if (const auto* lambda = expr.as<Lambda>()) {
        for (const VariableId captured : captures_of(*lambda)) places.push_back({captured});
    } else {
        for (const Expr& operand : operands_of(expr)) gather_reads(operand, places);
    }
}

}  // namespace

Origins find_origins(const Function& function) {
    Origins origins(function.variables.size());
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (const Expr* value = stmt.initial()) origins[*stmt.declared()] = value;
    });
    return origins;
}

void Aliases::add(VariableId alias, VariableId source) {
    sources_[alias].push_back(source);
    aliases_[source].push_back(alias);
}

Variables Aliases::sources_of(VariableId alias) const { return reached(sources_, alias); }

Variables Aliases::aliases_of(VariableId source) const { return reached(aliases_, source); }

Variables Aliases::reached(const Edges& edges, VariableId start) {
    Variables seen;
    if (!edges.contains(start)) return seen;
    std::vector<VariableId> pending{start};
    while (!pending.empty()) {
        const auto found = edges.find(pending.back());
        pending.pop_back();
        if (found == edges.end()) continue;
        for (const VariableId next : found->second) {
            if (seen.insert(next).second) pending.push_back(next);
        }
    }
    return seen;
}

Aliases find_aliases(const Function& function) {
    Aliases aliases;
    each_stmt(function.body, [&](const Stmt& stmt) {
        const auto alias = stmt.declared();
        const Expr* value = value_of(stmt);
        if (!alias || value == nullptr || value->is<Copy>()) return;
        const bool is_view = function.variables[*alias].type.is(Kind::view);
        if (is_loan(*value) && stmt.is<Declare>()) {
            aliases.add(*alias, *root_of(operands_of(*value)[0]));
            return;
        }
        if (!is_view && !stmt.is<ForEach>()) {
            const Variable::Storage storage = function.variables[*alias].storage;
            const bool refers =
                storage == Variable::Storage::reference || storage == Variable::Storage::in_out;
            if (refers) aliases.add(*alias, *root_of(*value));
            return;
        }
        // A view runs its callbacks later, so it also needs the numbers that they capture.
        std::vector<Place> places;
        gather_reads(*value, places);
        for (const Place& place : places) {
            if (is_view || !is_scalar(function.variables[place.variable].type)) {
                aliases.add(*alias, place.variable);
            }
        }
    });
    return aliases;
}

std::vector<Place> places_read(const Stmt& stmt, const Aliases& aliases) {
    std::vector<Place> places;
    if (stmt.is<Assign>() && overwritten_by(stmt)) {
        gather_reads(stmt.as<Assign>()->value, places);
    } else {
        for (const Expr& operand : operands_of(stmt)) gather_reads(operand, places);
    }
    for (std::size_t i = places.size(); i-- > 0;) {
        for (const VariableId source : aliases.sources_of(places[i].variable)) {
            places.push_back({source});
        }
    }
    return places;
}

}  // namespace ilo2cpp::lower
