#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/infer/builtins.hpp"
#include "lower/infer/operators.hpp"
#include "lower/queries.hpp"
#include "syntax/walk.hpp"

namespace ilo2cpp::lower {

std::optional<Body::Callee> Body::global(syntax::SymbolId name,
                                         std::optional<syntax::Builtin> builtin) {
    if (builtin) return *builtin;
    if (const auto index = inference_->find_function(name)) return *index;
    if (const auto index = inference_->find_tool(name)) return *index;
    return std::nullopt;
}

std::vector<Type> Body::parameters_of(const Callee& callee) {
    const Module& module = inference_->module();
    if (const auto* function = std::get_if<DeclarationId>(&callee)) {
        return module.declarations[*function].signature.parameters;
    }
    if (const auto* tool = std::get_if<ToolId>(&callee)) {
        return module.tools[*tool].signature.parameters;
    }
    return value_parameters(std::get<syntax::Builtin>(callee));
}

Expr Body::name(const syntax::Name& node) {
    if (scopes_.has(node.symbol)) return scopes_.read(node.symbol);
    const std::optional<Callee> callee = global(node.symbol, node.builtin);
    if (!callee) return out_.fail({}, effect::unbound, fmt::format("'{}' is not bound", node.name));
    return function_value(parameters_of(*callee), node.name, [&](const std::vector<Type>& types) {
        return forwarder(*callee, types, {});
    });
}

Expr Body::call(const syntax::Call& node) {
    if (node.builtin && syntax::takes_function_first(*node.builtin) && node.arguments.size() > 1) {
        return higher_order(node);
    }
    std::vector<Expr> arguments = out_.sequence(
        node.arguments.size(), [&](std::size_t i) { return value(node.arguments[i]); });
    if (!out_.reachable()) return Writer::nothing();
    const std::optional<Callee> function = global(node.callee.symbol, node.builtin);
    if (node.builtin || !scopes_.has(node.local)) {
        if (!function) {
            return out_.fail(std::move(arguments), effect::unbound,
                             fmt::format("'{}' is not bound", node.callee.text));
        }
        Expr result = apply(*function, std::move(arguments));
        // Endless tail recursion has no value, but must stay a tail call to stay endless.
        if (&node == tail_call_ && result.is<Call>() && result.as<Call>()->function == id_ &&
            result.type.is(Kind::never)) {
            out_.jump(make_return(result));
        }
        return result;
    }
    // A local hides the function of its name only while it holds a function.
    Expr local = scopes_.read(node.local);
    if (!function || local.type.is(Kind::function)) {
        return call_value(std::move(local), std::move(arguments));
    }
    const bool boxed = local.type.is(Kind::value);
    if (!boxed && !present_type(local.type).is(Kind::function)) {
        return apply(*function, std::move(arguments));
    }
    for (Expr& argument : arguments) out_.share(argument);
    return out_.gather("result", [&](const Destination& into) {
        out_.branch(
            boxed ? ask_value(local, Operation::is_function) : make_present(local),
            [&] { out_.deliver(finish(call_value(local, arguments)), into); },
            [&] { out_.deliver(finish(apply(*function, arguments)), into); });
    });
}

Expr Body::apply(const Callee& callee, std::vector<Expr> arguments) {
    return std::visit(
        syntax::Overloaded{
            [&](DeclarationId function) { return call_function(function, std::move(arguments)); },
            [&](ToolId tool) { return call_tool(tool, std::move(arguments)); },
            [&](syntax::Builtin builtin) {
                return call_builtin(out_, builtin, std::move(arguments));
            },
            [&](const Expr& function) { return call_value(function, std::move(arguments)); },
        },
        callee);
}

Expr Body::call_function(DeclarationId declaration, std::vector<Expr> arguments) {
    const Inference::Instance& callee =
        inference_->instance_for(declaration, types_of(arguments), id_);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        arguments[i] = widen(std::move(arguments[i]), callee.parameters[i]);
    }
    const std::string& name = inference_->module().declarations[declaration].name;
    return {callee.result, Call{callee.id, name, std::move(arguments)}, callee.effects};
}

Expr Body::call_tool(ToolId tool, std::vector<Expr> arguments) {
    const Tool& declared = inference_->module().tools[tool];
    const bool program = inference_->options().program;
    for (std::size_t i = 0; i < arguments.size() && !program; ++i) {
        out_.require(arguments, i, declared.signature.parameters[i], effect::type);
    }
    return {program ? program_tool_result(declared) : declared.signature.result,
            CallTool{tool, declared.name, std::move(arguments)}, effect::outside};
}

Expr Body::call_value(Expr callee, std::vector<Expr> arguments) {
    const Type type = present_type(callee.type);
    const auto argument_fits = [](const Expr& argument, const Type& parameter) {
        return fits(argument.type, parameter);
    };
    const bool typed = type.is(Kind::function) &&
                       std::equal(arguments.begin(), arguments.end(), type.parts.begin(),
                                  type.parts.end() - 1, argument_fits);
    arguments.insert(arguments.begin(), std::move(callee));
    if (!typed) {
        for (Expr& argument : arguments) argument = widen(std::move(argument), Kind::value);
        return make_apply(Operation::boxed_call, Kind::value, std::move(arguments));
    }
    out_.require(arguments, 0, type, effect::not_callable);
    for (std::size_t i = 1; i < arguments.size(); ++i) {
        arguments[i] = widen(std::move(arguments[i]), type.parts[i - 1]);
    }
    callee = std::move(arguments.front());
    arguments.erase(arguments.begin());
    return {type.parts.back(), CallValue{std::move(callee), std::move(arguments)}, effect::all};
}

}  // namespace ilo2cpp::lower
