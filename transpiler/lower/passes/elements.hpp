#pragma once

#include "lower/typed.hpp"

// An element that is about to be replaced need not keep a share of its buffer.
namespace ilo2cpp::lower {

// `at` on a list, or `get_or`.
bool is_lookup(const Expr& expr);
bool looks_up(const Expr& expr, const Expr& container, const Expr& key);
// The element that `lookup` reads, as a place in `container`.
Expr edit_of(const Expr& container, const Expr& lookup);

// Reads a row from its list again where its successor is made, so that it can change in place.
//   row = at(g, i); …; g = replace(g, i, append(row, v));   appends to at(g, i)
void forward_rows(Function& function);

// Takes an element out of its container while its successor is made.
//   g.set(i, f(at(g, i)));   becomes   g.set(i, f(std::move(g.edit(i))));
void take_elements(Block& block);
// Drops a map's entry before its successor is made from a variable that was read from it.
//   found = get(m, k); …; m.set(k, append(*found, v));   gains m.erase(k) before the last
void release_entries(Function& function);

}  // namespace ilo2cpp::lower
