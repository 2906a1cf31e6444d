#include <utility>

#include "lower/analyses/bounds.hpp"
#include "lower/analyses/ranges.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {

void expose_index_checks(Function& function) {
    each_expr(function.body, [](Expr& expr) {
        if (!indexes_list(expr)) return;
        Expr& index = expr.as<Apply>()->arguments[1];
        index = make_index_check(std::move(index), std::exchange(expr.effects, effect::none));
    });
}

void drop_index_checks(Function& function) {
    const auto proved = find_indexes_in_bounds(function);
    if (proved.empty()) return;
    each_expr(function.body, [&](Expr& expr) {
        // Only reading has a form without the check.
        Apply* at = proved.contains(&expr) ? expr.as(Operation::at) : nullptr;
        if (at == nullptr) return;
        Expr& index = at->arguments.back();
        index = integer_within(*index.as<CheckIndex>()->index);
        at->operation = Operation::subscript;
    });
}

}  // namespace ilo2cpp::lower
