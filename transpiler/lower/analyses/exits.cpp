#include "lower/analyses/exits.hpp"

#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

Exits either(const Exits& a, const Exits& b) {
    return {.falls_through = a.falls_through || b.falls_through,
            .returns = a.returns || b.returns,
            .stops = a.stops || b.stops,
            .breaks = a.breaks || b.breaks,
            .continues = a.continues || b.continues};
}

}  // namespace

Exits exits_of(const Stmt& stmt) {
    if (const auto* branch = stmt.as<If>()) {
        return either(exits_of(branch->then), exits_of(branch->otherwise));
    }
    if (stmt.is_loop()) {
        const Exits body = exits_of(blocks_of(stmt)[0]);
        const bool ends = !stmt.is<While>() || stmt.as<While>()->condition.truth() != true;
        return {.falls_through = ends || body.breaks, .returns = body.returns, .stops = body.stops};
    }
    return {.falls_through = stmt.is<Declare, Assign, Evaluate>(),
            .returns = stmt.is<Return>(),
            .stops = stmt.is<Fail, Unreachable>(),
            .breaks = stmt.is<Break>(),
            .continues = stmt.is<Continue>()};
}

Exits exits_of(const Block& block) {
    Exits exits;
    for (const Stmt& stmt : block) {
        if (!exits.falls_through) break;
        exits.falls_through = false;
        exits = either(exits, exits_of(stmt));
    }
    return exits;
}

}  // namespace ilo2cpp::lower
