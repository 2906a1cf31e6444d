#include "lower/infer/declared.hpp"

#include <algorithm>
#include <set>
#include <utility>

namespace ilo2cpp::lower {
namespace {

// Whether `type` holds `target`; with `by_value`, other than behind a list, a map or a function.
bool holds(const Type& type, const Record& target, bool by_value, std::set<const Record*>& seen) {
    if (type.record == &target) return true;
    const auto part_holds = [&](const Type& part) { return holds(part, target, by_value, seen); };
    if (type.is(Kind::record)) {
        return seen.insert(type.record).second &&
               std::ranges::any_of(type.record->fields, part_holds, &Field::type);
    }
    const bool in_place = type.is(Kind::optional) || type.is(Kind::result);
    return (in_place || !by_value) && std::ranges::any_of(type.parts, part_holds);
}

void find_cycles(Record& record) {
    const auto holds_owner = [&](const Field& field, bool by_value) {
        std::set<const Record*> seen;
        return holds(field.type, record, by_value, seen);
    };
    for (Field& field : record.fields) {
        field.boxed = holds_owner(field, true);
        record.recursive = record.recursive || holds_owner(field, false);
    }
}

}  // namespace

DeclaredTypes::DeclaredTypes(const syntax::Program& program, Module& module) {
    for (const syntax::Declaration& declaration : program.declarations) {
        if (const auto* alias = std::get_if<syntax::Alias>(&declaration.node)) {
            aliases_.emplace(alias->name.text, &alias->target);
        } else if (const auto* written = std::get_if<syntax::Record>(&declaration.node)) {
            module.records.push_back(
                {.name = written->name.text, .comments = declaration.comments.above});
            records_.emplace(written->name.text, &module.records.back());
        }
    }
    for (const syntax::Declaration& declaration : program.declarations) {
        const auto* written = std::get_if<syntax::Record>(&declaration.node);
        if (written == nullptr) continue;
        Record& record = *records_.at(written->name.text);
        for (const syntax::TypedName& field : written->fields) {
            if (!record.find(field.name.text)) record.fields.push_back({.name = field.name.text});
            record.fields[record.find(field.name.text).value_or(0)].type = resolve(field.type);
        }
    }
    std::ranges::for_each(module.records, find_cycles);
}

Type DeclaredTypes::resolve(const syntax::Type& type) const {
    std::vector<Type> parts;
    parts.reserve(type.parts.size());
    for (const syntax::Type& part : type.parts) parts.push_back(resolve(part));
    using enum syntax::Type::Kind;
    switch (type.kind) {
        case number:
            return Kind::number;
        case text:
        case sum:
            return Kind::text;
        case boolean:
            return Kind::boolean;
        case list:
            return list_of(parts[0]);
        case optional:
            return optional_of(parts[0]);
        case result:
            return result_of(parts[0], parts[1]);
        case map:
            return map_of(parts[0], parts[1]);
        case function:
            return {Kind::function, std::move(parts)};
        case named:
            if (aliases_.contains(type.name)) return resolve(*aliases_.at(type.name));
            if (records_.contains(type.name)) return record_of(record(type.name));
            break;
        case nil:
        case any:
        case variable:
            break;
    }
    return Kind::value;
}

Signature DeclaredTypes::signature(const std::vector<syntax::TypedName>& parameters,
                                   const syntax::Type& result) const {
    Signature signature{.result = resolve(result)};
    for (const syntax::TypedName& parameter : parameters) {
        signature.names.push_back(parameter.name.text);
        signature.parameters.push_back(resolve(parameter.type));
    }
    return signature;
}

}  // namespace ilo2cpp::lower
