#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

void ask_if_empty(Expr& test) {
    const bool compares = test.is(Op::equal) || test.is(Op::not_equal) || test.is(Op::greater);
    if (!compares || !test.operands[0].calls(runtime::len) || !test.operands[1].is(Op::number)) {
        return;
    }
    Expr& container = test.operands[0].operands[0];
    if (test.operands[1].number != 0 || container.type.is(Kind::value) || !is_path(container)) {
        return;
    }
    Expr empty = make_method(runtime::empty, Kind::boolean, operands(std::move(container)));
    replace(test, test.is(Op::equal) ? std::move(empty) : make_not(std::move(empty)));
}

// The map itself knows how many keys and values it has, and whether a text is among its keys.
void ask_the_map(Expr& expr) {
    const bool searches = expr.routine.name == "ilo::contains";
    if (!searches && !expr.calls(runtime::len)) return;
    Expr& list = expr.operands[0];
    const bool of_keys = list.routine.name == "ilo::keys";
    if (!of_keys && list.routine.name != "ilo::values") return;
    if (searches) {
        const bool texts =
            list.type.parts[0].is(Kind::text) && expr.operands[1].type.is(Kind::text);
        if (!of_keys || !texts) return;
        expr.routine.name = "ilo::has_key";
    }
    replace(list, std::move(list.operands[0]));
}

// A chain of `put` on the empty map, with keys that are plainly distinct.
bool is_map_literal(const Expr& map, std::vector<const Expr*>& keys) {
    if (map.is(Op::list)) return map.operands.empty();
    if (!map.calls(runtime::put)) return false;
    const Expr& key = map.operands[1];
    const bool alone = keys.empty() && map.operands[0].is(Op::list) && key.type.is(Kind::text);
    const auto repeats = [&](const Expr* other) { return other->text == key.text; };
    if (!alone && (!key.is(Op::text) || std::ranges::any_of(keys, repeats))) return false;
    keys.push_back(&key);
    return is_map_literal(map.operands[0], keys);
}

Expr as_map_literal(Expr map) {
    if (map.is(Op::list)) return map;
    Expr literal = as_map_literal(std::move(map.operands[0]));
    map.operands.erase(map.operands.begin());
    // Like a tuple, a pair deduces what it is given.
    Type entry(Kind::tuple, map.type.parts);
    literal.operands.push_back(make(Op::list, std::move(entry), std::move(map.operands)));
    return literal;
}

}  // namespace

void use_idioms(Function& function) {
    each_expr(function.body, ask_the_map);
    each_expr(function.body, [](Expr& expr) {
        ask_if_empty(expr);
        std::vector<const Expr*> keys;
        if (expr.calls(runtime::put) && is_map_literal(expr, keys)) {
            replace(expr, as_map_literal(std::move(expr)));
        }
    });
}

}  // namespace ilo2cpp::lower
