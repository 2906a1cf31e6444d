#include "lower/analyses/ranges.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "lower/analyses/dataflow.hpp"
#include "lower/analyses/owners.hpp"
#include "lower/analyses/places.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

// The variables whose range is known at one point.
using KnownRanges = std::map<VariableId, Interval>;

void combine(KnownRanges& known, const KnownRanges& other,
             Range (*both)(const Range&, const Range&)) {
    for (auto entry = known.begin(); entry != known.end();) {
        const auto theirs = other.find(entry->first);
        const Range range = theirs == other.end() ? Range() : both(entry->second, theirs->second);
        if (range) entry->second = *range;
        entry = range ? std::next(entry) : known.erase(entry);
    }
}

Range range_in(const KnownRanges& known, VariableId variable) {
    const auto found = known.find(variable);
    return found == known.end() ? Range() : found->second;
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
        const auto* assignment = stmt.as<Assign>();
        if (assignment == nullptr || !assignment->place.is<Read>()) return;
        Counter& counter = counters[*assignment->place.variable()];
        const std::optional<double> literal = assignment->value.number();
        const bool whole = literal && exactly(*literal);
        if (whole && !assignment->compound) {
            counter.resets.push_back(*literal);
            return;
        }
        const bool down = assignment->compound == ArithmeticOp::subtract;
        if (!whole || (!down && assignment->compound != ArithmeticOp::add)) {
            counter.regular = false;
            return;
        }
        const double step = down ? -*literal : *literal;
        counter.up = std::max(counter.up, step);
        counter.down = std::min(counter.down, step);
    });
    std::erase_if(counters, [](const auto& entry) { return !entry.second.regular; });
    return counters;
}

// That of the elements of a list of whole literals.
Range range_of_table(const Expr& list) {
    if (!list.is<Collection>() || list.type != list_of(Kind::number)) return std::nullopt;
    Range range;
    for (const Expr& element : operands_of(list)) {
        const Range own = exactly(element.number().value_or(NAN));
        if (!own) return std::nullopt;
        range = unite(range.value_or(*own), own);
    }
    return range;
}

Range compound_range(ArithmeticOp op, const Range& before, const Range& value) {
    if (op == ArithmeticOp::add) return arithmetic(WholeOp::add, before, value);
    if (op == ArithmeticOp::subtract) return arithmetic(WholeOp::subtract, before, value);
    return op == ArithmeticOp::multiply ? arithmetic(WholeOp::multiply, before, value) : Range();
}

// Of something that has the type of an integer already.
Range range_of_integer(const Expr& expr) {
    if (expr.is<Convert>()) return between(0, largest_whole);  // Only after is_whole.
    const auto* apply = expr.as<Apply>();
    constexpr double last_code_point = 0x10FFFF;
    switch (apply != nullptr ? info(apply->operation).range : ResultRange::any) {
        case ResultRange::count: {
            // A list that is not stored may never be made, and then has no limit.
            const Expr& counted = apply->arguments.front();
            const bool stored = counted.type.is(Kind::list) && root_of(counted);
            return between(0, stored ? max_list_size : max_trip_count);
        }
        case ResultRange::code_point:
            return between(0, last_code_point);
        case ResultRange::any:
            break;
    }
    return between(-largest_whole, largest_whole);
}

// The elements of each list of whole literals that a variable holds throughout.
KnownRanges find_tables(const Function& function) {
    KnownRanges tables;
    each_stmt(function.body, [&](const Stmt& stmt) {
        const Range range = stmt.initial() != nullptr ? range_of_table(*stmt.initial()) : Range();
        if (range) tables[*stmt.declared()] = *range;
    });
    if (tables.empty()) return tables;
    for (const VariableId written : find_written(function)) tables.erase(written);
    return tables;
}

bool lies_within(const Interval& inner, const Interval& outer) {
    return outer.has(inner.low) && outer.has(inner.high);
}

class RangeAnalysis : ForwardAnalysis<KnownRanges> {
public:
    RangeAnalysis(const Function& function, const Premises& premises)
        : function_(&function),
          premises_(premises),
          tables_(find_tables(function)),
          doubles_(function.parameters.begin(), function.parameters.end()) {}

    // A variable that turns out to be a double has no range anywhere, which may cost others theirs.
    Ranges analyse() && {
        if (premises_.own != nullptr) {
            for (const auto& [position, range] : premises_.own->parameters) {
                doubles_.erase(function_->parameters[position]);
            }
        }
        for (std::size_t count = ~std::size_t{0}; count != doubles_.size();) {
            count = doubles_.size();
            forget_loops();
            run(function_->body, entry());
            if (count == doubles_.size() && saw_minus_zero_) keep_minus_zeros();
        }
        for (const VariableId variable : doubles_) ranges_.integers.erase(variable);
        return std::move(ranges_);
    }

private:
    KnownRanges entry() {
        KnownRanges known;
        if (premises_.own == nullptr) return known;
        for (const auto& [position, range] : premises_.own->parameters) {
            store(function_->parameters[position], range, known);
        }
        return known;
    }

