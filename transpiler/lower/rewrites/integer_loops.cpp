#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/analyses/ranges.hpp"
#include "lower/analyses/summaries.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/rewrites/rewrites.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t longest_loop = 10;  // In statements: the copy must be worth reading twice.
constexpr std::size_t most_inputs = 3;
constexpr std::size_t most_variables = 200;  // Each trial analyses the whole function.

bool is_small_and_plain(const Stmt& loop) {
    // The test is made once more, where the copy hands over.
    const While& node = *loop.as<While>();
    if (!is_pure(node.condition) || cost_of(node.condition) == Cost::unbounded ||
        exits_of(node.body).breaks) {
        return false;
    }
    std::size_t size = 0;
    each_own_stmt(loop, [&](const Stmt& stmt) {
        size += stmt.is_loop() && &stmt != &loop ? longest_loop : 1;
    });
    return size <= longest_loop &&
           !any_expr(loop, [](const Expr& expr) { return expr.is<Lambda>(); });
}

void add_numbers(const Expr& expr, Variables& variables) {
    each_expr(expr, [&](const Expr& inner) {
        if (inner.is<Read>() && inner.type.is(Kind::number)) variables.insert(*inner.variable());
    });
}

// The variables that a remainder or a floored quotient depends on. Those are slow on doubles.
Variables find_divided(const Stmt& loop) {
    Variables divided;
    each_expr(loop, [&](const Expr& expr) {
        const std::optional<WholeOp> op = whole_op_of(expr);
        if (op == WholeOp::remainder || op == WholeOp::quotient) add_numbers(expr, divided);
    });
    for (std::size_t count = 0; count != divided.size();) {
        count = divided.size();
        each_own_stmt(loop, [&](const Stmt& stmt) {
            const auto target = stmt.is<Declare>() ? stmt.declared() : written_by(stmt);
            if (target && divided.contains(*target) && value_of(stmt) != nullptr) {
                add_numbers(*value_of(stmt), divided);
            }
        });
    }
    return divided;
}

struct Guard {
    int bits;
    bool from_below;  // Whether each round must also test that the number is not negative.
};

// `if (is_whole(x)) { Int whole_x(x); while (test && whole_x < limit) { … } x = whole_x; }`
// Wherever the copy stops, the loop itself carries on.
Stmt integer_copy(Function& function, const Stmt& loop, const Variables& inputs, Guard guard) {
    const Expr limit(Kind::number, Number{std::ldexp(1.0, guard.bits), true});
    const Variables written = written_in(loop);
    std::map<VariableId, VariableId> copies;
    Stmt copy = loop;
    If attempt{make_bool(true)};
    Expr in_range = make_bool(true);
    Block results;
    for (const VariableId input : inputs) {
        const Expr original = make_read(function, input);
        copies[input] = function.variables.add({.name = "whole-" + function.variables[input].name,
                                                .type = Kind::number,
                                                .temporary = true});
        const Expr whole = make_read(function, copies[input]);
        attempt.condition =
            make_and(std::move(attempt.condition),
                     make_apply(Operation::is_whole, Kind::boolean, operands(original)));
        attempt.then.push_back(make_declaration(
            copies[input],
            make_conversion(make_conversion(original, Kind::integer), Kind::number)));
        if (guard.from_below) {
            in_range = make_and(std::move(in_range),
                                make_compare(CompareOp::greater_equal, whole, make_number(0)));
        }
        in_range = make_and(std::move(in_range), make_compare(CompareOp::less, whole, limit));
        if (written.contains(input)) results.push_back(make_assignment(original, whole));
    }
    each_own_stmt(copy, [&](Stmt& stmt) {
        stmt.comments.clear();
        auto* declare = stmt.as<Declare>();
        if (declare == nullptr) return;
        const VariableId local = function.variables.add(function.variables[declare->variable]);
        copies[std::exchange(declare->variable, local)] = local;
    });
    each_expr(copy, [&](Expr& expr) {
        auto* read = expr.as<Read>();
        if (read != nullptr && copies.contains(read->variable))
            read->variable = copies.at(read->variable);
    });
    Expr& condition = copy.as<While>()->condition;
    condition = make_and(std::move(condition), std::move(in_range));
    for (Stmt& stmt : attempt.then) stmt.span = loop.span;
    attempt.then.push_back(std::move(copy));
    each_own_stmt(results, [&](Stmt& stmt) { stmt.span = loop.span; });
    append(attempt.then, std::move(results));
    Stmt guarded(std::move(attempt), loop.span);
    guarded.comments = loop.comments;
    guarded.comments.emplace_back(" Integers are quicker, for as long as they are exact.");
    return guarded;
}

