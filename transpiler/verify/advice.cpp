// How the verifier reports, and what it suggests.

#include <fmt/format.h>

#include <algorithm>
#include "source/limits.hpp"
#include "source/nearest.hpp"
#include "syntax/dialect.hpp"
#include "syntax/lex/foreign_words.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::Vocabulary;

bool is_digits(std::string_view text) {
    return text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_atom(const syntax::Expr& expr, std::string_view source) {
    const bool grouped = source.starts_with('(') && source.ends_with(')');
    return grouped || source.find_first_of(" (") == std::string_view::npos ||
           std::holds_alternative<syntax::Text>(expr.node) ||
           std::holds_alternative<syntax::List>(expr.node);
}

}  // namespace

source::Diagnostic& Checker::report(Code code, Span span, std::string message) {
    DiagnosticCounts& counts = reports_.counts;
    std::size_t& count =
        info(code).severity == source::Severity::error ? counts.errors : counts.warnings;
    if (++count > source::limits::diagnostics + 1) return unreported_ = {};
    source::Diagnostic& diagnostic =
        source::report(frames_.back().diagnostics, code, span, std::move(message));
    return diagnostic.note(fmt::format("in {}function '{}'",
                                       frames_.size() > 1 ? "a lambda of " : "", function_name_));
}

// The source of an expression, short enough to stand in a message.
std::string Checker::quote(const syntax::Expr& expr) const {
    constexpr std::size_t longest = 40;
    const std::string_view source = sources_.text(expr.span);
    const bool fits = source.size() <= longest && source.find('\n') == std::string_view::npos;
    return fits ? std::string(source) : "...";
}

// How to get the wanted type from the expression. Empty when there is no usual way.
std::string Checker::conversion(const syntax::Expr& expr, const Type& given,
                                const Type& wanted) const {
    const std::string source = quote(expr);
    const std::string atom = is_atom(expr, source) ? source : "(" + source + ")";
    const auto* unary = std::get_if<syntax::Unary>(&expr.node);
    if (unary != nullptr && unary->op == syntax::UnaryOp::err && !wanted.is(Kind::result)) {
        return "an Err belongs in a function that declares a Result; 'ret' before it returns it "
               "from there";
    }
    const bool wraps = (given.is(Kind::result) || given.is(Kind::optional)) &&
                       !wanted.is(given.kind()) && compatible(given.parts().front(), wanted);
    if (wanted.is(Kind::result) && !given.is(Kind::result) &&
        compatible(given, wanted.parts().front())) {
        return fmt::format("wrap it as a success: ~{}", source);
    }
    if (wraps && given.is(Kind::optional)) {
        return fmt::format("it may be nil, so give a default: ({}??default)", atom);
    }
    if (wraps) {
        return fmt::format(
            "unwrap the Result with '!' after the function's name, or match it: "
            "?{}{{~v:v;^e:...}}",
            atom);
    }
    if (given.is(Kind::number) && wanted.is(Kind::text)) {
        return fmt::format("convert it with (str {})", atom);
    }
    if (given.is(Kind::text) && wanted.is(Kind::number)) {
        if (const auto* text = std::get_if<syntax::Text>(&expr.node)) {
            return !text->value.empty() && is_digits(text->value)
                       ? "drop the quotes, or read text with num"
                       : "";
        }
        return fmt::format("convert it with (num! {}), or match the Result of num", atom);
    }
    if (given.is(Kind::function) && !wanted.is(Kind::function)) {
        return fmt::format("to call it here, use parentheses: ({} ...)", source);
    }
    if (features_.builtins != Vocabulary::all) return "";
    if (given.is(Kind::list) && wanted.is(Kind::number)) {
        return fmt::format("for its length, write (len {})", atom);
    }
    if (given.part_of(Kind::list).is(Kind::number) && wanted.part_of(Kind::list).is(Kind::text)) {
        return fmt::format("convert the elements with (map str {})", atom);
    }
    if (wanted.is(Kind::text) && !given.is(Kind::nil)) {
        return fmt::format("for its printed form, write (fmt \"{{}}\" {})", atom);
    }
    return "";
}

