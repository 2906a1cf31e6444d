// Constructions, updates and steps.

#include <fmt/format.h>

#include <unordered_set>

#include "source/nearest.hpp"
#include "syntax/lex/foreign_words.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

// For a method of another language, such as `xs.length`.
std::string method_advice(const std::string& name, const std::string& object) {
    if (const auto builtin = syntax::find_builtin_or_alias(name)) {
        const std::string_view function = takes_function_first(*builtin) ? " f" : "";
        const bool more = info(*builtin).nested_count > (function.empty() ? 1 : 2);
        return fmt::format("builtins are called, not dotted: {}{} {}{}", info(*builtin).name,
                           function, object, more ? " ..." : "");
    }
    return std::string(syntax::foreign_word_advice(name));
}

}  // namespace

const RecordFields* Checker::fields_of(const Type& type) const {
    return declarations_.record(type.symbol());
}

// Unknown when the type is no declared record, or lacks the field, which is reported.
Type Checker::field_type(const Type& record, const syntax::Identifier& name, Code missing) {
    const RecordFields* fields = fields_of(record);
    if (fields == nullptr) return {};
    if (const auto found = fields->types.find(name.text); found != fields->types.end()) {
        return found->second;
    }
    source::Nearest nearest(name.text);
    std::string all;
    for (const std::string& field : fields->order) {
        nearest.offer(field);
        if (all.size() < 200) all += " " + field;
    }
    const std::string advice = nearest.suggestion();
    report(missing, name.span, fmt::format("'{}' has no field '{}'", show(record), name.text))
        .suggest(advice.empty() && !all.empty() ? "it has these:" + all : advice);
    return {};
}

void Checker::check_field_value(const syntax::FieldValue& field, const Type& given,
                                const Type& wanted, Code code) {
    if (compatible(given, wanted)) return;
    report(
        code, field.value->span,
        fmt::format("field '{}' is {}, but this is {}", field.name.text, show(wanted), show(given)))
        .suggest(conversion(*field.value, given, wanted));
}

Type Checker::type_of(const syntax::Construct& construct, Span span) {
    const RecordFields* fields = declarations_.record(construct.record.symbol);
    if (construct.record.text == "lambda" && fields == nullptr) {
        report(Code::undefined_type, construct.record.span, "ilo has no 'lambda'")
            .suggest(std::string(syntax::foreign_word_advice("lambda")));
        return {};
    }
    std::vector<Type> values;
    std::unordered_set<std::string> given;
    for (const syntax::FieldValue& field : construct.fields) {
        values.push_back(expression(*field.value));
        given.insert(field.name.text);
    }
    const std::string& name = construct.record.text;
    if (fields == nullptr) {
        const resolve::Program& program = declarations_.program();
        if (program.may_be_unparsed(name)) return {};
        const Signature* function = declarations_.function(program.main().names.callable(name));
        std::string advice = function != nullptr
                                 ? "arguments have no names: " + usage(name, *function)
                                 : declarations_.nearest_type(name);
        if (advice.empty()) advice = fmt::format("declare it: type {}{{x:n}}", name);
        report(Code::undefined_type, construct.record.span,
               fmt::format("undefined type '{}'", name))
            .suggest(std::move(advice));
        return {};
    }

    Type record = Type::record(name, construct.record.symbol);
    std::string missing;
    for (const std::string& field : fields->order) {
        if (!given.contains(field))
            missing += fmt::format("{}'{}'", missing.empty() ? "" : ", ", field);
    }
    if (!missing.empty()) {
        report(Code::missing_field, span, fmt::format("this '{}' lacks {}", name, missing))
            .suggest("give every field, as name:value");
    }
    std::vector<Type> wanted;
    wanted.reserve(values.size());
    for (const syntax::FieldValue& field : construct.fields) {
        wanted.push_back(field_type(record, field.name, Code::extra_field));
    }
    // Of two values for one field, the later counts.
    std::unordered_map<std::string, std::size_t> last;
    for (std::size_t i = 0; i < values.size(); ++i) last[construct.fields[i].name.text] = i;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (last[construct.fields[i].name.text] != i) continue;
        check_field_value(construct.fields[i], values[i], wanted[i], Code::field_type);
    }
    return record;
}

Type Checker::type_of(const syntax::With& with, Span /*span*/) {
    Type object = expression(*with.object);
    if (!object.is_or_unknown(Kind::record)) {
        report(Code::update_of_non_record, with.object->span,
               fmt::format("'with' updates a record, but this is {}", show(object)))
            .suggest(object.is(Kind::map) ? "for a map, write mset m \"key\" value"
                                          : conversion(*with.object, object, {}));
        return {};
    }
    for (const syntax::FieldValue& field : with.fields) {
        const Type wanted = field_type(object, field.name, Code::unknown_updated_field);
        check_field_value(field, expression(*field.value), wanted, Code::updated_field_type);
    }
    return object;
}

Type Checker::type_of(const syntax::Field& field, Span /*span*/) {
    const Type object = expression(*field.object);
    if (!object.known()) return {};
    const bool forgives_only_nil = features_.original_operations;
    if (field.safe && (!forgives_only_nil || object.is(Kind::nil) || object.is(Kind::optional))) {
        if (object.is(Kind::nil)) return Kind::nil;
        const Type record = object.is(Kind::optional) ? object.parts().front() : object;
        const RecordFields* fields = fields_of(record);
        if (fields == nullptr || !fields->types.contains(field.name.text)) {
            return {Kind::optional, {Type()}};
        }
        const Type& type = fields->types.at(field.name.text);
        const bool may_be_nil = object.is(Kind::optional) && !type.is(Kind::optional);
        return may_be_nil ? Type(Kind::optional, {type}) : type;
    }
    if (object.is(Kind::record)) return field_type(object, field.name, Code::unknown_field);

    const std::string source = quote(*field.object);
    std::string advice = method_advice(field.name.text, source);
    if (object.is(Kind::optional)) {
        advice = fmt::format("it may be nil, so write {}.?{}", source, field.name.text);
    } else if (object.is(Kind::result)) {
        advice = conversion(*field.object, object, {});
    } else if (object.is(Kind::map) && advice.empty()) {
        advice = fmt::format("read a map with mget {} \"{}\"", source, field.name.text);
    }
    report(Code::field_of_non_record, join(field.object->span, field.name.span),
           fmt::format("only a record has fields, but '{}' is {}", source, show(object)))
        .suggest(std::move(advice));
    return {};
}

Type Checker::type_of(const syntax::Index& index, Span span) {
    const Type object = expression(*index.object);
    if (index.safe && object.is(Kind::nil)) return Kind::nil;
    if (object.is_or_unknown(Kind::list)) return object.part_of(Kind::list);
    if (const Type inner = object.part_of(Kind::optional);
        index.safe && object.is(Kind::optional) && inner.is_or_unknown(Kind::list)) {
        return {Kind::optional, {inner.part_of(Kind::list)}};
    }
    const std::string source = quote(*index.object);
    std::string advice = conversion(*index.object, object, list_of({}));
    if (object.is(Kind::text) || object.is(Kind::map)) {
        advice = fmt::format("write {} {} {}", object.is(Kind::map) ? "mget" : "at", source,
                             index.index);
    }
    report(
        Code::index_of_non_list, span,
        fmt::format("only a list takes an index after a dot, but '{}' is {}", source, show(object)))
        .suggest(std::move(advice));
    return {};
}

}  // namespace ilo2cpp::verify
