#include "lower/analyses/wanted_integers.hpp"

#include <algorithm>
#include <set>

#include "lower/analyses/whole_operations.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Visits what may run more than once in one call.
void each_repeated(const Block& block, FunctionRef<void(const Expr&)> visit) {
    for (const Stmt& stmt : block) {
        for (const Expr& operand : operands_of(stmt)) {
            each_expr(operand, [&](const Expr& expr) {
                if (stmt.is<While>()) visit(expr);
                if (const auto* lambda = expr.as<Lambda>()) each_expr(lambda->body, visit);
            });
        }
        for (const Block& inner : blocks_of(stmt)) {
            if (stmt.is_loop()) {
                each_expr(inner, visit);
            } else {
                each_repeated(inner, visit);
            }
        }
    }
}

class WantFinder {
public:
    WantFinder(const Module& module, const CallGraph& calls)
        : module_(&module), callers_(reversed(calls)), wants_(module.functions.size()) {
        find_uses(calls);
    }

    IdVector<FunctionId, Wants> find() && {
        while (!pending_.empty()) spread(pending_.extract(pending_.begin()).value());
        return std::move(wants_);
    }

private:
    void find_uses(const CallGraph& calls) {
        const IdVector<FunctionId, bool> recursive = find_recursive(calls);
        IdVector<FunctionId, bool> has_own_loop(calls.size());
        std::vector<FunctionId> loopers;
        std::vector<FunctionId> called_in_loops;
        for (const FunctionId id : calls.ids()) {
            bool repeats = recursive[id];
            each_repeated(module_->functions[id].body, [&](const Expr& expr) {
                repeats = true;
                if (const auto* call = expr.as<Call>()) called_in_loops.push_back(call->function);
            });
            if (repeats) loopers.push_back(id);
            has_own_loop[id] = repeats && !recursive[id];
            if (recursive[id]) called_in_loops.push_back(id);
        }
        const IdVector<FunctionId, bool> hot = find_reachable(calls, called_in_loops);
        const IdVector<FunctionId, bool> loops = find_reachable(callers_, loopers);
        for (const FunctionId id : calls.ids()) {
            const Function& function = module_->functions[id];
            Wants& own = wants_[id];
            own.loops = loops[id];
            own.variables = IdVector<VariableId, Want>(function.variables.size());
            const auto note = [&](const Expr& expr) { add_uses(expr, own.uses); };
            // Beside a loop of its own, the rest of a function hardly counts.
            if (hot[id] && !has_own_loop[id]) {
                each_expr(function.body, note);
            } else {
                each_repeated(function.body, note);
            }
            if (!own.uses.empty()) pending_.insert(id);
        }
    }

    static void add_uses(const Expr& expr, std::vector<const Expr*>& uses) {
        const Children<const Expr> operands = operands_of(expr);
        for (std::size_t i = 0; i < operands.size(); ++i) {
            if (expr.is(Operation::mod) || is_position(expr, i)) uses.push_back(&operands[i]);
        }
    }

    // One step backwards along each assignment and call of the function.
    void spread(FunctionId id) {
        const Function& function = module_->functions[id];
        const Wants& own = wants_[id];
        for (const Expr* use : own.uses) want(id, *use, Want::integer);
        each_result(function.body, [&](const Expr& value) { want(id, value, own.result); });
        each_stmt(function.body, [&](const Stmt& stmt) {
            const auto* assignment = stmt.as<Assign>();
            const auto target =
                assignment != nullptr ? assignment->place.variable() : stmt.declared();
            if (target && value_of(stmt) != nullptr) {
                want(id, *value_of(stmt), own.variables[*target]);
            }
        });
        each_expr(function.body, [&](const Expr& expr) {
            if (const Expr* range = range_walked_by(expr)) {
                const Lambda& callback = *expr.as<Apply>()->arguments.back().as<Lambda>();
                want(id, *range, own.variables[callback.parameters.back()]);
            }
            const auto* call = expr.as<Call>();
            if (call == nullptr) return;
            const std::vector<VariableId>& taken = module_->functions[call->function].parameters;
            for (std::size_t i = 0; i < taken.size(); ++i) {
                want(id, call->arguments[i], wants_[call->function].variables[taken[i]]);
            }
        });
    }

    void want(FunctionId id, const Expr& expr, Want how) {
        if (how == Want::nothing) return;
        if (expr.is(Operation::iota) || expr.is(Operation::range)) {
            // A count is whole wherever it ends, but its end says how large it gets.
            want(id, operands_of(expr)[0], how);
            if (how != Want::integer) want(id, operands_of(expr)[1], how);
        }
        if (!expr.type.is(Kind::number)) return;
        if (const auto variable = expr.variable()) {
            if (!raise(wants_[id].variables[*variable], how)) return;
            pending_.insert(id);
            if (std::ranges::count(module_->functions[id].parameters, *variable) == 0) return;
            pending_.insert(callers_[id].begin(), callers_[id].end());
        } else if (const auto* call = expr.as<Call>()) {
            if (raise(wants_[call->function].result, how)) pending_.insert(call->function);
        } else if (const auto* choice = expr.as<Choose>()) {
            want(id, *choice->then, how);
            want(id, *choice->otherwise, how);
        } else if (const std::optional<WholeOp> op = whole_op_of(expr)) {
            want_operands(id, operation_within(expr), *op, how);
        }
    }

    void want_operands(FunctionId id, const Expr& operation, WholeOp op, Want how) {
        const auto is_literal = [](const Expr& side) { return side.is<Number>(); };
        if (op == WholeOp::multiply) {
            how = std::max(how, any_operand(operation, is_literal) ? Want::scaled : Want::factor);
        }
        const Children<const Expr> sides = operands_of(operation);
        for (std::size_t i = 0; i < sides.size(); ++i) {
            // A remainder is small whatever is divided.
            want(id, sides[i], op == WholeOp::remainder && i == 0 ? Want::integer : how);
        }
    }

    static bool raise(Want& want, Want to) { return std::exchange(want, std::max(want, to)) < to; }

    const Module* module_;
    CallGraph callers_;
    IdVector<FunctionId, Wants> wants_;
    std::set<FunctionId> pending_;
};

}  // namespace

IdVector<FunctionId, Wants> find_wanted_integers(const Module& module, const CallGraph& calls) {
    return WantFinder(module, calls).find();
}

}  // namespace ilo2cpp::lower
