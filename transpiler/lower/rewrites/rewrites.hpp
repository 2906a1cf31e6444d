#pragma once

#include "lower/typed.hpp"

// The rewrites of the typed tree. None changes behaviour, or does work that the program skips.
// passes.cpp says in which order they run.
namespace ilo2cpp::lower {

// Drops what nothing reads, folds temporaries away and flattens `else` after a jump.
//   t = f(); x = t   becomes   x = f()
void tidy(Function& function);

// Drops the instances that inference only tried, and lets one serve for another where boxed values
// are involved anyway.
//   f(_, n) beside f(_, _)   leaves only the second
void merge_instances(Module& module);

// Leaves out the names of function values when nothing prints them, and lets a lambda that is
// only called keep its own type, so that it inlines.
void simplify_function_values(Module& module);

// Turns self tail calls into a loop.
//   return gcd(b, mod(a, b))   becomes   assignments to a and b, and another round
void loop_tail_calls(Module& module);

// Puts in order only as much of a list as is then taken.
//   take(srt(xs), 3)   becomes   take_sorted(xs, 3)
void sort_partly(Function& function);

// Lets a copy take over the variable that it copies, when that is dead.
//   updated = p; updated.x = 1; return updated   becomes   p.x = 1; return p
void reuse_dead_variables(Function& function);

// Updates containers where they stand.
//   g = lst(g, i, append(at(g, i), v))   becomes   push_back(edit(g, i), v)
void update_in_place(Function& function);

// Gathers texts that are only ever joined straight into the result.
//   push_back(parts, s); …; cat(parts, ", ")   makes `parts` a joiner
void join_as_they_come(Function& function);

// Looks a text up once when it is compared with many literals in a row.
void index_text_tests(Function& function);

// Puts a copy that runs on integers before a small loop whose numbers are likely to be whole.
//   while x > 1: x = flr(x / 2)   first runs on an integer for as long as x is one
void try_integer_loops(Module& module);

// Makes integers of the numbers that are whole and exact. Those that are so only for whole
// arguments become generic, and a function that loops tests such arguments once, on entry.
//   for i in iota(0, len(xs)): mod(i, 2)   becomes   i % 2
void use_integers(Module& module);

// Says things as a C++ programmer would.
//   len(xs) > 0   becomes   !empty(xs);   mset({}, "a", 1)   becomes   {["a", 1]}
void use_idioms(Function& function);

// Looks a key up once, where a test for it comes before its value is read.
//   if mhas(m, k): mget_or(m, k, 0)   becomes   found = mget(m, k); if present(found): …
void share_lookups(Function& function);

// Makes room for all that a counted loop pushes onto a new list, or pushes it at once.
//   for i in iota(0, n): push_back(xs, 0)   becomes   append_copies(xs, n, 0)
void size_lists_ahead(Function& function);

// Gives each check of a list's index a node of its own.
//   at(xs, i)   becomes   at(xs, check(i))
void expose_index_checks(Function& function);

// Reads an element without a check where that cannot fail.
//   for i in iota(0, len(xs)): at(xs, check(i))   becomes   subscript(xs, i)
void drop_index_checks(Function& function);

// Tests the indexes of a loop that writes a list before it starts, so that its body has no checks.
//   for i in iota(0, n): set(ys, i, at(xs, i))   loops over within(iota(0, n), indexes(xs), …)
void test_indexes_once(Function& function);

// Makes a list lazy when its only reader walks it once, and no print or fault can tell.
//   sum(map(range(0, n), f))   becomes   sum(lazy_map(lazy_range(0, n), f))
void fuse_loops(Function& function);

// Settles which variables own their value, which refer to another's, and which reads move.
//   ys = append(xs, 1); return len(ys)   moves from xs
void settle_ownership(Module& module);

// Keeps the characters of a text as bytes, where their list is only read, sliced and joined.
//   cs = chars(s); at(cs, i)   becomes   cs = letters(s); at(cs, i)
void pack_letters(Module& module);

// Changes an element where it stands, when it was only taken out to be put back.
//   row = move(edit(g, i)); …; set(g, i, move(row))   makes row the element itself
void refer_to_elements(Function& function);

// Lets a slice, or a list with one more element, borrow its elements while it is only read.
//   sum(slc(xs, a, b))   becomes   sum(span_slc(xs, a, b))
void lend_lists(Module& module);

// Lets a function change its caller's variable, where that would get its result anyway.
//   xs = push(move(xs), v)   becomes   push(xs, v)
void use_in_out_parameters(Module& module);

// Builds each list of literals once.
void share_constants(Function& function);

// Adds the checks that end runaway recursion, keep endless loops and poll a deadline.
void add_guards(Module& module, bool interruptible);

}  // namespace ilo2cpp::lower
