#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

struct Update {
    VariableId parameter;
    Expr value;
};

// Assigns all the parameters as if at once. A temporary breaks each cycle among them.
Block assign_parameters(Function& function, std::vector<Expr> arguments) {
    std::vector<Update> pending;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const VariableId parameter = function.parameters[i];
        if (!arguments[i].reads(parameter)) pending.push_back({parameter, std::move(arguments[i])});
    }
    Block block;
    while (!pending.empty()) {
        const auto ready = std::ranges::find_if(pending, [&](const Update& update) {
            return std::ranges::none_of(pending, [&](const Update& other) {
                return &other != &update && reads(other.value, update.parameter);
            });
        });
        if (ready != pending.end()) {
            block.push_back(
                make_assignment(make_read(function, ready->parameter), std::move(ready->value)));
            pending.erase(ready);
            continue;
        }
        std::ranges::rotate(pending, pending.end() - 1);
        Update& update = pending.front();
        block.push_back(bind_temporary(function, update.value, {}));
        function.variables.back().name = "next-" + function.variables[update.parameter].name;
    }
    return block;
}

bool is_self_call(const Expr& expr, FunctionId self) {
    return expr.is(Op::call) && expr.id == self;
}

bool ends_in_self_call(const Expr& expr, FunctionId self) {
    if (!expr.is(Op::choose)) return is_self_call(expr, self);
    return ends_in_self_call(expr.operands[1], self) || ends_in_self_call(expr.operands[2], self);
}

Block give_or_repeat(Function& function, FunctionId self, Expr value) {
    Block block;
    if (!ends_in_self_call(value, self)) {
        block.push_back(make_stmt(Action::give, operands(std::move(value))));
    } else if (value.is(Op::choose)) {
        Block then = give_or_repeat(function, self, std::move(value.operands[1]));
        Block otherwise = give_or_repeat(function, self, std::move(value.operands[2]));
        block.push_back(
            make_branch(std::move(value.operands[0]), std::move(then), std::move(otherwise)));
    } else {
        block = assign_parameters(function, std::move(value.operands));
        block.push_back(make_stmt(Action::next));
    }
    return block;
}

// A call inside a loop stays a call, since `continue` could not leave that loop.
bool rewrite(Function& function, FunctionId self, Block& block) {
    bool found = false;
    for (Stmt& stmt : block) {
        if (!stmt.is(Action::branch)) continue;
        found = rewrite(function, self, stmt.body) || found;
        found = rewrite(function, self, stmt.otherwise) || found;
    }
    if (block.empty() || !block.back().is(Action::give)) return found;
    if (!ends_in_self_call(block.back().operands[0], self)) return found;
    Stmt give = std::move(block.back());
    block.pop_back();
    append_for(block, give, give_or_repeat(function, self, std::move(give.operands[0])));
    return true;
}

}  // namespace

void loop_tail_calls(Function& function, FunctionId self) {
    Block& body = function.body;
    if (!rewrite(function, self, body)) return;
    Stmt loop = make_stmt(Action::repeat, operands(make_bool(true)));
    loop.span = body.front().span;
    loop.body = std::exchange(body, {});
    body.push_back(std::move(loop));
    tidy(function);
}

}  // namespace ilo2cpp::lower
