#include "emit/needless_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "emit/operations.hpp"
#include "lower/analyses/call_graph.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Expr;
using lower::Stmt;

lower::IdVector<lower::FunctionId, bool> find_endless_recursion(const lower::Module& module) {
    lower::IdVector<lower::FunctionId, bool> endless(module.functions.size());
    if (std::ranges::all_of(module.functions, &lower::Function::returns)) return endless;
    const lower::IdVector<lower::FunctionId, bool> recursive =
        lower::find_recursive(lower::find_calls(module));
    for (const lower::FunctionId id : endless.ids()) {
        endless[id] = recursive[id] && !module.functions[id].returns;
    }
    return endless;
}

const Expr& source_of(const Expr& value) {
    const bool passes_on = value.is<lower::Convert, lower::Move, lower::Copy>();
    return passes_on ? source_of(lower::operands_of(value)[0]) : value;
}

bool may_be_empty(const Expr& value) {
    return value.is<lower::Nil>() || value.type.is(lower::Kind::optional);
}

// The parameters, and the variables that start as their copies.
lower::Variables find_arguments(const lower::Function& function) {
    lower::Variables arguments(function.parameters.begin(), function.parameters.end());
    for (const Stmt& stmt : function.body) {
        if (stmt.initial() == nullptr) continue;
        const auto source = source_of(*stmt.initial()).variable();
        if (source && arguments.contains(*source)) arguments.insert(*stmt.declared());
    }
    return arguments;
}

// Once GCC has inlined such a function, it loses track of which optionals are empty.
bool overwrites_optional_argument(const lower::Function& function) {
    const lower::Variables arguments = find_arguments(function);
    bool found = false;
    lower::each_stmt(function.body, [&](const Stmt& stmt) {
        const auto* assignment = stmt.as<lower::Assign>();
        const auto target = assignment != nullptr ? assignment->place.variable() : std::nullopt;
        found |= target && assignment->place.type.is(lower::Kind::optional) &&
                 arguments.contains(*target) && may_be_empty(source_of(assignment->value));
    });
    return found;
}

// The warning for such a move has no line in the prelude, so no pragma there can reach it.
bool hands_on_optional_from_builtin(const lower::Function& function) {
    lower::Variables from_builtins;
    lower::each_stmt(function.body, [&](const Stmt& stmt) {
        const Expr* first = stmt.initial();
        const auto* apply = first != nullptr ? first->as<lower::Apply>() : nullptr;
        if (apply != nullptr && !spelling_of(apply->operation).is_member() &&
            may_be_empty(*first)) {
            from_builtins.insert(*stmt.declared());
        }
    });
    const auto moves_optional = [&](const Expr& value) {
        const auto* move = value.as<lower::Move>();
        const auto moved = move != nullptr ? move->place->variable() : std::nullopt;
        return moved && from_builtins.contains(*moved);
    };
    return lower::any_expr(function.body, [&](const Expr& expr) {
        return expr.is<lower::Call>() && lower::any_operand(expr, moves_optional);
    });
}

Doc ignoring(std::string_view warning) {
    return fmt::format("#pragma GCC diagnostic ignored \"-W{}\"", warning) + newline();
}

Doc with_pragmas(Doc pragmas, Doc definition) {
    return "#pragma GCC diagnostic push" + newline() + std::move(pragmas) + std::move(definition) +
           newline() + "#pragma GCC diagnostic pop";
}

}  // namespace

NeedlessWarnings::NeedlessWarnings(const lower::Module& module)
    : module_(&module), recurses_endlessly_(find_endless_recursion(module)) {}

Doc NeedlessWarnings::quieted(lower::FunctionId id, Doc definition) const {
    if (recurses_endlessly_[id]) {
        definition = with_pragmas(ignoring("infinite-recursion"), std::move(definition));
    }
    const lower::Function& function = module_->functions[id];
    if (overwrites_optional_argument(function) || hands_on_optional_from_builtin(function)) {
        Doc pragmas =
            "#ifndef __clang__  // GCC takes an empty optional for an uninitialised one." +
            newline() + ignoring("uninitialized") + ignoring("maybe-uninitialized") + "#endif" +
            newline();
        definition = with_pragmas(std::move(pragmas), std::move(definition));
    }
    return definition;
}

}  // namespace ilo2cpp::emit
