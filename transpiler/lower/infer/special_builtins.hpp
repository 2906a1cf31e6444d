#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "lower/infer/writer.hpp"
#include "lower/typed.hpp"

// The calls of builtins that can do better than their row says, by the types or the literals that
// they are given. A plain builtin needs nothing here.
namespace ilo2cpp::lower {

// Before the arguments are converted: the value, when no call is needed.
//   len [1 "a"]   is 2
std::optional<Expr> settle_by_types(Writer& out, Operation operation, std::vector<Expr>& arguments);

// Turns an argument from a text into a pattern. A literal is compiled only once.
void compile_pattern(Writer& out, std::vector<Expr>& arguments, std::size_t index);

// Once the call is made: a cheaper one, or the same.
//   rd "a.csv"   gives rows of texts, and needs no JSON parser
Expr specialise(Writer& out, Expr call);

}  // namespace ilo2cpp::lower
