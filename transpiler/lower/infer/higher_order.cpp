#include "lower/infer/higher_order.hpp"

#include <utility>

#include "lower/build.hpp"
#include "lower/infer/operators.hpp"
#include "lower/signatures.hpp"

namespace ilo2cpp::lower {
namespace {

// What each gives for a list that is always empty, whose callback has no types to be lowered for.
Expr on_empty_list(Operation operation) {
    const syntax::Form& form = forms_of(operation).front();
    const Type never_called(Kind::function, {Kind::never, Kind::never});
    const Type type = instantiate(operation, form, {list_of(Kind::never), never_called}).result;
    Expr empty = make_collection(list_of(Kind::never));
    if (type.is(Kind::integer)) return make_number(0);
    if (type.is(Kind::result)) return make_ok(std::move(empty));
    if (type.is(Kind::map)) return make_collection(map_of(Kind::never, Kind::never));
    if (operation == Operation::partition) return make_collection(type, operands(empty, empty));
    return make_collection(type);
}

void set_result(Expr& callback, const Type& type) {
    convert_results(callback.as<Lambda>()->body, type, effect::argument);
    callback.type.parts.back() = type;
}

}  // namespace

Expr call_higher_order(Writer& out, Operation operation, std::vector<Expr> arguments,
                       const MakeCallback& make_callback) {
    const Type element = require_list(out, arguments, 0, effect::argument);
    if (element.is(Kind::never)) {
        out.evaluate(std::move(arguments[0]));
        return on_empty_list(operation);
    }
    Expr callback = make_callback({element});
    const syntax::Form& form = forms_of(operation).front();
    set_result(callback,
               fitted(form.parameters.back().type.parts.back(), callback.type.parts.back()));
    Type result = instantiate(operation, form, {list_of(element), callback.type}).result;
    arguments.push_back(std::move(callback));
    return make_apply(operation, std::move(result), std::move(arguments));
}

Expr fold(Writer& out, Assumptions& assumptions, const void* place, std::vector<Expr> arguments,
          const MakeCallback& make_callback) {
    const Type element = require_list(out, arguments, 0, effect::argument);
    if (element.is(Kind::never)) {
        out.evaluate(std::move(arguments[0]));
        return std::move(arguments[1]);
    }
    const Type accumulator = assumptions.widened(place, arguments[1].type);
    Expr callback = make_callback({accumulator, element});
    const Type real = callback.type.parts.back();
    if (!fits(real, accumulator)) assumptions.widen(place, real);
    set_result(callback, accumulator);
    out.require(arguments, 1, accumulator, effect::argument);
    arguments.push_back(std::move(callback));
    return make_apply(Operation::fld, accumulator, std::move(arguments));
}

}  // namespace ilo2cpp::lower
