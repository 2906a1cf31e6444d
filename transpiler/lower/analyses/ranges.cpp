#include "lower/analyses/ranges.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "lower/analyses/dataflow.hpp"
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

// Of something that has the type of an integer already.
Range range_of_integer(const Expr& expr) {
    if (expr.is<Convert>()) return between(0, largest_whole);  // Only after is_whole.
    const auto* apply = expr.as<Apply>();
    constexpr double last_code_point = 0x10FFFF;
    switch (apply != nullptr ? info(apply->operation).range : ResultRange::any) {
        case ResultRange::count:
            return between(0, max_trip_count);
        case ResultRange::code_point:
            return between(0, last_code_point);
        case ResultRange::any:
            break;
    }
    return between(-largest_whole, largest_whole);
}

class RangeAnalysis : ForwardAnalysis<KnownRanges> {
public:
    explicit RangeAnalysis(const Function& function)
        : function_(&function), doubles_(function.parameters.begin(), function.parameters.end()) {}

    // A variable that turns out to be a double has no range anywhere, which may cost others theirs.
    Ranges analyse() && {
        for (std::size_t count = ~std::size_t{0}; count != doubles_.size();) {
            count = doubles_.size();
            forget_loops();
            run(function_->body, {});
        }
        for (const VariableId variable : doubles_) ranges_.integers.erase(variable);
        return std::move(ranges_);
    }

private:
    void join(KnownRanges& known, const KnownRanges& other) const override {
        combine(known, other, unite);
    }

    void transfer(const Stmt& stmt, KnownRanges& known) override {
        for (const Expr& operand : operands_of(stmt)) evaluate(operand, known);
        if (const auto* declare = stmt.as<Declare>()) {
            store(declare->variable, declare->value ? ranges_.of(*declare->value) : exactly(0),
                  known);
        }
        const auto* assignment = stmt.as<Assign>();
        if (assignment == nullptr || !assignment->place.is<Read>()) return;
        Range range = ranges_.of(assignment->value);
        if (assignment->compound == ArithmeticOp::divide) {
            range.reset();
        } else if (assignment->compound) {
            range = arithmetic(*assignment->compound, ranges_.of(assignment->place), range);
        }
        store(*assignment->place.variable(), range, known);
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
        const Apply* iota = loop.range.as(Operation::iota);
        Range counted = iota != nullptr ? ranges_.of(iota->arguments.front()) : Range();
        if (counted) {
            const Range end = ranges_.of(iota->arguments.back());
            const double last =
                std::min(counted->high + max_trip_count, end ? end->high - 1 : HUGE_VAL);
            counted = between(counted->low, std::max(counted->low, last));
        }
        if (is_few_numbers(loop.range)) {
            const Children<const Expr> elements = operands_of(loop.range);
            counted = ranges_.of(elements[0]);
            for (const Expr& element : elements) counted = unite(counted, ranges_.of(element));
        }
        store(loop.variable, counted, known);
    }

    // A counter cannot get further than the steps that there is time for.
    void widen(const Stmt& loop, const KnownRanges& entry, KnownRanges& head,
               const KnownRanges& incoming) override {
        combine(head, incoming, widened);
        for (const auto& [variable, counter] : find_counters(loop)) {
            Range start = range_in(entry, variable);
            for (const double reset : counter.resets) start = unite(start, exactly(reset));
            if (!start) continue;
            const Range reach = between(start->low + counter.down * max_trip_count,
                                        start->high + counter.up * max_trip_count);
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
        }
    }

    // Notes the range of the expression, and of each within it.
    void evaluate(const Expr& expr, const KnownRanges& known) {
        const Children<const Expr> operands = operands_of(expr);
        if (is_conditional(expr)) {
            evaluate(operands[0], known);
            evaluate_if(operands[0], !expr.is(LogicalOp::disjunction), operands[1], known);
            if (expr.is<Choose>()) evaluate_if(operands[0], false, operands[2], known);
        } else {
            for (const Expr& operand : operands) evaluate(operand, known);
        }
        if (const auto* lambda = expr.as<Lambda>()) {
            doubles_.insert(lambda->parameters.begin(), lambda->parameters.end());
            run(lambda->body, known);
        }
        if (!is_numeric(expr.type)) return;
        if (const Range range = from_operands(expr, known)) {
            ranges_.expressions[&expr] = *range;
        } else {
            ranges_.expressions.erase(&expr);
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
        const std::optional<WholeArithmetic> whole = as_whole_arithmetic(expr);
        if (!whole) return std::nullopt;
        const Children<const Expr> sides = operands_of(whole->within(expr));
        return arithmetic(whole->op, ranges_.of(sides[0]), ranges_.of(sides[1]));
    }

    const Function* function_;
    Ranges ranges_;
    Variables doubles_;  // Something that is not known to be an integer is stored in them.
};

}  // namespace

Range Ranges::of(const Expr& expr) const {
    const auto found = expressions.find(&expr);
    return found == expressions.end() ? Range() : found->second;
}

Ranges analyse_ranges(const Function& function) { return RangeAnalysis(function).analyse(); }

std::optional<WholeArithmetic> as_whole_arithmetic(const Expr& expr) {
    if (!expr.type.is(Kind::number) || expr.is(ArithmeticOp::divide)) return std::nullopt;
    if (const auto* plain = expr.as<Arithmetic>()) return WholeArithmetic{plain->op};
    if (expr.is(Operation::mod)) return WholeArithmetic{ArithmeticOp::remainder};
    const Apply* floor = expr.as(Operation::flr);
    if (floor == nullptr) return std::nullopt;
    const Expr& floored = floor->arguments.front();
    if (!floored.is(ArithmeticOp::divide) && !floored.is(Operation::divide)) return std::nullopt;
    return WholeArithmetic{ArithmeticOp::divide};
}

std::optional<CompareOp> comparison_of(const Expr& expr) {
    if (expr.is(Operation::equal)) return CompareOp::equal;
    return expr.is<Compare>() ? std::optional(expr.as<Compare>()->op) : std::nullopt;
}

bool has_integer(const Expr& number) {
    return number.is<Convert>() && number.as<Convert>()->operand->type.is(Kind::integer);
}

const Expr& integer_within(const Expr& number) {
    return has_integer(number) ? *number.as<Convert>()->operand : number;
}

}  // namespace ilo2cpp::lower
