// The environment, and other programs.
#ifndef ILO_PROCESS_HPP
#define ILO_PROCESS_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {

// A variable that is not UTF-8 counts as not set.
Result<Text, Text> env(const Text& name);
Result<Map<Text, Text>, Text> environment();

// Starts a program, with no shell and no input, and gives its "stdout", "stderr" and "code".
// It inherits no other descriptor. Each stream may hold 10 MiB. A Deadline kills the program, and
// faults.
Result<Map<Text, Text>, Text> run(const Text& program, const List<Text>& arguments,
                                  detail::Where where = detail::Where::current());

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/process_impl.hpp>
#endif

#endif  // ILO_PROCESS_HPP
