#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lower/build.hpp"
#include "lower/infer/body.hpp"
#include "lower/infer/higher_order.hpp"
#include "lower/infer/operators.hpp"
#include "lower/infer/source_queries.hpp"
#include "lower/queries.hpp"

namespace ilo2cpp::lower {
namespace {

std::string count_mismatch(std::size_t wanted, std::size_t given) {
    return fmt::format("the function takes {} argument{}, and is given {}", wanted,
                       wanted == 1 ? "" : "s", given);
}

}  // namespace

// Its results are not converted yet, so that the user of the lambda can choose their type.
Expr Body::closure(const std::function<std::vector<VariableId>()>& write_body) {
    Lambda lambda;
    const Flow outer = out_.flow;
    std::vector<Flow> outer_breaks = std::exchange(breaks_, {});
    const bool nested = std::exchange(in_lambda_, true);
    scopes_.open_lambda();
    lambda.body = out_.collect([&] { lambda.parameters = write_body(); });
    scopes_.close();
    in_lambda_ = nested;
    breaks_ = std::move(outer_breaks);
    out_.flow = outer;
    Type type = Kind::function;
    for (const VariableId parameter : lambda.parameters) {
        type.parts.push_back(out_.function.variables[parameter].type);
    }
    type.parts.push_back(bounded(join_results(lambda.body)));
    return {std::move(type), std::move(lambda)};
}

Expr Body::lambda(const syntax::Lambda& node, const std::vector<Type>& parameters,
                  const std::optional<Expr>& context) {
    return closure([&] {
        std::vector<VariableId> received;
        const std::size_t given = parameters.size() + (context ? 1 : 0);
        if (given != node.parameters.size()) {
            for (const Type& type : parameters) received.push_back(out_.temporary("item", type));
            out_.fail({}, effect::type, count_mismatch(node.parameters.size(), given));
            return received;
        }
        for (std::size_t i = 0; i < parameters.size(); ++i) {
            const syntax::Identifier& parameter = node.parameters[i].name;
            received.push_back(scopes_.receive(&parameter, parameter.symbol, parameters[i]));
        }
        if (context) scopes_.declare(&node, node.parameters.back().name.symbol, *context);
        scopes_.copy_captures(node.body);
        statements(node.body, {.to = Destination::To::caller});
        return received;
    });
}

// A lambda that only calls `callee`. It prints as the function's name where it can.
Expr Body::forwarder(const Callee& callee, const std::vector<Type>& parameters,
                     const std::optional<Expr>& context) {
    return closure([&] {
        std::vector<VariableId> received;
        std::vector<Expr> arguments;
        for (const Type& type : parameters) {
            const bool accumulates = parameters.size() == 2 && received.empty();
            received.push_back(out_.temporary(accumulates ? "acc" : "item", type));
            arguments.push_back(make_read(out_.function, received.back()));
        }
        if (context) arguments.push_back(*context);
        const bool counted = !std::holds_alternative<Expr>(callee);
        const std::size_t wanted = counted ? parameters_of(callee).size() : arguments.size();
        if (wanted != arguments.size()) {
            out_.fail({}, effect::type, count_mismatch(wanted, arguments.size()));
        } else {
            out_.deliver(finish(apply(callee, std::move(arguments))),
                         {.to = Destination::To::caller});
        }
        return received;
    });
}

Expr Body::function_value(std::vector<Type> parameters, const std::string& name,
                          const std::function<Expr(const std::vector<Type>&)>& make_lambda) {
    const bool boxed = inference_->must_box(parameters);
    if (boxed) parameters.assign(parameters.size(), Kind::value);
    Expr function = make_lambda(parameters);
    function.as<Lambda>()->escapes = true;
    convert_results(function.as<Lambda>()->body, function.type.parts.back(), effect::type);
    if (!boxed && name.empty()) return function;
    const Type type = boxed ? Kind::value : function.type;
    std::vector<Expr> arguments = operands(std::move(function));
    if (!name.empty()) arguments.insert(arguments.begin(), make_text(name));
    return make_apply(boxed ? Operation::box_function : Operation::named, type,
                      std::move(arguments));
}

// The callback is lowered for the elements that it really gets, and inlines.
Expr Body::higher_order(const syntax::Call& node) {
    const syntax::Expr& callback = node.arguments.front();
    const auto* written = std::get_if<syntax::Lambda>(&callback.node);
    if (std::any_of(node.arguments.begin() + 1, node.arguments.end(), assigns_anything)) {
        written = nullptr;
    }
    std::optional<Callee> callee;
    if (const auto* named = std::get_if<syntax::Name>(&callback.node);
        named != nullptr && !scopes_.has(named->symbol)) {
        callee = global(named->symbol, named->builtin);
    }
    std::vector<Expr> arguments = out_.sequence(node.arguments.size(), [&](std::size_t i) {
        return i == 0 && (written != nullptr || callee) ? make_nil() : value(node.arguments[i]);
    });
    if (!out_.reachable()) return Writer::nothing();
    if (written == nullptr && !callee) {
        out_.share(arguments.front());
        const Type type = present_type(arguments.front().type);
        if (!type.is(Kind::function) && !type.is(Kind::value)) {
            return out_.fail(std::move(arguments), effect::argument,
                             node.callee.text + " needs a function");
        }
        callee = arguments.front();
    }
    arguments.erase(arguments.begin());
    std::optional<Expr> context;
    if (arguments.size() == (node.builtin == syntax::Builtin::fld ? 3 : 2)) {
        out_.share(arguments.front());
        context = std::move(arguments.front());
        arguments.erase(arguments.begin());
    }
    const MakeCallback make_callback = [&](const std::vector<Type>& types) {
        return written != nullptr ? lambda(*written, types, context)
                                  : forwarder(*callee, types, context);
    };
    if (node.builtin == syntax::Builtin::fld) {
        return fold(out_, *assumptions_, &node, std::move(arguments), make_callback);
    }
    const Operation operation =
        operation_for(*node.builtin, *syntax::find_form(*node.builtin, node.arguments.size()));
    return call_higher_order(out_, operation, std::move(arguments), make_callback);
}

}  // namespace ilo2cpp::lower
