#include "verify/declarations.hpp"

#include <fmt/format.h>

#include "resolve/declarations.hpp"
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

Declarations::Declarations(const resolve::Program& program, const source::Sources& sources,
                           Diagnostics& diagnostics, TypeTable& types)
    : program_(program), sources_(sources) {
    collect_types(diagnostics);
    collect_functions(diagnostics);
    collect_fields(diagnostics);
    for (const auto& [id, alias] : aliases_) types.set(id, alias.target.value_or(Type()));
    for (const auto& [id, fields] : records_) types.set(id, Type::record(symbol(id).name, id));
    for (const auto& [id, signature] : signatures_) types.set(id, signature.as_value());
}

const Signature* Declarations::function(SymbolId id) const {
    const auto found = signatures_.find(id);
    return found == signatures_.end() || symbol(id).declaration->broken ? nullptr : &found->second;
}

const RecordFields* Declarations::record(SymbolId id) const {
    const auto found = records_.find(id);
    return found == records_.end() ? nullptr : &found->second;
}

const Signature& Declarations::signature_of(const syntax::Function& function) const {
    return signatures_.at(function.name.symbol);
}

void Declarations::offer_functions(source::Nearest& nearest) const {
    for (const auto& [name, id] : program_.main().names.callables) {
        if (function(id) != nullptr) nearest.offer(name);
    }
}

void Declarations::offer_records(source::Nearest& nearest) const {
    for (const auto& entry : records_) nearest.offer(symbol(entry.first).name);
}

std::string Declarations::import_advice(const std::string& name) const {
    if (!program_.left_out.contains(name)) return "";
    return fmt::format("add '{}' to the list of the 'use' that imports its file", name);
}

std::string Declarations::nearest_type(const std::string& name) const {
    if (auto advice = import_advice(name); !advice.empty()) return advice;
    source::Nearest nearest(name);
    for (const auto& entry : program_.main().names.types) nearest.offer(entry.first);
    return nearest.suggestion();
}

bool Declarations::is_first(Code code, const syntax::Identifier& name,
                            Diagnostics& diagnostics) const {
    if (symbol(name.symbol).first == name.symbol) return true;
    const source::Span first = symbol(symbol(name.symbol).first).span;
    report(diagnostics, code, name.span, fmt::format("'{}' is declared twice", name.text))
        .note(fmt::format("the other is at {}:{}", sources_.path(first.file), sources_.line(first)))
        .suggest("rename or remove one of them");
    return false;
}

void Declarations::collect_types(Diagnostics& diagnostics) {
    std::vector<AliasState*> in_order;
    for (const syntax::Declaration* declaration : program_.linked()) {
        const auto* alias = std::get_if<syntax::Alias>(&declaration->node);
        if (alias == nullptr) continue;
        const std::string& name = alias->name.text;
        if (resolve::is_builtin_type_name(name)) {
            report(diagnostics, Code::reserved_alias, alias->name.span,
                   fmt::format("'{}' is a built-in type and cannot be an alias", name))
                .suggest("give the alias a longer name");
        } else if (is_first(Code::duplicate_type, alias->name, diagnostics)) {
            in_order.push_back(&(aliases_[alias->name.symbol] = {alias}));
        }
    }
    for (AliasState* state : in_order) expand(*state, 0, diagnostics);
    for (const syntax::Declaration* declaration : program_.linked()) {
        const auto* record = std::get_if<syntax::Record>(&declaration->node);
        if (record != nullptr && is_first(Code::duplicate_type, record->name, diagnostics)) {
            records_[record->name.symbol] = {};
        }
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
    if (const auto alias = aliases_.find(written.symbol); alias != aliases_.end()) {
        expand(alias->second, depth + 1, diagnostics);
    }
    for (const syntax::Type& part : written.parts) expand_within(part, depth + 1, diagnostics);
}

void Declarations::collect_functions(Diagnostics& diagnostics) {
    for (const syntax::Declaration* declaration : program_.linked()) {
        const auto* function = std::get_if<syntax::Function>(&declaration->node);
        const auto* tool = std::get_if<syntax::Tool>(&declaration->node);
        if (function == nullptr && tool == nullptr) continue;
        const syntax::Identifier& name = *declared_name(*declaration);
        Diagnostics dropped;
        Diagnostics& found = declaration->broken ? dropped : diagnostics;
        is_first(Code::duplicate_function, name, found);
        signatures_[name.symbol] = check_signature(
            slots_of(*declaration), tool != nullptr ? tool->result : function->result, found);
    }
}

void Declarations::collect_fields(Diagnostics& diagnostics) {
    for (const syntax::Declaration* declaration : program_.linked()) {
        const auto* record = std::get_if<syntax::Record>(&declaration->node);
        if (record == nullptr) continue;
        RecordFields fields;
        std::unordered_set<std::string> reported;
        for (const syntax::TypedName& field : record->fields) {
            const Type type = check(field.type, reported, diagnostics);
            if (fields.types.insert_or_assign(field.name.text, type).second) {
                fields.order.push_back(field.name.text);
            }
        }
        const auto entry = records_.find(symbol(record->name.symbol).first);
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
    const auto alias = aliases_.find(written.symbol);
    if (alias != aliases_.end()) return alias->second.target.value_or(Type());
    return Type::record(written.name, written.symbol);
}

// The language looks for undeclared names under L and R only.
const std::string* Declarations::undeclared_in(const Type& type) const {
    if (type.is(Kind::record) && type.symbol() == SymbolId::none) {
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
    const syntax::Features& features = program_.module_at(written.span).features();
    const bool verbose = features.outline;
    if (written.kind == Written::list || written.kind == Written::result ||
        (features.checks_optional_types && written.kind == Written::optional)) {
        return rebuild(
            written, [&](const syntax::Type& part) { return check(part, reported, diagnostics); });
    }
    Type type = resolve(written);
    const std::string* name = undeclared_in(type);
    if (name == nullptr) return type;
    if (program_.may_be_unparsed(*name) || !reported.insert(*name).second || !has_room(diagnostics))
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