    // A number that may be -0 is an integer only where what reads it cannot tell that from 0.
    void keep_minus_zeros() {
        each_stmt(function_->body, [&](const Stmt& stmt) {
            const auto* assignment = stmt.as<Assign>();
            const auto target =
                assignment != nullptr ? assignment->place.variable() : stmt.declared();
            const bool blind = target && !doubles_.contains(*target);
            for (const Expr& operand : operands_of(stmt)) keep_minus_zero(operand, blind);
        });
    }

    void keep_minus_zero(const Expr& expr, bool blind) {
        Range range = ranges_.of(expr);
        if (range && range->minus_zero && !blind) {
            if (const auto variable = expr.variable()) doubles_.insert(*variable);
            ranges_.expressions.erase(&expr);
            range.reset();
        }
        const bool on_integers = range && (whole_op_of(expr) || expr.is<Choose>());
        const bool all_blind = on_integers || comparison_of(expr) || expr.is(Operation::iota);
        const Children<const Expr> operands = operands_of(operation_within(expr));
        for (std::size_t i = 0; i < operands.size(); ++i) {
            keep_minus_zero(operands[i], all_blind || is_position(expr, i));
        }
    }

    void join(KnownRanges& known, const KnownRanges& other) const override {
        combine(known, other, unite);
    }

    void transfer(const Stmt& stmt, KnownRanges& known) override {
        for (const Expr& operand : operands_of(stmt)) evaluate(operand, known);
        for (const Expr& operand : operands_of(stmt)) learn_from_indexes(operand, known);
        if (const auto* declare = stmt.as<Declare>()) {
            store(declare->variable, declare->value ? ranges_.of(*declare->value) : exactly(0),
                  known);
        }
        const auto* assignment = stmt.as<Assign>();
        if (assignment == nullptr || !assignment->place.is<Read>()) return;
        Range range = ranges_.of(assignment->value);
        if (assignment->compound) {
            range = compound_range(*assignment->compound, ranges_.of(assignment->place), range);
        }
        store(*assignment->place.variable(), range, known);
    }

    // An index that did not fault is no larger than a list.
    static void learn_from_indexes(const Expr& expr, KnownRanges& known) {
        for (const Expr& operand : operands_of(expr)) {
            learn_from_indexes(operand, known);
            if (is_conditional(expr)) return;
        }
        const auto index = indexes_list(expr) ? operands_of(expr)[1].variable() : std::nullopt;
        const auto found = index ? known.find(*index) : known.end();
        if (found == known.end()) return;
        found->second = narrowed(found->second, CompareOp::equal, {-max_list_size, max_list_size});
    }

    // It reads the ranges that the condition's operands were just given, and evaluates none again.
    void assume(const Expr& condition, bool outcome, KnownRanges& known) override {
        if (const auto* negation = condition.as<Not>()) assume(*negation->operand, !outcome, known);
        const Children<const Expr> sides = operands_of(condition);
        if (condition.is(outcome ? LogicalOp::conjunction : LogicalOp::disjunction)) {
            for (const Expr& side : sides) assume(side, outcome, known);
        }
        const std::optional<CompareOp> written = comparison_of(condition);
        if (!written) return;
        const CompareOp op = outcome ? *written : negated(*written);
        narrow(sides[0], op, sides[1], known);
        narrow(sides[1], mirrored(op), sides[0], known);
    }

    void start_round(const ForEach& loop, KnownRanges& known) override {
        const bool counts = loop.range.is(Operation::iota) || loop.range.is(Operation::range);
        Range range = counts ? counted_by(loop.range) : Range();
        if (is_few_numbers(loop.range)) range = range_of_table(loop.range);
        store(loop.variable, range, known);
    }

    [[nodiscard]] Range counted_by(const Expr& count) const {
        const Range start = ranges_.of(operands_of(count)[0]);
        if (!start) return std::nullopt;
        const Range end = ranges_.of(operands_of(count)[1]);
        const double last = std::min(start->high + max_trip_count, end ? end->high - 1 : HUGE_VAL);
        return between(start->low, std::max(start->low, last));
    }

    // A counter cannot get further than the steps that there is time for.
    void widen(const Stmt& loop, const KnownRanges& entry, KnownRanges& head,
               const KnownRanges& incoming) override {
        combine(head, incoming, widened);
        for (const auto& [variable, counter] : find_counters(loop)) {
            Range start = range_in(entry, variable);
            for (const double reset : counter.resets) start = unite(start, exactly(reset));
            if (!start) continue;
            const Range reach =
                between(start->low + counter.down * max_trip_count,
                        start->high + counter.up * max_trip_count, start->minus_zero);
            if (reach) head[variable] = *reach;
        }
    }

    void narrow(const Expr& side, CompareOp op, const Expr& other, KnownRanges& known) const {
        const auto found = side.is<Read>() ? known.find(*side.variable()) : known.end();
        const Range bound =
            other.is<Read>() ? range_in(known, *other.variable()) : ranges_.of(other);
        if (found != known.end() && bound) found->second = narrowed(found->second, op, *bound);
    }

