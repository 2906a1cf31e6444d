#include "lower/infer/writer.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "lower/build.hpp"
#include "lower/passes/edits.hpp"
#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool assigns(const Stmt& stmt, VariableId variable) {
    return stmt.is(Action::assign) && stmt.operands[0].reads(variable);
}

bool may_jump(const Block& block) {
    bool jumps = false;
    for (const Stmt& stmt : block) {
        each_own_stmt(stmt,
                      [&](const Stmt& inner) { jumps = jumps || inner.action >= Action::give; });
    }
    return jumps;
}

// A pattern's binder: another name for a part of the subject.
bool is_alias(const Stmt& stmt) {
    if (!stmt.is(Action::declare) || stmt.operands.empty()) return false;
    return is_literal(stmt.operands[0]) || is_path(stmt.operands[0]);
}

bool is_expression(const Block& block, VariableId target);

bool is_expression(const Stmt& stmt, VariableId target) {
    if (!stmt.is(Action::branch)) return assigns(stmt, target);
    return is_expression(stmt.body, target) && is_expression(stmt.otherwise, target);
}

// Whether the block does nothing but choose a value for `target`.
bool is_expression(const Block& block, VariableId target) {
    return !block.empty() && std::all_of(block.begin(), block.end() - 1, is_alias) &&
           is_expression(block.back(), target);
}

Expr to_expression(Block block);

Expr to_expression(Stmt stmt) {
    if (stmt.is(Action::assign)) return std::move(stmt.operands[1]);
    Expr then = to_expression(std::move(stmt.body));
    Expr otherwise = to_expression(std::move(stmt.otherwise));
    return make_choice(std::move(stmt.operands[0]), std::move(then), std::move(otherwise));
}

Expr to_expression(Block block) {
    Expr value = to_expression(std::move(block.back()));
    for (std::size_t i = block.size() - 1; i-- > 0;) {
        each_expr(value, [&](Expr& expr) {
            if (expr.reads(block[i].variable)) expr = block[i].operands[0];
        });
    }
    return value;
}

// `return c ? a : b` suits plain values; others would need their type spelled out, or a copy.
bool suits_one_return(const Expr& value) {
    if (!value.is(Op::choose)) {
        return is_scalar(value.type) || (value.type.is(Kind::text) && !value.is(Op::add));
    }
    return suits_one_return(value.operands[1]) && suits_one_return(value.operands[2]);
}

}  // namespace

Expr Writer::nothing() { return make(Op::nil, Kind::never); }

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
    if (!is_pure(value)) write(make_stmt(Action::evaluate, operands(std::move(value))));
}

Expr Writer::fail(std::vector<Expr> after, Effects fault, const std::string& message) {
    for (Expr& operand : after) evaluate(std::move(operand));
    Expr call = make_routine(runtime::fail, Kind::nil,
                             operands(make_code(fault_name(fault)), make_text(message)));
    call.effects = fault;
    jump(make_stmt(Action::stop, operands(std::move(call))));
    return nothing();
}

Expr Writer::settle(Expr value) {
    if (!reachable()) return nothing();
    if (!value.type.is(Kind::never)) return value;
    // What has no value must fault or go on for ever.
    value.effects |= effect::endless;
    if (!is_path(value)) evaluate(std::move(value));
    jump(make_stmt(Action::stop, operands(make_routine(runtime::unreachable, Kind::nil))));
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
    if (condition.is(Op::boolean)) {
        (condition.id == 1 ? then : otherwise)();
        return;
    }
    const Flow entry = flow;
    const auto side = [&](bool outcome, const Step& step) {
        flow = entry;
        flow.assume(condition, outcome);
        if (reachable()) return collect(step);
        return Block{
            make_stmt(Action::stop, operands(make_routine(runtime::unreachable, Kind::nil)))};
    };
    Block first = side(true, then);
    const Flow after_first = flow;
    Block second = side(false, otherwise);
    flow.merge(after_first);
    block_->push_back(make_branch(std::move(condition), std::move(first), std::move(second)));
    block_->back().span = span;
}

VariableId Writer::temporary(std::string name, Type type) {
    return function.add_variable(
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

void Writer::give(Expr value) {
    if (!value.is(Op::choose) || suits_one_return(value)) {
        jump(make_stmt(Action::give, operands(std::move(value))));
        return;
    }
    branch(
        std::move(value.operands[0]), [&] { give(std::move(value.operands[1])); },
        [&] { give(std::move(value.operands[2])); });
}

void Writer::deliver(Expr value, const Sink& sink) {
    if (!reachable()) return;
    if (sink.to == Sink::To::nowhere) {
        evaluate(std::move(value));
    } else if (sink.to == Sink::To::caller) {
        give(std::move(value));
    } else {
        Type& type = function.variables[sink.variable].type;
        type = join(type, value.type);
        write(make_assignment(make_read(function, sink.variable), std::move(value)));
    }
}

Expr Writer::gather(const std::string& name, const std::function<void(const Sink&)>& step) {
    const VariableId target = temporary(name, Kind::never);
    Block block = collect([&] { step({.to = Sink::To::variable, .variable = target}); });
    if (reachable() && is_expression(block.back(), target) &&
        count_reads(block, target) == count_reads(block.back(), target)) {
        Stmt choice = std::move(block.back());
        block.pop_back();
        write(std::move(block));
        return to_expression(std::move(choice));
    }
    const Type type = function.variables[target].type;
    for (Stmt& stmt : block) {
        each_own_stmt(stmt, [&](Stmt& inner) {
            if (!assigns(inner, target)) return;
            inner.operands[0].type = type;
            replace(inner.operands[1], widen(std::move(inner.operands[1]), type));
        });
    }
    Stmt declaration = make_stmt(Action::declare);
    declaration.variable = target;
    declaration.span = span;
    const auto first =
        std::ranges::find_if(block, [&](const Stmt& stmt) { return reads(stmt, target); });
    if (first != block.end() && assigns(*first, target)) {
        declaration.operands.push_back(std::move(first->operands[1]));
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
        const bool overtaken = order_matters(waiting, effects_of(first)) || may_jump(first) ||
                               (!in_order && order_matters(waiting, effects));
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
    replace(all[index], expect(std::move(all[index]), type, fault));
}

Type join_results(const Block& body) {
    Type result;
    for (const Stmt& stmt : body) {
        each_own_stmt(stmt, [&](const Stmt& inner) {
            if (inner.is(Action::give)) result = join(result, inner.operands[0].type);
        });
    }
    return result;
}

void convert_results(Block& body, const Type& type, Effects fault) {
    for (Stmt& stmt : body) {
        each_own_stmt(stmt, [&](Stmt& inner) {
            if (inner.is(Action::give)) {
                replace(inner.operands[0], expect(std::move(inner.operands[0]), type, fault));
            }
        });
    }
}

}  // namespace ilo2cpp::lower
