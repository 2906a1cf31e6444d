// Random numbers, not fit for secrets. Each thread has a generator, seeded at its first use and
// again after a fork.
#ifndef ILO_RANDOM_HPP
#define ILO_RANDOM_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {

// At least 0, and below 1.
double random();

// A whole number between the truncated bounds, both included.
double random(double low, double high, detail::Where where = detail::Where::current());

double random_normal(double mean, double deviation);

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/random_impl.hpp>
#endif

#endif  // ILO_RANDOM_HPP
