#include "lower/signatures.hpp"

#include <utility>

namespace ilo2cpp::lower {
namespace {

using syntax::Shape;
using syntax::TypePattern;

bool is_plain_key(const Type& type) { return type.is(Kind::number) || type.is(Kind::text); }

bool is_walkable(const Type& type) { return is_sequence(type) || type.is(Kind::view); }

// Whether a value of this type, unless it is nil, has the pattern's outermost constructor.
bool has_shape(const TypePattern& pattern, const Type& type) {
    if (pattern.is(Shape::optional)) return type.is(Kind::optional);
    const std::vector<Type> holes(pattern.parts.size(), Kind::value);
    const Kind kind = Representations::make(pattern, holes).kind;
    return kind == Kind::list ? is_walkable(present_type(type)) : present_type(type).is(kind);
}

}  // namespace

Type Representations::part(const TypePattern& pattern, const Type& type, std::size_t index) {
    Type present = present_type(type);
    switch (pattern.shape) {
        case Shape::key:
            return is_plain_key(present) ? present : Kind::value;
        case Shape::label:
            if (is_plain_key(present)) return present;
            [[fallthrough]];
        case Shape::rank:
            // C++ needs something to compare, even from a callback that never returns.
            return type.is(Kind::never) ? Kind::text : type;
        default:
            break;
    }
    if (type.is(Kind::never)) return type;
    if (!has_shape(pattern, type)) return Kind::value;
    if (pattern.is(Shape::optional)) return present;
    return pattern.is(Shape::list) ? element_type(present) : present.parts[index];
}

Type Representations::make(const TypePattern& pattern, std::vector<Type> parts) {
    switch (pattern.shape) {
        case Shape::number:
            return Kind::number;
        case Shape::integer:
            return Kind::integer;
        case Shape::text:
            return Kind::text;
        case Shape::boolean:
            return Kind::boolean;
        case Shape::nil:
            return Kind::nil;
        case Shape::list:
            return list_of(std::move(parts[0]));
        case Shape::optional:
            return optional_of(std::move(parts[0]));
        case Shape::map:
            return map_of(std::move(parts[0]), std::move(parts[1]));
        case Shape::result:
            return {Kind::result, std::move(parts)};
        case Shape::function:
            return {Kind::function, std::move(parts)};
        case Shape::pair:
            return {Kind::tuple, std::move(parts)};
        case Shape::view:
            return view_of(std::move(parts[0]));
        case Shape::joiner:
            return Kind::joiner;
        case Shape::regex:
            return Kind::regex;
        case Shape::word_index:
            return Kind::word_index;
        case Shape::key:
        case Shape::rank:
        case Shape::label:
            return std::move(parts[0]);
        case Shape::group:
            if (parts[0].is(Kind::boolean)) return Kind::text;
            return is_plain_key(parts[0]) || parts[0].is(Kind::never) ? parts[0] : Kind::value;
        default:
            return Kind::value;
    }
}

Type Representations::item(const Type& sequence) {
    return sequence.is(Kind::list) ? sequence.parts[0] : sequence;
}

Type fitted(const TypePattern& pattern, const Type& type) {
    if (pattern.is(Shape::anything)) return type;
    if (pattern.is(Shape::sequence)) {
        const Type present = present_type(type);
        if (is_walkable(present)) return list_of(element_type(present));
        return present.is(Kind::text) ? Kind::text : Kind::value;
    }
    Unifier unifier;
    unifier.match(pattern, type);
    return unifier.instantiate(pattern);
}

const syntax::Form* choose_form(Operation operation, const std::vector<Type>& arguments) {
    const syntax::Form* chosen = nullptr;
    for (const syntax::Form& form : forms_of(operation)) {
        if (!form.takes(arguments.size())) continue;
        chosen = &form;
        if (form.parameters.empty() || has_shape(form.parameters[0].type, arguments[0])) break;
    }
    return chosen;
}

Instantiation instantiate(Operation operation, const syntax::Form& form,
                          const std::vector<Type>& arguments) {
    Unifier unifier;
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        unifier.match(form.parameters[i].type, arguments[i]);
    }
    Instantiation instantiation{.parameters = arguments};
    for (std::size_t i = 0; i < form.parameters.size(); ++i) {
        const auto& [name, pattern] = form.parameters[i];
        const bool open = pattern.is(Shape::anything) || pattern.is(Shape::sequence);
        Type& parameter = instantiation.parameters[i];
        parameter = open ? fitted(pattern, parameter) : unifier.instantiate(pattern);
        unifier.name(name, parameter);
    }
    const bool whole = info(operation).range != ResultRange::any;
    instantiation.result = whole ? Kind::integer : unifier.instantiate(form.result);
    return instantiation;
}

}  // namespace ilo2cpp::lower
