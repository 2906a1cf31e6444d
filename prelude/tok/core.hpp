// The Tok runtime, but for threads and channels. Include this, not its parts in tok/core/.
// Text, counted blocks and the digits of numbers are those of the ilo runtime.
#ifndef TOK_CORE_HPP
#define TOK_CORE_HPP

#include <tok/core/access.hpp>
#include <tok/core/arithmetic.hpp>
#include <tok/core/builtins.hpp>
#include <tok/core/compare.hpp>
#include <tok/core/function.hpp>
#include <tok/core/loops.hpp>
#include <tok/core/print.hpp>

#ifndef ILO_SEPARATE_COMPILATION
#include <tok/detail/process_impl.hpp>
#include <tok/detail/values_impl.hpp>
#endif

#endif  // TOK_CORE_HPP
