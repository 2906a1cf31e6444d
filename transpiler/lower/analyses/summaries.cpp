#include "lower/analyses/summaries.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "lower/analyses/call_graph.hpp"
#include "lower/analyses/owners.hpp"
#include "lower/analyses/wanted_integers.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr int exact_updates = 4;  // After this many, a summary's bounds jump ahead.
constexpr int most_attempts = 6;  // After this many, no parameter is tried as an integer.

using Positions = std::set<std::size_t>;

// What an entry test lets through.
double tested_limit(Want want) {
    if (want == Want::factor) return 0x1p26;
    return want == Want::scaled ? 0x1p31 : max_trip_count;
}

// The literal by which an argument differs from a variable.
std::optional<double> step_from(const Expr& argument, VariableId variable) {
    const bool adds = argument.is(ArithmeticOp::add);
    if (!adds && !argument.is(ArithmeticOp::subtract)) return std::nullopt;
    const Arithmetic& sum = *argument.as<Arithmetic>();
    const std::optional<double> step = sum.right->number();
    if (!sum.left->reads(variable) || !step) return std::nullopt;
    return adds ? *step : -*step;
}

// The search for one function's summary.
struct Progress {
    bool reached = false;  // Some call suits the summary.
    int updates = 0;
    std::map<std::size_t, Interval> starts;  // What is passed, other than by steps of a recursion.
    Positions missed;                        // Some call passes any number there.
    Positions hopeless;                      // Not even a test on entry would help.
};

// Finds the summaries for one choice of the parameters that are tried as integers.
class Attempt {
public:
    Attempt(const Module& module, const CallGraph& calls, const IdVector<FunctionId, Wants>& wants,
            const IdVector<FunctionId, Positions>& tried)
        : module_(&module),
          wants_(&wants),
          callers_(reversed(calls)),
          order_(callers_first(calls)),
          ranks_(calls.size()),
          cycles_(find_cycles(calls)),
          progress_(calls.size()) {
        const IdVector<FunctionId, bool> recursive = find_recursive(calls);
        for (const FunctionId id : calls.ids()) {
            Summary summary;
            for (const std::size_t position : tried[id]) {
                summary.parameters[position] = {};
                const Want want = wants[id].variables[module.functions[id].parameters[position]];
                if (recursive[id] || want == Want::integer) continue;
                const double bound =
                    want == Want::factor && wants[id].loops ? tested_limit(want) : 0x1p33;
                summary.bounds[position] = {-bound, bound};
            }
            if (wants[id].result != Want::nothing) summary.result = exactly(0);
            found_.summaries.add(std::move(summary));
            found_.functions.add({});
        }
        for (std::size_t rank = 0; rank < order_.size(); ++rank) {
            ranks_[order_[rank]] = rank;
            pending_.insert(rank);
        }
        while (!pending_.empty()) analyse(order_[pending_.extract(pending_.begin()).value()]);
        for (const FunctionId id : calls.ids()) {
            if (found_.summaries[id].parameters.empty()) continue;
            found_.functions[id].for_any =
                analyse_ranges(module.functions[id], {.callees = &found_.summaries});
        }
    }

    // Gives up the parameters that did not stay whole, or else those that gained nothing.
    bool drop_failures(IdVector<FunctionId, Positions>& tried) const {
        bool dropped = false;
        for (const FunctionId id : order_) {
            const auto failed = [&](std::size_t position) { return has_failed(id, position); };
            dropped = std::erase_if(tried[id], failed) > 0 || dropped;
        }
        if (dropped) return true;
        const IdVector<FunctionId, bool> gains = find_gains();
        for (const FunctionId id : order_) {
            if (!gains[id]) dropped = !std::exchange(tried[id], {}).empty() || dropped;
        }
        return dropped;
    }

    ModuleRanges finish() && { return std::move(found_); }

private:
    void analyse(FunctionId id) {
        const Function& function = module_->functions[id];
        Summary& summary = found_.summaries[id];
        if (!summary.parameters.empty() && !progress_[id].reached) test_on_entry(id);
        const Summary nothing;
        const bool reached = progress_[id].reached;
        Ranges& ranges = found_.functions[id].for_integers;
        ranges = analyse_ranges(function, {&found_.summaries, reached ? &summary : &nothing});
        each_expr(function.body, [&](const Expr& expr) {
            if (expr.is<Call>()) pass_arguments(id, expr);
        });
        Range result = summary.result;
        each_result(function.body, [&](const Expr& value) {
            const Range given = ranges.of(value);
            result = given && !given->minus_zero ? unite(result, given) : Range();
        });
        if (result == summary.result) return;
        summary.result = grown(id, summary.result, result);
        for (const FunctionId caller : callers_[id]) pending_.insert(ranks_[caller]);
    }

    Range grown(FunctionId id, const Range& before, const Range& now) {
        return ++progress_[id].updates > exact_updates ? widened(before, now) : now;
    }

