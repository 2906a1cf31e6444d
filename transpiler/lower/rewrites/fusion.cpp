#include <algorithm>
#include <map>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool has_lazy_form(const Expr& expr) {
    return expr.is<Apply>() && info(expr.as<Apply>()->operation).lazy != Operation::none;
}

// The list that the operation walks once, to the end, or null.
template <class E>
E* walked_by(E& expr) {
    return passing_of(expr, 0) == Passing::walked ? &operands_of(expr)[0] : nullptr;
}

void make_lazy(Expr& list) {
    Operation& operation = list.as<Apply>()->operation;
    operation = info(operation).lazy;
    list.type.kind = Kind::view;
}

// What a lazy list leaves to be done while it is walked.
struct Deferred {
    Effects effects = effect::none;
    Variables captures;
};

// Whether the walk can be put off past `stmt`, or happen during it.
bool may_pass(const Deferred& deferred, const Stmt& stmt, Effects effects) {
    if (deferred.effects != effect::none) {
        const auto* loop = stmt.as<ForEach>();
        if (exits_of(stmt).jumps() || (loop != nullptr && exits_of(loop->body).breaks))
            return false;
    }
    const auto captured = [&](VariableId id) { return deferred.captures.contains(id); };
    return !order_matters(deferred.effects, effects) &&
           std::ranges::none_of(written_in(stmt), captured);
}

bool walks(Stmt& stmt, VariableId list) {
    if (stmt.is<ForEach>() && value_of(stmt)->reads(list)) return true;
    const Expr* reader = find_certain_reader(stmt, list);
    return reader != nullptr && walked_by(*reader) != nullptr;
}

class Fusion {
public:
    explicit Fusion(Function& function)
        : function_(&function), mentions_(count_mentions(function)) {}

    void fuse(Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            Stmt& stmt = block[i];
            for (Expr& operand : operands_of(stmt)) fuse_nested(operand);
            if (auto* loop = stmt.as<ForEach>()) fuse_loop(stmt, loop->range);
            if (stmt.initial() != nullptr) fuse_binding(block, i);
        }
    }

private:
    [[nodiscard]] Deferred deferred_by(const Expr& list) const {
        if (const auto variable = list.variable()) return views_.at(*variable);
        const std::vector<Expr>& arguments = list.as<Apply>()->arguments;
        Deferred deferred;
        if (arguments.front().type.is(Kind::view)) deferred = deferred_by(arguments.front());
        if (const auto* callback = arguments.back().as<Lambda>()) {
            deferred.effects |= effects_of(arguments.back());
            deferred.captures.merge(captures_of(*callback));
        }
        return deferred;
    }

    void fuse_nested(Expr& expr) {
        for (Expr& operand : operands_of(expr)) fuse_nested(operand);
        Expr* list = walked_by(expr);
        if (list == nullptr || !has_lazy_form(*list)) return;
        Effects during = expr.effects;
        for (const Expr& operand : operands_of(expr)) {
            if (&operand != list) during |= effects_of(operand);
        }
        if (!order_matters(deferred_by(*list).effects, during)) make_lazy(*list);
    }

    void fuse_loop(const Stmt& loop, Expr& list) {
        if (!has_lazy_form(list)) return;
        if (!may_pass(deferred_by(list), loop, effects_of(loop.as<ForEach>()->body))) return;
        const bool walked_before = walked_by(list) != nullptr;
        make_lazy(list);
        if (Expr* source = walked_by(list); source != nullptr && !walked_before) {
            fuse_loop(loop, *source);
        }
    }

    void fuse_binding(Block& block, std::size_t at) {
        const VariableId variable = *block[at].declared();
        Expr& list = *block[at].initial();
        if (mentions_[variable] != 1 || !has_lazy_form(list)) return;
        Deferred deferred = deferred_by(list);
        for (std::size_t i = at + 1; i < block.size(); ++i) {
            if (!may_pass(deferred, block[i], effects_of(block[i]))) return;
            if (!reads(block[i], variable)) continue;
            if (!walks(block[i], variable)) return;
            make_lazy(list);
            retype(*function_, variable, list.type, block[i]);
            views_.emplace(variable, std::move(deferred));
            return;
        }
    }

    Function* function_;
    Mentions mentions_;
    std::map<VariableId, Deferred> views_;
};

}  // namespace

void fuse_loops(Function& function) {
    Fusion fusion(function);
    each_block(function.body, [&](Block& block) { fusion.fuse(block); });
}

}  // namespace ilo2cpp::lower
