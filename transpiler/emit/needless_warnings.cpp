#include "emit/needless_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "lower/call_graph.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::emit {
namespace {

using lower::Action;
using lower::Expr;
using lower::Op;
using lower::Stmt;

std::vector<bool> find_endless_recursion(const lower::Module& module) {
    std::vector<bool> endless(module.functions.size());
    if (std::ranges::all_of(module.functions, &lower::Function::returns)) return endless;
    const std::vector<bool> recursive = lower::find_recursive(module);
    for (lower::FunctionId id = 0; id < endless.size(); ++id) {
        endless[id] = recursive[id] && !module.functions[id].returns;
    }
    return endless;
}

const Expr& source_of(const Expr& value) {
    const bool passes_on = value.is(Op::convert) || value.is(Op::move) || value.is(Op::copy);
    return passes_on ? source_of(value.operands[0]) : value;
}

bool may_be_empty(const Expr& value) {
    return value.is(Op::nil) || value.type.is(lower::Kind::optional);
}

// The parameters, and the variables that start as their copies.
lower::Variables find_arguments(const lower::Function& function) {
    lower::Variables arguments(function.parameters.begin(), function.parameters.end());
    for (const Stmt& stmt : function.body) {
        if (!stmt.is(Action::declare) || stmt.operands.empty()) continue;
        const Expr& first = source_of(stmt.operands[0]);
        if (first.is(Op::read) && arguments.contains(first.id)) arguments.insert(stmt.variable);
    }
    return arguments;
}

// Once GCC has inlined such a function, it loses track of which optionals are empty.
bool overwrites_optional_argument(const lower::Function& function) {
    const lower::Variables arguments = find_arguments(function);
    bool found = false;
    lower::each_stmt(function.body, [&](const Stmt& stmt) {
        if (!stmt.is(Action::assign)) return;
        const Expr& target = stmt.operands[0];
        found |= target.is(Op::read) && target.type.is(lower::Kind::optional) &&
                 arguments.contains(target.id) && may_be_empty(source_of(stmt.operands[1]));
    });
    return found;
}

// The warning for such a move has no line in the prelude, so no pragma there can reach it.
bool hands_on_optional_from_builtin(const lower::Function& function) {
    lower::Variables from_builtins;
    lower::each_stmt(function.body, [&](const Stmt& stmt) {
        if (!stmt.is(Action::declare) || stmt.operands.empty()) return;
        const Expr& first = stmt.operands[0];
        if (first.is(Op::routine) && may_be_empty(first)) from_builtins.insert(stmt.variable);
    });
    const auto moves_optional = [&](const Expr& value) {
        return value.is(Op::move) && value.operands[0].is(Op::read) &&
               from_builtins.contains(value.operands[0].id);
    };
    return lower::any_expr(function.body, [&](const Expr& expr) {
        return expr.is(Op::call) && std::ranges::any_of(expr.operands, moves_optional);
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
