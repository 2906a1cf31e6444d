// The clock, and dates in UTC. A moment is the seconds since 1970 began.
#ifndef ILO_TIME_HPP
#define ILO_TIME_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {

double now();
double now_ms();

// A Deadline cuts it short, with its fault.
Nil sleep(double milliseconds, detail::Where where = detail::Where::current());

// The specifiers are those of Rust's chrono, which extend strftime's. Names are in English.
Result<Text, Text> format_time(double moment, const Text& format,
                               detail::Where where = detail::Where::current());
Result<double, Text> parse_time(const Text& text, const Text& format);

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/time_impl.hpp>
#endif

#endif  // ILO_TIME_HPP
