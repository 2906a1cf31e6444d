#include "lower/infer/builtins.hpp"

#include <optional>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/special_builtins.hpp"
#include "lower/queries.hpp"
#include "lower/signatures.hpp"

namespace ilo2cpp::lower {
namespace {

using syntax::Shape;

// No program can tell in which order they are evaluated, so they may change places.
void put_in_real_order(Operation operation, const syntax::Form& checked,
                       std::vector<Expr>& arguments) {
    if (checked.variadic) return;
    const syntax::Form& real = *choose_form(operation, types_of(arguments));
    std::vector<Expr> ordered;
    ordered.reserve(arguments.size());
    for (const syntax::FormParameter& parameter : real.parameters) {
        ordered.push_back(std::move(arguments[checked.position_of(parameter.name)]));
    }
    arguments = std::move(ordered);
}

// Each is first checked for its own shape, and then widened to what it shares with the others.
Type convert_arguments(Writer& out, Operation operation, const syntax::Form& form,
                       std::vector<Expr>& arguments) {
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        const syntax::TypePattern& pattern = form.parameters[i].type;
        const Type own = pattern.is(Shape::regex) ? Kind::text : fitted(pattern, arguments[i].type);
        out.require(arguments, i, own, effect::argument);
    }
    Instantiation types = instantiate(operation, form, types_of(arguments));
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        if (types.parameters[i].is(Kind::regex)) {
            compile_pattern(out, arguments, i);
        } else {
            arguments[i] = widen(std::move(arguments[i]), types.parameters[i]);
        }
    }
    return std::move(types.result);
}

// A boxed sequence may turn out to be none, and a text is always a valid key.
Effects effects_for(Operation operation, const syntax::Form& form, const std::vector<Type>& given) {
    Effects effects = info(operation).effects;
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        const syntax::TypePattern& pattern = form.parameters[i].type;
        const bool open = pattern.is(Shape::sequence) || pattern.is(Shape::key);
        const Type type = open ? fitted(pattern, given[i]) : Kind::never;
        if (type.is(Kind::value)) effects |= effect::argument;
        if (type.is(Kind::text) && pattern.is(Shape::key)) effects = effect::none;
    }
    return effects;
}

}  // namespace

std::vector<Type> value_parameters(syntax::Builtin builtin) {
    const auto count = static_cast<std::size_t>(syntax::info(builtin).value_count);
    const Operation operation = operation_for(builtin, *syntax::find_form(builtin, count));
    const std::vector<Type> anything(count, Kind::value);
    return instantiate(operation, *choose_form(operation, anything), anything).parameters;
}

Expr call_builtin(Writer& out, syntax::Builtin builtin, std::vector<Expr> arguments) {
    const syntax::Form& checked = *syntax::find_form(builtin, arguments.size());
    const Operation operation = operation_for(builtin, checked);
    put_in_real_order(operation, checked, arguments);
    if (std::optional<Expr> settled = settle_by_types(out, operation, arguments)) {
        return std::move(*settled);
    }
    const std::vector<Type> given = types_of(arguments);
    const syntax::Form& form = *choose_form(operation, given);
    Type result = convert_arguments(out, operation, form, arguments);
    Expr call(std::move(result), Apply{operation, std::move(arguments)},
              effects_for(operation, form, given));
    return specialise(out, std::move(call));
}

}  // namespace ilo2cpp::lower
