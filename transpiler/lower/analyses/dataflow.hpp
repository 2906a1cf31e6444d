#pragma once

#include <map>
#include <optional>
#include <ranges>
#include <utility>

#include "lower/typed.hpp"
#include "lower/walk.hpp"

// The dataflow engine. It knows where control goes, and an analysis says what its statements do to
// a State. A loop is walked until the state at its head is stable, so a statement may be seen
// several times, the last of them with its final state. Each head is kept from one round of an
// outer loop to the next, so nesting costs no more than a few walks a level.
//
// A lambda's body is a flow of its own, which an analysis starts with `run`.
namespace ilo2cpp::lower {

template <class State>
class ForwardAnalysis {
public:
    ForwardAnalysis() = default;
    ForwardAnalysis(const ForwardAnalysis&) = delete;
    ForwardAnalysis& operator=(const ForwardAnalysis&) = delete;
    virtual ~ForwardAnalysis() = default;

protected:
    void run(const Block& body, State entry) {
        Reached state = std::move(entry);
        Jumps outside;
        walk(body, state, outside);
    }

    // For another run that must not start from what this one found.
    void forget_loops() { heads_.clear(); }

    // What holds on both ways to a point.
    virtual void join(State& state, const State& other) const = 0;
    // What the statement's own operands and writes do. That of a ForEach comes before the loop, and
    // that of a While at the start of each round.
    virtual void transfer(const Stmt& stmt, State& state) = 0;
    // What is learnt from the outcome of a condition that has just been transferred.
    virtual void assume(const Expr& /*condition*/, bool /*outcome*/, State& /*state*/) {}
    // Gives the loop's variable its next element.
    virtual void start_round(const ForEach& /*loop*/, State& /*state*/) {}
    // Makes `head` cover `incoming` too. A domain of great height overshoots, so that it settles.
    virtual void widen(const Stmt& /*loop*/, const State& /*entry*/, State& head,
                       const State& incoming) {
        join(head, incoming);
    }

private:
    using Reached = std::optional<State>;  // Nothing, where control cannot be.

    struct Jumps {
        Reached breaks;
        Reached continues;
    };

    void merge(Reached& state, Reached other) const {
        if (!state) {
            state = std::move(other);
        } else if (other) {
            join(*state, *other);
        }
    }

    Reached assuming(const Expr& condition, bool outcome, State state) {
        assume(condition, outcome, state);
        return state;
    }

    void walk(const Block& block, Reached& state, Jumps& jumps) {
        for (const Stmt& stmt : block) {
            if (!state) return;
            if (stmt.is_loop()) {
                walk_loop(stmt, state);
                continue;
            }
            transfer(stmt, *state);
            if (const auto* branch = stmt.as<If>()) {
                Reached otherwise = assuming(branch->condition, false, *state);
                assume(branch->condition, true, *state);
                walk(branch->then, state, jumps);
                walk(branch->otherwise, otherwise, jumps);
                merge(state, std::move(otherwise));
            } else if (stmt.is<Break, Continue>()) {
                merge(stmt.is<Break>() ? jumps.breaks : jumps.continues, std::exchange(state, {}));
            } else if (stmt.is<Return, Fail, Unreachable>()) {
                state.reset();
            }
        }
    }

    // Walks one round from `head`. Gives what comes round again, and leaves in `after` what leaves.
    Reached walk_round(const Stmt& loop, State head, Reached& after) {
        after.reset();
        if (const auto* each = loop.as<ForEach>()) {
            after = head;
            start_round(*each, head);
        } else {
            const Expr& condition = loop.as<While>()->condition;
            transfer(loop, head);
            if (condition.truth() != true) after = assuming(condition, false, head);
            assume(condition, true, head);
        }
        Reached inside = std::move(head);
        Jumps jumps;
        walk(blocks_of(loop)[0], inside, jumps);
        merge(after, std::move(jumps.breaks));
        merge(inside, std::move(jumps.continues));
        return inside;
    }

    void walk_loop(const Stmt& loop, Reached& state) {
        if (loop.is<ForEach>()) transfer(loop, *state);
        const State entry = std::move(*state);
        State& head = heads_.try_emplace(&loop, entry).first->second;
        widen(loop, entry, head, entry);
        while (const Reached back = walk_round(loop, head, state)) {
            const State before = head;
            widen(loop, entry, head, *back);
            if (head == before) return;
        }
    }

    std::map<const Stmt*, State> heads_;
};

// A default State stands for a point from which nothing more is asked.
template <class State>
class BackwardAnalysis {
public:
    BackwardAnalysis() = default;
    BackwardAnalysis(const BackwardAnalysis&) = delete;
    BackwardAnalysis& operator=(const BackwardAnalysis&) = delete;
    virtual ~BackwardAnalysis() = default;

protected:
    // `exit` holds wherever the body is left.
    void run(const Block& body, const State& exit) {
        State state = exit;
        walk(body, state, {&exit, &exit, &exit});
    }

    // What holds on either way on from a point. Says whether `state` changed.
    virtual bool join(State& state, const State& other) const = 0;
    // From after the statement's own operands and writes to before them.
    virtual void transfer(const Stmt& stmt, State& state) = 0;
    // What the loop itself needs between its rounds.
    virtual void between_rounds(const Stmt& loop, State& state) = 0;
    // To before the loop's variable has its next element.
    virtual void start_round(const ForEach& loop, State& state) = 0;

private:
    struct Targets {
        const State* exit;
        const State* after_loop;
        const State* loop_head;
    };

    void walk(const Block& block, State& state, const Targets& targets) {
        for (const Stmt& stmt : std::views::reverse(block)) {
            if (const auto* branch = stmt.as<If>()) {
                State otherwise = state;
                walk(branch->then, state, targets);
                walk(branch->otherwise, otherwise, targets);
                join(state, otherwise);
            } else if (stmt.is_loop()) {
                walk_loop(stmt, state, targets);
            } else if (stmt.is<Break, Continue>()) {
                state = stmt.is<Break>() ? *targets.after_loop : *targets.loop_head;
            } else if (stmt.is<Return, Fail, Unreachable>()) {
                state = *targets.exit;
            }
            transfer(stmt, state);
        }
    }

    void walk_loop(const Stmt& loop, State& state, const Targets& targets) {
        State& head = heads_[&loop];
        join(head, state);
        between_rounds(loop, head);
        for (bool changed = true; changed;) {
            State inside = head;
            walk(blocks_of(loop)[0], inside, {targets.exit, &state, &head});
            if (const auto* each = loop.as<ForEach>()) start_round(*each, inside);
            changed = join(head, inside);
        }
        state = head;
    }

    std::map<const Stmt*, State> heads_;
};

}  // namespace ilo2cpp::lower
