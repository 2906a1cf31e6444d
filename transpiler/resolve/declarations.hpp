#pragma once

#include <span>

#include "syntax/symbols.hpp"

// The symbols of declarations, and the namespace that they make.
namespace ilo2cpp::resolve {

// Gives its symbol to a declaration that is no `use`.
void declare(syntax::Declaration& declaration, syntax::Symbols& symbols);

// Of two declarations with one name, the first counts. But an alias comes before a record, and a
// function that is whole before one that is broken.
syntax::Namespace namespace_of(std::span<syntax::Declaration* const> declarations);

// Points each declaration that does not count at the one that does.
void mark_duplicates(std::span<syntax::Declaration* const> declarations,
                     const syntax::Namespace& names, syntax::Symbols& symbols);

// `n`, `t` or `b`, which no alias can stand for.
bool is_builtin_type_name(std::string_view name);

}  // namespace ilo2cpp::resolve
