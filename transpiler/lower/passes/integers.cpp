#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/integer_forms.hpp"
#include "lower/passes/interval.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The variables whose range is known at one point. Nothing, where control cannot be.
using Known = std::optional<std::map<VariableId, Interval>>;

template <class Combine>
Known combined(Known a, const Known& b, const Combine& combine) {
    if (!a) return b;
    if (!b) return a;
    for (auto entry = a->begin(); entry != a->end();) {
        const auto other = b->find(entry->first);
        const Range both = other == b->end() ? Range() : combine(entry->second, other->second);
        if (both) entry->second = *both;
        entry = both ? std::next(entry) : a->erase(entry);
    }
    return a;
}

Op negated(Op op) {
    if (op == Op::equal || op == Op::not_equal) return op == Op::equal ? Op::not_equal : Op::equal;
    if (op == Op::less || op == Op::greater_equal) {
        return op == Op::less ? Op::greater_equal : Op::less;
    }
    return op == Op::greater ? Op::less_equal : Op::greater;
}

Op mirrored(Op op) {
    if (op == Op::less || op == Op::greater) return op == Op::less ? Op::greater : Op::less;
    if (op == Op::less_equal) return Op::greater_equal;
    return op == Op::greater_equal ? Op::less_equal : op;
}

std::optional<Op> comparison_of(const Expr& expr) {
    if (expr.calls(runtime::equal)) return Op::equal;
    return expr.op >= Op::equal && expr.op <= Op::greater_equal ? std::optional(expr.op)
                                                                : std::nullopt;
}

// A variable that a loop only steps by literals, or sets to them.
struct Counter {
    double up = 0;
    double down = 0;
    std::vector<double> resets;
    bool regular = true;
};

std::map<VariableId, Counter> find_counters(const Stmt& loop) {
    std::map<VariableId, Counter> counters;
    each_own_stmt(loop, [&](const Stmt& stmt) {
        if (!stmt.is(Action::assign) || !stmt.operands[0].is(Op::read)) return;
        Counter& counter = counters[stmt.operands[0].id];
        const Expr& value = stmt.operands[1];
        const double step = stmt.compound == Op::subtract ? -value.number : value.number;
        if (!value.is(Op::number) || !exactly(value.number) || stmt.compound > Op::subtract) {
            counter.regular = false;
        } else if (stmt.compound) {
            counter.up = std::max(counter.up, step);
            counter.down = std::min(counter.down, step);
        } else {
            counter.resets.push_back(step);
        }
    });
    std::erase_if(counters, [](const auto& entry) { return !entry.second.regular; });
    return counters;
}

// Interprets a function over intervals: silently until it is settled, then once more to rewrite it.
class Analysis {
public:
    explicit Analysis(Function& function) : function_(&function) {
        doubles_.insert(function.parameters.begin(), function.parameters.end());
        each_expr(function.body, [&](const Expr& lambda) {
            doubles_.insert(lambda.parameters.begin(), lambda.parameters.end());
        });
    }

    void run() {
        for (std::size_t count = ~std::size_t{0}; count != doubles_.size();) {
            count = doubles_.size();
            heads_.clear();
            walk_body(function_->body, Known(std::in_place));
        }
        for (const VariableId id : candidates_) {
            if (!doubles_.contains(id)) function_->variables[id].type = Kind::integer;
        }
        rewriting_ = true;
        walk_body(function_->body, Known(std::in_place));
    }

private:
    struct Exits {
        Known left;
        Known continued;
    };

    void walk_body(Block& body, Known known) {
        Exits none;
        walk(body, known, none);
    }

    [[nodiscard]] bool is_integer(VariableId id) const {
        return function_->variables[id].type.is(Kind::integer);
    }

    Range read(Expr& expr, const Known& known) const {
        const VariableId id = expr.id;
        if (rewriting_ && is_integer(id)) {
            replace(expr, widen(make_read(*function_, id), Kind::number));
        }
        const auto found = known->find(id);
        return found == known->end() ? Range() : found->second;
    }

