#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "syntax/builtins.hpp"

// The dialects of ilo, each a row of features. A phase asks for a feature, never for a dialect.
namespace ilo2cpp::syntax {

enum class Dialect { current, classic, verbose };

// How much of a vocabulary a dialect has.
enum class Vocabulary { none, original, all };

struct Features {
    Dialect dialect;
    std::string_view name;  // On the command line.

    // Words
    Vocabulary keywords = Vocabulary::none;
    Vocabulary builtins = Vocabulary::none;  // Each of the original ones has a single form.
    std::string_view type_letters{};
    bool exponents = false;      // 1e3
    bool escapes = false;        // "\n"
    bool doubled_signs = false;  // == and !!

    // Grammar
    bool outline = false;            // Words and indentation, with a parser and a tree of its own.
    bool infix = false;              // a + b, and all that tells it from +a b: `-1` may subtract.
    bool prefix_coalesce = false;    // ??a b
    bool nested_calls = false;       // str len xs
    bool bare_lists = false;         // [1 2 3]
    bool loop_jumps = false;         // brk and cnt
    bool reserved_bindings = false;  // The name of a builtin cannot be bound.
    bool underscore_is_nil = false;  // Otherwise it is a variable, and the type of any value.
    bool type_variables = false;
    bool dollar_runs = false;  // `$` is `run`; otherwise it is `get`.

    // Meaning
    bool implicit_calls = false;       // A bare name may be a call or a builtin, and xs.i indexes.
    bool guards_return = false;        // c{x} returns x.
    bool original_operations = false;  // `.?` forgives only nil, `slc` clamps, `num` does not trim.
    bool checks_optional_types = false;  // An undeclared type under an optional is an error.
    bool hints = false;                  // `run` names shorter spellings.
};

std::span<const Features> all_dialects();
const Features& features_of(Dialect dialect);

// The builtin that this name or alias is in the dialect.
std::optional<Builtin> find_builtin_in(Dialect dialect, std::string_view name);

// Whether the dialect keeps this name from a function.
bool is_reserved_for_builtin(std::string_view name, Dialect dialect);

}  // namespace ilo2cpp::syntax