// For a name that is not defined.
std::string Checker::name_advice(SymbolId undefined, bool called) const {
    if (reports_.counts.errors > source::limits::diagnostics) return "";
    const syntax::Symbols& symbols = declarations_.program().symbols;
    const std::string& name = symbols[undefined].name;
    std::unordered_set<std::string> locals;
    for (const SymbolId id : symbols.in_scope_at(undefined)) {
        if (is_bound(id)) locals.insert(symbols[id].name);
    }
    const auto is_defined = [&](const std::string& part) {
        return locals.contains(part) || is_digits(part);
    };
    if (const std::size_t hyphen = name.rfind('-'); hyphen != std::string::npos) {
        const std::string left = name.substr(0, hyphen);
        const std::string right = name.substr(hyphen + 1);
        if (is_defined(left) && is_defined(right)) {
            return fmt::format("a hyphen joins a name; to subtract, write - {} {}", left, right);
        }
    }
    if (name == "_")
        return "'_' has a value only in a match arm that binds it, and not in a lambda";
    if (std::ranges::any_of(symbols.earlier_namesakes(undefined),
                            [&](SymbolId id) { return is_bound(id); })) {
        return fmt::format("'{}' ended with the block that bound it, so bind it before that block",
                           name);
    }
    if (auto advice = declarations_.import_advice(name); !advice.empty()) return advice;
    const auto builtin = syntax::find_builtin_or_alias(name);
    if (features_.builtins == Vocabulary::all) {
        if (builtin) return fmt::format("'{0}' is a builtin, so call it: ({0} ...)", name);
        if (const auto advice = syntax::foreign_word_advice(name); !advice.empty()) {
            return std::string(advice);
        }
    } else if (features_.underscore_is_nil && name == "nil") {
        return "classic ilo writes nil as _";
    } else if (builtin && !find_builtin_in(dialect_, name)) {
        return fmt::format("classic ilo lacks '{}'; declare it, or import this file from 0.12",
                           name);
    }

    source::Nearest nearest(name);
    if (!called) {
        for (const std::string& local : locals) nearest.offer(local);
    }
    nearest.prefer_earlier();
    declarations_.offer_functions(nearest);
    nearest.prefer_earlier();
    if (called && features_.builtins == Vocabulary::all) {
        for (const syntax::BuiltinInfo& row : syntax::all_builtins()) nearest.offer(row.name);
    }
    return nearest.suggestion();
}

// For a call of a local that is no function.
std::string Checker::call_advice(const syntax::Call& call) const {
    const std::string& name = call.callee.text;
    if (call.arguments.empty()) return "drop the parentheses";
    const syntax::Expr& first = call.arguments.front();
    const std::string source = quote(first);
    const Type type = reports_.types.of(call.local).underlying();
    if (source.starts_with('[') && first.span.begin == call.callee.span.end) {
        return fmt::format("brackets index nothing; write {} {} {}",
                           type.is(Kind::map) ? "mget" : "at", name,
                           source.substr(1, source.size() - 2));
    }
    if (std::holds_alternative<syntax::Number>(first.node) && source.starts_with('-')) {
        return fmt::format("to subtract, write {} - {}", name, source.substr(1));
    }
    if (std::holds_alternative<syntax::Binary>(first.node) && !source.starts_with('(')) {
        return "an operator with two items after it is prefix; put the infix part in parentheses";
    }
    if (type.is(Kind::boolean))
        return fmt::format("a guard on a bool needs braces: {}{{ret x}}", name);
    if (!type.known()) return "to call it, declare it with a function type, such as F n n";
    return "put an operator between them, or a ';' between two statements";
}

// "add a:n b:n>n"
std::string Checker::usage(std::string_view name, const Signature& signature) const {
    std::string text(name);
    for (std::size_t i = 0; i < signature.names.size(); ++i) {
        text += fmt::format(" {}:{}", signature.names[i], show(signature.parameters[i]));
    }
    return text + ">" + show(signature.result);
}

}  // namespace ilo2cpp::verify
