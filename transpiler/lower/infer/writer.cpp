#include "lower/infer/writer.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "lower/analyses/exits.hpp"
#include "lower/analyses/places.hpp"
#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool assigns(const Stmt& stmt, VariableId variable) {
    return stmt.is<Assign>() && stmt.as<Assign>()->place.reads(variable);
}

// A pattern's binder: another name for a part of the subject.
bool is_binder(const Stmt& stmt) {
    const Expr* value = stmt.initial();
    return value != nullptr && (is_literal(*value) || is_path(*value));
}

bool is_expression(const Block& block, VariableId target);

bool is_expression(const Stmt& stmt, VariableId target) {
    const auto* branch = stmt.as<If>();
    if (branch == nullptr) return assigns(stmt, target);
    return is_expression(branch->then, target) && is_expression(branch->otherwise, target);
}

// Whether the block does nothing but choose a value for `target`.
bool is_expression(const Block& block, VariableId target) {
    return !block.empty() && std::all_of(block.begin(), block.end() - 1, is_binder) &&
           is_expression(block.back(), target);
}

Expr to_expression(Block block);

Expr to_expression(Stmt stmt) {
    auto* branch = stmt.as<If>();
    if (branch == nullptr) return std::move(stmt.as<Assign>()->value);
    Expr then = to_expression(std::move(branch->then));
    Expr otherwise = to_expression(std::move(branch->otherwise));
    return make_choice(std::move(branch->condition), std::move(then), std::move(otherwise));
}

Expr to_expression(Block block) {
    Expr value = to_expression(std::move(block.back()));
    for (std::size_t i = block.size() - 1; i-- > 0;) {
        each_expr(value, [&](Expr& expr) {
            if (expr.reads(*block[i].declared())) expr = *block[i].initial();
        });
    }
    return value;
}

// `return c ? a : b` suits plain values; others would need their type spelled out, or a copy.
bool suits_one_return(const Expr& value) {
    if (const auto* choice = value.as<Choose>()) {
        return suits_one_return(*choice->then) && suits_one_return(*choice->otherwise);
    }
    return is_scalar(value.type) || (value.type.is(Kind::text) && !value.is<Arithmetic>());
}

}  // namespace

Expr Writer::nothing() { return {Kind::never, Nil{}}; }

void Writer::write(Stmt stmt) {
    if (!reachable()) return;
    stmt.span = span;
    block_->push_back(std::move(stmt));
}

void Writer::write(Block block) { append(*block_, std::move(block)); }

void Writer::jump(Stmt stmt) {
    write(std::move(stmt));
    flow = Flow::nowhere();
}

void Writer::evaluate(Expr value) {
    if (!is_pure(value)) write(make_evaluation(std::move(value)));
}

Expr Writer::fail(std::vector<Expr> after, Effects fault, const std::string& message) {
    for (Expr& operand : after) evaluate(std::move(operand));
    jump(Stmt(Fail{fault, message}));
    return nothing();
}

Expr Writer::settle(Expr value) {
    if (!reachable()) return nothing();
    if (!value.type.is(Kind::never)) return value;
    // What has no value must fault or go on for ever.
    value.effects |= effect::endless;
    if (!is_path(value)) evaluate(std::move(value));
    jump(Stmt(Unreachable{}));
    return nothing();
}

Block Writer::collect(const Step& step) {
    Block collected;
    Block* const outer = std::exchange(block_, &collected);
    step();
    block_ = outer;
    return collected;
}

void Writer::branch(Expr condition, const Step& then, const Step& otherwise) {
    if (!reachable()) return;
    if (condition.is<Boolean>()) {
        (*condition.truth() ? then : otherwise)();
        return;
    }
    const Flow entry = flow;
    const auto side = [&](bool outcome, const Step& step) {
        flow = entry;
        flow.assume(condition, outcome);
        if (reachable()) return collect(step);
        return Block{Stmt(Unreachable{})};
    };
    Block first = side(true, then);
    const Flow after_first = flow;
    Block second = side(false, otherwise);
    flow.merge(after_first);
    block_->push_back(make_branch(std::move(condition), std::move(first), std::move(second)));
    block_->back().span = span;
}

VariableId Writer::temporary(std::string name, Type type) {
    return function.variables.add(
        {.name = std::move(name), .type = std::move(type), .temporary = true});
}

