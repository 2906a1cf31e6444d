#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>

#include "source/limits.hpp"
#include "source/nearest.hpp"
#include "syntax/lex/token.hpp"
#include "syntax/walk.hpp"
#include "verify/verbose/checker.hpp"

namespace ilo2cpp::verify::verbose {
namespace {

using syntax::BinaryOp;

std::string nearest_of(const std::string& name, const std::vector<std::string>& names) {
    source::Nearest nearest(name);
    for (const std::string& candidate : names) nearest.offer(candidate);
    std::string suggestion = nearest.suggestion();
    if (!suggestion.empty() || names.empty()) return suggestion;
    return fmt::format("the names are {}", fmt::join(names, ", "));
}

}  // namespace

Type Checker::expression(const tree::Expr& expr) {
    Type type = std::visit(syntax::Overloaded{
                               [](const syntax::Number&) { return Type(Kind::number); },
                               [](const syntax::Text&) { return Type(Kind::text); },
                               [](const syntax::Bool&) { return Type(Kind::boolean); },
                               [](const syntax::Nil&) { return Type(Kind::nil); },
                               [&](const auto& node) { return type_of(node, expr.span); },
                           },
                           expr.node);
    types_.add(expr.span, type);
    return type;
}

void Checker::condition(const tree::Expr& expr, std::string_view user) {
    const Type type = expression(expr);
    if (type.is_or_unknown(Kind::boolean)) return;
    report(Code::operand_type, expr.span,
           fmt::format("'{}' takes a bool, but this is {}", user, show(type)))
        .suggest(type.is(Kind::optional) ? "compare it, as in `!= value nil`"
                                         : "compare it, as in `> value 0`");
}

Type Checker::type_of(const tree::Apply& apply, Span span) {
    const std::string& name = apply.name.text;
    const SymbolId id = apply.name.symbol;
    if (declarations_.symbol(id).is_local() && apply.pairs.empty()) return types_.of(id);
    const RecordFields* fields = declarations_.record(id);
    if (fields == nullptr && declarations_.function(id) == nullptr) {
        for (const tree::Pair& pair : apply.pairs) expression(*pair.value);
        refuse_unknown(apply);
        return {};
    }
    if (fields != nullptr) {
        const std::string missing = check_pairs(
            apply.pairs,
            {name, "field", fields->order, fields->types, Code::extra_field, Code::field_type});
        if (!missing.empty()) {
            report(Code::missing_field, span, fmt::format("this '{}' lacks a field", name))
                .suggest(fmt::format("add `{}`", missing));
        }
        return Type::record(name, id);
    }
    require_dependency(apply.name, *declarations_.symbol(id).declaration);
    const Signature& signature = *declarations_.function(id);
    std::unordered_map<std::string, Type> types;
    for (std::size_t i = 0; i < signature.names.size(); ++i)
        types[signature.names[i]] = signature.parameters[i];
    const std::string missing = check_pairs(
        apply.pairs,
        {name, "parameter", signature.names, types, Code::argument_count, Code::argument_type});
    if (!missing.empty()) {
        report(Code::argument_count, span, fmt::format("this call of '{}' lacks an argument", name))
            .suggest(fmt::format("add `{}`", missing));
    }
    return signature.result;
}

void Checker::refuse_unknown(const tree::Apply& apply) {
    const std::string& name = apply.name.text;
    const syntax::Symbols& symbols = declarations_.program().symbols;
    if (symbols[apply.name.symbol].is_local()) {
        report(Code::undefined_function, apply.name.span,
               fmt::format("'{}' is a variable and takes no arguments", name))
            .suggest("put a comma between one pair and the next");
        return;
    }
    if (declarations_.program().may_be_unparsed(name) || dependencies_.contains(name)) return;
    const bool called = !apply.pairs.empty();
    source::Diagnostic& refusal =
        report(called ? Code::undefined_function : Code::undefined_variable, apply.name.span,
               fmt::format("undefined {} '{}'", called ? "function or type" : "name", name));
    if (syntax::find_builtin_or_alias(name)) {
        refusal.suggest(
            "verbose ilo has no builtins: wrap it in a function of a 0.12 module, and add `@ name "
            "from module`");
    } else if (errors_ <= source::limits::diagnostics) {
        source::Nearest nearest(name);
        if (!called) {
            for (const SymbolId local : symbols.in_scope_at(apply.name.symbol)) {
                nearest.offer(symbols[local].name);
            }
        }
        nearest.prefer_earlier();
        declarations_.offer_functions(nearest);
        declarations_.offer_records(nearest);
        refusal.suggest(nearest.suggestion());
    }
}

void Checker::require_dependency(const syntax::Identifier& name,
                                 const syntax::Declaration& target) {
    if (!dependencies_.insert(name.text).second) return;
    std::string module = std::holds_alternative<syntax::Tool>(target.node) ? "tools" : "self";
    if (target.span.file != name.span.file) {
        module = std::filesystem::path(sources_.path(target.span.file)).stem().string();
    }
    report(Code::undefined_function, name.span,
           fmt::format("'{}' is called without being declared as a dependency", name.text))
        .suggest(fmt::format("add `@ {} from {}` below `fn {}`", name.text, module,
                             function_->name.text));
}

std::string Checker::check_pairs(const tree::Pairs& pairs, const Slots& slots) {
    std::unordered_set<std::string_view> given;
    bool misnamed = false;
    for (const tree::Pair& pair : pairs) {
        const Type type = expression(*pair.value);
        const std::string& name = pair.name.text;
        const auto slot = slots.types.find(name);
        if (slot == slots.types.end()) {
            misnamed = true;
            report(slots.unknown, pair.name.span,
                   fmt::format("'{}' has no {} '{}'", slots.owner, slots.noun, name))
                .suggest(nearest_of(name, slots.order));
        } else if (!given.insert(name).second) {
            misnamed = true;
            report(slots.unknown, pair.name.span, fmt::format("'{}' is given twice", name))
                .suggest("give each name once");
        } else if (!compatible(slot->second, type)) {
            refuse(slots.mismatch, pair.value->span, fmt::format("'{}'", name), slot->second, type);
        }
    }
    std::vector<std::string> missing;
    for (const std::string& name : slots.order) {
        if (!misnamed && given.insert(name).second) missing.push_back(name + ": ...");
    }
    return fmt::to_string(fmt::join(missing, ", "));
}

Type Checker::type_of(const tree::Unary& unary, Span span) {
    if (unary.op == tree::Prefix::logical_not) {
        condition(*unary.operand, "not");
        return Kind::boolean;
    }
    const Type operand = expression(*unary.operand);
    if (unary.op == tree::Prefix::ok) return {Kind::result, {operand, {}}};
    if (unary.op == tree::Prefix::err) return {Kind::result, {{}, operand}};
    if (operand.is(Kind::result) || operand.is(Kind::optional)) return operand.parts().front();
    if (operand.known()) {
        report(Code::unwrap_type, span,
               fmt::format("'unwrap' takes a result or an option, but this is {}", show(operand)))
            .suggest("drop the `unwrap`");
    }
    return {};
}

Type Checker::type_of(const tree::Binary& binary, Span span) {
    const std::string& sign = binary.sign.text;
    if (binary.op == BinaryOp::logical_and || binary.op == BinaryOp::logical_or) {
        condition(*binary.left, sign);
        condition(*binary.right, sign);
        return Kind::boolean;
    }
    const Type left = expression(*binary.left);
    const Type right = expression(*binary.right);
    if (binary.op == BinaryOp::equal || binary.op == BinaryOp::not_equal) return Kind::boolean;
    if (syntax::is_comparison(binary.op)) {
        const auto both = [&](Kind kind) {
            return left.is_or_unknown(kind) && right.is_or_unknown(kind);
        };
        if (!both(Kind::number) && !both(Kind::text)) {
            report(Code::comparison_type, span,
                   fmt::format("'{}' takes two numbers or two texts, but these are {} and {}", sign,
                               show(left), show(right)));
        }
        return Kind::boolean;
    }
    Type wanted = sign == "concat" ? Kind::text : Kind::number;
    // As in 0.12, only adding refuses an option outright.
    const auto fits = [&](const Type& given) {
        return binary.op == BinaryOp::add ? given.is_or_unknown(wanted.kind())
                                          : compatible(wanted, given);
    };
    const bool left_fits = fits(left);
    if (left_fits && fits(right)) return wanted;
    source::Diagnostic& refusal =
        refuse(Code::operand_type, left_fits ? binary.right->span : binary.left->span,
               fmt::format("an operand of '{}'", sign), wanted, left_fits ? right : left);
    if (sign == "+" && (left.is(Kind::text) || right.is(Kind::text)))
        refusal.suggest("join texts with `concat a b`");
    return {};
}

Type Checker::type_of(const tree::List& list, Span /*span*/) {
    Type element;
    bool mixed = false;
    for (const tree::Expr& item : list.elements) {
        const Type type = expression(item);
        mixed = mixed || !compatible(element, type);
        element = join(element, type);
    }
    return list_of(mixed ? Type() : element);
}

// Null, after an error unless the type is unknown.
const RecordFields* Checker::fields_of(const Type& type, const tree::Expr& object, Code code) {
    if (type.is(Kind::record)) return declarations_.record(type.symbol());
    if (!type.known()) return nullptr;
    const bool wraps = type.is(Kind::optional) || type.is(Kind::result);
    report(code, object.span, fmt::format("only a record has fields, but this is {}", show(type)))
        .suggest(wraps ? "match it first, or write `(unwrap value)`" : "");
    return nullptr;
}

Type Checker::type_of(const tree::Field& field, Span /*span*/) {
    const Type object = expression(*field.object);
    const RecordFields* fields = fields_of(object, *field.object, Code::field_of_non_record);
    if (fields == nullptr) return {};
    if (const auto found = fields->types.find(field.name.text); found != fields->types.end())
        return found->second;
    report(Code::unknown_field, field.name.span,
           fmt::format("'{}' has no field '{}'", show(object), field.name.text))
        .suggest(nearest_of(field.name.text, fields->order));
    return {};
}

Type Checker::type_of(const tree::With& with, Span /*span*/) {
    Type object = expression(*with.object);
    const RecordFields* fields = fields_of(object, *with.object, Code::update_of_non_record);
    if (fields == nullptr) {
        for (const tree::Pair& pair : with.pairs) expression(*pair.value);
        return {};
    }
    check_pairs(with.pairs, {show(object), "field", fields->order, fields->types,
                             Code::unknown_updated_field, Code::updated_field_type});
    return object;
}

}  // namespace ilo2cpp::verify::verbose
