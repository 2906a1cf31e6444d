// The types that builtins give, where the checked signature leaves them to the real one.

#include <optional>

#include "syntax/unifier.hpp"
#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::Builtin;
using syntax::Shape;
using syntax::TypePattern;

// Unknown for a shape that is no constructor of the verifier's types.
Kind constructor_of(const TypePattern& pattern) {
    switch (pattern.shape) {
        case Shape::list:
            return Kind::list;
        case Shape::optional:
            return Kind::optional;
        case Shape::map:
            return Kind::map;
        case Shape::result:
            return Kind::result;
        case Shape::function:
            return Kind::function;
        default:
            return Kind::unknown;
    }
}

struct CheckedTypes {
    using Type = verify::Type;

    static Type unknown() { return {}; }

    static Type part(const TypePattern& pattern, const Type& type, std::size_t index) {
        const Kind kind = constructor_of(pattern);
        if (kind == Kind::unknown) return type;
        if (!type.is(kind)) return {};
        return kind == Kind::function ? type.parts().back() : type.parts()[index];
    }

    // The first argument decides, and other rules report a later one that differs.
    static Type merge(const Type& first, const Type& /*later*/) { return first; }

    static Type make(const TypePattern& pattern, std::vector<Type> parts) {
        if (pattern.is(Shape::group)) return parts[0].is(Kind::boolean) ? Kind::text : parts[0];
        const Kind kind = constructor_of(pattern);
        if (kind == Kind::unknown) return builtin_type(written_type(pattern));
        return {kind, std::move(parts)};
    }

    static Type item(const Type& sequence) {
        return sequence.is(Kind::text) ? sequence : sequence.part_of(Kind::list);
    }
};

// Where the language's verifier infers another type than the builtin really gives.
std::optional<Type> specified_result(Builtin builtin, const std::vector<Type>& arguments) {
    const Type& first = arguments.front();
    const Type& last = arguments.back();
    const Type given = first.is(Kind::function) ? first.parts().back() : Type();
    const Type key = first.part_of(Kind::map);
    switch (builtin) {
        case Builtin::transpose:
            return first.is(Kind::list) ? first : list_of(list_of(Kind::number));
        case Builtin::zip: {
            const Type left = first.part_of(Kind::list);
            const Type right = last.part_of(Kind::list);
            const Type common = compatible(left, right) ? left : Type();
            return list_of(list_of(first.known() ? common : right));
        }
        case Builtin::fld:
            return last.known() ? last : given;
        case Builtin::grp:
            return Type(Kind::map, {given, list_of(last.part_of(Kind::list))});
        case Builtin::mset:
            return Type(Kind::map, {key, first.is(Kind::map) ? last : Type()});
        case Builtin::mkeys:
            return list_of(key.known() ? key : Kind::text);
        default:
            return std::nullopt;
    }
}

}  // namespace

Type dependent_result(Builtin builtin, const std::vector<Type>& arguments) {
    if (const std::optional<Type> result = specified_result(builtin, arguments)) return *result;
    const syntax::Form& checked = *syntax::find_form(builtin, arguments.size());
    for (const syntax::Form& real : real_forms_of(builtin)) {
        if (!implements(real, checked)) continue;
        syntax::Unifier<CheckedTypes> unifier;
        for (const syntax::FormParameter& parameter : real.parameters) {
            const Type& given = arguments[checked.position_of(parameter.name)];
            const Kind wanted = constructor_of(parameter.type);
            unifier.match(parameter.type, given);
            if (wanted == Kind::unknown || given.is_or_unknown(wanted)) {
                unifier.name(parameter.name, given);
            }
        }
        return unifier.instantiate(real.result);
    }
    return {};
}

Type builtin_value(Builtin builtin) {
    if (builtin == Builtin::len) return {Kind::function, {list_of({}), Kind::number}};
    const syntax::Form& form = real_forms_of(builtin).front();
    Signature signature{{}, {}, builtin_type(written_type(form.result))};
    for (const syntax::FormParameter& parameter : form.parameters) {
        signature.parameters.push_back(builtin_type(written_type(parameter.type)));
    }
    return signature.as_value();
}

}  // namespace ilo2cpp::verify
