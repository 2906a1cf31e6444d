// The arguments of builtins: first by the table's signatures, then by the rules beyond them.

#include <fmt/format.h>

#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::Builtin;
using syntax::Shape;

// Classic ilo has one form of each builtin.
const syntax::Form* find_form(Builtin builtin, std::size_t count, syntax::Dialect dialect) {
    const syntax::Form* form = syntax::find_form(builtin, count);
    const bool offered = features_of(dialect).builtins == syntax::Vocabulary::all ||
                         form == &forms_of(builtin).front();
    return offered ? form : nullptr;
}

// "min a b, or min xs"
std::string ways_to_call(Builtin builtin, syntax::Dialect dialect) {
    std::string ways;
    for (const syntax::Form& form : forms_of(builtin)) {
        if (!ways.empty() && features_of(dialect).builtins != syntax::Vocabulary::all) break;
        ways += fmt::format("{}{}", ways.empty() ? "" : ", or ", info(builtin).name);
        for (const auto& parameter : form.parameters) ways += fmt::format(" {}", parameter.name);
        if (form.variadic) ways += " ...";
    }
    return ways;
}

const std::string* literal_text(const syntax::Expr& expr) {
    const auto* text = std::get_if<syntax::Text>(&expr.node);
    return text != nullptr ? &text->value : nullptr;
}

bool differ(const Type& a, const Type& b) { return a.known() && b.known() && !compatible(a, b); }

}  // namespace

Type Checker::call_builtin(const syntax::Call& call, const std::vector<Type>& arguments,
                           Span span) {
    const Builtin builtin = *call.builtin;
    const syntax::Form* form = find_form(builtin, arguments.size(), dialect_);
    if (form == nullptr) {
        report(Code::argument_count, span,
               fmt::format("'{}' cannot take {} argument{}", call.callee.text, arguments.size(),
                           arguments.size() == 1 ? "" : "s"))
            .suggest("write " + ways_to_call(builtin, dialect_));
        return {};
    }
    bool fits = true;
    for (std::size_t i = 0; fits && i < form->parameters.size(); ++i) {
        fits = check_parameter(call, i, form->parameters[i], arguments[i]);
    }
    if (!fits) return {};
    check_builtin_rules(call, arguments);
    if (form->result.is(Shape::dependent)) return dependent_result(builtin, arguments);
    return builtin_type(written_type(form->result));
}

bool Checker::check_parameter(const syntax::Call& call, std::size_t position,
                              const syntax::FormParameter& parameter, const Type& given) {
    const auto require = [&](bool holds, std::string_view wanted, const Type& like) {
        if (holds) return true;
        refuse_argument(call, position, fmt::format("{} for '{}'", wanted, parameter.name), given,
                        conversion(call.arguments[position], given, like));
        return false;
    };
    switch (parameter.type.shape) {
        case Shape::any_list:
            return require(given.is_or_unknown(Kind::list), "a list", list_of({}));
        case Shape::sequence:
            return require(given.is_or_unknown(Kind::list) || given.is(Kind::text),
                           "a list or text", {});
        case Shape::any_map:
            return require(given.is_or_unknown(Kind::map), "a map", {});
        case Shape::any_function:
            return require(given.is_or_unknown(Kind::function), "a function", {});
        default:
            break;
    }
    const Type wanted = builtin_type(written_type(parameter.type));
    return compatible(given, wanted) || require(false, show(wanted), wanted);
}

void Checker::refuse_argument(const syntax::Call& call, std::size_t position,
                              std::string_view wanted, const Type& given, std::string suggestion) {
    if (suggestion.empty()) suggestion = "write " + ways_to_call(*call.builtin, dialect_);
    report(Code::builtin_argument, call.arguments[position].span,
           fmt::format("'{}' takes {}, but this is {}", call.callee.text, wanted, show(given)))
        .suggest(std::move(suggestion));
}

void Checker::check_builtin_rules(const syntax::Call& call, const std::vector<Type>& arguments) {
    const auto refuse_literal = [&](std::size_t position, std::string message, std::string advice) {
        report(Code::builtin_argument, call.arguments[position].span, std::move(message))
            .suggest(std::move(advice));
    };
    const auto require = [&](std::size_t position, bool holds, std::string_view what,
                             const Type& like) {
        if (holds) return;
        refuse_argument(call, position, what, arguments[position],
                        conversion(call.arguments[position], arguments[position], like));
    };
    switch (*call.builtin) {
        case Builtin::len: {
            const Type& given = arguments[0];
            require(0,
                    given.is_or_unknown(Kind::list) || given.is(Kind::text) || given.is(Kind::map),
                    "a list, a map or text", {});
            break;
        }
        case Builtin::lst: {
            const Type element = arguments[0].part_of(Kind::list);
            require(2, compatible(element, arguments[2]), show(element) + " for this list",
                    element);
            break;
        }
        case Builtin::mget:
        case Builtin::mset:
        case Builtin::mhas:
        case Builtin::mdel: {
            const Type wanted = arguments[0].part_of(Kind::map);
            const Type& key = arguments[1];
            const bool is_key = key.is_or_unknown(Kind::number) || key.is(Kind::text);
            require(1, !wanted.known() || (is_key && compatible(key, wanted)),
                    show(wanted) + " as a key of this map", wanted);
            break;
        }
        case Builtin::fmt:
            if (const std::string* pattern = literal_text(call.arguments[0]);
                pattern != nullptr && pattern->find("{:") != std::string::npos) {
                refuse_literal(0, "'fmt' knows only the bare placeholder {}",
                               "for decimals pass (fmt2 x 2), and for a width (padl s 8)");
            }
            break;
        case Builtin::wr:
            if (const std::string* format =
                    arguments.size() == 3 ? literal_text(call.arguments[2]) : nullptr;
                format != nullptr && *format != "json" && *format != "csv" && *format != "tsv") {
                refuse_literal(2, fmt::format("'wr' cannot write the format '{}'", *format),
                               R"(write "json", "csv" or "tsv", or no format for plain text)");
            }
            break;
        default:
            if (arguments.size() > 1 && takes_function_first(*call.builtin)) {
                check_callback(call, arguments);
            }
    }
}

void Checker::check_callback(const syntax::Call& call, const std::vector<Type>& arguments) {
    const Builtin builtin = *call.builtin;
    const Type& function = arguments[0];
    if (!function.known()) return;
    const std::vector<Type>& parts = function.parts();
    if (builtin == Builtin::mapr && !parts.back().is_or_unknown(Kind::result)) {
        refuse_argument(call, 0, "a function that gives a Result", function,
                        "for a function that cannot fail, use map");
    }
    const std::size_t plain_count = builtin == Builtin::fld ? 3 : 2;
    if (arguments.size() == plain_count) return;
    // With a context, the callback has as many parameters as the plain form has arguments.
    if (parts.size() - 1 != plain_count) {
        refuse_argument(call, 0,
                        fmt::format("a function of {} parameters beside a context", plain_count),
                        function, "the context is the function's last parameter");
        return;
    }
    const Type& context = arguments[1];
    const Type element = arguments[2].part_of(Kind::list);
    const auto same = [&](const Type& a, const Type& b) { return show(a) == show(b); };
    if (builtin != Builtin::fld && builtin != Builtin::ct && differ(context, element) &&
        same(parts[0], context) && same(parts[1], element)) {
        refuse_argument(call, 0, "a function of the element and then the context", function,
                        "swap the function's parameters");
    }
}

}  // namespace ilo2cpp::verify
