#include <utility>

#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/infer/operators.hpp"
#include "lower/infer/steps.hpp"
#include "lower/queries.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::BinaryOp;

bool is_short_circuit(const syntax::Binary& node) {
    return node.op == BinaryOp::logical_and || node.op == BinaryOp::logical_or;
}

// `c ? b : false` is `c && b`, and `c ? true : b` is `c || b`.
Expr as_logic(Expr value) {
    auto* choice = value.as<Choose>();
    if (choice == nullptr || !value.type.is(Kind::boolean)) return value;
    if (choice->otherwise->truth() == false) {
        return make_and(std::move(*choice->condition), std::move(*choice->then));
    }
    if (choice->then->truth() == true) {
        return make_or(std::move(*choice->condition), std::move(*choice->otherwise));
    }
    return value;
}

// A default that may be evaluated even when it is not needed: no program can tell, by what it
// does or by how long it takes.
bool may_be_eager(const Expr& fallback, const Type& type) {
    if (!fits(fallback.type, type)) return false;
    const Expr widened = widen(fallback, type);
    return is_pure(widened) && cost_of(widened) == Cost::trivial;
}

Expr value_or(Expr left, Expr fallback) {
    const Type type = present_type(left.type);
    fallback = widen(std::move(fallback), type);
    Apply* lookup = left.as(Operation::mget);
    if (!type.is(Kind::value) && lookup != nullptr && lookup->arguments[0].type.parts[1] == type) {
        lookup->operation = Operation::mget_or;
        lookup->arguments.push_back(std::move(fallback));
        left.type = type;
        return left;
    }
    return make_apply(type.is(Kind::value) ? Operation::boxed_or : Operation::optional_or, type,
                      operands(std::move(left), std::move(fallback)));
}

}  // namespace

Expr Body::finish(Expr value) {
    value = out_.settle(std::move(value));
    Type type = inference_->options().dynamic ? Kind::value : bounded(value.type);
    // Inference knows one kind of number. A later pass finds the integers.
    if (type.is(Kind::integer)) type = Kind::number;
    return widen(std::move(value), type);
}

Expr Body::value(const syntax::Expr& expr) {
    if (!out_.reachable()) return Writer::nothing();
    const auto then = [&](const syntax::Expr& operand, const auto& step) {
        Expr lowered = value(operand);
        return out_.reachable() ? step(std::move(lowered)) : lowered;
    };
    const syntax::Overloaded lower{
        [](const syntax::Number& node) { return make_number(node.value); },
        [](const syntax::Text& node) { return make_text(node.value); },
        [](const syntax::Bool& node) { return make_bool(node.value); },
        [](const syntax::Nil&) { return make_nil(); },
        [&](const syntax::Name& node) { return name(node); },
        [&](const syntax::Call& node) { return call(node); },
        [&](const syntax::Unary& node) { return unary(node); },
        [&](const syntax::Binary& node) { return binary(node); },
        [&](const syntax::List& node) { return list(node); },
        [&](const syntax::Construct& node) { return construct(node); },
        [&](const syntax::With& node) { return with(node); },
        [&](const syntax::Unwrap& node) {
            const auto unwrap =
                node.mode == syntax::Unwrap::Mode::panic ? unwrap_or_panic : propagate;
            return then(*node.operand,
                        [&](Expr operand) { return unwrap(out_, std::move(operand)); });
        },
        [&](const syntax::Field& node) {
            return then(*node.object, [&](Expr object) {
                return read_field(out_, std::move(object), node.name.text, node.safe);
            });
        },
        [&](const syntax::Index& node) {
            return then(*node.object, [&](Expr object) {
                return read_element(out_, std::move(object), node.index, node.safe);
            });
        },
        [&](const syntax::Ternary& node) {
            return out_.gather("chosen", [&](const Destination& into) {
                out_.branch(
                    test(*node.condition), [&] { deliver(*node.then, into); },
                    [&] { deliver(*node.otherwise, into); });
            });
        },
        [&](const syntax::Conditional& node) {
            return out_.gather("chosen", [&](const Destination& into) { conditional(node, into); });
        },
        [&](const syntax::Match& node) {
            return out_.gather("chosen", [&](const Destination& into) { match(node, into); });
        },
        [&](const syntax::Lambda& node) {
            return function_value(
                inference_->types().signature(node.parameters, *node.result).parameters, "",
                [&](const std::vector<Type>& types) { return lambda(node, types, {}); });
        },
    };
    Expr lowered = as_logic(std::visit(lower, expr.node));
    lowered.span = expr.span;
    return finish(std::move(lowered));
}

