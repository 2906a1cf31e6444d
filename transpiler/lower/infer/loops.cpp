#include <utility>

#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/infer/source_queries.hpp"
#include "lower/passes/edits.hpp"

namespace ilo2cpp::lower {

// A loop's value is that of the last round that ran to its end.
void Body::loop(const syntax::Stmt& stmt, const Sink& sink) {
    if (sink.to == Sink::To::nowhere) {
        rounds(stmt, sink);
        return;
    }
    Expr last = out_.gather("last", [&](const Sink& into) {
        out_.deliver(finish(make_nil()), into);
        rounds(stmt, into);
    });
    out_.deliver(std::move(last), sink);
}

void Body::rounds(const syntax::Stmt& stmt, const Sink& sink) {
    const auto enter = [&] { scopes_.forget(names_assigned(stmt)); };
    if (const auto* each = std::get_if<syntax::ForEach>(&stmt.node)) {
        Expr items = value(each->list);
        if (!out_.reachable()) return;
        const Type walked = present_type(items.type);
        const bool known = walked.is(Kind::list) || walked.is(Kind::tuple);
        const Type element = known ? element_type(walked) : Kind::value;
        items = expect(std::move(items), list_of(element), effect::loop);
        enter();
        for_each(each->variable, std::move(items), element, each->body, sink);
    } else if (const auto* range = std::get_if<syntax::ForRange>(&stmt.node)) {
        std::vector<Expr> bounds = values({&range->from, &range->to});
        if (!out_.reachable()) return;
        out_.require(bounds, 0, Kind::number, effect::loop);
        out_.require(bounds, 1, Kind::number, effect::loop);
        enter();
        for_each(range->variable,
                 make_routine(runtime::iota, list_of(Kind::number), std::move(bounds)),
                 Kind::number, range->body, sink);
    } else {
        enter();
        while_loop(std::get<syntax::While>(stmt.node), sink);
    }
}

void Body::for_each(const syntax::Identifier& name, Expr range, const Type& element,
                    const syntax::Block& body, const Sink& sink) {
    if (element.is(Kind::never)) {
        out_.evaluate(std::move(range));
        return;
    }
    Stmt loop = make_stmt(Action::for_each, operands(std::move(range)));
    breaks_.push_back(out_.flow);
    loop.body = out_.collect([&] {
        scopes_.open();
        loop.variable = scopes_.receive(&name, name.text, element);
        statements(body, sink);
        scopes_.close();
    });
    out_.flow = std::move(breaks_.back());
    breaks_.pop_back();
    out_.write(std::move(loop));
}

void Body::while_loop(const syntax::While& node, const Sink& sink) {
    scopes_.open_while(node);
    breaks_.push_back(Flow::nowhere());
    Expr condition = make_bool(true);
    Block body = out_.collect([&] { condition = test(node.condition); });
    Flow ended = out_.flow;
    ended.assume(condition, false);
    breaks_.back().merge(ended);
    out_.flow.assume(condition, true);
    const bool runs = out_.reachable() || !body.empty() || !is_pure(condition);
    // A test that needs statements of its own moves into the loop.
    if (!body.empty() || !ended.reachable) {
        if (!ended.reachable && !is_pure(condition)) {
            body.push_back(make_stmt(Action::evaluate, operands(condition)));
        }
        if (ended.reachable) {
            body.push_back(make_branch(make_not(std::move(condition)), {make_stmt(Action::leave)}));
            body.back().span = out_.span;
        }
        condition = make_bool(true);
    }
    append(body, out_.collect([&] { statements(node.body, sink); }));
    scopes_.close_while();

    Stmt loop = make_stmt(Action::repeat, operands(std::move(condition)));
    loop.body = std::move(body);
    out_.flow = {};
    if (runs) out_.write(std::move(loop));
    out_.flow = std::move(breaks_.back());
    breaks_.pop_back();
}

}  // namespace ilo2cpp::lower
