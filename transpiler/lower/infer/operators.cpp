#include "lower/infer/operators.hpp"

#include <cmath>
#include <utility>

#include "lower/build.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::BinaryOp;

Expr on_both(Writer& out, Op op, const Type& operand, Type result, std::vector<Expr> sides) {
    out.require(sides, 0, operand, effect::type);
    out.require(sides, 1, operand, effect::type);
    return make(op, std::move(result), std::move(sides));
}

Expr on_boxed(const Routine& routine, Type result, std::vector<Expr> sides) {
    for (Expr& side : sides) side = widen(std::move(side), Kind::value);
    return make_routine(routine, std::move(result), std::move(sides));
}

// The operator works only on two of a kind, so one known side settles the other.
Type known_side(const std::vector<Expr>& sides) {
    return present_type(sides[sides[0].type.is(Kind::value) ? 1 : 0].type);
}

Expr addition(Writer& out, std::vector<Expr> sides) {
    Type type = known_side(sides);
    if (is_sequence(type)) {
        const Type first = require_list(out, sides, 0, effect::type);
        type = list_of(join(first, require_list(out, sides, 1, effect::type)));
    } else if (!type.is(Kind::number) && !type.is(Kind::text)) {
        return on_boxed(runtime::add, Kind::value, std::move(sides));
    }
    return on_both(out, Op::add, type, type, std::move(sides));
}

Expr division(Writer& out, std::vector<Expr> sides) {
    Expr quotient = on_both(out, Op::divide, Kind::number, Kind::number, std::move(sides));
    if (quotient.operands[1].number != 0) return quotient;
    return make_routine(runtime::divide, Kind::number, std::move(quotient.operands));
}

Expr ordering(Writer& out, Op op, const Routine& boxed, std::vector<Expr> sides) {
    const Type type = known_side(sides);
    if (!type.is(Kind::number) && !type.is(Kind::text)) {
        return on_boxed(boxed, Kind::boolean, std::move(sides));
    }
    return on_both(out, op, type, Kind::boolean, std::move(sides));
}

Expr appended(Writer& out, std::vector<Expr> sides) {
    const Type element = join(require_list(out, sides, 0, effect::type), sides[1].type);
    out.require(sides, 0, list_of(element), effect::type);
    out.require(sides, 1, element, effect::type);
    return make_routine(runtime::append, list_of(element), std::move(sides));
}

Expr is_nil(Writer& out, Expr value) {
    if (value.type.is(Kind::value)) return ask_value(std::move(value), "is_nil");
    if (value.type.is(Kind::optional)) return make_not(make_present(std::move(value)));
    const bool answer = value.type.is(Kind::nil);
    out.evaluate(std::move(value));
    return make_bool(answer);
}

// From 2 up, no other double lies within the tolerance of `=`.
bool is_beyond_tolerance(const Expr& side) {
    return side.is(Op::number) && std::abs(side.number) >= 2;
}

void give_early(Writer& out, Expr condition, Expr value) {
    out.branch(
        std::move(condition), [&] { out.deliver(std::move(value), {.to = Sink::To::caller}); },
        [] {});
}

}  // namespace

Expr ask_value(Expr value, std::string_view question) {
    const Routine routine{.name = question, .passing = {Passing::exact}};
    return make_method(routine, Kind::boolean, operands(std::move(value)));
}

Type require_list(Writer& out, std::vector<Expr>& all, std::size_t index, Effects fault) {
    const Type type = present_type(all[index].type);
    Type element = is_sequence(type) ? element_type(type) : Kind::value;
    out.require(all, index, list_of(element), fault);
    return element;
}

Expr equality(Writer& out, Expr a, Expr b) {
    if (a.type.is(Kind::nil) || b.type.is(Kind::nil)) {
        if (a.type.is(Kind::nil)) std::swap(a, b);
        out.evaluate(std::move(b));
        return is_nil(out, std::move(a));
    }
    const Kind kind = a.type == b.type ? a.type.kind : Kind::value;
    if (kind == Kind::boolean && b.is(Op::boolean)) {
        return b.id == 1 ? std::move(a) : make_not(std::move(a));
    }
    if (kind == Kind::text && b.is(Op::text) && b.text.empty()) {
        return make_method(runtime::empty, Kind::boolean, operands(std::move(a)));
    }
    const bool exact = kind == Kind::text || (kind == Kind::boolean && !same_expr(a, b)) ||
                       (kind == Kind::number && (is_beyond_tolerance(a) || is_beyond_tolerance(b)));
    std::vector<Expr> sides = operands(std::move(a), std::move(b));
    return exact ? make(Op::equal, Kind::boolean, std::move(sides))
                 : make_routine(runtime::equal, Kind::boolean, std::move(sides));
}

Expr apply_operator(Writer& out, BinaryOp op, std::vector<Expr> sides) {
    switch (op) {
        case BinaryOp::add:
            return addition(out, std::move(sides));
        case BinaryOp::subtract:
            return on_both(out, Op::subtract, Kind::number, Kind::number, std::move(sides));
        case BinaryOp::multiply:
            return on_both(out, Op::multiply, Kind::number, Kind::number, std::move(sides));
        case BinaryOp::divide:
            return division(out, std::move(sides));
        case BinaryOp::append:
            return appended(out, std::move(sides));
        case BinaryOp::less:
            return ordering(out, Op::less, runtime::less, std::move(sides));
        case BinaryOp::less_equal:
            return ordering(out, Op::less_equal, runtime::less_equal, std::move(sides));
        case BinaryOp::greater:
            return ordering(out, Op::greater, runtime::greater, std::move(sides));
        case BinaryOp::greater_equal:
            return ordering(out, Op::greater_equal, runtime::greater_equal, std::move(sides));
        default:
            break;
    }
    Expr equal = equality(out, std::move(sides[0]), std::move(sides[1]));
    return op == BinaryOp::equal ? std::move(equal) : make_not(std::move(equal));
}

Expr propagate(Writer& out, Expr value) {
    if (!may_be_nil(value.type) && !value.type.is(Kind::result)) return value;
    if (value.is(Op::ok)) return std::move(value.operands[0]);
    out.share(value);
    if (value.type.is(Kind::value)) {
        give_early(out, make_routine(runtime::failed, Kind::boolean, operands(value)), value);
        return make_routine(runtime::unwrapped, Kind::value, operands(std::move(value)));
    }
    if (!value.type.is(Kind::result)) {
        give_early(out, is_nil(out, value), make_nil());
        if (value.type.is(Kind::nil)) return Writer::nothing();
        return propagate(out, make_payload(std::move(value)));
    }
    if (!value.type.parts[1].is(Kind::never)) {
        const bool always = value.type.parts[0].is(Kind::never);
        give_early(out, always ? make_bool(true) : make_not(make_present(value)),
                   make_err(make_error(value)));
    }
    return make_payload(std::move(value));
}

Expr unwrap_or_panic(Writer& out, Expr value) {
    if (value.type.is(Kind::nil)) {
        value = make_routine(runtime::unwrap, Kind::never,
                             operands(widen(std::move(value), Kind::value)));
        return out.settle(std::move(value));
    }
    if (!may_be_nil(value.type) && !value.type.is(Kind::result)) return value;
    const bool again = value.type.is(Kind::optional);
    Type payload = value.type.is(Kind::value) ? value.type : value.type.parts[0];
    Expr unwrapped = make_routine(runtime::unwrap, std::move(payload), operands(std::move(value)));
    return again ? unwrap_or_panic(out, std::move(unwrapped)) : unwrapped;
}

}  // namespace ilo2cpp::lower
