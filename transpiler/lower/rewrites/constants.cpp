#include <cstddef>
#include <utility>

#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool is_constant_list(const Expr& expr) {
    return expr.is<Collection>() && !expr.type.is(Kind::tuple) && !is_empty_collection(expr) &&
           is_constant(expr);
}

void make_constant(Function& function, Expr& list, Block& declarations) {
    declarations.push_back(bind_temporary(function, list));
    function.variables[*list.variable()].storage = Variable::Storage::constant;
}

bool only_looks(Passing passing) {
    return passing == Passing::exact || passing == Passing::walked ||
           passing == Passing::borrowed || passing == Passing::indexed;
}

// A list that a builtin only searches or indexes would otherwise be built for each look.
void share_looked_at(Function& function, Expr& expr, Block& declarations) {
    const Children<Expr> operands = operands_of(expr);
    for (std::size_t i = 0; i < operands.size(); ++i) {
        if (only_looks(passing_of(expr, i)) && operands.size() > 1 &&
            is_constant_list(operands[i])) {
            make_constant(function, operands[i], declarations);
        } else {
            share_looked_at(function, operands[i], declarations);
        }
    }
}

}  // namespace

void share_constants(Function& function) {
    Insertions insertions;
    each_stmt(function.body, [&](Stmt& stmt) {
        Expr* value = value_of(stmt);
        if (value == nullptr || (stmt.is<ForEach>() && is_few_numbers(*value))) return;
        Block declarations;
        if (!is_constant_list(*value)) {
            share_looked_at(function, *value, declarations);
        } else if (stmt.is<ForEach>()) {
            make_constant(function, *value, declarations);
        } else if (stmt.is<Declare>() && !function.variables[*stmt.declared()].modified) {
            function.variables[*stmt.declared()].storage = Variable::Storage::constant;
        }
        if (!declarations.empty()) insertions.emplace(&stmt, std::move(declarations));
    });
    insert_all(function.body, std::move(insertions));
}

}  // namespace ilo2cpp::lower
