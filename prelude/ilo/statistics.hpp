// Statistics of a list of numbers. A NaN element gives NaN, and an empty list is a fault.
#ifndef ILO_STATISTICS_HPP
#define ILO_STATISTICS_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1 {
namespace detail {

double average_of(const List<double>& numbers, Where where);
double minimum_of(const List<double>& numbers, Where where);
double maximum_of(const List<double>& numbers, Where where);
double median_of(const List<double>& numbers, Where where);
double quantile_of(const List<double>& numbers, double fraction, Where where);
double variance_of(const List<double>& numbers, const char* builtin, Where where);

}  // namespace detail

template <class Numbers = List<double>>
double average(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::average_of(ilo::arg<List<double>>(numbers, where), where);
}

template <class Numbers = List<double>>
double minimum(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::minimum_of(ilo::arg<List<double>>(numbers, where), where);
}

template <class Numbers = List<double>>
double maximum(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::maximum_of(ilo::arg<List<double>>(numbers, where), where);
}

template <class Numbers = List<double>>
double median(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::median_of(ilo::arg<List<double>>(numbers, where), where);
}

// Interpolates between the two nearest elements. The fraction is clamped to 0..1.
template <class Numbers = List<double>>
double quantile(const Numbers& numbers, double fraction,
                detail::Where where = detail::Where::current()) {
    return detail::quantile_of(ilo::arg<List<double>>(numbers, where), fraction, where);
}

// Of a sample, so it needs two elements.
template <class Numbers = List<double>>
double variance(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::variance_of(ilo::arg<List<double>>(numbers, where), "variance", where);
}

template <class Numbers = List<double>>
double stdev(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return std::sqrt(detail::variance_of(ilo::arg<List<double>>(numbers, where), "stdev", where));
}

List<double> cumulative_sum(List<double> numbers);

}  // namespace ilo::inline v1

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/statistics_impl.hpp>
#endif

#endif  // ILO_STATISTICS_HPP
