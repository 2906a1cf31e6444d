// Definitions for ilo/random.hpp.
#ifndef ILO_DETAIL_RANDOM_IMPL_HPP
#define ILO_DETAIL_RANDOM_IMPL_HPP

#include <cstdint>
#include <random>

#include <ilo/random.hpp>

namespace ilo::inline v1 {
namespace detail {

inline std::mt19937_64& random_engine() {
    thread_local std::mt19937_64 engine = [] {
        std::random_device device;
        std::seed_seq seed{device(), device(), device(), device()};
        return std::mt19937_64(seed);
    }();
    return engine;
}

}  // namespace detail

ILO_INLINE double random() {
    return static_cast<double>(detail::random_engine()() >> 11) * 0x1p-53;
}

ILO_INLINE double random(double low, double high, detail::Where where) {
    const std::int64_t first = detail::truncate(low);
    const std::int64_t last = detail::truncate(high);
    if (first > last) {
        fail(errc::argument,
             ilo::format("rnd: the bounds {} and {} are in the wrong order", low, high), where);
    }
    return static_cast<double>(std::uniform_int_distribution(first, last)(detail::random_engine()));
}

ILO_INLINE double random_normal(double mean, double deviation) {
    if (deviation == 0) return mean;
    thread_local std::normal_distribution<double> standard;
    return mean + deviation * standard(detail::random_engine());
}

}  // namespace ilo::inline v1

#endif  // ILO_DETAIL_RANDOM_IMPL_HPP