void Writer::spill(Expr& value) {
    if (!reachable() || is_literal(value)) return;
    if (value.type.is(Kind::nil)) {
        evaluate(std::exchange(value, make_nil()));
        return;
    }
    write(bind_temporary(function, value, span));
}

void Writer::share(Expr& value) {
    if (!is_path(value)) spill(value);
}

void Writer::return_value(Expr value) {
    auto* choice = value.as<Choose>();
    if (choice == nullptr || suits_one_return(value)) {
        jump(make_return(std::move(value)));
        return;
    }
    branch(
        std::move(*choice->condition), [&] { return_value(std::move(*choice->then)); },
        [&] { return_value(std::move(*choice->otherwise)); });
}

void Writer::deliver(Expr value, const Destination& destination) {
    if (!reachable()) return;
    if (destination.to == Destination::To::nowhere) {
        evaluate(std::move(value));
    } else if (destination.to == Destination::To::caller) {
        return_value(std::move(value));
    } else {
        Type& type = function.variables[destination.variable].type;
        type = join(type, value.type);
        write(make_assignment(make_read(function, destination.variable), std::move(value)));
    }
}

Expr Writer::gather(const std::string& name, const std::function<void(const Destination&)>& step) {
    const VariableId target = temporary(name, Kind::never);
    Block block = collect([&] { step({.to = Destination::To::variable, .variable = target}); });
    if (reachable() && is_expression(block.back(), target) &&
        count_reads(block, target) == count_reads(block.back(), target)) {
        Stmt choice = std::move(block.back());
        block.pop_back();
        write(std::move(block));
        return to_expression(std::move(choice));
    }
    const Type type = function.variables[target].type;
    each_own_stmt(block, [&](Stmt& stmt) {
        if (!assigns(stmt, target)) return;
        Assign& assignment = *stmt.as<Assign>();
        assignment.place.type = type;
        assignment.value = widen(std::move(assignment.value), type);
    });
    Stmt declaration(Declare{target}, span);
    const auto first =
        std::ranges::find_if(block, [&](const Stmt& stmt) { return reads(stmt, target); });
    if (first != block.end() && assigns(*first, target)) {
        declaration.as<Declare>()->value = std::move(first->as<Assign>()->value);
        *first = std::move(declaration);
    } else {
        block.insert(first == block.end() ? block.begin() : first, std::move(declaration));
    }
    write(std::move(block));
    if (!reachable()) return nothing();
    return type.is(Kind::nil) ? make_nil() : make_read(function, target);
}

std::vector<Expr> Writer::sequence(std::size_t count, const std::function<Expr(std::size_t)>& lower,
                                   bool in_order) {
    std::vector<Expr> all;
    Effects waiting = effect::none;  // Of the operands that are not evaluated yet.
    for (std::size_t i = 0; i < count && reachable(); ++i) {
        Expr value;
        Block first = collect([&] { value = lower(i); });
        const Effects effects = effects_of(value);
        const Exits exits = exits_of(first);
        const bool overtaken = order_matters(waiting, effects_of(first)) || exits.jumps() ||
                               exits.stops || (!in_order && order_matters(waiting, effects));
        if (const Variables written = written_in(first); overtaken || !written.empty()) {
            const bool arrives = std::exchange(flow.reachable, true);
            for (Expr& earlier : all) {
                if (!is_pure(earlier) || reads_any(earlier, written)) spill(earlier);
            }
            flow.reachable = arrives;
            waiting = effect::none;
        }
        write(std::move(first));
        waiting |= effects;
        all.push_back(std::move(value));
    }
    return all;
}

void Writer::make_room_for_check(std::vector<Expr>& all, std::size_t index, Effects fault) {
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (i != index && order_matters(fault, effects_of(all[i]))) spill(all[i]);
    }
}

void Writer::require(std::vector<Expr>& all, std::size_t index, const Type& type, Effects fault) {
    if (!fits(all[index].type, type)) make_room_for_check(all, index, fault);
    all[index] = expect(std::move(all[index]), type, fault);
}

Type join_results(const Block& body) {
    Type joined;
    each_result(body, [&](const Expr& result) { joined = join(joined, result.type); });
    return joined;
}

void convert_results(Block& body, const Type& type, Effects fault) {
    each_result(body, [&](Expr& result) { result = expect(std::move(result), type, fault); });
}

}  // namespace ilo2cpp::lower
