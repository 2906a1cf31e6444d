#include "lower/analyses/liveness.hpp"

#include "lower/analyses/dataflow.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

class Liveness : BackwardAnalysis<PlaceSet> {
public:
    using Visitor = FunctionRef<void(const Stmt&, const PlaceSet&)>;

    Liveness(const Aliases& aliases, Visitor visit) : aliases_(&aliases), visit_(visit) {}

    void analyse(const Function& function) {
        run(function.body, {});
        each_expr(function.body, [&](const Expr& expr) {
            const auto* lambda = expr.as<Lambda>();
            if (lambda == nullptr) return;
            // The next call reads them again.
            PlaceSet captured;
            for (const VariableId variable : captures_of(*lambda)) captured.add({variable});
            run(lambda->body, captured);
        });
    }

private:
    bool join(PlaceSet& live, const PlaceSet& other) const override { return live.merge(other); }

    void transfer(const Stmt& stmt, PlaceSet& live) override {
        if (const auto place = overwritten_by(stmt)) live.remove(*place);
        visit_(stmt, live);
        add_reads(stmt, live);
    }

    void between_rounds(const Stmt& loop, PlaceSet& live) override {
        if (!value_of(loop)->is<Copy>()) add_reads(loop, live);
    }

    void start_round(const ForEach& loop, PlaceSet& live) override { live.remove({loop.variable}); }

    void add_reads(const Stmt& stmt, PlaceSet& live) const {
        for (const Place& place : places_read(stmt, *aliases_)) live.add(place);
    }

    const Aliases* aliases_;
    Visitor visit_;
};

void note_last_uses(const Expr& expr, const PlaceSet& live, LastUses& last_uses) {
    if (is_path(expr) && !is_scalar(expr.type)) {
        if (live.overlaps(*place_of(expr))) {
            last_uses.erase(&expr);
        } else {
            last_uses.insert(&expr);
        }
    }
    for (const Expr& operand : operands_of(expr)) note_last_uses(operand, live, last_uses);
}

}  // namespace

void each_with_live(const Function& function, const Aliases& aliases,
                    FunctionRef<void(const Stmt&, const PlaceSet&)> visit) {
    Liveness(aliases, visit).analyse(function);
}

LastUses find_last_uses(const Function& function, const Aliases& aliases) {
    LastUses last_uses;
    each_with_live(function, aliases, [&](const Stmt& stmt, const PlaceSet& live) {
        for (const Expr& operand : operands_of(stmt)) note_last_uses(operand, live, last_uses);
    });
    return last_uses;
}

}  // namespace ilo2cpp::lower