    void store(VariableId variable, const Range& range, KnownRanges& known) {
        if (!is_numeric(function_->variables[variable].type)) return;
        ranges_.integers.insert(variable);
        if (!range) doubles_.insert(variable);
        if (doubles_.contains(variable)) {
            known.erase(variable);
        } else {
            known[variable] = *range;
            if (range->low < 0) ranges_.signed_integers.insert(variable);
            saw_minus_zero_ = saw_minus_zero_ || range->minus_zero;
        }
    }

    // Notes the range of the expression, and of each within it.
    void evaluate(const Expr& expr, const KnownRanges& known) {
        const Children<const Expr> operands = operands_of(expr);
        if (is_conditional(expr)) {
            evaluate(operands[0], known);
            evaluate_if(operands[0], !expr.is(LogicalOp::disjunction), operands[1], known);
            if (expr.is<Choose>()) evaluate_if(operands[0], false, operands[2], known);
        } else if (const Expr* range = range_walked_by(expr)) {
            for (std::size_t i = 0; i + 1 < operands.size(); ++i) evaluate(operands[i], known);
            enter(*operands[operands.size() - 1].as<Lambda>(), counted_by(*range), known);
        } else {
            for (const Expr& operand : operands) evaluate(operand, known);
        }
        if (const auto* lambda = expr.as<Lambda>()) enter(*lambda, std::nullopt, known);
        if (expr.is<Call>()) note_call(expr);
        if (!is_numeric(expr.type)) return;
        if (const Range range = from_operands(expr, known)) {
            ranges_.expressions[&expr] = *range;
            saw_minus_zero_ = saw_minus_zero_ || range->minus_zero;
        } else {
            ranges_.expressions.erase(&expr);
        }
    }

    // `element` is the range of the last parameter.
    void enter(const Lambda& lambda, const Range& element, KnownRanges known) {
        for (const VariableId& parameter : lambda.parameters) {
            store(parameter, &parameter == &lambda.parameters.back() ? element : Range(), known);
        }
        run(lambda.body, std::move(known));
    }

    [[nodiscard]] const Summary* summary_of(const Expr& expr) const {
        const auto* call = expr.as<Call>();
        if (call == nullptr || premises_.callees == nullptr) return nullptr;
        return &(*premises_.callees)[call->function];
    }

    void note_call(const Expr& call) {
        const Summary* callee = summary_of(call);
        if (callee == nullptr || callee->parameters.empty()) return;
        const auto suits = [&](const auto& parameter) {
            const Range given = ranges_.of(operands_of(call)[parameter.first]);
            if (!given || given->minus_zero) return false;
            if (premises_.own == nullptr) return lies_within(*given, parameter.second);
            const auto bound = callee->bounds.find(parameter.first);
            return bound == callee->bounds.end() || lies_within(*given, bound->second);
        };
        if (std::ranges::all_of(callee->parameters, suits)) {
            ranges_.integer_calls.insert(&call);
        } else {
            ranges_.integer_calls.erase(&call);
        }
    }

    void evaluate_if(const Expr& condition, bool outcome, const Expr& expr, KnownRanges known) {
        assume(condition, outcome, known);
        evaluate(expr, known);
    }

    [[nodiscard]] Range from_operands(const Expr& expr, const KnownRanges& known) const {
        if (const auto literal = expr.number()) return exactly(*literal);
        if (const auto variable = expr.variable()) return range_in(known, *variable);
        if (const auto* choice = expr.as<Choose>()) {
            return unite(ranges_.of(*choice->then), ranges_.of(*choice->otherwise));
        }
        if (expr.type.is(Kind::integer)) return range_of_integer(expr);
        if (has_integer(expr)) return ranges_.of(*expr.as<Convert>()->operand);
        if (const Summary* callee = summary_of(expr)) {
            const bool holds = callee->parameters.empty() || ranges_.integer_calls.contains(&expr);
            return holds ? callee->result : Range();
        }
        if (expr.is(Operation::at)) {
            const Expr& list = operands_of(expr)[0];
            return list.is<Read>() ? range_in(tables_, *list.variable()) : range_of_table(list);
        }
        const std::optional<WholeOp> op = whole_op_of(expr);
        if (!op) return std::nullopt;
        const Children<const Expr> sides = operands_of(operation_within(expr));
        return arithmetic(*op, ranges_.of(sides[0]), ranges_.of(sides[sides.size() - 1]));
    }

    const Function* function_;
    Premises premises_;
    KnownRanges tables_;
    Ranges ranges_;
    Variables doubles_;  // Something that is not known to be an integer is stored in them.
    bool saw_minus_zero_ = false;
};

}  // namespace

Range Ranges::of(const Expr& expr) const {
    const auto found = expressions.find(&expr);
    return found == expressions.end() ? Range() : found->second;
}

Ranges analyse_ranges(const Function& function, const Premises& premises) {
    return RangeAnalysis(function, premises).analyse();
}

}  // namespace ilo2cpp::lower
