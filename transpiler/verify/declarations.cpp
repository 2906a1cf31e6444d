#include "verify/declarations.hpp"

#include <fmt/core.h>

#include "source/limits.hpp"
#include "source/nearest.hpp"
#include "syntax/lex/foreign_words.hpp"

namespace ilo2cpp::verify {
namespace {

using source::Code;
using source::Diagnostics;
using Written = syntax::Type::Kind;

Kind kind_of(Written written) {
    switch (written) {
        case Written::number:
            return Kind::number;
        case Written::text:
            return Kind::text;
        case Written::boolean:
            return Kind::boolean;
        case Written::nil:
            return Kind::nil;
        case Written::named:
            return Kind::record;
        case Written::list:
            return Kind::list;
        case Written::optional:
            return Kind::optional;
        case Written::result:
            return Kind::result;
        case Written::map:
            return Kind::map;
        case Written::sum:
            return Kind::sum;
        case Written::function:
            return Kind::function;
        case Written::any:
        case Written::variable:
            break;
    }
    return Kind::unknown;
}

template <typename Convert>
Type rebuild(const syntax::Type& written, Convert convert) {
    std::vector<Type> parts;
    parts.reserve(written.parts.size());
    for (const syntax::Type& part : written.parts) parts.push_back(convert(part));
    return {kind_of(written.kind), std::move(parts), written.variants};
}

bool has_room(const Diagnostics& diagnostics) {
    return diagnostics.size() <= source::limits::diagnostics;
}

}  // namespace

Type builtin_type(const syntax::Type& written) { return rebuild(written, builtin_type); }

Type Signature::as_value() const {
    std::vector<Type> parts = parameters;
    parts.push_back(result);
    return {Kind::function, std::move(parts)};
}

Declarations::Declarations(const syntax::Linked& linked, const source::Sources& sources,
                           Diagnostics& diagnostics)
    : linked_(linked), sources_(sources) {
    collect_types(diagnostics);
    collect_functions(diagnostics);
    collect_fields(diagnostics);
}

const Signature* Declarations::function(const std::string& name) const {
    const auto found = functions_.find(name);
    return found == functions_.end() ? nullptr : found->second;
}

const RecordFields* Declarations::record(const std::string& name) const {
    const auto found = records_.find(name);
    return found == records_.end() ? nullptr : &found->second;
}

const Signature& Declarations::signature_of(const syntax::Declaration& declaration) const {
    return signatures_.at(&declaration);
}

bool Declarations::may_be_unparsed(const std::string& name) const {
    return !linked_.complete || linked_.unparsed.contains(name);
}

std::string Declarations::import_advice(const std::string& name) const {
    if (!linked_.left_out.contains(name)) return "";
    return fmt::format("add '{}' to the list of the 'use' that imports its file", name);
}

std::string Declarations::nearest_type(const std::string& name) const {
    if (auto advice = import_advice(name); !advice.empty()) return advice;
    source::Nearest nearest(name);
    for (const auto& entry : records_) nearest.offer(entry.first);
    for (const auto& entry : aliases_) nearest.offer(entry.first);
    return nearest.suggestion();
}

void Declarations::report_duplicate(Code code, const syntax::Identifier& name, source::Span first,
                                    Diagnostics& diagnostics) const {
    report(diagnostics, code, name.span, fmt::format("'{}' is declared twice", name.text))
        .note(fmt::format("the other is at {}:{}", sources_.path(first.file), sources_.line(first)))
        .suggest("rename or remove one of them");
}

void Declarations::collect_types(Diagnostics& diagnostics) {
    std::unordered_map<std::string, source::Span> places;
    const auto is_new = [&](const syntax::Identifier& name) {
        const auto [first, added] = places.emplace(name.text, name.span);
        if (!added) report_duplicate(Code::duplicate_type, name, first->second, diagnostics);
        return added;
    };
    std::vector<AliasState*> in_order;
    for (const syntax::Declaration& declaration : linked_.program.declarations) {
        const auto* alias = std::get_if<syntax::Alias>(&declaration.node);
        if (alias == nullptr) continue;
        const std::string& name = alias->name.text;
        if (name == "n" || name == "t" || name == "b") {
            report(diagnostics, Code::reserved_alias, alias->name.span,
                   fmt::format("'{}' is a built-in type and cannot be an alias", name))
                .suggest("give the alias a longer name");
        } else if (is_new(alias->name)) {
            in_order.push_back(&(aliases_[name] = {alias}));
        }
    }
    for (AliasState* state : in_order) expand(*state, 0, diagnostics);
    for (const syntax::Declaration& declaration : linked_.program.declarations) {
        const auto* record = std::get_if<syntax::Record>(&declaration.node);
        if (record != nullptr && is_new(record->name)) records_[record->name.text] = {};
    }
}

void Declarations::expand(AliasState& state, int depth, Diagnostics& diagnostics) {
    if (state.target) return;
    const syntax::Identifier& name = state.alias->name;
    const auto refuse = [&](Code code, std::string_view cause) -> source::Diagnostic& {
        state.target = Type();
        return report(diagnostics, code, name.span, fmt::format("alias '{}' {}", name.text, cause));
    };
    if (state.in_progress) {
        refuse(Code::circular_alias, "refers to itself")
            .suggest("only a record may hold itself: type tree{kids:L tree}");
        return;
    }
    if (depth > source::limits::tree_depth) {
        refuse(Code::limit_exceeded, "lies too deep among other aliases");
        return;
    }
    state.in_progress = true;
    const syntax::Type& written = state.alias->target;
    expand_within(written, depth, diagnostics);
    if (state.target) return;
    state.target = resolve(written);
    if (state.target->size() > source::limits::tree_depth) {
        refuse(Code::limit_exceeded,
               fmt::format("stands for a type of more than {} parts", source::limits::tree_depth));
    }
}

void Declarations::expand_within(const syntax::Type& written, int depth, Diagnostics& diagnostics) {
    if (const auto alias = aliases_.find(written.name); alias != aliases_.end()) {
        expand(alias->second, depth + 1, diagnostics);
    }
    for (const syntax::Type& part : written.parts) expand_within(part, depth + 1, diagnostics);
}

void Declarations::collect_functions(Diagnostics& diagnostics) {
    std::unordered_map<std::string, source::Span> places;
    for (const syntax::Declaration& declaration : linked_.program.declarations) {
        const auto* function = std::get_if<syntax::Function>(&declaration.node);
        const auto* tool = std::get_if<syntax::Tool>(&declaration.node);
        if (function == nullptr && tool == nullptr) continue;
        const syntax::Identifier& name = *declared_name(declaration);
        const auto [first, added] = places.emplace(name.text, name.span);
        if (!added) report_duplicate(Code::duplicate_function, name, first->second, diagnostics);
        Signature& signature = signatures_[&declaration];
        signature = tool != nullptr
                        ? check_signature(tool->parameters, tool->result, diagnostics)
                        : check_signature(function->parameters, function->result, diagnostics);
        signature.is_tool = tool != nullptr;
        functions_.emplace(name.text, &signature);
    }
}

void Declarations::collect_fields(Diagnostics& diagnostics) {
    for (const syntax::Declaration& declaration : linked_.program.declarations) {
        const auto* record = std::get_if<syntax::Record>(&declaration.node);
        if (record == nullptr) continue;
        RecordFields fields;
        std::unordered_set<std::string> reported;
        for (const syntax::TypedName& field : record->fields) {
            const Type type = check(field.type, reported, diagnostics);
            if (fields.types.insert_or_assign(field.name.text, type).second) {
                fields.order.push_back(field.name.text);
            }
        }
        const auto entry = records_.find(record->name.text);
        if (entry != records_.end() && entry->second.order.empty())
            entry->second = std::move(fields);
    }
}

Signature Declarations::check_signature(const std::vector<syntax::TypedName>& parameters,
                                        const syntax::Type& result,
                                        Diagnostics& diagnostics) const {
    Signature signature;
    std::unordered_set<std::string> reported;
    for (const syntax::TypedName& parameter : parameters) {
        signature.names.push_back(parameter.name.text);
        signature.parameters.push_back(check(parameter.type, reported, diagnostics));
    }
    signature.result = check(result, reported, diagnostics);
    return signature;
}

Type Declarations::resolve(const syntax::Type& written) const {
    if (written.kind != Written::named) {
        return rebuild(written, [&](const syntax::Type& part) { return resolve(part); });
    }
    const auto alias = aliases_.find(written.name);
    if (alias != aliases_.end()) return alias->second.target.value_or(Type());
    return {Kind::record, {}, {written.name}};
}

// The language looks for undeclared names under L and R only.
const std::string* Declarations::undeclared_in(const Type& type) const {
    if (type.is(Kind::record) && !records_.contains(type.names().front())) {
        return &type.names().front();
    }
    if (!type.is(Kind::list) && !type.is(Kind::result)) return nullptr;
    for (const Type& part : type.parts()) {
        if (const std::string* name = undeclared_in(part)) return name;
    }
    return nullptr;
}

Type Declarations::check(const syntax::Type& written, std::unordered_set<std::string>& reported,
                         Diagnostics& diagnostics) const {
    const auto dialect = linked_.files[written.span.file].dialect;
    const bool verbose = dialect == syntax::Dialect::verbose;
    if (written.kind == Written::list || written.kind == Written::result ||
        (verbose && written.kind == Written::optional)) {
        return rebuild(
            written, [&](const syntax::Type& part) { return check(part, reported, diagnostics); });
    }
    Type type = resolve(written);
    const std::string* name = undeclared_in(type);
    if (name == nullptr) return type;
    if (may_be_unparsed(*name) || !reported.insert(*name).second || !has_room(diagnostics))
        return {};

    // The lexer reads `List` as `L ist`.
    source::Span span = written.span;
    const char before = span.begin > 0 ? sources_.text(span.file)[span.begin - 1] : ' ';
    const bool capitalised = !syntax::foreign_type_advice(before + *name).empty() && before != ' ';
    if (capitalised) --span.begin;
    const std::string word = capitalised ? before + *name : *name;
    std::string advice(verbose ? "" : syntax::foreign_type_advice(word));
    if (advice.empty()) advice = nearest_type(word);
    if (advice.empty()) {
        advice = verbose ? "the types are number, text, bool, nil, list, option, result and records"
                         : fmt::format("declare it: type {}{{x:n}}", word);
    }
    report(diagnostics, Code::undefined_type, span, fmt::format("undefined type '{}'", word))
        .suggest(std::move(advice));
    return {};
}

}  // namespace ilo2cpp::verify
