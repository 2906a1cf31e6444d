#include <cstddef>
#include <utility>

#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_constant_list(const Expr& expr) {
    return expr.is(Op::list) && !expr.type.is(Kind::tuple) && !expr.operands.empty() &&
           is_constant(expr);
}

void share(Function& function, Expr& list, Block& declarations) {
    declarations.push_back(bind_temporary(function, list, {}));
    function.variables.back().storage = Variable::Storage::constant;
}

// A list that a builtin only searches or indexes would otherwise be built for each look.
void share_looked_at(Function& function, Expr& expr, Block& declarations) {
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
        Expr& operand = expr.operands[i];
        const Passing passing = expr.routine.takes(i);
        const bool looked_at = passing == Passing::exact || passing == Passing::borrowed;
        if (looked_at && expr.operands.size() > 1 && is_constant_list(operand)) {
            share(function, operand, declarations);
        } else {
            share_looked_at(function, operand, declarations);
        }
    }
}

}  // namespace

void share_constants(Function& function) {
    Insertions insertions;
    each_stmt(function.body, [&](Stmt& stmt) {
        if (stmt.operands.empty()) return;
        Expr& value = stmt.operands.back();
        Block declarations;
        if (!is_constant_list(value)) {
            share_looked_at(function, value, declarations);
        } else if (stmt.is(Action::for_each)) {
            share(function, value, declarations);
        } else if (stmt.is(Action::declare) && !function.variables[stmt.variable].modified) {
            function.variables[stmt.variable].storage = Variable::Storage::constant;
        }
        if (!declarations.empty()) insertions.emplace(&stmt, std::move(declarations));
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
