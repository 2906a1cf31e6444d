#include "lower/build.hpp"

#include <utility>

#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

bool negates(const Expr& a, const Expr& b) {
    return a.is<Not>() && is_pure(b) && same_expr(*a.as<Not>()->operand, b);
}

// Clang warns of `x || !x`.
bool are_opposites(const Expr& a, const Expr& b) { return negates(a, b) || negates(b, a); }

Expr make_select(Selector selector, Expr object, std::size_t part, std::size_t index = 0) {
    Type type = object.type.parts[part];
    return {std::move(type), Select{selector, std::move(object), index}};
}

// A node that stands for the same piece of source as its operand.
template <class Node>
Expr around(Expr operand, Type type, Effects effects = effect::none) {
    const source::Span span = operand.span;
    Expr expr(std::move(type), Node{std::move(operand)}, effects);
    expr.span = span;
    return expr;
}

bool is_always_empty(const Type& type) {
    const bool container = type.is(Kind::list) || type.is(Kind::map);
    return container && type.parts.back().is(Kind::never);
}

// The type in which a literal is built before it is boxed, so that nothing is converted twice.
Type boxed_form(const Expr& literal) {
    if (literal.type.is(Kind::map)) return map_of(Kind::value, Kind::value);
    return list_of(Kind::value);
}

Expr retype_parts(Expr literal, const Type& type) {
    const auto* result = literal.as<MakeResult>();
    const Children<Expr> parts = operands_of(literal);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        std::size_t part = type.is(Kind::tuple) ? i : 0;
        if (result != nullptr && !result->ok) part = 1;
        const Type& wanted = type.is(Kind::record) ? field_type(type, i) : type.parts[part];
        parts[i] = widen(std::move(parts[i]), wanted);
    }
    literal.type = type;
    return literal;
}

// `map` can build its elements in the wider type straight away.
Expr retype_callback(Expr map, const Type& type) {
    Expr& callback = map.as<Apply>()->arguments.back();
    each_result(callback.as<Lambda>()->body,
                [&](Expr& result) { result = widen(std::move(result), type.parts[0]); });
    callback.type.parts.back() = type.parts[0];
    map.type = type;
    return map;
}

// NaN is neither less nor greater, so only the order of other things turns round.
bool is_ordered(const Expr& side) { return !side.type.is(Kind::number) || side.is<Number>(); }

}  // namespace

Expr make_number(double value) { return {Kind::number, Number{value}}; }

Expr make_text(std::string value) { return {Kind::text, Text{std::move(value)}}; }

Expr make_bool(bool value) { return {Kind::boolean, Boolean{value}}; }

Expr make_nil() { return {}; }

Expr make_read(const Function& function, VariableId variable) {
    return {function.variables[variable].type, Read{variable}};
}

Expr make_collection(Type type, std::vector<Expr> elements) {
    return {std::move(type), Collection{std::move(elements)}};
}

Expr make_apply(Operation operation, Type type, std::vector<Expr> arguments) {
    return {std::move(type), Apply{operation, std::move(arguments)}, info(operation).effects};
}

Expr make_arithmetic(ArithmeticOp op, Expr left, Expr right) {
    Type type = left.type;
    return {std::move(type), Arithmetic{op, std::move(left), std::move(right)}};
}

Expr make_compare(CompareOp op, Expr left, Expr right) {
    return {Kind::boolean, Compare{op, std::move(left), std::move(right)}};
}

Expr make_field(Expr record, std::size_t index) {
    Type type = field_type(record.type, index);
    return {std::move(type), Select{Selector::field, std::move(record), index}};
}

Expr make_part(Expr tuple, std::size_t index) {
    return make_select(Selector::part, std::move(tuple), index, index);
}

Expr make_present(Expr wrapper) { return {Kind::boolean, Present{std::move(wrapper)}}; }

Expr make_payload(Expr wrapper) { return make_select(Selector::payload, std::move(wrapper), 0); }

Expr make_error(Expr result) { return make_select(Selector::error, std::move(result), 1); }

Expr make_ok(Expr payload) {
    Type type = bounded(result_of(payload.type, Kind::never));
    if (type.is(Kind::value)) return make_ok(widen(std::move(payload), Kind::value));
    return {std::move(type), MakeResult{true, std::move(payload)}};
}

Expr make_err(Expr error) {
    Expr expr = make_ok(std::move(error));
    expr.as<MakeResult>()->ok = false;
    std::swap(expr.type.parts[0], expr.type.parts[1]);
    return expr;
}

Expr make_choice(Expr condition, Expr then, Expr otherwise) {
    const Type type = join(then.type, otherwise.type);
    if (then.is<Boolean>() && otherwise.is<Boolean>() && then.truth() != otherwise.truth()) {
        return *then.truth() ? std::move(condition) : make_not(std::move(condition));
    }
    return {type, Choose{std::move(condition), widen(std::move(then), type),
                         widen(std::move(otherwise), type)}};
}

