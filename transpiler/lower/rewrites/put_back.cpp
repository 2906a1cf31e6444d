#include "lower/rewrites/put_back.hpp"

#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Whether the value is just what the place holds already.
bool is_content_of(const Expr& value, const Expr& place) {
    if (value.is<Move>() || is_widening(value)) return is_content_of(operands_of(value)[0], place);
    const Select* payload = value.as(Selector::payload);
    if (payload != nullptr && place.type == optional_of(value.type)) {
        return same_expr(*payload->object, place);
    }
    return same_expr(value, place);
}

// Whether the value may still lie within the place when that is overwritten.
bool may_lie_within(const Function& function, const Expr& value, VariableId place) {
    if (value.is<Move>() || is_widening(value)) {
        return may_lie_within(function, operands_of(value)[0], place);
    }
    const std::optional<VariableId> root = root_of(value);
    if (!root) return passes_on(value);
    return root == place || function.variables[*root].storage != Variable::Storage::owned;
}

}  // namespace

void put_back(const Function& function, const Expr& place, Expr value, Block& block) {
    if (is_content_of(value, place)) return;
    const Children<Expr> parts = operands_of(value);
    const bool from_place = parts.size() > 0 && parts[0].is<Move>() && value.type == place.type &&
                            is_content_of(parts[0], place);
    if (from_place && in_place_form(value) != Operation::none) {
        parts[0] = place;
        block.push_back(make_evaluation(
            make_apply(in_place_form(value), Kind::nil, std::move(value.as<Apply>()->arguments))));
    } else if (from_place && value.is(ArithmeticOp::add)) {
        block.emplace_back(Assign{place, std::move(parts[1]), ArithmeticOp::add});
    } else {
        const bool aliased = may_lie_within(function, value, *root_of(place));
        if (aliased) value = make_copy(std::move(value));
        block.push_back(make_assignment(place, widen(std::move(value), place.type)));
    }
}

}  // namespace ilo2cpp::lower
