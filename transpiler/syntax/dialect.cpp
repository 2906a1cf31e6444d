#include "syntax/dialect.hpp"

#include <algorithm>
#include <array>

namespace ilo2cpp::syntax {
namespace {

constexpr std::array dialects{
    Features{
        .dialect = Dialect::current,
        .name = "0.12",
        .keywords = Vocabulary::all,
        .builtins = Vocabulary::all,
        .type_letters = "LRFOMS",
        .exponents = true,
        .escapes = true,
        .doubled_signs = true,
        .infix = true,
        .prefix_coalesce = true,
        .nested_calls = true,
        .bare_lists = true,
        .loop_jumps = true,
        .reserved_bindings = true,
        .type_variables = true,
        .dollar_runs = true,
        .implicit_calls = true,
        .hints = true,
    },
    Features{
        .dialect = Dialect::classic,
        .name = "classic",
        .keywords = Vocabulary::original,
        .builtins = Vocabulary::original,
        .type_letters = "LR",
        .underscore_is_nil = true,
        .guards_return = true,
        .original_operations = true,
    },
    Features{
        .dialect = Dialect::verbose,
        .name = "verbose",
        .exponents = true,
        .escapes = true,
        .doubled_signs = true,
        .outline = true,
        .checks_optional_types = true,
    },
};

std::optional<Builtin> find_original_builtin(std::string_view name) {
    using enum Builtin;
    constexpr std::array original{len, str, num, abs, min, max, flr, cel, get,
                                  spl, cat, has, hd,  tl,  rev, srt, slc};
    const auto builtin = find_builtin(name);
    return builtin && std::ranges::count(original, *builtin) > 0 ? builtin : std::nullopt;
}

}  // namespace

std::span<const Features> all_dialects() { return dialects; }

const Features& features_of(Dialect dialect) {
    return *std::ranges::find(dialects, dialect, &Features::dialect);
}

std::optional<Builtin> find_builtin_in(Dialect dialect, std::string_view name) {
    const Vocabulary builtins = features_of(dialect).builtins;
    if (builtins == Vocabulary::none) return std::nullopt;
    return builtins == Vocabulary::all ? find_builtin_or_alias(name) : find_original_builtin(name);
}

bool is_reserved_for_builtin(std::string_view name, Dialect dialect) {
    const auto builtin = find_builtin_in(dialect, name);
    return builtin && (name == info(*builtin).name || builtin == Builtin::range);
}

}  // namespace ilo2cpp::syntax