    Range operation(Expr& expr, Op op, const Known& known) {
        const Range a = range_of(expr.operands[0], known);
        const Range b = range_of(expr.operands[1], known);
        const Range range = arithmetic(op, a, b);
        if (rewriting_ && b && !b->has(0)) expr.effects = effect::none;
        if (rewriting_ && range) compute_in_integers(expr, op);
        return range;
    }

    Range choice(Expr& expr, const Known& known) {
        const Known then = assuming(expr.operands[0], true, known);
        const Known otherwise = assuming(expr.operands[0], false, known);
        range_of(expr.operands[0], known);
        if (!expr.is(Op::choose)) {
            range_of(expr.operands[1], expr.is(Op::logical_and) ? then : otherwise);
            return std::nullopt;
        }
        const Range first = range_of(expr.operands[1], then);
        const Range range = unite(first, range_of(expr.operands[2], otherwise));
        if (rewriting_ && range) compute_in_integers(expr, Op::choose);
        return range;
    }

    Range range_of(Expr& expr, const Known& known) {
        if (expr.is(Op::number)) return exactly(expr.number);
        if (expr.is(Op::read)) return read(expr, known);
        if (is_conditional_operand(expr, 1)) return choice(expr, known);
        if (expr.is(Op::lambda)) walk_body(expr.body, known);
        if (expr.type.is(Kind::number)) {
            if (expr.op >= Op::add && expr.op <= Op::multiply) {
                return operation(expr, expr.op, known);
            }
            if (expr.calls(runtime::mod)) return operation(expr, Op::remainder, known);
            if (Expr* division = floored_division(expr)) {
                const Range range = operation(*division, Op::divide, known);
                if (has_integer(*division)) replace(expr, std::move(*division));
                return range;
            }
        }
        std::vector<Range> operands;
        operands.reserve(expr.operands.size());
        for (Expr& operand : expr.operands) operands.push_back(range_of(operand, known));
        return finish(expr, operands);
    }

    Range finish(Expr& expr, const std::vector<Range>& operands) const {
        if (expr.type.is(Kind::integer)) {
            if (expr.is(Op::convert)) return between(0, largest_whole);  // After is_whole.
            constexpr double last_char = 0x10FFFF;
            return between(0, expr.routine.name == "ilo::ord" ? last_char : beyond_reach);
        }
        if (has_integer(expr) && expr.type.is(Kind::number)) return operands[0];
        if (!rewriting_) return std::nullopt;
        if (comparison_of(expr) && operands[0] && operands[1]) compare_in_integers(expr);
        if (expr.calls(runtime::divide) && operands[1] && !operands[1]->has(0)) {
            replace(expr, make(Op::divide, Kind::number, std::move(expr.operands)));
        }
        return std::nullopt;
    }

    Range peek(Expr& expr, const Known& known) {
        const bool was_rewriting = std::exchange(rewriting_, false);
        const Range range = range_of(expr, known);
        rewriting_ = was_rewriting;
        return range;
    }

    Known assuming(Expr& test, bool outcome, Known known) {
        if (test.is(Op::logical_not)) return assuming(test.operands[0], !outcome, std::move(known));
        if (test.is(outcome ? Op::logical_and : Op::logical_or)) {
            return assuming(test.operands[1], outcome,
                            assuming(test.operands[0], outcome, std::move(known)));
        }
        const std::optional<Op> written = comparison_of(test);
        if (!written) return known;
        const Op op = outcome ? *written : negated(*written);
        for (const std::size_t side : {0U, 1U}) {
            const Expr& variable = test.operands[side];
            if (!variable.is(Op::read) || !known->contains(variable.id)) continue;
            if (const Range other = peek(test.operands[1 - side], known)) {
                Interval& range = known->at(variable.id);
                range = narrowed(range, side == 0 ? op : mirrored(op), *other);
            }
        }
        return known;
    }

    void store(VariableId id, const Range& range, Known& known) {
        if (!is_numeric(function_->variables[id].type)) return;
        candidates_.insert(id);
        if (!range) doubles_.insert(id);
        if (doubles_.contains(id)) {
            known->erase(id);
        } else {
            (*known)[id] = *range;
        }
    }

