#include <algorithm>
#include <utility>

#include "lower/analyses/call_graph.hpp"
#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

void start_with(Block& block, Operation guard, source::Span span, std::ptrdiff_t at = 0) {
    block.insert(block.begin() + at, Stmt(Evaluate{make_apply(guard, Kind::nil)}, span));
}

// A call through a function value may come back here, by a way that no call graph shows.
bool calls_a_value(const Block& body) {
    return any_expr(body, [](const Expr& expr) {
        return expr.is<CallValue>() || expr.is(Operation::boxed_call);
    });
}

// The loop counts an integer towards a bound that stays as it is.
bool counts_to_an_end(const While& loop) {
    const Expr* first = &loop.condition;
    while (first->is(LogicalOp::conjunction)) first = &*first->as<Logical>()->left;
    const auto* test = first->as<Compare>();
    if (test == nullptr || !is_ordering(test->op)) return false;
    const std::optional<VariableId> counter = test->left->variable();
    const Expr& bound = *test->right;
    if (!counter || !test->left->type.is(Kind::integer)) return false;
    if (!bound.type.is(Kind::integer) && !bound.is<Number>()) return false;
    if (reads_any(bound, written_in(loop.body))) return false;
    const bool rises = test->op == CompareOp::less || test->op == CompareOp::less_equal;
    bool steps = false;
    for (const Stmt& stmt : loop.body) {
        if (!written_in(stmt).contains(*counter)) continue;
        const auto* step = stmt.as<Assign>();
        if (step == nullptr || step->value.number().value_or(0) <= 0) return false;
        if (step->compound != (rises ? ArithmeticOp::add : ArithmeticOp::subtract)) return false;
        steps = true;
    }
    return steps && !exits_of(loop.body).continues;
}

bool always_acts(const Stmt& stmt) {
    const auto* evaluation = stmt.as<Evaluate>();
    if (evaluation == nullptr || !evaluation->value.is<Apply>()) return false;
    const Expr& call = evaluation->value;
    return call.is(Operation::push_back) || (call.effects & effect::outside) != 0;
}

// C++ may assume that a loop ends, and then delete it unless it has an effect.
bool could_be_deleted(const While& loop) {
    if (counts_to_an_end(loop)) return false;
    for (const Stmt& stmt : loop.body) {
        if (always_acts(stmt)) return false;
        // A round that is cut short here does nothing of what follows.
        if (exits_of(stmt).continues) break;
    }
    return true;
}

bool is_base_case(const Stmt& stmt) { return stmt.is<If>() && !any_expr(stmt, is_call); }

// Says whether the body needed a guard.
bool guard_body(Block& body, bool recursive, bool interruptible) {
    if (!recursive && !calls_a_value(body)) return false;
    // The base cases go no deeper, so they need no check.
    const auto first_call = std::ranges::find_if_not(body.begin(), body.end() - 1, is_base_case);
    const source::Span span = first_call->span;
    const std::ptrdiff_t at = first_call - body.begin();
    if (interruptible) start_with(body, Operation::check_deadline, span, at);
    start_with(body, Operation::check_stack, span, at);
    return true;
}

// Calls that branch level by level take exponential time, with neither a loop nor recursion.
bool fans_out(const Block& body, const CallGraph& graph) {
    std::size_t calls = 0;
    bool goes_deeper = false;
    each_expr(body, [&](const Expr& expr) {
        const auto* call = expr.as<Call>();
        if (call == nullptr) return;
        ++calls;
        goes_deeper = goes_deeper || !graph[call->function].empty();
    });
    return calls > 1 && goes_deeper;
}

}  // namespace

void add_guards(Module& module, bool interruptible) {
    const CallGraph graph = find_calls(module);
    const IdVector<FunctionId, bool> recursive = find_recursive(graph);
    for (const FunctionId id : module.functions.ids()) {
        Block& body = module.functions[id].body;
        each_stmt(body, [&](Stmt& stmt) {
            auto* loop = stmt.as<While>();
            if (interruptible && stmt.is_loop()) {
                start_with(blocks_of(stmt)[0], Operation::check_deadline, stmt.span);
            } else if (loop != nullptr && could_be_deleted(*loop)) {
                start_with(loop->body, Operation::keep_alive, stmt.span);
            }
        });
        each_expr(body, [&](Expr& expr) {
            auto* lambda = expr.as<Lambda>();
            if (lambda == nullptr) return;
            const bool guarded = lambda->escapes && guard_body(lambda->body, false, interruptible);
            // A builtin's loop over a callback is a loop like any other.
            if (interruptible && !guarded) {
                start_with(lambda->body, Operation::check_deadline, lambda->body.front().span);
            }
        });
        const bool guarded = guard_body(body, recursive[id], interruptible);
        if (interruptible && !guarded && fans_out(body, graph)) {
            start_with(body, Operation::check_deadline, body.front().span);
        }
    }
}

}  // namespace ilo2cpp::lower