std::vector<Stmt*> find_loops(Function& function) {
    std::vector<Stmt*> loops;
    each_own_stmt(function.body, [&](Stmt& stmt) {
        if (stmt.is<While>()) loops.push_back(&stmt);
    });
    return loops;
}

void insert_before(Function& function, const Stmt* loop, Stmt attempt) {
    each_block(function.body, [&](Block& block) {
        const auto at =
            std::ranges::find_if(block, [&](const Stmt& stmt) { return &stmt == loop; });
        if (at == block.end()) return;
        at->comments.clear();
        block.insert(at, std::move(attempt));
        loop = nullptr;
    });
}

// The doubles from outside the loop that it divides, if it changes one of them.
Variables find_inputs(const Stmt& loop, FunctionRef<const Variables&()> find_integers) {
    Variables inputs = find_divided(loop);
    each_own_stmt(loop, [&](const Stmt& stmt) {
        if (stmt.is<Declare>()) inputs.erase(*stmt.declared());
    });
    if (inputs.empty()) return inputs;
    const Variables& integers = find_integers();
    std::erase_if(inputs, [&](VariableId id) { return integers.contains(id); });
    const bool changes =
        std::ranges::any_of(written_in(loop), [&](VariableId id) { return inputs.contains(id); });
    return changes && inputs.size() <= most_inputs ? inputs : Variables{};
}

// The function with an integer copy of its nth loop, if the analysis can prove one exact.
std::optional<Function> with_integer_copy(const Function& function, std::size_t nth,
                                          const Variables& inputs) {
    for (const Guard guard : {Guard{50, false}, {50, true}, {36, true}, {26, true}}) {
        Function trial = function;
        const Stmt* loop = find_loops(trial)[nth];
        const VariableId first = trial.variables.next_id();
        insert_before(trial, loop, integer_copy(trial, *loop, inputs, guard));
        // The copies of the inputs are the first of the new variables.
        const auto last = static_cast<VariableId>(static_cast<std::size_t>(first) + inputs.size());
        const Variables integers = analyse_ranges(trial).integers;
        const auto proved = std::distance(integers.lower_bound(first), integers.lower_bound(last));
        if (proved == std::ssize(inputs)) return trial;
    }
    return std::nullopt;
}

void add_integer_copies(Function& function, FunctionRef<const Variables&()> find_integers) {
    if (function.variables.size() > most_variables) return;
    // From the last one back, so that a copy does not renumber those still to come.
    for (std::size_t nth = find_loops(function).size(); nth-- > 0;) {
        Stmt& loop = *find_loops(function)[nth];
        if (!is_small_and_plain(loop)) continue;
        const Variables inputs = find_inputs(loop, find_integers);
        if (inputs.empty()) continue;
        if (std::optional<Function> better = with_integer_copy(function, nth, inputs)) {
            function = std::move(*better);
        }
    }
}

}  // namespace

void try_integer_loops(Module& module) {
    // Most modules have no such loop, and are spared the analysis.
    std::optional<ModuleRanges> ranges;
    for (const FunctionId id : module.functions.ids()) {
        add_integer_copies(module.functions[id], [&]() -> const Variables& {
            if (!ranges) ranges = analyse_ranges(module);
            return ranges->functions[id].for_integers.integers;
        });
    }
}

}  // namespace ilo2cpp::lower
