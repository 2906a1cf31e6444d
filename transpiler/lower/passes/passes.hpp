#pragma once

#include "lower/typed.hpp"

// The passes over the typed tree, in the order in which they run. None changes behaviour.
namespace ilo2cpp::lower {

// Lets one instance serve for another where boxed values are involved anyway.
//   f(Value, double) beside f(Value, Value)   leaves only the second
void merge_instances(Module& module);

// Drops what nothing reads, folds temporaries away and flattens `else` after a jump.
//   T t = f(); T x = t;   becomes   T x = f();
void tidy(Function& function);

// Leaves out the names of function values when nothing prints them, and lets a lambda that is
// only called keep its own type, so that it inlines.
void simplify_function_values(Module& module);

// Turns self tail calls into a loop.
//   return gcd(b, mod(a, b));   becomes   assignments to a and b, and another round
void loop_tail_calls(Function& function, FunctionId self);

// Lets a copy take over the variable that it copies, when that is dead.
//   T updated = p; updated.x = 1; return updated;   becomes   p.x = 1; return p;
void reuse_dead_variables(Function& function);

// Updates containers where they stand.
//   g = replace(g, i, append(at(g, i), v));   becomes   g.edit(i).push_back(v);
void update_in_place(Function& function);

// Makes a list lazy when its only reader walks it once, and no print or fault can tell.
//   sum(map(range(0, n), f))   becomes   sum(views::map(views::range(0, n), f))
void fuse_loops(Function& function);

// Gathers texts that are only ever joined straight into the result.
//   parts.push_back(s); …; join(parts, ", ")   makes `parts` an ilo::Joiner
void join_as_they_come(Function& function);

// Looks a text up once when it is compared with many literals in a row.
void index_text_tests(Function& function);

// Puts a copy that runs on integers before a small loop whose numbers are likely to be whole.
//   while (x > 1) x = floor(x / 2);   first runs on an ilo::Int for as long as x is one
void try_integer_loops(Function& function);

// Finds the numbers that are whole and exact, and makes them integers.
//   for i in 0..len(xs): mod(i, 2)   becomes   i % 2
void find_integers(Function& function);

// Says things as a C++ programmer would.
//   len(xs) > 0   becomes   !xs.empty();   put(Map{}, "a", 1)   becomes   {{"a", 1}}
void use_idioms(Function& function);

// Settles which variables own their value, which refer to another's, and which reads move.
//   ys = append(xs, 1); return len(ys);   moves from xs
void settle_ownership(Module& module);

// Builds each list of literals once.
void share_constants(Function& function);

// Adds the checks that end runaway recursion, keep endless loops and poll a deadline.
void add_guards(Module& module, bool interruptible);

}  // namespace ilo2cpp::lower
