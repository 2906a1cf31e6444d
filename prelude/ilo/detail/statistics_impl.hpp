// Definitions for ilo/statistics.hpp.
#ifndef ILO_DETAIL_STATISTICS_IMPL_HPP
#define ILO_DETAIL_STATISTICS_IMPL_HPP

#include <algorithm>
#include <cmath>
#include <utility>

#include <ilo/statistics.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

ILO_INLINE void fail_no_numbers(const char* builtin, Where where) {
    fail_with(errc::argument, {builtin, ": the list is empty"}, where);
}

inline void require_numbers(const List<double>& numbers, const char* builtin, Where where) {
    if (numbers.empty()) fail_no_numbers(builtin, where);
}

inline bool has_nan(const List<double>& numbers) {
    for (const double x : paced(numbers)) {
        if (std::isnan(x)) return true;
    }
    return false;
}

template <class Before>
std::pair<double, double> ranked_by(List<double> numbers, std::size_t low, std::size_t high,
                                    Before before) {
    double* const first = numbers.edit_all();
    double* const last = first + numbers.size();
    std::nth_element(first, first + low, last, before);
    return {first[low], high == low ? first[low] : *std::min_element(first + high, last, before)};
}

// The elements that sorting would put at `low` and at `high`, which is the same place or the next.
inline std::pair<double, double> ranked(const List<double>& numbers, std::size_t low,
                                        std::size_t high) {
    if (!has_deadline())
        return ranked_by(numbers, low, high, [](double a, double b) { return a < b; });
    // The standard algorithms can be stopped only through their comparisons.
    return ranked_by(numbers, low, high, [](double a, double b) {
        spend(1);
        return a < b;
    });
}

ILO_INLINE double median_of(const List<double>& numbers, Where where) {
    require_numbers(numbers, "median", where);
    if (has_nan(numbers)) return std::nan("");
    const auto [low, high] = ranked(numbers, (numbers.size() - 1) / 2, numbers.size() / 2);
    return numbers.size() % 2 == 1 ? low : (low + high) / 2;
}

ILO_INLINE double quantile_of(const List<double>& numbers, double fraction, Where where) {
    require_numbers(numbers, "quantile", where);
    if (numbers.size() == 1) return numbers.front();
    if (has_nan(numbers) || std::isnan(fraction)) return std::nan("");
    const double position = ilo::clamp(fraction, 0, 1) * static_cast<double>(numbers.size() - 1);
    const auto [low, high] = ranked(numbers, static_cast<std::size_t>(position),
                                    static_cast<std::size_t>(std::ceil(position)));
    return low + (position - std::floor(position)) * (high - low);
}

ILO_INLINE double variance_of(const List<double>& numbers, const char* builtin, Where where) {
    if (numbers.size() < 2) {
        fail_with(errc::argument, {builtin, " needs at least two numbers"}, where);
    }
    const double mean = ilo::average(numbers, where);
    double total = 0;
    for (const double x : paced(numbers)) total += (x - mean) * (x - mean);
    return total / static_cast<double>(numbers.size() - 1);
}

}  // namespace detail

ILO_INLINE List<double> cumulative_sum(List<double> numbers) {
    double* const elements = numbers.edit_all();
    double total = 0;
    for (const std::size_t i : detail::paced(numbers.size())) {
        total += elements[i];
        elements[i] = total;
    }
    return numbers;
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_STATISTICS_IMPL_HPP
