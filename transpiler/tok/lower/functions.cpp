// Parameters, lambdas and functions as values.
#include <algorithm>

#include "tok/lower/body.hpp"

namespace ilo2cpp::tok {
namespace {

constexpr std::size_t most_typed_parameters = 16;
constexpr std::size_t longest_unbroken_head = 76;

// Whether it can be a C++ lambda with the same parameters.
bool is_plain(const Function& function) {
    return !function.variadic && function.fewest() == function.parameters.size() &&
           function.parameters.size() <= most_typed_parameters;
}

bool is_inline_lambda(const Node& node, std::size_t count) {
    return node.form == Form::lambda && is_plain(*node.function) && node.function->takes(count);
}

std::vector<Code> counts_of(const Function& function) {
    return list(
        constant(std::to_string(function.fewest()), {}),
        constant(function.variadic ? "tok::any_number" : std::to_string(function.parameters.size()),
                 {}));
}

bool is_used(const Variable* variable) {
    return variable != nullptr && (variable->reads > 0 || variable->reassigned);
}

}  // namespace

// Gives the C++ parameter. One that must be checked or converted is declared anew in the body.
std::string Body::parameter(const Variable* variable, const std::string& annotation,
                            const Type& type) {
    std::string_view rest = annotation;
    if (!annotation.empty() && !type.is(Kind::pending) && !satisfies(type, rest)) {
        const std::string name =
            names_.make_up(variable != nullptr ? "given_" + variable->name : "given");
        Code checked = annotated(constant(name, type), annotation);
        variable != nullptr ? define(*variable, std::move(checked)) : discard(std::move(checked));
        return parameter_type(type) + ' ' + name;
    }
    if (variable == nullptr) return parameter_type(type);
    types_.widen(type_of(*variable), type);
    return declarator(*variable, Passing::parameter);
}

void Body::define_parameter(const Parameter& given, const std::function<Code()>& make) {
    write(given.name, [&] { return annotated(make(), given.annotation); });
}

// Declares the parameters from a tok::Call, and gives that.
std::string Body::unpack_parameters(const Function& function, const Type& self) {
    const std::string name = names_.make_up("call");
    if (is_used(function.self)) {
        const bool is_method = function.role == Role::method;
        define(*function.self, constant(name + (is_method ? ".receiver" : ".callee"), self));
    }
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        const Parameter& given = function.parameters[i];
        const std::string position = std::to_string(i);
        define_parameter(given, [&] {
            if (i == function.fixed_count()) {
                return Code{name + ".arguments_from(" + position + ')',
                            types_.boxed_cell(Kind::array)};
            }
            Code argument{name + ".arguments[" + position + ']', Kind::any};
            if (i < function.fewest()) return argument;
            Code is_given{name + ".arguments.size() > " + position, Kind::boolean,
                          Level::comparison};
            return choose(given.name, std::move(is_given), {{}, std::move(argument)},
                          operand(*given.fallback));
        });
    }
    return function.parameters.empty() && !is_used(function.self) ? "const tok::Call&"
                                                                  : "const tok::Call& " + name;
}

// Writes the function's statements into the open frame, and gives its C++ parameters.
std::vector<Doc> Body::function_body(const Function& function, const Signature& signature) {
    const Span outer = std::exchange(span_, function.span);
    for (const Variable* copy : function.copies) define(*copy, read(*copy->initial));
    std::vector<Doc> declared;
    if (signature.packed) {
        declared.emplace_back(unpack_parameters(function, Kind::any));
    } else {
        if (function.role == Role::method || is_used(function.self)) {
            declared.emplace_back(
                parameter(is_used(function.self) ? function.self : nullptr, "", signature.self));
        }
        declare_parameters(function, signature.parameters, declared);
    }
    into(function.body, {Sink::To::result});
    span_ = outer;
    return declared;
}

// The rest of a variadic function's arguments is the last of the types.
void Body::declare_parameters(const Function& function, const std::vector<Type>& types,
                              std::vector<Doc>& declared) {
    const std::size_t given_count = types.size() - (function.variadic ? 1 : 0);
    // A default that this instance leaves out may be all that reads another parameter.
    const bool drops_reads = std::any_of(
        function.parameters.begin(), function.parameters.begin() + static_cast<long>(given_count),
        [](const Parameter& each) { return each.fallback && each.fallback->form > Form::string; });
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        const Parameter& each = function.parameters[i];
        if (i >= given_count && i < function.fixed_count()) {
            define_parameter(each, [&] { return value(*each.fallback); });
            continue;
        }
        const Variable* const variable = each.name.variable;
        declared.emplace_back(
            parameter(variable, each.annotation, types[std::min(i, given_count)]));
        if (drops_reads && variable != nullptr && i + 1 < given_count) discard(read(*variable));
    }
}

