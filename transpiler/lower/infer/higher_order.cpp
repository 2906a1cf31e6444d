#include "lower/infer/higher_order.hpp"

#include <utility>

#include "lower/build.hpp"
#include "lower/infer/builtins.hpp"
#include "lower/infer/operators.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::Builtin;

Expr empty_list() { return make(Op::list, list_of(Kind::never)); }

// What each gives for a list that is always empty, whose callback has no types to be lowered for.
Expr on_empty_list(Builtin builtin) {
    switch (builtin) {
        case Builtin::ct:
            return make_number(0);
        case Builtin::mapr:
            return make_ok(empty_list());
        case Builtin::grp:
            return make(Op::list, map_of(Kind::never, Kind::never));
        case Builtin::partition:
            return make(Op::list, list_of(list_of(Kind::never)),
                        operands(empty_list(), empty_list()));
        default:
            return empty_list();
    }
}

// The type that the callback must give, when it really gives `real`.
Type callback_result(Builtin builtin, const Type& real) {
    Type present = present_type(real);
    switch (builtin) {
        case Builtin::flt:
        case Builtin::ct:
        case Builtin::partition:
            return Kind::boolean;
        case Builtin::flatmap:
            if (present.is(Kind::list) || present.is(Kind::tuple)) {
                return list_of(element_type(present));
            }
            return list_of(real.is(Kind::never) ? Kind::never : Kind::value);
        case Builtin::mapr:
            if (present.is(Kind::result)) return present;
            return real.is(Kind::never) ? result_of(real, real)
                                        : result_of(Kind::value, Kind::value);
        case Builtin::map:
            return real;
        case Builtin::grp:
            if (present.is(Kind::text) || present.is(Kind::number)) return present;
            [[fallthrough]];
        default:
            return real.is(Kind::never) ? Kind::text : real;
    }
}

void set_result(Expr& callback, const Type& type) {
    convert_results(callback.body, type, effect::argument);
    callback.type.parts.back() = type;
}

}  // namespace

Expr call_higher_order(Writer& out, Builtin builtin, std::vector<Expr> arguments,
                       const MakeCallback& make_callback) {
    const Type element = require_list(out, arguments, 0, effect::argument);
    if (element.is(Kind::never)) {
        out.evaluate(std::move(arguments[0]));
        return on_empty_list(builtin);
    }
    Expr callback = make_callback({element});
    const Type real = callback.type.parts.back();
    const Type given = callback_result(builtin, real);
    set_result(callback, given);

    Routine routine = routine_of(builtin);
    routine.effects = effect::none;
    routine.passing = {Passing::exact};
    Type result = list_of(element);
    switch (builtin) {
        case Builtin::map:
            result = list_of(given);
            break;
        case Builtin::ct:
            result = Kind::integer;
            break;
        case Builtin::flatmap:
            result = given;
            break;
        case Builtin::mapr:
            result = result_of(list_of(given.parts[0]), given.parts[1]);
            break;
        case Builtin::partition:
            result = list_of(std::move(result));
            break;
        case Builtin::srt:
            routine.name = "ilo::sort_by";
            break;
        case Builtin::rsrt:
            routine.name = "ilo::sort_by_descending";
            break;
        case Builtin::uniqby:
            routine.effects = effect::argument;
            break;
        case Builtin::grp:
            result = map_of(real.is(Kind::never) ? real : group_key(given), std::move(result));
            routine.effects = effect::argument;
            break;
        default:
            break;
    }
    arguments.push_back(std::move(callback));
    return make_routine(routine, std::move(result), std::move(arguments));
}

Expr fold(Writer& out, Hindsight& hindsight, const void* place, std::vector<Expr> arguments,
          const MakeCallback& make_callback) {
    const Type element = require_list(out, arguments, 0, effect::argument);
    if (element.is(Kind::never)) {
        out.evaluate(std::move(arguments[0]));
        return std::move(arguments[1]);
    }
    const Type accumulator = hindsight.widened(place, arguments[1].type);
    Expr callback = make_callback({accumulator, element});
    const Type real = callback.type.parts.back();
    if (!fits(real, accumulator)) hindsight.widen(place, real);
    set_result(callback, accumulator);
    out.require(arguments, 1, accumulator, effect::argument);
    arguments.push_back(std::move(callback));

    Routine routine = routine_of(Builtin::fld);
    routine.effects = effect::none;
    routine.passing = {Passing::exact, Passing::updated};
    return make_routine(routine, accumulator, std::move(arguments));
}

}  // namespace ilo2cpp::lower
