#include "verify/checker.hpp"

namespace ilo2cpp::verify {
namespace {

using syntax::Builtin;

Type element_of(const Type& list) { return list.part_of(Kind::list); }

Type result_of(const Type& function) {
    return function.is(Kind::function) ? function.parts().back() : Type();
}

Type map_of(Type key, Type value) { return {Kind::map, {std::move(key), std::move(value)}}; }

// The argument's own type when it is a list, else unknown.
Type same_list(const Type& list) { return list.is(Kind::list) ? list : Type(); }

Type zipped(const Type& left, const Type& right) {
    const Type a = element_of(left);
    Type b = element_of(right);
    if (!left.known()) return b;
    return compatible(a, b) ? a : Type();
}

Type map_result(Builtin builtin, const std::vector<Type>& arguments) {
    const Type& map = arguments.front();
    const Type key = map.part_of(Kind::map, 0);
    const Type value = map.part_of(Kind::map, 1);
    switch (builtin) {
        case Builtin::mget:
            return {Kind::optional, {value}};
        case Builtin::mset:
            return map_of(key, map.is(Kind::map) ? arguments.back() : Type());
        case Builtin::mkeys:
            return list_of(key.known() ? key : Kind::text);
        case Builtin::mvals:
            return list_of(value);
        default:
            return map_of(key, value);
    }
}

}  // namespace

Type dependent_result(Builtin builtin, const std::vector<Type>& arguments) {
    using enum Builtin;
    const Type& first = arguments.front();
    const Type& last = arguments.back();
    switch (builtin) {
        case hd:
        case at:
            return first.is(Kind::text) ? first : element_of(first);
        case take:
        case drop:
            return last;
        case srt:
        case rsrt:
            return arguments.size() == 1 ? first : same_list(last);
        case flt:
        case uniqby:
            return same_list(last);
        case transpose:
            return first.is(Kind::list) ? first : list_of(list_of(Kind::number));
        case flat:
            return list_of(element_of(element_of(first)));
        case zip:
            return list_of(list_of(zipped(first, last)));
        case chunks:
        case window:
        case partition:
            return list_of(list_of(element_of(last)));
        case setunion:
        case setinter:
        case setdiff:
            return list_of(element_of(first));
        case frq:
            return map_of(element_of(first).is(Kind::boolean) ? Kind::text : element_of(first),
                          Kind::number);
        case map:
            return list_of(result_of(first));
        case fld:
            return last.known() ? last : result_of(first);
        case flatmap:
            return list_of(element_of(result_of(first)));
        case mapr:
            return {Kind::result,
                    {list_of(result_of(first).part_of(Kind::result, 0)),
                     result_of(first).part_of(Kind::result, 1)}};
        case grp:
            return map_of(result_of(first), list_of(element_of(last)));
        case mget:
        case mset:
        case mdel:
        case mkeys:
        case mvals:
            return map_result(builtin, arguments);
        default:  // prnt, tl, lst, slc, rev and unq give what they are given.
            return first;
    }
}

Type builtin_value(Builtin builtin) {
    using enum Builtin;
    if (builtin == len) return {Kind::function, {list_of({}), Kind::number}};
    if (builtin == sum || builtin == avg || builtin == median || builtin == stdev ||
        builtin == variance) {
        return {Kind::function, {list_of(Kind::number), Kind::number}};
    }
    const syntax::BuiltinForm& form = forms_of(builtin).front();
    Signature signature{{}, {}, builtin_type(*form.result)};
    for (const syntax::BuiltinParameter& parameter : form.parameters) {
        signature.parameters.push_back(builtin_type(parameter.type));
    }
    return signature.as_value();
}

}  // namespace ilo2cpp::verify
