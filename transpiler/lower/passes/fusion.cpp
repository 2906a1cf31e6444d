#include <algorithm>
#include <array>
#include <map>
#include <string_view>
#include <utility>

#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

struct Producer {
    std::string_view eager;
    std::string_view lazy;
};

constexpr std::array producers{
    Producer{"ilo::range", "ilo::views::range"},
    Producer{"ilo::chars", "ilo::views::chars"},
    Producer{"ilo::split", "ilo::views::split"},
    Producer{"ilo::map", "ilo::views::map"},
    Producer{"ilo::filter", "ilo::views::filter"},
    Producer{"ilo::zip", "ilo::views::zip"},
    Producer{"ilo::enumerate", "ilo::views::enumerate"},
    Producer{"ilo::window", "ilo::views::window"},
};

// Each walks its first argument once, to the end.
constexpr auto consumers = std::to_array<std::string_view>({
    "ilo::map",
    "ilo::filter",
    "ilo::count_if",
    "ilo::fold",
    "ilo::sum",
    "ilo::len",
    "ilo::join",
    "ilo::views::map",
    "ilo::views::filter",
    "ilo::views::enumerate",
});

const Producer* find_producer(const Expr& expr, std::string_view Producer::* form) {
    const auto* found = std::ranges::find(producers, expr.routine.name, form);
    return found == producers.end() ? nullptr : found;
}

bool is_consumer(const Expr& expr) {
    return std::ranges::find(consumers, expr.routine.name) != consumers.end();
}

// What a lazy list leaves to be done while it is walked.
struct Deferred {
    Effects effects = effect::none;
    Variables captures;
};

bool leaves_early(const Stmt& stmt) {
    bool leaves = stmt.is(Action::leave) || stmt.is(Action::next);
    each_own_stmt(stmt, [&](const Stmt& inner) {
        leaves = leaves || inner.is(Action::give) || inner.is(Action::leave) ||
                 (inner.is(Action::next) && !stmt.is_loop());
    });
    return leaves;
}

class Fusion {
public:
    explicit Fusion(Function& function)
        : function_(&function), mentions_(count_mentions(function)) {}

    void fuse(Block& block) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            Stmt& stmt = block[i];
            for (Expr& operand : stmt.operands) fuse_nested(operand);
            if (stmt.is(Action::for_each)) fuse_loop(stmt, stmt.operands[0]);
            if (stmt.is(Action::declare) && !stmt.operands.empty()) fuse_binding(block, i);
        }
    }

private:
    [[nodiscard]] Deferred deferred_by(const Expr& list) const {
        if (list.is(Op::read)) return views_.contains(list.id) ? views_.at(list.id) : Deferred{};
        Deferred deferred;
        const Expr& source = list.operands[0];
        if (source.is(Op::read) || find_producer(source, &Producer::lazy) != nullptr) {
            deferred = deferred_by(source);
        }
        if (const Expr& callback = list.operands.back(); callback.is(Op::lambda)) {
            deferred.effects |= effects_of(callback);
            deferred.captures.merge(captures_of(callback));
        }
        return deferred;
    }

    static void make_lazy(Expr& list) {
        list.routine.name = find_producer(list, &Producer::eager)->lazy;
        list.routine.header = "ilo/views.hpp";
        if (is_consumer(list)) list.routine.passing[0] = Passing::exact;
    }

    // Whether the walk can be put off past `stmt`, or happen during it.
    static bool may_pass(const Deferred& deferred, const Stmt& stmt, Effects effects) {
        if (deferred.effects != effect::none && leaves_early(stmt)) return false;
        const auto captured = [&](VariableId id) { return deferred.captures.contains(id); };
        return !order_matters(deferred.effects, effects) &&
               std::ranges::none_of(written_in(stmt), captured);
    }

    void fuse_nested(Expr& expr) {
        for (Expr& operand : expr.operands) fuse_nested(operand);
        if (!is_consumer(expr)) return;
        Expr& list = expr.operands[0];
        if (find_producer(list, &Producer::eager) == nullptr) return;
        Effects during = expr.effects;
        for (std::size_t i = 1; i < expr.operands.size(); ++i) {
            during |= effects_of(expr.operands[i]);
        }
        if (!order_matters(deferred_by(list).effects, during)) make_lazy(list);
    }

    void fuse_loop(const Stmt& loop, Expr& list) {
        if (find_producer(list, &Producer::eager) == nullptr) return;
        if (!may_pass(deferred_by(list), loop, effects_of(loop.body))) return;
        make_lazy(list);
        if (list.routine.name == "ilo::views::enumerate") fuse_loop(loop, list.operands[0]);
    }

    static bool walks(Stmt& stmt, VariableId list) {
        if (stmt.operands.empty() || stmt.is(Action::repeat)) return false;
        if (stmt.is(Action::for_each) && stmt.operands[0].reads(list)) return true;
        const Expr* read = find_certain_read(stmt.operands.back(), list);
        return read != nullptr && any_expr(stmt.operands.back(), [&](const Expr& expr) {
                   return is_consumer(expr) && expr.operands.data() == read;
               });
    }

    void fuse_binding(Block& block, std::size_t at) {
        const VariableId variable = block[at].variable;
        Expr& list = block[at].operands[0];
        if (mentions_[variable] != 1 || find_producer(list, &Producer::eager) == nullptr) return;
        Deferred deferred = deferred_by(list);
        for (std::size_t i = at + 1; i < block.size(); ++i) {
            if (!may_pass(deferred, block[i], effects_of(block[i]))) return;
            if (!reads(block[i], variable)) continue;
            if (!walks(block[i], variable)) return;
            make_lazy(list);
            function_->variables[variable].storage = Variable::Storage::deduced;
            views_.emplace(variable, std::move(deferred));
            return;
        }
    }

    Function* function_;
    std::vector<std::size_t> mentions_;
    std::map<VariableId, Deferred> views_;
};

}  // namespace

void fuse_loops(Function& function) {
    Fusion fusion(function);
    each_block(function.body, [&](Block& block) { fusion.fuse(block); });
}

}  // namespace ilo2cpp::lower
