#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lower/analyses/aliases.hpp"
#include "lower/analyses/dataflow.hpp"
#include "lower/analyses/places.hpp"
#include "lower/check.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The places that have no value, on some way here.
struct Holes {
    PlaceSet unassigned;
    PlaceSet moved;

    bool operator==(const Holes&) const = default;
};

class FlowChecker : ForwardAnalysis<Holes> {
public:
    explicit FlowChecker(const Function& function)
        : function_(&function), aliases_(find_aliases(function)) {}

    Problems check() && {
        result_ = function_->in_out_parameter();
        run(function_->body, {});
        result_.reset();
        each_expr(function_->body, [&](const Expr& expr) {
            const auto* lambda = expr.as<Lambda>();
            if (lambda == nullptr) return;
            captured_ = captures_of(*lambda);
            run(lambda->body, {});
        });
        return {problems_.begin(), problems_.end()};
    }

private:
    void join(Holes& holes, const Holes& other) const override {
        holes.unassigned.merge(other.unassigned);
        holes.moved.merge(other.moved);
    }

    void transfer(const Stmt& stmt, Holes& holes) override {
        std::vector<Place> read = places_read(stmt, aliases_);
        if (result_ && stmt.is<Return>()) read.push_back({*result_});
        for (const Place& place : read) {
            if (holes.unassigned.overlaps(place)) report(place, "is read before it is assigned");
            if (holes.moved.overlaps(place)) report(place, "is read after it is moved from");
        }
        for (const Expr& operand : operands_of(stmt)) note_moves(operand, read, holes);
        if (const auto place = overwritten_by(stmt)) fill(*place, holes);
        const auto* declare = stmt.as<Declare>();
        if (declare != nullptr && !declare->value &&
            !function_->variables[declare->variable].flagged) {
            holes.unassigned.add({declare->variable});
        }
    }

    void start_round(const ForEach& loop, Holes& holes) override { fill({loop.variable}, holes); }

    static void fill(const Place& place, Holes& holes) {
        holes.unassigned.remove(place);
        holes.moved.remove(place);
    }

    void note_moves(const Expr& expr, const std::vector<Place>& read, Holes& holes) {
        for (const Expr& operand : operands_of(expr)) note_moves(operand, read, holes);
        const auto* move = expr.as<Move>();
        if (move == nullptr || !is_path(*move->place)) return;
        const Place place = *place_of(*move->place);
        const auto overlaps = [&](const Place& other) { return PlaceSet::overlap(place, other); };
        if (std::ranges::count_if(read, overlaps) > 1) {
            report(place, "is moved from while its statement reads it too");
        }
        if (captured_.contains(place.variable)) report(place, "is moved from by a lambda");
        const Variable::Storage storage = function_->variables[place.variable].storage;
        if (storage != Variable::Storage::owned && storage != Variable::Storage::in_out) {
            report(place, "is moved from, and does not own its value");
        }
        holes.moved.add(place);
    }

    void report(const Place& place, std::string_view problem) {
        problems_.insert(
            fmt::format("'{}' {}", function_->variables[place.variable].name, problem));
    }

    const Function* function_;
    Aliases aliases_;
    Variables captured_;
    std::optional<VariableId> result_;  // The caller reads it after each `return`.
    std::set<std::string> problems_;
};

}  // namespace

Problems check_flow(const Module& module, FunctionId function) {
    return FlowChecker(module.functions[function]).check();
}

}  // namespace ilo2cpp::lower
