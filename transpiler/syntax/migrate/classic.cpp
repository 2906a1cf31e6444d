#include "syntax/migrate/classic.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "syntax/migrate/build.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::syntax::classic {
namespace {

Block* loop_body(Stmt& stmt) {
    return std::visit(
        Overloaded{[](OneOf<While, ForEach, ForRange> auto& loop) { return &loop.body; },
                   [](const auto&) -> Block* { return nullptr; }},
        stmt.node);
}

class GuardRewriter {
public:
    explicit GuardRewriter(std::string_view source) : source_(source) {}

    // Inner guards first, so that an outer one finds them done.
    void rewrite(Block& block) {
        for (Stmt& stmt : block) {
            children(stmt);
            auto* guard = std::get_if<Conditional>(&stmt.node);
            if (guard != nullptr && !guard->otherwise) deliver(guard->then, {}, stmt.span);
        }
    }

private:
    template <typename Node>
    void children(Node& node) {
        for_each_child(
            node, [&](Expr& child) { children(child); }, [&](Block& block) { rewrite(block); });
    }

    // Makes the block return its value, or bind it to `variable` when there is one.
    void deliver(Block& block, const std::string& variable, Span span) {
        const auto delivery = [&](Expr value) -> Stmt::Node {
            if (variable.empty()) return Return{std::move(value)};
            return Bind{{variable, value.span}, std::move(value)};
        };
        Expr value{span, Nil{}};
        if (!block.empty()) {
            Stmt& last = block.back();
            auto* choice = std::get_if<Conditional>(&last.node);
            if (std::holds_alternative<Return>(last.node)) return;
            if (auto* evaluate = std::get_if<Evaluate>(&last.node)) {
                last.node = delivery(std::move(evaluate->value));
                return;
            }
            if (choice != nullptr && choice->otherwise) {
                deliver(choice->then, variable, last.span);
                deliver(*choice->otherwise, variable, last.span);
                return;
            }
            value.span = last.span;
            if (loop_body(last) != nullptr) value = loop_value(block);
        }
        block.push_back({value.span, delivery(std::move(value))});
    }

    // A loop has the value of its last round.
    Expr loop_value(Block& ending_in_loop) {
        const Span span = ending_in_loop.back().span;
        if (!fresh_) fresh_.emplace(source_, Dialect::classic);
        const std::string variable = fresh_->make("last");
        deliver(*loop_body(ending_in_loop.back()), variable, span);
        ending_in_loop.insert(ending_in_loop.end() - 1, build::bind(variable, {span, Nil{}}));
        return build::name(span, variable);
    }

    std::string_view source_;
    std::optional<build::FreshNames> fresh_;
};

// A variable, or a field of one at any depth.
bool is_path(const Expr& expr) {
    const auto* field = std::get_if<Field>(&expr.node);
    return field != nullptr ? is_path(*field->object) : std::holds_alternative<Name>(expr.node);
}

// `use` gets a cheap expression for the value, which is evaluated once. Classic ilo cannot read
// `_`.
template <typename Use>
Expr with_value(Expr value, Span span, Use use) {
    if (is_path(value)) return use(value);
    std::vector<Arm> arms;
    arms.push_back({{.span = span, .binder = {"_", span}},
                    build::block(build::evaluate(use(build::name(span, "_"))))});
    return {span, Match{std::move(value), std::move(arms)}};
}

void clamp_bound(Expr& bound) {
    const auto* number = std::get_if<Number>(&bound.node);
    const auto* call = std::get_if<Call>(&bound.node);
    if (number != nullptr ? number->value >= 0 : call != nullptr && call->builtin == Builtin::len)
        return;
    const Span span = bound.span;
    bound = number != nullptr
                ? Expr{span, Number{}}
                : build::call(span, Builtin::max, Expr{span, Number{}}, std::move(bound));
}

Expr untrimmed_number(Expr text, Span span) {
    return with_value(std::move(text), span, [&](const Expr& s) {
        return Expr{
            span, Ternary{build::binary(BinaryOp::equal, s, build::call(span, Builtin::trm, s)),
                          build::call(span, Builtin::num, s), Expr{span, Unary{UnaryOp::err, s}}}};
    });
}

Expr field_unless_nil(Field field, Span span) {
    const Expr nil{span, Nil{}};
    // A chain of steps stays one test: `a.?b.?c` is nil when a or a.b is.
    auto* earlier = std::get_if<Ternary>(&field.object->node);
    if (earlier != nullptr && is_safe_step(*earlier)) {
        const Expr& object = *earlier->otherwise;
        Expr missing = build::binary(BinaryOp::logical_or, std::move(*earlier->condition),
                                     build::binary(BinaryOp::equal, object, nil));
        return {span, Ternary{std::move(missing), nil, Expr{span, Field{object, field.name}}}};
    }
    return with_value(std::move(*field.object), span, [&](const Expr& object) {
        return Expr{span, Ternary{build::binary(BinaryOp::equal, object, nil), nil,
                                  Expr{span, Field{object, field.name}}}};
    });
}

void spell_out(Expr& expr);

void spell_out(Block& block) {
    for (Stmt& stmt : block) {
        for_each_child(
            stmt, [](Expr& child) { spell_out(child); }, [](Block& inner) { spell_out(inner); });
    }
}

void spell_out(Expr& expr) {
    for_each_child(
        expr, [](Expr& child) { spell_out(child); }, [](Block& inner) { spell_out(inner); });
    if (auto* field = std::get_if<Field>(&expr.node); field != nullptr && field->safe) {
        expr = field_unless_nil(std::move(*field), expr.span);
    }
    auto* call = std::get_if<Call>(&expr.node);
    if (call == nullptr) return;
    if (call->builtin == Builtin::slc) {
        clamp_bound(call->arguments[1]);
        clamp_bound(call->arguments[2]);
    } else if (call->builtin == Builtin::num) {
        expr = untrimmed_number(std::move(call->arguments[0]), expr.span);
    }
}

}  // namespace

bool is_safe_step(const Ternary& ternary) {
    return std::holds_alternative<Nil>(ternary.then->node) && is_path(*ternary.otherwise) &&
           ternary.then->span == ternary.otherwise->span;
}

void make_guards_return(Block& body, std::string_view source) {
    GuardRewriter(source).rewrite(body);
}

void restrict_operations(Block& body) { spell_out(body); }

}  // namespace ilo2cpp::syntax::classic
