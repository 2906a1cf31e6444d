// The arithmetic behind ilo/matrix.hpp, on plain arrays.
#ifndef ILO_DETAIL_MATRIX_KERNELS_HPP
#define ILO_DETAIL_MATRIX_KERNELS_HPP

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <numbers>
#include <numeric>
#include <utility>

#include <ilo/core/pacing.hpp>
#include <ilo/detail/scratch.hpp>

namespace ilo::inline v1::inline r2::detail::kernels {

using Numbers = ScratchVector<double>;

inline Numbers zeros(std::size_t count) {
    Numbers numbers;
    numbers.reserve(count);
    for (Batch batch(count); batch.next();) numbers.resize(batch.last);
    return numbers;
}

// The compiler maps these to the vector registers that the target has, at any optimisation.
#ifdef __AVX__
inline namespace avx {
inline constexpr std::size_t lane_count = 4;
#else
inline namespace baseline {
inline constexpr std::size_t lane_count = 2;
#endif

using Lanes = double __attribute__((vector_size(lane_count * sizeof(double))));

inline constexpr std::size_t tile_rows = 4;
inline constexpr std::size_t tile_columns = 2 * lane_count;

// One tile of a product. `panel` holds `depth` rows of `tile_columns` numbers. Each cell has a lane
// to itself, so it sums by rising inner index, as a plain loop would.
inline void multiply_tile(const double* const (&rows)[tile_rows], const double* panel,
                          std::size_t depth, double (&tile)[tile_rows][tile_columns]) noexcept {
    Lanes sums[tile_rows][2] = {};
    for (std::size_t k = 0; k < depth; ++k) {
        Lanes left;
        Lanes right;
        std::memcpy(&left, panel + k * tile_columns, sizeof left);
        std::memcpy(&right, panel + k * tile_columns + lane_count, sizeof right);
#pragma GCC unroll 4
        for (std::size_t i = 0; i < tile_rows; ++i) {
            sums[i][0] += rows[i][k] * left;
            sums[i][1] += rows[i][k] * right;
        }
    }
    std::memcpy(tile, sums, sizeof tile);
}

}  // inline namespace

// Copies two numbers from each of two rows to each of two columns.
inline void transpose_pairs(const double* upper_row, const double* lower_row, double* left_column,
                            double* right_column) noexcept {
    using Pair = double __attribute__((vector_size(2 * sizeof(double))));
    Pair upper;
    Pair lower;
    std::memcpy(&upper, upper_row, sizeof upper);
    std::memcpy(&lower, lower_row, sizeof lower);
    const Pair left = __builtin_shufflevector(upper, lower, 0, 2);
    const Pair right = __builtin_shufflevector(upper, lower, 1, 3);
    std::memcpy(left_column, &left, sizeof left);
    std::memcpy(right_column, &right, sizeof right);
}

// The L and U of a square matrix, in one array.
class Factors {
public:
    Factors(Numbers cells, std::size_t size)
        : cells_(std::move(cells)), size_(size), origins_(size) {
        std::iota(origins_.begin(), origins_.end(), std::size_t{0});
        for (std::size_t k = 0; k < size_ && !singular_; ++k) eliminate(k);
    }

    [[nodiscard]] bool singular() const { return singular_; }

    [[nodiscard]] double determinant() const {
        if (singular_) return 0;
        double product = sign_;
        for (std::size_t k = 0; k < size_; ++k) product *= row(k)[k];
        return product;
    }

    [[nodiscard]] Numbers solve(const double* target) const {
        Numbers x(size_);
        for (std::size_t i = 0; i < size_; ++i) {
            spend(i);
            double rest = target[origins_[i]];
            for (std::size_t j = 0; j < i; ++j) rest -= row(i)[j] * x[j];
            x[i] = rest;
        }
        for (std::size_t i = size_; i-- > 0;) {
            spend(size_ - i);
            double rest = x[i];
            for (std::size_t j = i + 1; j < size_; ++j) rest -= row(i)[j] * x[j];
            x[i] = rest / row(i)[i];
        }
        return x;
    }

private:
    [[nodiscard]] const double* row(std::size_t i) const { return cells_.data() + i * size_; }
    double* row(std::size_t i) { return cells_.data() + i * size_; }

    void eliminate(std::size_t k) {
        std::size_t pivot = k;
        for (std::size_t i = k + 1; i < size_; ++i) {
            if (std::fabs(row(i)[k]) > std::fabs(row(pivot)[k])) pivot = i;
        }
        singular_ = std::fabs(row(pivot)[k]) < 1e-12;
        if (singular_) return;
        if (pivot != k) {
            std::swap_ranges(row(k), row(k) + size_, row(pivot));
            std::swap(origins_[k], origins_[pivot]);
            sign_ = -sign_;
        }
        for (std::size_t i = k + 1; i < size_; ++i) {
            spend(size_ - k);
            const double factor = row(i)[k] / row(k)[k];
            row(i)[k] = factor;
            for (std::size_t j = k + 1; j < size_; ++j) row(i)[j] -= factor * row(k)[j];
        }
    }

    Numbers cells_;
    std::size_t size_;
    ScratchVector<std::size_t> origins_;  // Where each row stood before the swaps.
    double sign_ = 1;
    bool singular_ = false;
};

// Kept as two arrays: GCC may fuse the products of interleaved pairs, even with -ffp-contract=off.
struct Signal {
    explicit Signal(std::size_t size) : real(zeros(size)), imaginary(zeros(size)) {}

    Numbers real;
    Numbers imaginary;
};

inline void butterflies(Signal& signal, const Signal& twiddles, std::size_t start, std::size_t half,
                        const Batch& batch) noexcept {
    auto& [real, imaginary] = signal;
    for (std::size_t k = batch.first; k < batch.last; ++k) {
        const std::size_t low = start + k;
        const std::size_t high = low + half;
        const double re = real[high] * twiddles.real[k] - imaginary[high] * twiddles.imaginary[k];
        const double im = real[high] * twiddles.imaginary[k] + imaginary[high] * twiddles.real[k];
        real[high] = real[low] - re;
        imaginary[high] = imaginary[low] - im;
        real[low] += re;
        imaginary[low] += im;
    }
}

// Radix-2 Cooley-Tukey, in place. `direction` is -1 for the transform and 1 for its inverse.
inline void transform(Signal& signal, double direction) {
    auto& [real, imaginary] = signal;
    const std::size_t size = real.size();
    for (std::size_t i = 1, reversed = 0; i < size; ++i) {
        spend(1);
        std::size_t bit = size / 2;
        for (; (reversed & bit) != 0; bit /= 2) reversed ^= bit;
        reversed ^= bit;
        if (i >= reversed) continue;
        std::swap(real[i], real[reversed]);
        std::swap(imaginary[i], imaginary[reversed]);
    }
    Signal twiddles(size / 2);
    for (std::size_t half = 1; half < size; half *= 2) {
        const double angle = direction * 2 * std::numbers::pi / static_cast<double>(2 * half);
        const double cosine = std::cos(angle);
        const double sine = std::sin(angle);
        double c = 1;
        double s = 0;
        for (const std::size_t k : paced(half)) {
            twiddles.real[k] = c;
            twiddles.imaginary[k] = s;
            c = twiddles.real[k] * cosine - twiddles.imaginary[k] * sine;
            s = twiddles.real[k] * sine + twiddles.imaginary[k] * cosine;
        }
        for (std::size_t start = 0; start < size; start += 2 * half) {
            for (Batch batch(half); batch.next();) {
                butterflies(signal, twiddles, start, half, batch);
            }
        }
    }
}

}  // namespace ilo::inline v1::inline r2::detail::kernels

#endif  // ILO_DETAIL_MATRIX_KERNELS_HPP
