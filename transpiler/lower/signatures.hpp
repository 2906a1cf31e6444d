#pragma once

#include <cstddef>
#include <vector>

#include "lower/operations.hpp"
#include "lower/type.hpp"
#include "syntax/unifier.hpp"

// Reads the real signatures of operations in terms of representations.
namespace ilo2cpp::lower {

// What syntax::Unifier needs to know. A value that may not have the wanted shape gives boxed parts,
// and the conversion to that type checks it when the program runs.
struct Representations {
    using Type = lower::Type;

    static Type unknown() { return Kind::value; }
    static Type part(const syntax::TypePattern& pattern, const Type& type, std::size_t index);
    static Type merge(const Type& a, const Type& b) { return join(a, b); }
    static Type make(const syntax::TypePattern& pattern, std::vector<Type> parts);
    static Type item(const Type& sequence);
};

using Unifier = syntax::Unifier<Representations>;

// What a value of this type must become to suit the pattern, whatever the other arguments are.
Type fitted(const syntax::TypePattern& pattern, const Type& type);

// The form for these arguments: the first whose first parameter they suit as they are, or else the
// last with that many. Null when there is none.
const syntax::Form* choose_form(Operation operation, const std::vector<Type>& arguments);

// The parameters and the result of a form, for these arguments.
struct Instantiation {
    std::vector<Type> parameters;
    Type result;
};
Instantiation instantiate(Operation operation, const syntax::Form& form,
                          const std::vector<Type>& arguments);

}  // namespace ilo2cpp::lower
