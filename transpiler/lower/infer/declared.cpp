#include "lower/infer/declared.hpp"

#include <utility>

namespace ilo2cpp::lower {

DeclaredTypes::DeclaredTypes(const resolve::Program& program, Module& module)
    : symbols_(&program.symbols) {
    for (const syntax::Declaration* declaration : program.linked()) {
        const auto* written = std::get_if<syntax::Record>(&declaration->node);
        if (written == nullptr) continue;
        NamedType& record = module.types->declare(declaration->span.file, written->name.text);
        record.comments = documentation_of(*declaration);
        records_.emplace(written->name.symbol, &record);
    }
    for (const auto& [symbol, named] : records_) {
        NamedType& record = *named;
        const auto& written = std::get<syntax::Record>(program.symbols[symbol].declaration->node);
        for (const syntax::TypedName& field : written.fields) {
            if (!record.find(field.name.text)) record.fields.push_back({.name = field.name.text});
            record.fields[record.find(field.name.text).value_or(0)].type = resolve(field.type);
        }
    }
    module.types->find_cycles();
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
            if (records_.contains(type.symbol)) return record_of(record(type.symbol));
            if (const syntax::Declaration* alias = (*symbols_)[type.symbol].declaration) {
                return resolve(std::get<syntax::Alias>(alias->node).target);
            }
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
