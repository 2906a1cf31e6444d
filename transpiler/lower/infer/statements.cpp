#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/infer/source_queries.hpp"
#include "lower/infer/steps.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {

Function lower_body(Inference& inference, const Inference::Instance& instance,
                    const syntax::Function& source) {
    Assumptions assumptions;
    while (true) {
        assumptions.grew = false;
        Function function =
            Body(inference, instance.id, assumptions).lower(source, instance.parameters);
        function.declaration = instance.declaration;
        if (!assumptions.grew) return function;
    }
}

Function Body::lower(const syntax::Function& source, const std::vector<Type>& parameters) {
    out_.span = source.name.span;
    scopes_.open(true);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const syntax::Identifier& parameter = source.parameters[i].name;
        out_.function.parameters.push_back(
            scopes_.receive(&parameter, parameter.symbol, parameters[i]));
    }
    statements(source.body, {.to = Destination::To::caller});
    out_.function.result = join_results(out_.function.body);
    return std::move(out_.function);
}

void Body::statements(const syntax::Block& block, const Destination& destination) {
    if (block.empty()) out_.deliver(finish(make_nil()), destination);
    Expr outer_previous = std::exchange(previous_, make_nil());
    const source::Span outer_span = out_.span;
    for (std::size_t i = 0; i < block.size() && out_.reachable(); ++i) {
        const syntax::Stmt& stmt = block[i];
        out_.span = stmt.span;
        Block written = out_.collect([&] {
            if (i + 1 == block.size()) {
                statement(stmt, destination);
            } else if (uses_previous_value(block[i + 1])) {
                previous_ =
                    out_.gather("result", [&](const Destination& into) { statement(stmt, into); });
                out_.share(previous_);
            } else {
                statement(stmt, {});
            }
        });
        if (!written.empty() && written.front().comments.empty()) {
            written.front().comments = stmt.comments.above;
        }
        out_.write(std::move(written));
    }
    out_.span = outer_span;
    previous_ = std::move(outer_previous);
}

void Body::scoped(const syntax::Block& block, const Destination& destination) {
    scopes_.open(destination.to == Destination::To::caller || only_returns(block));
    statements(block, destination);
    scopes_.close();
}

void Body::statement(const syntax::Stmt& stmt, const Destination& destination) {
    const Destination caller{.to = Destination::To::caller};
    const auto deliver_nil = [&] { out_.deliver(finish(make_nil()), destination); };
    std::visit(syntax::Overloaded{
                   [&](const syntax::Evaluate& node) { deliver(node.value, destination); },
                   [&](const syntax::Bind& node) {
                       scopes_.assign(node.name, value(node.value));
                       deliver_nil();
                   },
                   [&](const syntax::Destructure& node) {
                       destructure(node);
                       deliver_nil();
                   },
                   [&](const syntax::Conditional& node) { conditional(node, destination); },
                   [&](const syntax::Guard& node) {
                       out_.branch(
                           test(node.condition), [&] { deliver(node.value, caller); }, [] {});
                       deliver_nil();
                   },
                   [&](const syntax::Return& node) { deliver(node.value, caller); },
                   [&](const syntax::Break& node) {
                       if (node.value) deliver(*node.value, {});
                       breaks_.back().merge(out_.flow);
                       out_.jump(Stmt(Break{}));
                   },
                   [&](const syntax::Continue&) { out_.jump(Stmt(Continue{})); },
                   [&](const syntax::While&) { loop(stmt, destination); },
                   [&](const syntax::ForEach&) { loop(stmt, destination); },
                   [&](const syntax::ForRange&) { loop(stmt, destination); },
               },
               stmt.node);
}

void Body::deliver(const syntax::Expr& expr, const Destination& destination) {
    if (const auto* node = std::get_if<syntax::Match>(&expr.node)) {
        match(*node, destination);
    } else {
        if (destination.to == Destination::To::caller && !in_lambda_) {
            tail_call_ = std::get_if<syntax::Call>(&expr.node);
        }
        out_.deliver(value(expr), destination);
    }
}

void Body::conditional(const syntax::Conditional& node, const Destination& destination) {
    static const syntax::Block none;
    out_.branch(
        test(*node.condition), [&] { scoped(node.then, destination); },
        [&] { scoped(node.otherwise ? *node.otherwise : none, destination); });
}

void Body::destructure(const syntax::Destructure& node) {
    Expr record = value(node.value);
    // One of the names may be that of the record itself.
    const bool overwrites = std::ranges::any_of(
        node.names, [&](const syntax::Identifier& field) { return scopes_.has(field.symbol); });
    overwrites ? out_.spill(record) : out_.share(record);
    for (const syntax::Identifier& field : node.names) {
        if (out_.reachable()) {
            scopes_.assign(field, finish(read_field(out_, record, field.text, false)));
        }
    }
}

}  // namespace ilo2cpp::lower
