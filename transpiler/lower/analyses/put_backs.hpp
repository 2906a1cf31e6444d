#pragma once

#include <cstddef>
#include <map>

#include "lower/typed.hpp"

// Functions that take a value over only to give its successor back.
namespace ilo2cpp::lower {

// For each such function, the position of that parameter.
using InOut = std::map<FunctionId, std::size_t>;

// A function qualifies when some caller puts its result back where the argument came from, and
// every call can become a statement of its own.
//   xs = push(move(xs), v)
InOut find_in_out(const Module& module);

// Visits the calls that the statement is sure to make, in no order that matters, innermost first.
void each_certain_call(Stmt& stmt, FunctionRef<void(Expr&)> visit);

// The place that an argument takes its value from, and leaves free to hold it. Null if none does.
//   xs, in take(move(xs), -1)
const Expr* carrier_of(const Expr& argument);

}  // namespace ilo2cpp::lower
