#include "lower/analyses/bounds.hpp"

#include "lower/analyses/places.hpp"
#include "lower/analyses/ranges.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The list whose indexes the loop's variable stays within, or null.
const Expr* counted_list(const Function& function, const ForEach& loop) {
    const Apply* iota = loop.range.as(Operation::iota);
    if (iota == nullptr || !function.variables[loop.variable].type.is(Kind::integer))
        return nullptr;
    const Apply* length = integer_within(iota->arguments.back()).as(Operation::len);
    if (length == nullptr || iota->arguments.front().number().value_or(-1) < 0) return nullptr;
    const Expr& list = length->arguments.front();
    if (!list.type.is(Kind::list) || !is_path(list)) return nullptr;
    const Variables written = written_in(loop.body);
    return written.contains(loop.variable) || written.contains(*root_of(list)) ? nullptr : &list;
}

}  // namespace

std::unordered_set<const Expr*> find_indexes_in_bounds(const Function& function) {
    std::unordered_set<const Expr*> proved;
    each_stmt(function.body, [&](const Stmt& stmt) {
        const auto* loop = stmt.as<ForEach>();
        const Expr* list = loop != nullptr ? counted_list(function, *loop) : nullptr;
        if (list == nullptr) return;
        each_expr(loop->body, [&](const Expr& expr) {
            if (!indexes_list(expr)) return;
            const Children<const Expr> arguments = operands_of(expr);
            const auto* check = arguments[1].as<CheckIndex>();
            if (check != nullptr && integer_within(*check->index).reads(loop->variable) &&
                same_expr(arguments[0], *list)) {
                proved.insert(&expr);
            }
        });
    });
    return proved;
}

}  // namespace ilo2cpp::lower
