#include <algorithm>
#include <utility>

#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool holds_function(const Type& type) { return !functions_in(type).empty(); }

bool shows_function(const Expr& expr) {
    const bool prints = expr.type.is(Kind::text) || (expr.effects & effect::outside) != 0;
    const bool shows =
        expr.is<Convert>() ? mentions(expr.type, Kind::value) : expr.is<Apply>() && prints;
    return shows &&
           any_operand(expr, [](const Expr& operand) { return holds_function(operand.type); });
}

// Whoever calls the module may print a function that it gives.
bool names_can_show(const Module& module) {
    return std::ranges::any_of(module.functions, [](const Function& function) {
        return holds_function(function.result) || any_expr(function.body, shows_function);
    });
}

void keep_lambda_types(Function& function) {
    if (std::ranges::none_of(function.variables, holds_function, &Variable::type)) return;
    Mentions others = count_mentions(function);
    each_expr(function.body, [&](const Expr& expr) {
        const auto* call = expr.as<CallValue>();
        if (call != nullptr && call->callee->is<Read>()) --others[*call->callee->variable()];
    });
    each_stmt(function.body, [&](const Stmt& stmt) {
        const Expr* value = stmt.initial();
        if (value == nullptr || !value->is<Lambda>() || others[*stmt.declared()] > 0) return;
        function.variables[*stmt.declared()].storage = Variable::Storage::closure;
    });
}

}  // namespace

void simplify_function_values(Module& module) {
    const bool keep_names = names_can_show(module);
    for (Function& function : module.functions) {
        each_expr(function.body, [&](Expr& expr) {
            Apply* named = keep_names ? nullptr : expr.as(Operation::named);
            if (named != nullptr) expr = std::move(named->arguments.back());
        });
        keep_lambda_types(function);
    }
}

}  // namespace ilo2cpp::lower
