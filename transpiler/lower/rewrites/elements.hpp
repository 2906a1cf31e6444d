#pragma once

#include "lower/typed.hpp"

// An element that is about to be replaced need not keep a share of its buffer.
namespace ilo2cpp::lower {

// The arguments of an operation on one element of a list or a map, by name.
struct ElementAccess {
    Expr& container;
    Expr& key;
    Expr& last;  // The value that is stored, the default, or else the key.
};
ElementAccess access_of(Expr& apply);

// `at` on a list, or `mget_or`.
bool is_lookup(const Expr& expr);
bool looks_up(const Expr& expr, const Expr& container, const Expr& key);
// The element that `lookup` reads, as a place in `container`.
Expr edit_of(const Expr& container, Expr lookup);

// Reads a row from its list again where its successor is made, so that it can change in place.
//   row = at(g, i); …; g = lst(g, i, append(row, v))   appends to at(g, i)
void forward_rows(Function& function);

// Takes an element out of its container while its successor is made.
//   set(g, i, f(at(g, i)))   becomes   set(g, i, f(move(edit(g, i))))
void take_elements(Block& block);
// Changes a list's element in place of its copy, from the first change until the copy is put back.
//   p = at(xs, i); …; p.x = 1; set(xs, i, p)   takes the element out just before p.x = 1
void take_changed_elements(Function& function);

// Drops a map's entry before its successor is made from a variable that was read from it.
//   found = mget(m, k); …; set(m, k, append(*found, v))   gains erase(m, k) before the last
void release_entries(Function& function);

}  // namespace ilo2cpp::lower
