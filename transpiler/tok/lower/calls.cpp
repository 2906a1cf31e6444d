// Calls of top-level functions, of function values and of methods.
#include <algorithm>

#include "emit/literals.hpp"
#include "tok/lower/body.hpp"
#include "tok/syntax/resolve.hpp"

namespace ilo2cpp::tok {

Code Body::call_node(const Node& node) {
    const Node& callee = node.parts[0];
    const auto arguments = std::span(node.parts).subspan(1);
    if (has_spread(node)) {
        Code function = callee.named != nullptr ? packed_value(*callee.named) : value(callee);
        std::vector<Code> codes = after(std::move(function), spread_arguments(arguments));
        return call_boxed("tok::call", list(boxed(std::move(codes[0])), std::move(codes[1])));
    }
    if (!accepts(callee, arguments.size())) return wrong_call(callee, values(arguments));
    if (callee.builtin != nullptr) return builtin(node);
    if (callee.named != nullptr) return call_named(callee, values(arguments));
    std::vector<Code> codes = values(node.parts);
    Code function = std::move(codes[0]);
    codes.erase(codes.begin());
    return call_value(std::move(function), std::move(codes));
}

Code Body::wrong_call(const Node& callee, std::vector<Code> arguments) {
    const std::string message = emit::in_quotes(wrong_count(callee, arguments.size()));
    for (Code& argument : arguments) discard(std::move(argument));
    line(with(call("tok::fault", list(constant(message, {})), {}), effect::faults).doc + ";", true);
    return diverged();
}

// Gathers the arguments past the fixed ones into an array.
void Body::gather_rest(const Node& callee, std::vector<Code>& arguments) {
    const auto first = arguments.begin() +
                       static_cast<long>(std::min(callee.named->fixed_count(), arguments.size()));
    std::vector<Code> rest(std::make_move_iterator(first),
                           std::make_move_iterator(arguments.end()));
    arguments.erase(first, arguments.end());
    const Type type = cell(callee, Kind::array);
    for (const Code& code : rest) types_.widen_element(type, code.type);
    arguments.push_back(array_of(std::move(rest), type));
}

Code Body::call_named(const Node& callee, std::vector<Code> arguments) {
    const Function& function = *callee.named;
    if (!function.takes(arguments.size())) return wrong_call(callee, std::move(arguments));
    if (any_pending(arguments)) return {};
    for (std::size_t i = 0; i < std::min(arguments.size(), function.fixed_count()); ++i) {
        if (function.parameters[i].annotation == "f")
            arguments[i] = as_real(std::move(arguments[i]));
    }
    if (function.variadic) gather_rest(callee, arguments);
    std::vector<Type> types;
    types.reserve(arguments.size());
    for (const Code& argument : arguments) types.push_back(argument.type);
    const Instance& instance = unit_.instance_for(function, types, false, instance_);
    frame().reach.add(instance.reach);

    // A tuple brings std::swap and the like into the running.
    const bool qualifies = std::ranges::any_of(
        types, [&](const Type& type) { return types_.mentions(type, Kind::tuple); });
    Code code = with(call((qualifies ? unit_.name() + "::" : "") + instance.name,
                          std::move(arguments), instance.result),
                     instance.reach.effects);
    code.discardable = true;
    return instance.result.is(Kind::nil) ? perform(std::move(code)) : std::move(code);
}

Code Body::call_value(Code callee, std::vector<Code> arguments) {
    if (callee.type.is(Kind::pending)) return {};
    const Type type = callee.type.present();
    if (!type.is(Kind::function) || types_.parts(type).size() != arguments.size() + 1) {
        return call_boxed("tok::call",
                          list(boxed(std::move(callee)), argument_list(std::move(arguments))));
    }
    for (std::size_t i = 0; i < arguments.size(); ++i)
        types_.widen_part(type, i, arguments[i].type);
    frame().reach.any_global = true;
    Code code = with(call(within(present(std::move(callee)), Level::primary), std::move(arguments),
                          types_.element(type)),
                     effect::unknown);
    code.discardable = true;
    return code;
}

Code Body::call_boxed(const std::string& runner, std::vector<Code> arguments) {
    frame().reach.any_global = true;
    Code code = with(call(runner, std::move(arguments), Kind::any), effect::unknown);
    code.discardable = true;
    return code;
}

Code Body::argument_list(std::vector<Code> arguments) {
    for (Code& argument : arguments) argument = boxed(std::move(argument));
    Code code = made_of(arguments, {});
    code.doc = emit::bracketed("{", docs_of(std::move(arguments)), "}");
    return code;
}

std::vector<Body::Operand> Body::spread_arguments(std::span<const Node> arguments) {
    std::vector<Operand> all;
    all.push_back(operand([&] { return array(arguments, types_.boxed_cell(Kind::array)); }));
    return all;
}

Code Body::method_call(const Node& node, Code receiver) {
    const Node& key = node.parts[1];
    const auto given = std::span(node.parts).subspan(2);
    const bool spreads = has_spread(node);
    const Type type = receiver.type.present();
    // A method is always boxed, so what is found elsewhere needs no receiver.
    const bool may_be_method =
        key.form == Form::string && (!type.is(Kind::map) || types_.element(type).is(Kind::any));
    if (!may_be_method) receiver = element(std::move(receiver), value(key));
    std::vector<Code> codes =
        after(std::move(receiver), spreads ? spread_arguments(given) : operands(given));
    Code first = std::move(codes[0]);
    codes.erase(codes.begin());
    if (first.type.is(Kind::pending)) return {};
    if (!may_be_method && !spreads) return call_value(std::move(first), std::move(codes));
    Code arguments = spreads ? std::move(codes[0]) : argument_list(std::move(codes));
    if (!may_be_method)
        return call_boxed("tok::call", list(boxed(std::move(first)), std::move(arguments)));
    return call_boxed("tok::call_method",
                      list(boxed(std::move(first)), text_code(key.text), std::move(arguments)));
}

}  // namespace ilo2cpp::tok
