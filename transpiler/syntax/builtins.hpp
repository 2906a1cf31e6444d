#pragma once

#include <optional>
#include <span>
#include <string_view>

// What the parser, the verifier and the help read of the table in builtins.def.
namespace ilo2cpp::syntax {

// Each is its ilo name, with `_` for `-`.
enum class Builtin {
#define ILO2CPP_BUILTIN(id, ...) id,
#define ILO2CPP_FORM(...)
#include "syntax/builtins.def"
#undef ILO2CPP_FORM
#undef ILO2CPP_BUILTIN
};

// What a builtin reaches outside the program.
enum class Capability { none, files, network, process, env };

struct BuiltinInfo {
    Builtin id;
    std::string_view name;
    std::string_view alias;  // Empty when there is none.
    // What the verifier demands and infers, in the notation of signature.hpp.
    std::string_view signature;
    int nested_count;  // The arguments it takes when nested without parentheses; 0 if it does not.
    int value_count;   // Its parameters as a function value; 0 if it cannot be one.
    Capability capability;
    std::string_view summary;
};

const BuiltinInfo& info(Builtin builtin);

// Those that a program can name: all but Builtin::eprint.
std::span<const BuiltinInfo> all_builtins();

// By canonical name only.
std::optional<Builtin> find_builtin(std::string_view name);
std::optional<Builtin> find_builtin_or_alias(std::string_view name);

// Whether the first argument is a function, when there is more than one.
bool takes_function_first(Builtin builtin);

// Whether one of its forms has this many arguments.
bool accepts_count(Builtin builtin, std::size_t count);

}  // namespace ilo2cpp::syntax
