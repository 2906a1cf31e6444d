#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/call_graph.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

void start_with(Block& block, const Routine& guard, source::Span span, std::ptrdiff_t at = 0) {
    Stmt stmt = make_stmt(Action::evaluate, operands(make_routine(guard, Kind::nil)));
    stmt.span = span;
    block.insert(block.begin() + at, std::move(stmt));
}

// A call through a function value may come back here, by a way that no call graph shows.
bool calls_a_value(const Block& body) {
    return any_expr(body, [](const Expr& expr) {
        return expr.is(Op::call_value) || expr.calls(runtime::call);
    });
}

// The loop counts an integer towards a bound that stays as it is.
bool counts_to_an_end(const Stmt& loop) {
    const Expr* test = loop.operands.data();
    while (test->is(Op::logical_and)) test = test->operands.data();
    if (test->op < Op::less || test->op > Op::greater_equal) return false;
    const Expr& counter = test->operands[0];
    if (!counter.is(Op::read) || !counter.type.is(Kind::integer)) return false;
    if (!test->operands[1].type.is(Kind::integer) && !test->operands[1].is(Op::number)) {
        return false;
    }
    if (reads_any(test->operands[1], written_in(loop.body))) return false;
    const Op step = test->op <= Op::less_equal ? Op::add : Op::subtract;
    bool steps = false;
    for (const Stmt& stmt : loop.body) {
        if (!written_in(stmt).contains(counter.id)) continue;
        if (stmt.compound != step || !(stmt.operands[1].number > 0)) return false;
        steps = true;
    }
    return steps && !jumps_with(loop.body, Action::next);
}

// C++ may assume that a loop ends, and then delete it unless it has an effect.
bool could_be_deleted(const Stmt& loop) {
    const auto always_acts = [](const Stmt& stmt) {
        if (!stmt.is(Action::evaluate)) return false;
        const Expr& call = stmt.operands[0];
        return call.calls(runtime::push_back) ||
               (call.is(Op::routine) && (call.effects & effect::outside) != 0);
    };
    return loop.is(Action::repeat) && !counts_to_an_end(loop) &&
           !std::ranges::any_of(loop.body, always_acts);
}

bool is_base_case(const Stmt& stmt) {
    const auto calls = [](const Expr& expr) {
        return expr.op >= Op::call || expr.calls(runtime::call);
    };
    return stmt.is(Action::branch) && !any_expr(stmt, calls);
}

void guard_body(Block& body, bool recursive, bool interruptible) {
    if (!recursive && !calls_a_value(body)) return;
    // The base cases go no deeper, so they need no check.
    const auto first_call = std::ranges::find_if_not(body.begin(), body.end() - 1, is_base_case);
    const source::Span span = first_call->span;
    const std::ptrdiff_t at = first_call - body.begin();
    if (interruptible) start_with(body, runtime::check_deadline, span, at);
    start_with(body, runtime::check_stack, span, at);
}

}  // namespace

void add_guards(Module& module, bool interruptible) {
    const std::vector<bool> recursive = find_recursive(module);
    for (FunctionId id = 0; id < module.functions.size(); ++id) {
        Block& body = module.functions[id].body;
        each_stmt(body, [&](Stmt& loop) {
            if (!loop.is_loop()) return;
            if (interruptible) {
                start_with(loop.body, runtime::check_deadline, loop.span);
            } else if (could_be_deleted(loop)) {
                start_with(loop.body, runtime::keep_alive, loop.span);
            }
        });
        each_expr(body, [&](Expr& lambda) {
            if (!lambda.is(Op::lambda)) return;
            if (lambda.escapes) guard_body(lambda.body, false, interruptible);
            // A builtin's loop over a callback is a loop like any other.
            if (interruptible && !lambda.escapes) {
                start_with(lambda.body, runtime::check_deadline, lambda.body.front().span);
            }
        });
        guard_body(body, recursive[id], interruptible);
    }
}

}  // namespace ilo2cpp::lower