Expr make_and(Expr a, Expr b) {
    if (a.is<Boolean>()) return *a.truth() ? std::move(b) : std::move(a);
    if (are_opposites(a, b)) return make_bool(false);
    return {Kind::boolean, Logical{LogicalOp::conjunction, std::move(a), std::move(b)}};
}

Expr make_or(Expr a, Expr b) {
    if (a.is<Boolean>()) return *a.truth() ? std::move(a) : std::move(b);
    if (are_opposites(a, b)) return make_bool(true);
    return {Kind::boolean, Logical{LogicalOp::disjunction, std::move(a), std::move(b)}};
}

Expr make_not(Expr condition) {
    if (condition.is<Boolean>()) return make_bool(!*condition.truth());
    if (auto* negation = condition.as<Not>()) return std::move(*negation->operand);
    if (auto* test = condition.as<Compare>()) {
        if (!is_ordering(test->op) || (is_ordered(*test->left) && is_ordered(*test->right))) {
            test->op = negated(test->op);
            return condition;
        }
    }
    return {Kind::boolean, Not{std::move(condition)}};
}

Expr make_conversion(Expr value, Type type, Effects fault) {
    return around<Convert>(std::move(value), std::move(type), fault);
}

Expr make_copy(Expr value) {
    Type type = value.type;
    return around<Copy>(std::move(value), std::move(type));
}

Expr make_move(Expr place) {
    Type type = place.type;
    return around<Move>(std::move(place), std::move(type));
}

Expr make_index_check(Expr index, Effects fault) {
    Type type = index.type;
    return around<CheckIndex>(std::move(index), std::move(type), fault);
}

Expr widen(Expr value, const Type& type) {
    if (value.type == type || value.type.is(Kind::never)) return value;
    if (is_widening(value)) return widen(std::move(*value.as<Convert>()->operand), type);
    if (is_always_empty(value.type) && is_pure(value)) value = make_collection(value.type);
    if (auto* choice = value.as<Choose>()) {
        return make_choice(std::move(*choice->condition), widen(std::move(*choice->then), type),
                           widen(std::move(*choice->otherwise), type));
    }
    if (Select* payload = value.as(Selector::payload);
        payload != nullptr && payload->object->type == type && type.is(Kind::optional)) {
        return std::move(*payload->object);
    }
    if (type.is(Kind::value)) {
        if (value.is<Collection>()) {
            const Type boxed = boxed_form(value);
            value = retype_parts(std::move(value), boxed);
        }
    } else if (type.is(Kind::optional) && !may_be_nil(value.type)) {
        value = widen(std::move(value), type.parts[0]);
    } else if (value.is(Operation::map) && mentions(value.type, Kind::never)) {
        return retype_callback(std::move(value), type);
    } else if (value.is<Collection, Construct, MakeResult>()) {
        return retype_parts(std::move(value), type);
    }
    return make_conversion(std::move(value), type);
}

Expr expect(Expr value, const Type& type, Effects fault) {
    if (fits(value.type, type)) return widen(std::move(value), type);
    if (is_widening(value) && !value.type.is(Kind::value)) {
        return expect(std::move(*value.as<Convert>()->operand), type, fault);
    }
    return make_conversion(std::move(value), type, fault);
}

Expr truth_of(Expr value) {
    const Type& type = value.type;
    if (type.is(Kind::boolean)) return value;
    if (value.is<Nil>()) return make_bool(false);
    if (value.is<Number>()) return make_bool(*value.number() != 0);
    if (type.is(Kind::number)) {
        return make_compare(CompareOp::not_equal, std::move(value), make_number(0));
    }
    if (type.is(Kind::text) || type.is(Kind::list)) {
        return make_not(make_apply(Operation::empty, Kind::boolean, operands(std::move(value))));
    }
    if (type.is(Kind::optional) && type.parts[0].is(Kind::record)) {
        return make_present(std::move(value));
    }
    return make_apply(Operation::truthy, Kind::boolean, operands(std::move(value)));
}

Stmt make_declaration(VariableId variable, Expr value) {
    return Stmt(Declare{variable, std::move(value)});
}

Stmt make_assignment(Expr place, Expr value) {
    return Stmt(Assign{std::move(place), std::move(value)});
}

Stmt make_evaluation(Expr value) { return Stmt(Evaluate{std::move(value)}); }

Stmt make_return(Expr value) { return Stmt(Return{std::move(value)}); }

Stmt make_branch(Expr condition, Block then, Block otherwise) {
    return Stmt(If{std::move(condition), std::move(then), std::move(otherwise)});
}

}  // namespace ilo2cpp::lower
