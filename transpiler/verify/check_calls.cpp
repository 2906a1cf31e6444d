// Calls of functions, tools and locals, and unwrapping.

#include <fmt/format.h>

#include "syntax/lex/foreign_words.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {

// `for x in xs{…}` parses as a call. Reports it as one mistake, not as three undefined names.
bool Checker::is_foreign_loop(const syntax::Call& call) {
    if (call.callee.text != "for" || call.arguments.size() < 3 ||
        declarations_.function(call.callee.symbol) != nullptr || is_bound(call.local))
        return false;
    const auto* variable = std::get_if<syntax::Name>(&call.arguments.front().node);
    if (variable == nullptr) return false;
    report(Code::undefined_variable, call.callee.span, "ilo has no 'for'")
        .suggest(std::string(syntax::foreign_word_advice("for")));
    if (declarations_.symbol(variable->symbol).kind == syntax::Symbol::Kind::undefined) {
        bind(variable->symbol, {});
    }
    return true;
}

Type Checker::type_of(const syntax::Call& call, Span span) {
    const std::string& name = call.callee.text;
    if (is_foreign_loop(call)) return {};
    std::vector<Type> arguments;
    arguments.reserve(call.arguments.size());
    for (const syntax::Expr& argument : call.arguments) arguments.push_back(expression(argument));

    if (call.builtin) return call_builtin(call, arguments, span);
    const auto local = read_local(call.local);
    if (const Signature* signature = declarations_.function(call.callee.symbol)) {
        return call_function(call, *signature, arguments, span);
    }
    if (declarations_.program().may_be_unparsed(name)) return {};
    if (local) return call_local(call, *local, arguments, span);
    if (!undefined_.insert(name).second) return {};
    report(Code::undefined_function, call.callee.span, fmt::format("undefined function '{}'", name))
        .suggest(name_advice(call.callee.symbol, true));
    return {};
}

Type Checker::call_function(const syntax::Call& call, const Signature& signature,
                            const std::vector<Type>& arguments, Span span) {
    const std::string& name = call.callee.text;
    const std::size_t count = signature.parameters.size();
    if (arguments.size() != count) {
        report(Code::argument_count, span,
               fmt::format("'{}' takes {} argument{}, but is given {}", name, count,
                           count == 1 ? "" : "s", arguments.size()))
            .suggest("its signature is " + usage(name, signature));
        return signature.result;
    }
    for (std::size_t i = 0; i < count; ++i) {
        const Type& wanted = signature.parameters[i];
        if (compatible(arguments[i], wanted)) continue;
        const std::string advice = conversion(call.arguments[i], arguments[i], wanted);
        report(Code::argument_type, call.arguments[i].span,
               fmt::format("'{}' takes {} for '{}', but this is {}", name, show(wanted),
                           signature.names[i], show(arguments[i])))
            .suggest(advice.empty() ? "its signature is " + usage(name, signature) : advice);
    }
    return signature.result;
}

Type Checker::call_local(const syntax::Call& call, const Type& local,
                         const std::vector<Type>& arguments, Span span) {
    const Type function = local.underlying();
    if (!function.is(Kind::function)) {
        report(Code::undefined_function, span,
               fmt::format("'{}' is {}, not a function, but operands follow it", call.callee.text,
                           function.known() ? show(function) : "of unknown type"))
            .suggest(call_advice(call));
        return {};
    }
    Signature signature{{}, function.parts(), function.parts().back()};
    signature.parameters.pop_back();
    for (std::size_t i = 0; i < signature.parameters.size(); ++i) {
        signature.names.push_back(fmt::format("p{}", i + 1));
    }
    return call_function(call, signature, arguments, span);
}

Type Checker::type_of(const syntax::Unwrap& unwrap, Span span) {
    const bool propagates = unwrap.mode == syntax::Unwrap::Mode::propagate;
    const std::string_view bang = propagates ? "!" : "!!";
    const auto* call = std::get_if<syntax::Call>(&unwrap.operand->node);
    if (call != nullptr && !call->builtin && call->arguments.empty()) {
        const std::string& name = call->callee.text;
        if (is_bound(call->local) &&
            !reports_.types.of(call->local).underlying().is(Kind::function) &&
            declarations_.function(call->callee.symbol) == nullptr) {
            report(Code::unwrap_of_value, span,
                   fmt::format("'{}' follows a function's name, but '{}' is a value", bang, name))
                .suggest(fmt::format("write {0}.{1}, or match it: ?{0}{{~v:v;^e:^e}}", name, bang));
            return {};
        }
    }

    const Type type = expression(*unwrap.operand);
    if (!type.known()) return {};
    if (!type.is(Kind::result) && !type.is(Kind::optional)) {
        report(
            Code::unwrap_type, span,
            fmt::format("'{}' takes a Result or an optional, but this gives {}", bang, show(type)))
            .suggest(fmt::format("drop the '{}'", bang));
        return {};
    }
    const Type declared = frames_.back().result;
    const bool passes_on =
        declared.is(type.kind()) || (type.is(Kind::optional) && !declared.known());
    if (propagates && !passes_on) {
        const Type wider = type.is(Kind::result) ? Type(Kind::result, {declared, type.parts()[1]})
                                                 : Type(Kind::optional, {declared});
        const bool other_kind = declared.is(Kind::result) || declared.is(Kind::optional);
        const std::string first =
            other_kind ? "" : "declare the result as " + show(wider) + ", or ";
        report(Code::unwrap_context, span,
               fmt::format("'!' returns {} on failure, but the result is declared as {}",
                           type.is(Kind::result) ? "the Err" : "nil", show(declared)))
            .suggest(first + (features_.doubled_signs
                                  ? "match the value, or stop the program on failure with '!!'"
                                  : "match the value"));
    }
    return type.parts().front();
}

}  // namespace ilo2cpp::verify
