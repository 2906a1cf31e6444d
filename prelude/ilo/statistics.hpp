// Statistics of a list of numbers. A NaN element gives NaN, and an empty list is a fault.
#ifndef ILO_STATISTICS_HPP
#define ILO_STATISTICS_HPP

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

[[noreturn, gnu::cold]] void fail_no_numbers(const char* builtin, Where where);

// A view as it is, and anything else as a list of numbers.
template <class Numbers, class Visit>
inline void each_number(const Numbers& numbers, const char* builtin, Where where, Visit visit) {
    bool any = false;
    const auto note = [&](double x) {
        visit(x, !any);
        any = true;
    };
    if constexpr (View<Numbers> || std::is_base_of_v<List<double>, Numbers>) {
        detail::each(numbers, note);
    } else {
        detail::each(ilo::arg<List<double>>(numbers, where), note);
    }
    if (!any) fail_no_numbers(builtin, where);
}

// The first NaN, if there is one.
template <class Numbers, class Better>
inline double extreme_of(const Numbers& numbers, const char* builtin, Where where, Better better) {
    double best = 0;
    detail::each_number(numbers, builtin, where, [&](double x, bool first) {
        if (first || better(x, best) || (std::isnan(x) && !std::isnan(best))) best = x;
    });
    return best;
}

double median_of(const List<double>& numbers, Where where);
double quantile_of(const List<double>& numbers, double fraction, Where where);
double variance_of(const List<double>& numbers, const char* builtin, Where where);

}  // namespace detail

template <class Numbers = List<double>>
inline double average(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    double total = 0;
    Int count = 0;
    detail::each_number(numbers, "avg", where, [&](double x, bool /*first*/) {
        total += x;
        ++count;
    });
    return total / static_cast<double>(count);
}

template <class Numbers = List<double>>
inline double minimum(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::extreme_of(numbers, "min", where, [](double a, double b) { return a < b; });
}

template <class Numbers = List<double>>
inline double maximum(const Numbers& numbers, detail::Where where = detail::Where::current()) {
    return detail::extreme_of(numbers, "max", where, [](double a, double b) { return a > b; });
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

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/statistics_impl.hpp>
#endif

#endif  // ILO_STATISTICS_HPP
