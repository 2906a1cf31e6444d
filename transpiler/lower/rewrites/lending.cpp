#include <algorithm>
#include <span>
#include <utility>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

Operation span_form(const Apply& slice) {
    switch (slice.operation) {
        case Operation::slc:
            return Operation::span_slc;
        case Operation::take:
            return Operation::span_take;
        case Operation::drop:
            return Operation::span_drop;
        case Operation::tl:
            return Operation::span_tl;
        default:
            return Operation::none;
    }
}

// Whether any of the statements changes one of the variables, or moves from it.
bool disturbs(std::span<const Stmt> stmts, const Variables& lenders) {
    const auto lends = [&](VariableId id) { return lenders.contains(id); };
    return std::ranges::any_of(stmts, [&](const Stmt& stmt) {
        return std::ranges::any_of(written_in(stmt), lends) ||
               any_expr(stmt, [&](const Expr& expr) {
                   return expr.is<Move>() && lends(*root_of(*expr.as<Move>()->place));
               });
    });
}

class Lender {
public:
    Lender(const Module& module, Function& function)
        : module_(&module), function_(&function), aliases_(find_aliases(function)) {}

    void lend_in(Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            Stmt& stmt = block[i];
            if (stmt.is<Declare>() && stmt.initial() != nullptr) {
                lend_declared(std::span(block).subspan(i));
            } else if (auto* loop = stmt.as<ForEach>()) {
                lend(loop->range, {&stmt, 1});
                lend_operands(loop->range, {&stmt, 1});
            } else {
                for (Expr& operand : operands_of(stmt)) lend_operands(operand, {});
            }
        }
    }

private:
    // `rest` starts with the declaration. The loan lasts while anything that refers to it is read.
    void lend_declared(std::span<Stmt> rest) {
        const VariableId id = *rest.front().declared();
        Expr& value = *rest.front().initial();
        Variable& variable = function_->variables[id];
        const bool is_view = variable.type.is(Kind::view);
        if (!is_view && (variable.modified || variable.letters || !may_be_lent(value))) {
            lend_operands(value, {});
            return;
        }
        Variables readers = aliases_.aliases_of(id);
        readers.insert(id);
        const std::span<const Stmt> during = until_last_read(rest, readers);
        if (!is_view && lend(value, during)) {
            variable.storage = Variable::Storage::loan;
            for (const VariableId lender : lenders_of(value)) aliases_.add(id, lender);
        }
        lend_operands(value, during);
    }

    // A loan within a statement needs no care: what the statement moves, it reads nowhere else, and
    // what it writes, it writes afterwards. A view or a loan that outlasts it does, `during` these.
    void lend_operands(Expr& expr, std::span<const Stmt> during) {
        const bool refers = expr.type.is(Kind::view) || is_loan(expr);
        const Children<Expr> operands = operands_of(expr);
        for (std::size_t i = 0; i < operands.size(); ++i) {
            if (only_reads(expr, i)) lend(operands[i], refers ? during : std::span<const Stmt>());
            lend_operands(operands[i], refers ? during : std::span<const Stmt>());
        }
    }

    [[nodiscard]] bool only_reads(const Expr& parent, std::size_t index) const {
        if (const auto* call = parent.as<Call>()) {
            const Function& callee = module_->functions[call->function];
            const Variable& parameter = callee.variables[callee.parameters[index]];
            return parameter.storage == Variable::Storage::reference && !parameter.letters;
        }
        const Passing passing = passing_of(parent, index);
        const bool looks = passing == Passing::walked || passing == Passing::exact;
        // An extension is of a type that only a plain reference takes.
        return looks && !operands_of(parent)[index].is(Operation::append);
    }

    [[nodiscard]] bool may_be_lent(const Expr& list) const {
        const auto* apply = list.as<Apply>();
        if (apply == nullptr || !list.type.is(Kind::list) || apply->arguments.empty()) return false;
        const Expr& source = apply->arguments.front();
        const std::optional<VariableId> root = root_of(source);
        if (!root || function_->variables[*root].letters) return false;
        if (apply->operation != Operation::append) {
            return span_form(*apply) != Operation::none;
        }
        // Only a parameter, or what is made from one, can be the extension of a caller.
        const auto variable = source.variable();
        return variable &&
               (function_->variables[*variable].storage == Variable::Storage::loan ||
                (function_->variables[*variable].storage == Variable::Storage::reference &&
                 std::ranges::count(function_->parameters, *variable) > 0));
    }

    [[nodiscard]] Variables lenders_of(const Expr& list) const {
        const VariableId root = *root_of(operands_of(list)[0]);
        Variables lenders = aliases_.sources_of(root);
        lenders.insert(root);
        return lenders;
    }

    bool lend(Expr& list, std::span<const Stmt> during) const {
        if (!may_be_lent(list) || disturbs(during, lenders_of(list))) return false;
        Apply& apply = *list.as<Apply>();
        apply.operation = list.is(Operation::append) ? Operation::extended : span_form(apply);
        return true;
    }

    const Module* module_;
    Function* function_;
    Aliases aliases_;
};

}  // namespace

void lend_lists(Module& module) {
    const auto may_gain = [](const Expr& expr) {
        return expr.is<Apply>() &&
               (expr.is(Operation::append) || span_form(*expr.as<Apply>()) != Operation::none);
    };
    for (Function& function : module.functions) {
        if (!any_expr(function.body, may_gain)) continue;
        Lender lender(module, function);
        each_block(function.body, [&](Block& block) { lender.lend_in(block); });
    }
}

}  // namespace ilo2cpp::lower
