#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "syntax/tree.hpp"

// The signatures of the builtin table, taken apart.
namespace ilo2cpp::syntax {

enum class Wants { type, list, sequence, map, function, anything };

struct BuiltinParameter {
    std::string_view name;
    Wants wants = Wants::type;
    Type type;  // `_` unless it wants a type.
};

struct BuiltinForm {
    std::vector<BuiltinParameter> parameters;
    bool variadic = false;       // Any values may follow the parameters.
    std::optional<Type> result;  // Absent when it depends on the arguments.
};

const std::vector<BuiltinForm>& forms_of(Builtin builtin);

// The form with this many arguments, or null.
const BuiltinForm* find_form(Builtin builtin, std::size_t count);

}  // namespace ilo2cpp::syntax
