#include "lower/infer/operators.hpp"

#include <cmath>
#include <utility>

#include "lower/build.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::BinaryOp;

void require_both(Writer& out, std::vector<Expr>& sides, const Type& type) {
    out.require(sides, 0, type, effect::type);
    out.require(sides, 1, type, effect::type);
}

Expr on_both(Writer& out, ArithmeticOp op, const Type& type, std::vector<Expr> sides) {
    require_both(out, sides, type);
    return make_arithmetic(op, std::move(sides[0]), std::move(sides[1]));
}

Expr on_boxed(Operation operation, Type result, std::vector<Expr> sides) {
    for (Expr& side : sides) side = widen(std::move(side), Kind::value);
    return make_apply(operation, std::move(result), std::move(sides));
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
        return on_boxed(Operation::boxed_add, Kind::value, std::move(sides));
    }
    return on_both(out, ArithmeticOp::add, type, std::move(sides));
}

Expr division(Writer& out, std::vector<Expr> sides) {
    require_both(out, sides, Kind::number);
    if (sides[1].number().value_or(0) == 0) {
        return make_apply(Operation::divide, Kind::number, std::move(sides));
    }
    return make_arithmetic(ArithmeticOp::divide, std::move(sides[0]), std::move(sides[1]));
}

Expr ordering(Writer& out, CompareOp op, Operation boxed, std::vector<Expr> sides) {
    const Type type = known_side(sides);
    if (!type.is(Kind::number) && !type.is(Kind::text)) {
        return on_boxed(boxed, Kind::boolean, std::move(sides));
    }
    require_both(out, sides, type);
    return make_compare(op, std::move(sides[0]), std::move(sides[1]));
}

Expr appended(Writer& out, std::vector<Expr> sides) {
    const Type element = join(require_list(out, sides, 0, effect::type), sides[1].type);
    out.require(sides, 0, list_of(element), effect::type);
    out.require(sides, 1, element, effect::type);
    return make_apply(Operation::append, list_of(element), std::move(sides));
}

Expr is_nil(Writer& out, Expr value) {
    if (value.type.is(Kind::value)) return ask_value(std::move(value), Operation::is_nil);
    if (value.type.is(Kind::optional)) return make_not(make_present(std::move(value)));
    const bool answer = value.type.is(Kind::nil);
    out.evaluate(std::move(value));
    return make_bool(answer);
}

// From 2 up, no other double lies within the tolerance of `=`.
bool is_beyond_tolerance(const Expr& side) { return std::abs(side.number().value_or(0)) >= 2; }

void return_early(Writer& out, Expr condition, Expr value) {
    out.branch(
        std::move(condition),
        [&] { out.deliver(std::move(value), {.to = Destination::To::caller}); }, [] {});
}

}  // namespace

Expr ask_value(Expr value, Operation question) {
    return make_apply(question, Kind::boolean, operands(std::move(value)));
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
    if (kind == Kind::boolean && b.is<Boolean>()) {
        return *b.truth() ? std::move(a) : make_not(std::move(a));
    }
    if (kind == Kind::text && b.is<Text>() && b.text()->empty()) {
        return make_apply(Operation::empty, Kind::boolean, operands(std::move(a)));
    }
    const bool exact = kind == Kind::text || (kind == Kind::boolean && !same_expr(a, b)) ||
                       (kind == Kind::number && (is_beyond_tolerance(a) || is_beyond_tolerance(b)));
    if (exact) return make_compare(CompareOp::equal, std::move(a), std::move(b));
    return make_apply(Operation::equal, Kind::boolean, operands(std::move(a), std::move(b)));
}

Expr apply_operator(Writer& out, BinaryOp op, std::vector<Expr> sides) {
    switch (op) {
        case BinaryOp::add:
            return addition(out, std::move(sides));
        case BinaryOp::subtract:
            return on_both(out, ArithmeticOp::subtract, Kind::number, std::move(sides));
        case BinaryOp::multiply:
            return on_both(out, ArithmeticOp::multiply, Kind::number, std::move(sides));
        case BinaryOp::divide:
            return division(out, std::move(sides));
        case BinaryOp::append:
            return appended(out, std::move(sides));
        case BinaryOp::less:
            return ordering(out, CompareOp::less, Operation::boxed_less, std::move(sides));
        case BinaryOp::less_equal:
            return ordering(out, CompareOp::less_equal, Operation::boxed_less_equal,
                            std::move(sides));
        case BinaryOp::greater:
            return ordering(out, CompareOp::greater, Operation::boxed_greater, std::move(sides));
        case BinaryOp::greater_equal:
            return ordering(out, CompareOp::greater_equal, Operation::boxed_greater_equal,
                            std::move(sides));
        default:
            break;
    }
    Expr equal = equality(out, std::move(sides[0]), std::move(sides[1]));
    return op == BinaryOp::equal ? std::move(equal) : make_not(std::move(equal));
}

Expr propagate(Writer& out, Expr value) {
    if (!may_be_nil(value.type) && !value.type.is(Kind::result)) return value;
    if (auto* result = value.as<MakeResult>(); result != nullptr && result->ok) {
        return std::move(*result->payload);
    }
    out.share(value);
    if (value.type.is(Kind::value)) {
        return_early(out, make_apply(Operation::boxed_failed, Kind::boolean, operands(value)),
                     value);
        return make_apply(Operation::boxed_unwrapped, Kind::value, operands(std::move(value)));
    }
    if (!value.type.is(Kind::result)) {
        return_early(out, is_nil(out, value), make_nil());
        if (value.type.is(Kind::nil)) return Writer::nothing();
        return propagate(out, make_payload(std::move(value)));
    }
    if (!value.type.parts[1].is(Kind::never)) {
        const bool always = value.type.parts[0].is(Kind::never);
        return_early(out, always ? make_bool(true) : make_not(make_present(value)),
                     make_err(make_error(value)));
    }
    return make_payload(std::move(value));
}

Expr unwrap_or_panic(Writer& out, Expr value) {
    if (value.type.is(Kind::nil)) {
        value = make_apply(Operation::unwrap, Kind::never,
                           operands(widen(std::move(value), Kind::value)));
        return out.settle(std::move(value));
    }
    if (!may_be_nil(value.type) && !value.type.is(Kind::result)) return value;
    const bool again = value.type.is(Kind::optional);
    Type payload = value.type.is(Kind::value) ? value.type : value.type.parts[0];
    Expr unwrapped = make_apply(Operation::unwrap, std::move(payload), operands(std::move(value)));
    return again ? unwrap_or_panic(out, std::move(unwrapped)) : unwrapped;
}

}  // namespace ilo2cpp::lower
