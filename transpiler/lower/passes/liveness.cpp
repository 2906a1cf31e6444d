#include "lower/passes/liveness.hpp"

#include <algorithm>
#include <cstddef>

#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t shared_field = 61;  // This bit stands for every later field too.
constexpr Parts error_part = Parts{1} << 62U;
constexpr Parts presence_part = Parts{1} << 63U;
constexpr Parts whole = ~Parts{0};

bool is_field(const Expr& expr) { return expr.is(Op::field) || expr.is(Op::part); }

// A variable, or its payload: the fields of either have the same bits.
bool is_top(const Expr& path) {
    return path.is(Op::read) || (path.is(Op::payload) && path.operands[0].is(Op::read));
}

void add_use(Use use, const Aliases& aliases, std::vector<Use>& uses) {
    uses.push_back(use);
    const auto found = aliases.find(use.variable);
    if (found == aliases.end()) return;
    for (const VariableId source : found->second) add_use({source, whole}, aliases, uses);
}

void gather(const Expr& expr, const Aliases& aliases, std::vector<Use>& uses) {
    if (is_path(expr)) {
        add_use(use_of(expr), aliases, uses);
    } else if (expr.is(Op::present) && expr.operands[0].is(Op::read)) {
        add_use({expr.operands[0].id, presence_part}, aliases, uses);
    } else if (expr.is(Op::lambda)) {
        for (const VariableId captured : captures_of(expr)) {
            add_use({captured, whole}, aliases, uses);
        }
    } else {
        for (const Expr& operand : expr.operands) gather(operand, aliases, uses);
    }
}

// Whether the assignment leaves nothing of the parts that its place stands for.
bool overwrites(const Stmt& stmt) {
    if (!stmt.is(Action::assign) || stmt.compound) return false;
    const Expr& place = stmt.operands[0];
    return place.is(Op::read) ||
           (is_field(place) && place.id < shared_field && place.operands[0].is(Op::read));
}

class Liveness {
public:
    Liveness(const Aliases& aliases, const LiveVisitor& visit)
        : aliases_(&aliases), visit_(&visit) {}

    void body(Block& block, const Live& at_exit) const {
        Live live = at_exit;
        walk(block, live, {.exit = &at_exit, .leave = &at_exit, .next = &at_exit, .report = true});
    }

private:
    struct Targets {
        const Live* exit;
        const Live* leave;
        const Live* next;
        bool report;
    };

    void add_uses(const Stmt& stmt, Live& live) const {
        for (const Use& use : uses_of(stmt, *aliases_)) live.add(use);
    }

    void walk(Block& block, Live& live, const Targets& targets) const {
        for (std::size_t i = block.size(); i-- > 0;) {
            Stmt& stmt = block[i];
            step_over(stmt, live, targets);
            if (targets.report) report(stmt, live);
            add_uses(stmt, live);
        }
    }

    void report(Stmt& stmt, const Live& live) const {
        for (Expr& operand : stmt.operands) {
            each_lambda(operand, [&](Expr& lambda) {
                Live captured;
                for (const VariableId variable : captures_of(lambda)) {
                    captured.add({variable, whole});
                }
                body(lambda.body, captured);
            });
        }
        (*visit_)(stmt, live);
    }

    void step_over(Stmt& stmt, Live& live, const Targets& targets) const {
        switch (stmt.action) {
            case Action::declare:
                live.remove({stmt.variable, whole});
                break;
            case Action::assign:
                if (overwrites(stmt)) live.remove(use_of(stmt.operands[0]));
                break;
            case Action::evaluate:
                break;
            case Action::branch: {
                Live other = live;
                walk(stmt.body, live, targets);
                walk(stmt.otherwise, other, targets);
                live.add(other);
                break;
            }
            case Action::for_each:
            case Action::repeat:
                step_over_loop(stmt, live, targets);
                break;
            case Action::give:
            case Action::stop:
                live = *targets.exit;
                break;
            case Action::leave:
                live = *targets.leave;
                break;
            case Action::next:
                live = *targets.next;
                break;
        }
    }

    // One silent walk finds what the next round reads; a second one can then report.
    void step_over_loop(Stmt& loop, Live& live, const Targets& targets) const {
        const Live after = live;
        if (!loop.operands[0].is(Op::copy)) add_uses(loop, live);
        for (const bool report : {false, true}) {
            if (report && !targets.report) break;
            Live inside = live;
            walk(loop.body, inside,
                 {.exit = targets.exit, .leave = &after, .next = &live, .report = report});
            if (loop.is(Action::for_each)) inside.remove({loop.variable, whole});
            live.add(inside);
        }
    }

    const Aliases* aliases_;
    const LiveVisitor* visit_;
};

}  // namespace

bool Live::has(Use use) const {
    const auto found = parts_.find(use.variable);
    return found != parts_.end() && (found->second & use.parts) != 0;
}

void Live::add(const Live& other) {
    for (const auto& [variable, parts] : other.parts_) parts_[variable] |= parts;
}

void Live::remove(Use use) {
    const auto found = parts_.find(use.variable);
    if (found == parts_.end()) return;
    found->second &= ~use.parts;
    if (found->second == 0) parts_.erase(found);
}

Use use_of(const Expr& path) {
    if (path.is(Op::read)) return {path.id, whole};
    const Expr& of = path.operands[0];
    Use use = use_of(of);
    if (is_field(path) && is_top(of)) use.parts = Parts{1} << std::min(path.id, shared_field);
    if (path.is(Op::payload) && of.is(Op::read)) use.parts = ~(error_part | presence_part);
    if (path.is(Op::error) && of.is(Op::read)) use.parts = error_part;
    return use;
}

std::vector<Use> uses_of(const Stmt& stmt, const Aliases& aliases) {
    std::vector<Use> uses;
    for (std::size_t i = overwrites(stmt) ? 1 : 0; i < stmt.operands.size(); ++i) {
        gather(stmt.operands[i], aliases, uses);
    }
    return uses;
}

void each_with_live(Block& body, const Aliases& aliases, const LiveVisitor& visit) {
    Liveness(aliases, visit).body(body, {});
}

}  // namespace ilo2cpp::lower