// A C++ lambda. Its type is that of its result, and its effects are those of a call.
Code Body::closure(Frame opened, const std::string& captures,
                   const std::function<std::vector<Doc>()>& write, Reach* reach) {
    frames_.push_back(std::move(opened));
    std::vector<Doc> parameters;
    Block body = scoped([&] { parameters = write(); });
    const Frame closed = std::move(frames_.back());
    frames_.pop_back();
    frame().reach.add(closed.reach);
    if (reach != nullptr) *reach = closed.reach;
    Code code{.type = *closed.result, .effects = closed.reach.effects & ~effect::mutates_own};
    code.untyped = code.is_lambda = true;
    // The head is one piece where it is short, so that a call moves it to a new line whole.
    Doc head = emit::bracketed('[' + captures + "](", std::move(parameters),
                               ") -> " + spell(*closed.result) + ' ');
    if (std::string flat = emit::render(head); flat.size() < longest_unbroken_head)
        head = std::move(flat);
    code.doc = std::move(head) + layout_lambda(std::move(body), unit_.lines());
    return code;
}

Code Body::function_value(const Node& node) {
    const Function& function = *node.function;
    const std::size_t count = function.parameters.size();
    const bool is_typed = is_plain(function) && function.role != Role::method;
    const Type type = is_typed ? cell(node, Kind::function, count + 1) : Kind::any;
    Signature signature{std::vector(count, Type(Kind::any)), &slot(&node, 1), !is_plain(function),
                        type};
    if (is_typed)
        signature.parameters.assign(types_.parts(type).begin(), types_.parts(type).end() - 1);
    types_.widen(*signature.result, is_typed ? types_.element(type) : Kind::any);

    Frame opened{&function, signature.result};
    std::string captures = function.captures.empty() ? "" : "=";
    for (const Variable* variable : function.captures) {
        if (!variable->global) continue;
        const std::string name = names_.make_up("captured_" + variable->name);
        captures += ", " + name + " = " + read(*variable).doc.text;
        opened.snapshots[variable] = name;
    }
    Code lambda =
        closure(std::move(opened), captures, [&] { return function_body(function, signature); });
    lambda.effects = 0;
    lambda.stable = std::ranges::none_of(function.captures, &Variable::reassigned);
    if (is_typed) {
        types_.widen_element(type, *signature.result);
        Code code = call(spell(type), list(std::move(lambda)), type);
        code.shows_type = true;
        return code;
    }
    if (!signature.packed) return call("tok::method", list(std::move(lambda)), Kind::any);
    std::vector<Code> arguments = counts_of(function);
    arguments.push_back(std::move(lambda));
    return call("tok::function", std::move(arguments), Kind::any);
}

Code Body::packed_value(const Function& function) {
    const Instance& instance = unit_.instance_for(function, {}, true, instance_);
    std::vector<Code> arguments = counts_of(function);
    arguments.push_back(constant(instance.name, {}));
    arguments.push_back(integer_code(unit_.number_of(function)));
    return call("tok::function", std::move(arguments), Kind::any);
}

Code Body::named_value(const Node& node, const Function& function) {
    if (!is_plain(function)) return packed_value(function);
    const Type type = cell(node, Kind::function, function.parameters.size() + 1);
    const Signature signature{{types_.parts(type).begin(), types_.parts(type).end() - 1},
                              &slot(&node, 1)};
    types_.widen(*signature.result, types_.element(type));
    Code lambda = forwarder(node, {}, signature, "", nullptr);
    types_.widen_element(type, *signature.result);
    lambda.effects = 0;
    lambda.stable = true;
    Code code =
        call(spell(type), list(std::move(lambda), integer_code(unit_.number_of(function))), type);
    code.shows_type = true;
    return code;
}

// A lambda that passes its arguments to a top-level function, or to `callee`.
Code Body::forwarder(const Node& node, const Code& callee, const Signature& signature,
                     const std::string& captures, Reach* reach) {
    const auto write_call = [&] {
        std::vector<Doc> declared;
        std::vector<Code> arguments;
        for (const Type& type : signature.parameters) {
            const std::size_t i = arguments.size();
            const bool has_name = node.named != nullptr && i < node.named->fixed_count();
            const std::string name =
                names_.declare(has_name ? node.named->parameters[i].name.text : "item");
            declared.emplace_back(parameter_type(type) + ' ' + name);
            arguments.push_back(constant(name, type));
        }
        deliver(node.named != nullptr ? call_named(node, std::move(arguments))
                                      : call_value(callee, std::move(arguments)),
                {Sink::To::result});
        return declared;
    };
    return closure({nullptr, signature.result}, node.named != nullptr ? "" : captures, write_call,
                   reach);
}

// Evaluates a function that a pipe or pmap will call, unless `callback` can name it directly.
Body::Operand Body::callback_operand(const Node& node, std::size_t count) {
    if (node.named != nullptr || is_inline_lambda(node, count)) return {{}, nil_code()};
    return operand([&] { return held(value(node), "function"); });
}

// With a `reach` to report, the lambda is for other threads, and captures by value.
Code Body::callback(const Node& node, const Code& evaluated, const Signature& signature,
                    Reach* reach) {
    const std::string captures = reach != nullptr ? "=" : "&";
    if (!is_inline_lambda(node, signature.parameters.size()) && node.form != Form::go) {
        return forwarder(node, evaluated, signature, captures, reach);
    }
    const Function& function = *node.function;
    return closure(
        {&function, signature.result}, function.captures.empty() ? "" : captures,
        [&] { return function_body(function, signature); }, reach);
}

}  // namespace ilo2cpp::tok
