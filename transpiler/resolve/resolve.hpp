#pragma once

#include "resolve/program.hpp"
#include "source/sources.hpp"

// Binds each name to its symbol. It reports nothing: the verifier refuses what stays undefined.
namespace ilo2cpp::resolve {

// Also settles what the parser of one file cannot know:
//   mk        is a call when the function mk has no parameters, wherever it is declared
//   xs.i      is `at xs i` when i is a local and no record of the file has such a field
//   abs       as a value is the builtin; `map sqrt xs` gets a lambda that calls sqrt
//   a         as a type is no variable when it is an alias
void resolve_names(Program& program, const source::Sources& sources);

// For a linked function whose body has been rewritten. Its locals get new symbols; the references
// stay those of the source.
void resolve_again(Program& program, syntax::Declaration& function);

// For the formatter: binds the locals of one file alone, and leaves each form as it is written.
syntax::Symbols resolve_locals(syntax::Program& file);

}  // namespace ilo2cpp::resolve
