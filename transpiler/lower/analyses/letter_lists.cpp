#include "lower/analyses/letter_lists.hpp"

#include <map>
#include <optional>

#include "lower/analyses/owners.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// Where each value of a function goes.
struct Uses {
    explicit Uses(const Function& function) : refused(find_written(function)) {
        each_stmt(function.body, [&](const Stmt& stmt) {
            for (const Expr& operand : operands_of(stmt)) statements[&operand] = &stmt;
        });
        each_expr(function.body, [&](const Expr& expr) {
            const Children<const Expr> operands = operands_of(expr);
            for (std::size_t i = 0; i < operands.size(); ++i) parents[&operands[i]] = {&expr, i};
            if (const auto variable = expr.variable()) reads[*variable].push_back(&expr);
            const auto* lambda = expr.as<Lambda>();
            if (lambda != nullptr && lambda->escapes) refused.merge(captures_of(*lambda));
        });
    }

    std::map<const Expr*, const Stmt*> statements;
    std::map<const Expr*, std::pair<const Expr*, std::size_t>> parents;
    std::map<VariableId, std::vector<const Expr*>> reads;
    Variables refused;  // They must be real lists.
};

// What a value carries: the letters, or a view of windows on them.
enum class Carried : std::uint8_t { letters, windows };

// Follows one list to every place that it reaches.
class LetterTracer {
public:
    LetterTracer(const Module& module, std::map<FunctionId, Uses>& uses)
        : module_(&module), uses_(&uses) {}

    // Nothing, if some place needs a real list.
    std::optional<std::set<std::pair<FunctionId, VariableId>>> trace(FunctionId id,
                                                                     const Expr& source) && {
        bool accepted = flows(id, source, Carried::letters);
        while (accepted && !pending_.empty()) {
            const auto [function, read, flow] = pending_.back();
            pending_.pop_back();
            accepted = flows(function, *read, flow);
        }
        return accepted ? std::optional(std::move(holders_)) : std::nullopt;
    }

private:
    struct Pending {
        FunctionId function;
        const Expr* read;
        Carried flow;
    };

    Uses& uses_in(FunctionId id) {
        return uses_->try_emplace(id, module_->functions[id]).first->second;
    }

    bool enters(FunctionId id, VariableId variable, Carried flow) {
        if (uses_in(id).refused.contains(variable)) return false;
        if (flow == Carried::letters && !holders_.emplace(id, variable).second) return true;
        for (const Expr* read : uses_in(id).reads[variable]) pending_.push_back({id, read, flow});
        return true;
    }

    bool flows(FunctionId id, const Expr& value, Carried flow) {
        const Uses& uses = uses_in(id);
        if (const auto found = uses.statements.find(&value); found != uses.statements.end()) {
            const Stmt& stmt = *found->second;
            if (stmt.is<Declare>()) return enters(id, *stmt.declared(), flow);
            return stmt.is<ForEach>() &&
                   (flow == Carried::letters || enters(id, *stmt.declared(), Carried::letters));
        }
        const auto [parent, index] = uses.parents.at(&value);
        if (parent->is<Move>()) return flows(id, *parent, flow);
        if (const auto* call = parent->as<Call>()) {
            return enters(call->function, module_->functions[call->function].parameters[index],
                          flow);
        }
        const auto* apply = parent->as<Apply>();
        if (apply == nullptr || (index != 0 && apply->operation != Operation::lazy_zip))
            return false;
        return flow == Carried::letters ? takes_letters(id, *parent) : takes_windows(id, *parent);
    }

    bool takes_letters(FunctionId id, const Expr& call) {
        switch (call.as<Apply>()->operation) {
            case Operation::slc:
            case Operation::take:
            case Operation::drop:
            case Operation::tl:
                return flows(id, call, Carried::letters);
            case Operation::lazy_window:
                return flows(id, call, Carried::windows);
            case Operation::at:
            case Operation::subscript:
            case Operation::hd:
            case Operation::has:
            case Operation::empty:
            case Operation::lazy_zip:
                return true;
            default:
                return passing_of(call, 0) == Passing::walked;
        }
    }

    bool takes_windows(FunctionId id, const Expr& call) {
        if (call.is(Operation::len)) return true;
        const bool passes = call.is(Operation::lazy_flt);
        const bool consumes = call.is(Operation::map) || call.is(Operation::lazy_map) ||
                              call.is(Operation::ct) || call.is(Operation::fld);
        const auto* callback = call.as<Apply>()->arguments.back().as<Lambda>();
        return (passes || consumes) && callback != nullptr &&
               enters(id, callback->parameters.back(), Carried::letters) &&
               (consumes || flows(id, call, Carried::windows));
    }

    const Module* module_;
    std::map<FunctionId, Uses>* uses_;
    std::set<std::pair<FunctionId, VariableId>> holders_;
    std::vector<Pending> pending_;
};

}  // namespace

LetterLists find_letter_lists(const Module& module) {
    LetterLists found;
    std::map<FunctionId, Uses> uses;
    for (const FunctionId id : module.functions.ids()) {
        each_expr(module.functions[id].body, [&](const Expr& expr) {
            if (!expr.is(Operation::chars)) return;
            auto holders = LetterTracer(module, uses).trace(id, expr);
            if (!holders) return;
            found.sources.push_back(&expr);
            found.holders.merge(*holders);
        });
    }
    return found;
}

}  // namespace ilo2cpp::lower