    void pass_arguments(FunctionId caller, const Expr& expr) {
        const Call& call = *expr.as<Call>();
        const FunctionId callee = call.function;
        const Ranges& ranges = found_.functions[caller].for_integers;
        const bool suits = ranges.integer_calls.contains(&expr);
        std::map<std::size_t, Interval> passed;
        for (const auto& [position, covered] : found_.summaries[callee].parameters) {
            const Expr& argument = call.arguments[position];
            const Range given = ranges.of(argument);
            if (suits) {
                passed[position] = within_reach(caller, call, position, *given);
            } else if (!given || given->minus_zero) {
                progress_[callee].missed.insert(position);
                if (cycles_[caller] == cycles_[callee] || argument.is<Number>()) {
                    progress_[callee].hopeless.insert(position);
                }
            }
        }
        if (suits) {
            cover(callee, passed);
        } else if (!found_.summaries[callee].parameters.empty()) {
            test_on_entry(callee);
        }
    }

    // A recursion that counts by a literal cannot get further than the steps that there is time
    // for.
    Interval within_reach(FunctionId caller, const Call& call, std::size_t position,
                          Interval given) {
        const Function& function = module_->functions[caller];
        const VariableId parameter = module_->functions[call.function].parameters[position];
        const bool recurs = caller == call.function && !find_written(function).contains(parameter);
        const Expr& argument = call.arguments[position];
        const auto step = recurs ? step_from(argument, parameter) : std::nullopt;
        auto& starts = progress_[call.function].starts;
        if (recurs && argument.reads(parameter)) return given;
        if (!step || std::abs(*step) > 2 || !starts.contains(position)) {
            note_start(call.function, position, given);
            return given;
        }
        const Interval& start = starts.at(position);
        given.low = std::max(given.low, start.low - 2 * max_trip_count);
        given.high = std::min(given.high, start.high + 2 * max_trip_count);
        return given;
    }

    void note_start(FunctionId id, std::size_t position, const Interval& given) {
        Interval& start = progress_[id].starts.try_emplace(position, given).first->second;
        const Interval before = std::exchange(start, *unite(start, given));
        if (start != before) pending_.insert(ranks_[id]);
    }

    void test_on_entry(FunctionId id) {
        std::map<std::size_t, double>& limits = found_.functions[id].entry_test;
        const Wants& wants = (*wants_)[id];
        if (!wants.loops || !limits.empty()) return;
        std::map<std::size_t, Interval> passed;
        for (const auto& [position, covered] : found_.summaries[id].parameters) {
            const VariableId parameter = module_->functions[id].parameters[position];
            limits[position] = tested_limit(wants.variables[parameter]);
            passed[position] = {0, limits[position] - 1};
            note_start(id, position, passed[position]);
        }
        cover(id, passed);
    }

    void cover(FunctionId id, const std::map<std::size_t, Interval>& passed) {
        const bool first = !std::exchange(progress_[id].reached, true);
        for (auto& [position, covered] : found_.summaries[id].parameters) {
            const Range now = unite(covered, passed.at(position));
            if (!first && now == covered) continue;
            covered = first ? passed.at(position) : *grown(id, covered, now);
            pending_.insert(ranks_[id]);
        }
    }

    [[nodiscard]] bool has_failed(FunctionId id, std::size_t position) const {
        const Progress& progress = progress_[id];
        if (progress.hopeless.contains(position)) return true;
        if (!progress.reached) return progress.missed.empty() || progress.missed.contains(position);
        const VariableId parameter = module_->functions[id].parameters[position];
        return !found_.functions[id].for_integers.integers.contains(parameter);
    }

    // The functions in which whole arguments make an integer of something that is wanted as one.
    [[nodiscard]] IdVector<FunctionId, bool> find_gains() const {
        std::vector<FunctionId> gainers;
        CallGraph suppliers(order_.size());
        for (const FunctionId id : order_) {
            const FunctionRanges& ranges = found_.functions[id];
            if (found_.summaries[id].parameters.empty()) continue;
            const auto gains = [&](const Expr* use) {
                return ranges.for_integers.of(*use) && !ranges.for_any.of(*use);
            };
            if (found_.summaries[id].result || std::ranges::any_of((*wants_)[id].uses, gains)) {
                gainers.push_back(id);
            }
            for (const Expr* call : ranges.for_integers.integer_calls) {
                if (ranges.for_any.integer_calls.contains(call)) continue;
                suppliers[call->as<Call>()->function].push_back(id);
            }
        }
        return find_reachable(suppliers, gainers);
    }

    const Module* module_;
    const IdVector<FunctionId, Wants>* wants_;
    CallGraph callers_;
    std::vector<FunctionId> order_;
    IdVector<FunctionId, std::size_t> ranks_;  // In that order.
    IdVector<FunctionId, FunctionId> cycles_;
    IdVector<FunctionId, Progress> progress_;
    std::set<std::size_t> pending_;  // By rank.
    ModuleRanges found_;
};

}  // namespace

ModuleRanges analyse_ranges(const Module& module) {
    const CallGraph calls = find_calls(module);
    const IdVector<FunctionId, Wants> wants = find_wanted_integers(module, calls);
    IdVector<FunctionId, Positions> tried(calls.size());
    for (const FunctionId id : calls.ids()) {
        const std::vector<VariableId>& parameters = module.functions[id].parameters;
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            if (wants[id].variables[parameters[i]] != Want::nothing) tried[id].insert(i);
        }
    }
    for (int attempts = 1;; ++attempts) {
        Attempt attempt(module, calls, wants, tried);
        if (!attempt.drop_failures(tried)) return std::move(attempt).finish();
        if (attempts == most_attempts) tried = IdVector<FunctionId, Positions>(calls.size());
    }
}

}  // namespace ilo2cpp::lower