std::vector<Expr> Body::values(const std::vector<const syntax::Expr*>& exprs, bool in_order) {
    return out_.sequence(exprs.size(), [&](std::size_t i) { return value(*exprs[i]); }, in_order);
}

Expr Body::test(const syntax::Expr& expr) {
    const auto* both = std::get_if<syntax::Binary>(&expr.node);
    Expr tested =
        both != nullptr && is_short_circuit(*both) ? short_circuit_test(*both) : value(expr);
    return out_.reachable() ? truth_of(std::move(tested)) : make_bool(false);
}

Expr Body::short_circuit_test(const syntax::Binary& node) {
    const bool is_and = node.op == BinaryOp::logical_and;
    return as_logic(out_.gather("holds", [&](const Destination& into) {
        const Writer::Step ask_right = [&] { out_.deliver(test(*node.right), into); };
        const Writer::Step settled = [&] { out_.deliver(make_bool(!is_and), into); };
        out_.branch(test(*node.left), is_and ? ask_right : settled, is_and ? settled : ask_right);
    }));
}

// As a value, `&` and `|` give one of their operands.
Expr Body::short_circuit(const syntax::Binary& node) {
    const bool is_and = node.op == BinaryOp::logical_and;
    Expr left = value(*node.left);
    if (!out_.reachable()) return left;
    const bool is_bool = left.type.is(Kind::boolean);
    if (!is_bool) out_.share(left);
    Expr kept = is_bool ? make_bool(!is_and) : left;
    if (!is_and && left.type.is(Kind::optional)) kept = make_payload(std::move(kept));
    return out_.gather("chosen", [&](const Destination& into) {
        const Writer::Step take_right = [&] { deliver(*node.right, into); };
        const Writer::Step keep_left = [&] { out_.deliver(std::move(kept), into); };
        out_.branch(truth_of(std::move(left)), is_and ? take_right : keep_left,
                    is_and ? keep_left : take_right);
    });
}

Expr Body::coalesce(const syntax::Binary& node) {
    Expr left = value(*node.left);
    if (!may_be_nil(left.type)) return left;
    if (left.type.is(Kind::nil)) {
        out_.evaluate(std::move(left));
        return value(*node.right);
    }
    const Flow entry = out_.flow;
    Expr fallback;
    Block first = out_.collect([&] { fallback = value(*node.right); });
    const Flow after_fallback = std::exchange(out_.flow, entry);
    if (first.empty() && may_be_eager(fallback, present_type(left.type))) {
        return value_or(std::move(left), std::move(fallback));
    }
    out_.share(left);
    return out_.gather("value", [&](const Destination& into) {
        const bool boxed = left.type.is(Kind::value);
        const auto take_fallback = [&] {
            out_.write(std::move(first));
            out_.flow = after_fallback;
            out_.deliver(std::move(fallback), into);
        };
        out_.branch(
            make_not(equality(out_, left, make_nil())),
            [&] { out_.deliver(boxed ? left : make_payload(left), into); }, take_fallback);
    });
}

Expr Body::unary(const syntax::Unary& node) {
    if (node.op == syntax::UnaryOp::logical_not) return make_not(test(*node.operand));
    Expr operand = value(*node.operand);
    if (!out_.reachable()) return operand;
    if (node.op == syntax::UnaryOp::ok) return make_ok(std::move(operand));
    if (node.op == syntax::UnaryOp::err) return make_err(std::move(operand));
    operand = expect(std::move(operand), Kind::number, effect::type);
    if (operand.is<Number>()) return make_number(-*operand.number());
    return {Kind::number, Negate{std::move(operand)}};
}

Expr Body::binary(const syntax::Binary& node) {
    if (is_short_circuit(node)) return short_circuit(node);
    if (node.op == BinaryOp::coalesce) return coalesce(node);
    std::vector<Expr> sides = values({&*node.left, &*node.right});
    return out_.reachable() ? apply_operator(out_, node.op, std::move(sides)) : Writer::nothing();
}

}  // namespace ilo2cpp::lower