    void assign(Stmt& stmt, VariableId id, Known& known) {
        Range range = stmt.operands.empty() ? exactly(0) : range_of(stmt.operands.back(), known);
        if (stmt.compound) {
            const bool exact = stmt.compound != Op::divide;
            range =
                exact ? arithmetic(*stmt.compound, peek(stmt.operands[0], known), range) : Range();
        }
        store(id, range, known);
        if (!rewriting_ || !is_integer(id) || stmt.operands.empty()) return;
        if (stmt.is(Action::assign)) stmt.operands[0].type = Kind::integer;
        replace(stmt.operands.back(), as_integer(std::move(stmt.operands.back())));
    }

    Range counted_range(Expr& walked, const Known& known) {
        if (!walked.calls(runtime::iota)) {
            range_of(walked, known);
            return std::nullopt;
        }
        const Range first = range_of(walked.operands[0], known);
        const Range end = range_of(walked.operands[1], known);
        if (!first) return std::nullopt;
        const double last = std::min(first->high + beyond_reach, end ? end->high - 1 : HUGE_VAL);
        return between(first->low, std::max(first->low, last));
    }

    // A counter cannot get further than the steps that there is time for.
    static void pin_counters(const Stmt& loop, const Known& entry, Known& head) {
        for (const auto& [id, counter] : find_counters(loop)) {
            if (!entry->contains(id)) continue;
            Range start = entry->at(id);
            for (const double reset : counter.resets) start = unite(start, exactly(reset));
            const Range reach = between(start->low + counter.down * beyond_reach,
                                        start->high + counter.up * beyond_reach);
            if (reach) (*head)[id] = *reach;
        }
    }

    void walk_loop(Stmt& loop, Known& known) {
        const bool counts = loop.is(Action::for_each);
        const Range item = counts ? counted_range(loop.operands[0], known) : Range();
        const Known entry = known;
        // What an earlier round of an outer loop found still stands, so each round adds little.
        Known& head = heads_[&loop];
        Known back = entry;
        for (bool first = true;; first = false) {
            if (!rewriting_) {
                Known next = combined(head, back, stretch);
                pin_counters(loop, entry, next);
                if (next == head && !first) return;
                head = std::move(next);
            }
            Known inside = counts ? head : assuming(loop.operands[0], true, head);
            known = counts ? head : assuming(loop.operands[0], false, head);
            if (counts) {
                store(loop.variable, item, inside);
            } else {
                range_of(loop.operands[0], head);
            }
            Exits exits;
            walk(loop.body, inside, exits);
            known = combined(std::move(known), exits.left, unite);
            back = combined(std::move(inside), exits.continued, unite);
            if (rewriting_ || !back) return;
        }
    }

    void walk(Block& block, Known& known, Exits& exits) {
        for (Stmt& stmt : block) {
            if (stmt.is_loop()) {
                walk_loop(stmt, known);
            } else if (stmt.is(Action::declare)) {
                assign(stmt, stmt.variable, known);
            } else if (stmt.is(Action::assign) && stmt.operands[0].is(Op::read)) {
                assign(stmt, stmt.operands[0].id, known);
            } else if (stmt.is(Action::branch)) {
                Known then = assuming(stmt.operands[0], true, known);
                Known otherwise = assuming(stmt.operands[0], false, known);
                range_of(stmt.operands[0], known);
                walk(stmt.body, then, exits);
                walk(stmt.otherwise, otherwise, exits);
                known = combined(std::move(then), otherwise, unite);
            } else {
                for (Expr& operand : stmt.operands) range_of(operand, known);
                if (stmt.is(Action::leave)) exits.left = combined(exits.left, known, unite);
                if (stmt.is(Action::next)) {
                    exits.continued = combined(exits.continued, known, unite);
                }
                if (stmt.action >= Action::give) known.reset();
            }
            if (!known) return;
        }
    }

    Function* function_;
    Variables candidates_;
    Variables doubles_;  // Something that is not known to be an integer is stored in them.
    std::map<const Stmt*, Known> heads_;
    bool rewriting_ = false;
};

}  // namespace

void find_integers(Function& function) { Analysis(function).run(); }

}  // namespace ilo2cpp::lower
