#include <utility>

#include "lower/build.hpp"
#include "lower/edits.hpp"
#include "lower/infer/body.hpp"

namespace ilo2cpp::lower {

// A loop's value is that of the last round that ran to its end.
void Body::loop(const syntax::Stmt& stmt, const Destination& destination) {
    if (destination.to == Destination::To::nowhere) {
        rounds(stmt, destination);
        return;
    }
    Expr last = out_.gather("last", [&](const Destination& into) {
        out_.deliver(finish(make_nil()), into);
        rounds(stmt, into);
    });
    out_.deliver(std::move(last), destination);
}

void Body::rounds(const syntax::Stmt& stmt, const Destination& destination) {
    if (const auto* each = std::get_if<syntax::ForEach>(&stmt.node)) {
        Expr items = value(each->list);
        if (!out_.reachable()) return;
        const Type walked = present_type(items.type);
        const bool known = walked.is(Kind::list) || walked.is(Kind::tuple);
        const Type element = known ? element_type(walked) : Kind::value;
        items = expect(std::move(items), list_of(element), effect::loop);
        scopes_.enter_loop(stmt);
        for_each(each->variable, std::move(items), element, each->body, destination);
    } else if (const auto* range = std::get_if<syntax::ForRange>(&stmt.node)) {
        std::vector<Expr> bounds = values({&range->from, &range->to});
        if (!out_.reachable()) return;
        out_.require(bounds, 0, Kind::number, effect::loop);
        out_.require(bounds, 1, Kind::number, effect::loop);
        scopes_.enter_loop(stmt);
        for_each(range->variable,
                 make_apply(Operation::iota, view_of(Kind::number), std::move(bounds)),
                 Kind::number, range->body, destination);
    } else {
        scopes_.enter_loop(stmt);
        while_loop(std::get<syntax::While>(stmt.node), destination);
    }
}

void Body::for_each(const syntax::Identifier& name, Expr range, const Type& element,
                    const syntax::Block& body, const Destination& destination) {
    if (element.is(Kind::never)) {
        out_.evaluate(std::move(range));
        return;
    }
    ForEach loop{.range = std::move(range)};
    breaks_.push_back(out_.flow);
    loop.body = out_.collect([&] {
        scopes_.open();
        loop.variable = scopes_.receive(&name, name.symbol, element);
        statements(body, destination);
        scopes_.close();
    });
    out_.flow = std::move(breaks_.back());
    breaks_.pop_back();
    out_.write(Stmt(std::move(loop)));
}

void Body::while_loop(const syntax::While& node, const Destination& destination) {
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
            body.push_back(make_evaluation(condition));
        }
        if (ended.reachable) {
            body.push_back(make_branch(make_not(std::move(condition)), {Stmt(Break{})}));
            body.back().span = out_.span;
        }
        condition = make_bool(true);
    }
    append(body, out_.collect([&] { statements(node.body, destination); }));
    scopes_.close_while();

    out_.flow = {};
    if (runs) out_.write(Stmt(While{std::move(condition), std::move(body)}));
    out_.flow = std::move(breaks_.back());
    breaks_.pop_back();
}

}  // namespace ilo2cpp::lower
