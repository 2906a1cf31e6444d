#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

// The signatures of the table of operations, taken apart. A signature is one or more forms, parted
// by " | ". A form is "name:type, … > result", and its last parameter may end in "..." to repeat.
//   xs:L 'a, f:F 'a 'r > L 'r
namespace ilo2cpp::syntax {

enum class Shape : std::uint8_t {
    // ilo's own types
    number,    // n
    text,      // t
    boolean,   // b
    nil,       // nil
    boxed,     // _
    list,      // L element
    optional,  // O payload
    map,       // M key value
    result,    // R ok err
    function,  // F parameter result, or F2 with two parameters

    // Kinds of value
    anything,      // *, which takes a value as it is
    any_list,      // list
    any_map,       // map
    any_function,  // fn
    sequence,      // seq: a list or a text

    // Types that follow from the arguments
    dependent,  // ?, in a checked signature: as the real one says
    variable,   // 'a
    like,       // like xs: the type of that parameter
    item,       // item xs: that of an element or a character of it
    key,        // key 'k: a number or a text, or else boxed
    rank,       // rank 'r: what a callback gives to be compared
    label,      // label 'r: likewise, and never nil
    group,      // group 'a: the key under which such values are gathered

    // Representations that only the lowering knows
    integer,     // int
    pair,        // pair first second
    view,        // view element
    joiner,      // joiner
    regex,       // regex
    word_index,  // word-index
};

struct TypePattern {
    Shape shape = Shape::anything;
    std::vector<TypePattern> parts;
    std::string_view name;  // Of the variable or the parameter that it refers to.

    [[nodiscard]] bool is(Shape other) const { return shape == other; }
    [[nodiscard]] bool mentions(Shape other) const;
};

struct FormParameter {
    std::string_view name;
    TypePattern type;
};

struct Form {
    std::vector<FormParameter> parameters;
    bool variadic = false;  // Any values may follow the parameters.
    TypePattern result;

    [[nodiscard]] bool takes(std::size_t count) const;
    // The count of the parameters when none has this name.
    [[nodiscard]] std::size_t position_of(std::string_view name) const;
};

// The views point into `text`. Throws std::invalid_argument when it is malformed.
std::vector<Form> parse_signature(std::string_view text);

// In a row of the table, the real signature that is the same as the checked one.
inline constexpr std::string_view as_checked = "as checked";

// The forms of the checked signature.
const std::vector<Form>& forms_of(Builtin builtin);
// The one with this many arguments, or null.
const Form* find_form(Builtin builtin, std::size_t count);

// The forms of the real signatures, in the builtin's own row and in those that follow it.
const std::vector<Form>& real_forms_of(Builtin builtin);
// Whether the real form serves for the checked one: it has the same parameters, in any order. It
// has none for a callback's context.
bool implements(const Form& real, const Form& checked);

// The type as a program would write it, with `_` for what it cannot say.
Type written_type(const TypePattern& pattern);

}  // namespace ilo2cpp::syntax
