#include "emit/needless_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "lower/call_graph.hpp"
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

bool is_nil_or_optional_variable(const Expr& value) {
    if (value.is(Op::convert) || value.is(Op::move) || value.is(Op::copy)) {
        return is_nil_or_optional_variable(value.operands[0]);
    }
    return value.is(Op::nil) || (value.is(Op::read) && value.type.is(lower::Kind::optional));
}

bool overwrites_optional(const Stmt& stmt) {
    return stmt.is(Action::assign) && stmt.operands[0].is(Op::read) &&
           stmt.operands[0].type.is(lower::Kind::optional) &&
           is_nil_or_optional_variable(stmt.operands[1]);
}

// Once GCC has unrolled such a loop in a caller, it loses track of which optionals are empty.
bool is_tail_loop_over_optionals(const Stmt& loop) {
    if (!loop.is(Action::repeat) || !loop.operands[0].is(Op::boolean)) return false;
    bool found = false;
    lower::each_own_stmt(loop, [&](const Stmt& stmt) { found |= overwrites_optional(stmt); });
    return found;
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
    if (std::ranges::any_of(module_->functions[id].body, is_tail_loop_over_optionals)) {
        Doc pragmas =
            "#ifndef __clang__  // GCC takes an empty optional for an uninitialised one." +
            newline() + ignoring("uninitialized") + ignoring("maybe-uninitialized") + "#endif" +
            newline();
        definition = with_pragmas(std::move(pragmas), std::move(definition));
    }
    return definition;
}

}  // namespace ilo2cpp::emit
