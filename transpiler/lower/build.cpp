#include "lower/build.hpp"

#include <algorithm>
#include <utility>

#include "lower/queries.hpp"
#include "lower/walk.hpp"

namespace ilo2cpp::lower {
namespace {

Expr with_id(Expr expr, std::size_t id) {
    expr.id = id;
    return expr;
}

Expr make_access(Op op, Expr of, std::size_t part) {
    Type type = of.type.parts[part];
    return make(op, std::move(type), operands(std::move(of)));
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
    for (std::size_t i = 0; i < literal.operands.size(); ++i) {
        std::size_t part = type.is(Kind::tuple) ? i : 0;
        if (literal.is(Op::err)) part = 1;
        const Type& wanted = type.is(Kind::record) ? field_type(type, i) : type.parts[part];
        literal.operands[i] = widen(std::move(literal.operands[i]), wanted);
    }
    literal.type = type;
    return literal;
}

// `map` can build its elements in the wider type straight away.
Expr retype_callback(Expr map, const Type& type) {
    Expr& callback = map.operands[1];
    for (Stmt& stmt : callback.body) {
        each_own_stmt(stmt, [&](Stmt& inner) {
            if (inner.is(Action::give)) {
                inner.operands[0] = widen(std::move(inner.operands[0]), type.parts[0]);
            }
        });
    }
    callback.type.parts.back() = type.parts[0];
    map.type = type;
    return map;
}

bool is_construction(const Expr& expr) {
    return expr.is(Op::list) || expr.is(Op::record) || expr.is(Op::ok) || expr.is(Op::err);
}

bool is_ordering(const Expr& expr) { return expr.op >= Op::less && expr.op <= Op::greater_equal; }

Op opposite_ordering(Op op) {
    if (op == Op::less) return Op::greater_equal;
    if (op == Op::less_equal) return Op::greater;
    return op == Op::greater ? Op::less_equal : Op::less;
}

}  // namespace

Expr make(Op op, Type type, std::vector<Expr> of) {
    Expr expr;
    expr.op = op;
    expr.type = std::move(type);
    expr.operands = std::move(of);
    return expr;
}

Expr make_number(double value) {
    Expr expr = make(Op::number, Kind::number);
    expr.number = value;
    return expr;
}

Expr make_text(std::string value) {
    Expr expr = make(Op::text, Kind::text);
    expr.text = std::move(value);
    return expr;
}

Expr make_bool(bool value) { return with_id(make(Op::boolean, Kind::boolean), value ? 1 : 0); }

Expr make_nil() { return make(Op::nil, Kind::nil); }

Expr make_code(std::string code) {
    Expr expr = make(Op::code, Kind::nil);
    expr.text = std::move(code);
    return expr;
}

Expr make_read(const Function& function, VariableId variable) {
    return with_id(make(Op::read, function.variables[variable].type), variable);
}

Expr make_routine(const Routine& routine, Type type, std::vector<Expr> arguments) {
    Expr expr = make(Op::routine, std::move(type), std::move(arguments));
    expr.routine = routine;
    expr.effects = routine.effects;
    return expr;
}

Expr make_method(const Routine& routine, Type type, std::vector<Expr> arguments) {
    Expr expr = make_routine(routine, std::move(type), std::move(arguments));
    expr.op = Op::method;
    return expr;
}

Expr make_field(Expr record, std::size_t index) {
    Type type = field_type(record.type, index);
    return with_id(make(Op::field, std::move(type), operands(std::move(record))), index);
}

Expr make_part(Expr tuple, std::size_t index) {
    return with_id(make_access(Op::part, std::move(tuple), index), index);
}

Expr make_present(Expr wrapper) {
    return make(Op::present, Kind::boolean, operands(std::move(wrapper)));
}

Expr make_payload(Expr wrapper) { return make_access(Op::payload, std::move(wrapper), 0); }

Expr make_error(Expr result) { return make_access(Op::error, std::move(result), 1); }

Expr make_ok(Expr payload) {
    Type type = bounded(result_of(payload.type, Kind::never));
    if (type.is(Kind::value)) return make_ok(widen(std::move(payload), Kind::value));
    return make(Op::ok, std::move(type), operands(std::move(payload)));
}

Expr make_err(Expr error) {
    Expr expr = make_ok(std::move(error));
    expr.op = Op::err;
    std::swap(expr.type.parts[0], expr.type.parts[1]);
    return expr;
}

Expr make_choice(Expr condition, Expr then, Expr otherwise) {
    const Type type = join(then.type, otherwise.type);
    if (then.is(Op::boolean) && otherwise.is(Op::boolean) && then.id != otherwise.id) {
        return then.id == 1 ? std::move(condition) : make_not(std::move(condition));
    }
    return make(Op::choose, type,
                operands(std::move(condition), widen(std::move(then), type),
                         widen(std::move(otherwise), type)));
}

Expr make_and(Expr a, Expr b) {
    if (a.is(Op::boolean)) return a.id == 1 ? std::move(b) : std::move(a);
    return make(Op::logical_and, Kind::boolean, operands(std::move(a), std::move(b)));
}

Expr make_or(Expr a, Expr b) {
    if (a.is(Op::boolean)) return a.id == 1 ? std::move(a) : std::move(b);
    return make(Op::logical_or, Kind::boolean, operands(std::move(a), std::move(b)));
}

Expr make_not(Expr condition) {
    if (condition.is(Op::boolean)) return make_bool(condition.id == 0);
    if (condition.is(Op::logical_not)) return std::move(condition.operands[0]);
    if (condition.is(Op::equal) || condition.is(Op::not_equal)) {
        condition.op = condition.is(Op::equal) ? Op::not_equal : Op::equal;
        return condition;
    }
    // NaN is neither less nor greater, so only the order of other things turns round.
    const auto ordered = [](const Expr& side) {
        return !side.type.is(Kind::number) || side.is(Op::number);
    };
    if (is_ordering(condition) && std::ranges::all_of(condition.operands, ordered)) {
        condition.op = opposite_ordering(condition.op);
        return condition;
    }
    return make(Op::logical_not, Kind::boolean, operands(std::move(condition)));
}

Expr widen(Expr value, const Type& type) {
    if (value.type == type || value.type.is(Kind::never)) return value;
    if (value.is(Op::convert) && value.effects == effect::none) {
        return widen(std::move(value.operands[0]), type);
    }
    if (is_always_empty(value.type) && is_pure(value)) value = make(Op::list, value.type);
    if (value.is(Op::choose)) {
        return make_choice(std::move(value.operands[0]), widen(std::move(value.operands[1]), type),
                           widen(std::move(value.operands[2]), type));
    }
    if (value.is(Op::payload) && value.operands[0].type == type && type.is(Kind::optional)) {
        return std::move(value.operands[0]);
    }
    if (type.is(Kind::value)) {
        if (value.is(Op::list)) {
            const Type boxed = boxed_form(value);
            value = retype_parts(std::move(value), boxed);
        }
    } else if (type.is(Kind::optional) && !may_be_nil(value.type)) {
        value = widen(std::move(value), type.parts[0]);
    } else if (value.routine.name == "ilo::map" && mentions(value.type, Kind::never)) {
        return retype_callback(std::move(value), type);
    } else if (is_construction(value)) {
        return retype_parts(std::move(value), type);
    }
    return make(Op::convert, type, operands(std::move(value)));
}

Expr expect(Expr value, const Type& type, Effects fault) {
    if (fits(value.type, type)) return widen(std::move(value), type);
    if (value.is(Op::convert) && value.effects == effect::none && !value.type.is(Kind::value)) {
        return expect(std::move(value.operands[0]), type, fault);
    }
    Expr checked = make(Op::convert, type, operands(std::move(value)));
    checked.effects = fault;
    return checked;
}

Expr truth_of(Expr value) {
    const Type& type = value.type;
    if (type.is(Kind::boolean)) return value;
    if (value.is(Op::nil)) return make_bool(false);
    if (value.is(Op::number)) return make_bool(value.number != 0);
    if (type.is(Kind::number)) {
        return make(Op::not_equal, Kind::boolean, operands(std::move(value), make_number(0)));
    }
    if (type.is(Kind::text) || type.is(Kind::list)) {
        return make_not(make_method(runtime::empty, Kind::boolean, operands(std::move(value))));
    }
    if (type.is(Kind::optional) && type.parts[0].is(Kind::record)) {
        return make_present(std::move(value));
    }
    Routine truthy = runtime::truthy;
    truthy.passing = {Passing::exact};
    return make_routine(truthy, Kind::boolean, operands(std::move(value)));
}

Stmt make_stmt(Action action, std::vector<Expr> of) {
    Stmt stmt;
    stmt.action = action;
    stmt.operands = std::move(of);
    return stmt;
}

Stmt make_declaration(VariableId variable, Expr value) {
    Stmt stmt = make_stmt(Action::declare, operands(std::move(value)));
    stmt.variable = variable;
    return stmt;
}

Stmt make_assignment(Expr place, Expr value) {
    return make_stmt(Action::assign, operands(std::move(place), std::move(value)));
}

Stmt make_branch(Expr condition, Block then, Block otherwise) {
    Stmt stmt = make_stmt(Action::branch, operands(std::move(condition)));
    stmt.body = std::move(then);
    stmt.otherwise = std::move(otherwise);
    return stmt;
}

std::string fault_name(Effects fault) {
    switch (fault) {
        case effect::unbound:
            return "ilo::errc::unbound";
        case effect::not_callable:
            return "ilo::errc::not_callable";
        case effect::field:
            return "ilo::errc::field";
        case effect::index:
            return "ilo::errc::index";
        case effect::loop:
            return "ilo::errc::loop";
        case effect::update:
            return "ilo::errc::update";
        case effect::argument:
            return "ilo::errc::argument";
        default:
            return "ilo::errc::type";
    }
}

}  // namespace ilo2cpp::lower
