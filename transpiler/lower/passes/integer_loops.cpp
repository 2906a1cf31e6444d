#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/passes/integer_forms.hpp"
#include "lower/passes/passes.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

constexpr std::size_t longest_loop = 10;  // In statements: the copy must be worth reading twice.
constexpr std::size_t most_inputs = 3;
constexpr std::size_t most_variables = 200;  // Each trial analyses the whole function.

bool is_small_and_plain(const Stmt& loop) {
    if (!loop.is(Action::repeat) || !is_pure(loop.operands[0]) ||
        jumps_with(loop.body, Action::leave)) {
        return false;
    }
    std::size_t size = 0;
    each_own_stmt(loop, [&](const Stmt& stmt) {
        size += stmt.is_loop() && &stmt != &loop ? longest_loop : 1;
    });
    return size <= longest_loop &&
           !any_expr(loop, [](const Expr& expr) { return expr.is(Op::lambda); });
}

void add_numbers(const Expr& expr, Variables& variables) {
    each_expr(expr, [&](const Expr& inner) {
        if (inner.is(Op::read) && inner.type.is(Kind::number)) variables.insert(inner.id);
    });
}

// The variables that a remainder or a floored quotient depends on. Those are slow on doubles.
Variables find_divided(Stmt& loop) {
    Variables divided;
    each_expr(loop, [&](Expr& expr) {
        if (expr.calls(runtime::mod) || floored_division(expr) != nullptr) {
            add_numbers(expr, divided);
        }
    });
    for (std::size_t count = 0; count != divided.size();) {
        count = divided.size();
        each_own_stmt(loop, [&](const Stmt& stmt) {
            const auto target = stmt.is(Action::declare) ? stmt.variable : written_by(stmt);
            if (target && divided.contains(*target) && !stmt.operands.empty()) {
                add_numbers(stmt.operands.back(), divided);
            }
        });
    }
    return divided;
}

struct Guard {
    int bits;
    bool from_below;  // Whether each round must also test that the number is not negative.
};

Expr compare(Op op, Expr value, Expr bound) {
    return make(op, Kind::boolean, operands(std::move(value), std::move(bound)));
}

// `if (is_whole(x)) { Int whole_x(x); while (test && whole_x < limit) { … } x = whole_x; }`
// Wherever the copy stops, the loop itself carries on.
Stmt integer_copy(Function& function, const Stmt& loop, const Variables& inputs, Guard guard) {
    Expr limit = make_number(std::ldexp(1.0, guard.bits));
    limit.text = fmt::format("(1LL << {})", guard.bits);
    const Variables written = written_in(loop);
    std::map<VariableId, VariableId> copies;
    Stmt copy = loop;
    Stmt attempt = make_branch(make_bool(true), {});
    Expr in_range = make_bool(true);
    Block results;
    for (const VariableId input : inputs) {
        const Expr original = make_read(function, input);
        copies[input] = function.add_variable({.name = "whole-" + function.variables[input].name,
                                               .type = Kind::number,
                                               .temporary = true});
        const Expr whole = make_read(function, copies[input]);
        attempt.operands[0] =
            make_and(std::move(attempt.operands[0]),
                     make_routine(runtime::is_whole, Kind::boolean, operands(original)));
        attempt.body.push_back(make_declaration(
            copies[input], make(Op::convert, Kind::number,
                                operands(make(Op::convert, Kind::integer, operands(original))))));
        if (guard.from_below) {
            in_range =
                make_and(std::move(in_range), compare(Op::greater_equal, whole, make_number(0)));
        }
        in_range = make_and(std::move(in_range), compare(Op::less, whole, limit));
        if (written.contains(input)) results.push_back(make_assignment(original, whole));
    }
    each_own_stmt(copy, [&](Stmt& stmt) {
        stmt.comments.clear();
        if (!stmt.is(Action::declare)) return;
        const VariableId local = function.add_variable(function.variables[stmt.variable]);
        copies[std::exchange(stmt.variable, local)] = local;
    });
    each_expr(copy, [&](Expr& expr) {
        if (expr.is(Op::read) && copies.contains(expr.id)) expr.id = copies.at(expr.id);
    });
    copy.operands[0] = make_and(std::move(copy.operands[0]), std::move(in_range));
    for (Stmt& stmt : attempt.body) stmt.span = loop.span;
    attempt.body.push_back(std::move(copy));
    append_for(attempt.body, Stmt{.span = loop.span}, std::move(results));
    attempt.span = loop.span;
    attempt.comments = loop.comments;
    attempt.comments.emplace_back(" Integers are quicker, for as long as they are exact.");
    return attempt;
}

std::vector<Stmt*> find_loops(Function& function) {
    std::vector<Stmt*> loops;
    for (Stmt& outer : function.body) {
        each_own_stmt(outer, [&](Stmt& stmt) {
            if (stmt.is(Action::repeat)) loops.push_back(&stmt);
        });
    }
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

Function analysed(Function function) {
    find_integers(function);
    return function;
}

// The doubles from outside the loop that it divides, if it changes one of them.
Variables find_inputs(const Function& function, Stmt& loop) {
    Variables inputs = find_divided(loop);
    each_own_stmt(loop, [&](const Stmt& stmt) {
        if (stmt.is(Action::declare)) inputs.erase(stmt.variable);
    });
    if (inputs.empty()) return inputs;
    const Function proved = analysed(function);
    std::erase_if(inputs,
                  [&](VariableId id) { return proved.variables[id].type.is(Kind::integer); });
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
        const VariableId first = trial.variables.size();
        insert_before(trial, loop, integer_copy(trial, *loop, inputs, guard));
        const Function proved = analysed(trial);
        const auto copies = proved.variables.begin() + static_cast<std::ptrdiff_t>(first);
        const auto is_integer = [](const Variable& variable) {
            return variable.type.is(Kind::integer);
        };
        if (std::all_of(copies, copies + std::ssize(inputs), is_integer)) return trial;
    }
    return std::nullopt;
}

}  // namespace

void try_integer_loops(Function& function) {
    if (function.variables.size() > most_variables) return;
    // From the last one back, so that a copy does not renumber those still to come.
    for (std::size_t nth = find_loops(function).size(); nth-- > 0;) {
        Stmt& loop = *find_loops(function)[nth];
        if (!is_small_and_plain(loop)) continue;
        const Variables inputs = find_inputs(function, loop);
        if (inputs.empty()) continue;
        if (std::optional<Function> better = with_integer_copy(function, nth, inputs)) {
            function = std::move(*better);
        }
    }
}

}  // namespace ilo2cpp::lower
