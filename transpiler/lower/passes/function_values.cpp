#include <algorithm>
#include <utility>

#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool holds_function(const Type& type) { return !functions_in(type).empty(); }

bool shows_function(const Expr& expr) {
    const bool shows = expr.is(Op::convert)
                           ? mentions(expr.type, Kind::value)
                           : expr.is(Op::routine) && (expr.type.is(Kind::text) ||
                                                      (expr.effects & effect::outside) != 0);
    return shows && std::ranges::any_of(expr.operands, holds_function, &Expr::type);
}

// Whoever calls the module may print a function that it gives.
bool names_can_show(const Module& module) {
    return std::ranges::any_of(module.functions, [](const Function& function) {
        return holds_function(function.result) || any_expr(function.body, shows_function);
    });
}

void keep_lambda_types(Function& function) {
    if (std::ranges::none_of(function.variables, holds_function, &Variable::type)) return;
    std::vector<std::size_t> others = count_mentions(function);
    each_expr(function.body, [&](const Expr& expr) {
        if (expr.is(Op::call_value) && expr.operands[0].is(Op::read)) --others[expr.operands[0].id];
    });
    each_stmt(function.body, [&](const Stmt& stmt) {
        if (!stmt.is(Action::declare) || stmt.operands.empty()) return;
        if (!stmt.operands[0].is(Op::lambda) || others[stmt.variable] > 0) return;
        function.variables[stmt.variable].storage = Variable::Storage::deduced;
    });
}

}  // namespace

void simplify_function_values(Module& module) {
    const bool keep_names = names_can_show(module);
    for (Function& function : module.functions) {
        each_expr(function.body, [&](Expr& expr) {
            if (!keep_names && expr.calls(runtime::named)) {
                replace(expr, std::move(expr.operands[1]));
            }
        });
        keep_lambda_types(function);
    }
}

}  // namespace ilo2cpp::lower
