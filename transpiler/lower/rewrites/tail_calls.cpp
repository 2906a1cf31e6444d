#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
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
        block.push_back(bind_temporary(function, update.value));
        const std::string& name = function.variables[update.parameter].name;
        function.variables[*update.value.variable()].name = "next-" + name;
    }
    return block;
}

bool ends_in_self_call(const Expr& expr, FunctionId self) {
    if (const auto* choice = expr.as<Choose>()) {
        return ends_in_self_call(*choice->then, self) ||
               ends_in_self_call(*choice->otherwise, self);
    }
    return expr.is<Call>() && expr.as<Call>()->function == self;
}

Block return_or_repeat(Function& function, FunctionId self, Expr value) {
    Block block;
    if (!ends_in_self_call(value, self)) {
        block.push_back(make_return(std::move(value)));
    } else if (auto* choice = value.as<Choose>()) {
        Block then = return_or_repeat(function, self, std::move(*choice->then));
        Block otherwise = return_or_repeat(function, self, std::move(*choice->otherwise));
        block.push_back(
            make_branch(std::move(*choice->condition), std::move(then), std::move(otherwise)));
    } else {
        block = assign_parameters(function, std::move(value.as<Call>()->arguments));
        block.emplace_back(Continue{});
    }
    return block;
}

// A call inside a loop stays a call, since `continue` could not leave that loop.
bool replace_tail_calls(Function& function, FunctionId self, Block& block) {
    bool found = false;
    for (Stmt& stmt : block) {
        if (!stmt.is<If>()) continue;
        for (Block& side : blocks_of(stmt))
            found = replace_tail_calls(function, self, side) || found;
    }
    if (block.empty() || !block.back().is<Return>()) return found;
    if (!ends_in_self_call(*value_of(block.back()), self)) return found;
    Stmt last = std::move(block.back());
    block.pop_back();
    append_for(block, last, return_or_repeat(function, self, std::move(*value_of(last))));
    return true;
}

}  // namespace

void loop_tail_calls(Module& module) {
    for (const FunctionId id : module.functions.ids()) {
        Function& function = module.functions[id];
        if (!replace_tail_calls(function, id, function.body)) continue;
        const source::Span span = function.body.front().span;
        Stmt loop(While{make_bool(true), std::exchange(function.body, {})}, span);
        function.body.push_back(std::move(loop));
        tidy(function);
    }
}

}  // namespace ilo2cpp::lower
