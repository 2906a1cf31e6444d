// Definitions for ilo/random.hpp.
#ifndef ILO_DETAIL_RANDOM_IMPL_HPP
#define ILO_DETAIL_RANDOM_IMPL_HPP

#include <cstdint>
#include <random>

#include <ilo/detail/per_thread.hpp>
#include <ilo/random.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

// It has no destructor, and so lasts through shutdown.
struct RandomSource {
    std::mt19937_64 engine;
    std::normal_distribution<double> standard;  // It draws in pairs, and keeps the second.
    std::uint64_t process = 0;
};

// The child of a fork must not draw its parent's numbers.
inline RandomSource& random_source() {
    thread_local RandomSource source;
    const std::uint64_t process = process_generation();
    if (source.process != process) [[unlikely]] {
        std::random_device device;
        std::seed_seq seed{device(), device(), device(), device()};
        source.engine.seed(seed);
        source.standard.reset();
        source.process = process;
    }
    return source;
}

}  // namespace detail

ILO_INLINE double random() {
    return static_cast<double>(detail::random_source().engine() >> 11) * 0x1p-53;
}

ILO_INLINE double random(double low, double high, detail::Where where) {
    const std::int64_t first = detail::truncate(low);
    const std::int64_t last = detail::truncate(high);
    if (first > last) {
        fail(errc::argument,
             ilo::format("rnd: the bounds {} and {} are in the wrong order", low, high), where);
    }
    return static_cast<double>(
        std::uniform_int_distribution(first, last)(detail::random_source().engine));
}

ILO_INLINE double random_normal(double mean, double deviation) {
    if (deviation == 0) return mean;
    detail::RandomSource& source = detail::random_source();
    return mean + deviation * source.standard(source.engine);
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_RANDOM_IMPL_HPP
