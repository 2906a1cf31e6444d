#include <algorithm>
#include <utility>

#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

void ask_if_empty(Expr& expr) {
    const bool equal = expr.is(CompareOp::equal);
    if (!equal && !expr.is(CompareOp::not_equal) && !expr.is(CompareOp::greater)) return;
    Compare& test = *expr.as<Compare>();
    Apply* length = test.left->as(Operation::len);
    if (length == nullptr || test.right->number() != 0) return;
    const Expr& container = length->arguments.front();
    if (container.type.is(Kind::value) || !is_path(container)) return;
    Expr empty = make_apply(Operation::empty, Kind::boolean, std::move(length->arguments));
    expr = equal ? std::move(empty) : make_not(std::move(empty));
}

// The map itself knows how many keys and values it has, and whether a text is among its keys.
void ask_the_map(Expr& expr) {
    const bool searches = expr.is(Operation::has);
    if (!searches && !expr.is(Operation::len)) return;
    Apply& question = *expr.as<Apply>();
    Expr& list = question.arguments.front();
    const bool of_keys = list.is(Operation::mkeys);
    if (!of_keys && !list.is(Operation::mvals)) return;
    if (searches) {
        const bool texts =
            list.type.parts[0].is(Kind::text) && question.arguments.back().type.is(Kind::text);
        if (!of_keys || !texts) return;
        question.operation = Operation::mhas;
    }
    list = std::move(list.as<Apply>()->arguments.front());
}

// A chain of `mset` on the empty map, with keys that are plainly distinct.
bool is_map_literal(const Expr& map, std::vector<const Expr*>& keys) {
    const Apply* put = map.as(Operation::mset);
    if (put == nullptr) return is_empty_collection(map);
    const Expr& rest = put->arguments[0];
    const Expr& key = put->arguments[1];
    const bool alone = keys.empty() && rest.is<Collection>() && key.type.is(Kind::text);
    const auto repeats = [&](const Expr* other) { return same_expr(*other, key); };
    if (!alone && (!key.is<Text>() || std::ranges::any_of(keys, repeats))) return false;
    keys.push_back(&key);
    return is_map_literal(rest, keys);
}

Expr as_map_literal(Expr map) {
    if (map.is<Collection>()) return map;
    std::vector<Expr>& arguments = map.as<Apply>()->arguments;
    Expr literal = as_map_literal(std::move(arguments.front()));
    arguments.erase(arguments.begin());
    literal.as<Collection>()->elements.push_back(
        make_collection({Kind::tuple, map.type.parts}, std::move(arguments)));
    return literal;
}

}  // namespace

void use_idioms(Function& function) {
    each_expr(function.body, ask_the_map);
    each_expr(function.body, [](Expr& expr) {
        ask_if_empty(expr);
        std::vector<const Expr*> keys;
        if (expr.is(Operation::mset) && is_map_literal(expr, keys)) {
            expr = as_map_literal(std::move(expr));
        }
    });
}

}  // namespace ilo2cpp::lower
