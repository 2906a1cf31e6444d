// Definitions for ilo/matrix.hpp.
#ifndef ILO_DETAIL_MATRIX_IMPL_HPP
#define ILO_DETAIL_MATRIX_IMPL_HPP

#include <algorithm>
#include <bit>

#include <ilo/detail/matrix_kernels.hpp>
#include <ilo/matrix.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

inline List<double> list_of_numbers(const double* numbers, std::size_t count) {
    List<double> list;
    Access::state(list) = copy_list(numbers, count, element_type<double>);
    return list;
}

inline kernels::Factors factorise(const Matrix& matrix, const char* builtin, Where where) {
    if (matrix.empty() || column_count(matrix, builtin, where) != matrix.size()) {
        fail_with(errc::argument, {builtin, " needs a square matrix that is not empty"}, where);
    }
    kernels::Numbers cells;
    cells.reserve(matrix.size() * matrix.size());
    for (const List<double>& row : matrix) {
        spend(row.size());
        cells.insert(cells.end(), row.begin(), row.end());
    }
    return {std::move(cells), matrix.size()};
}

inline kernels::Factors factorise_regular(const Matrix& matrix, const char* builtin, Where where) {
    kernels::Factors factors = factorise(matrix, builtin, where);
    if (factors.singular()) fail_with(errc::argument, {builtin, ": the matrix is singular"}, where);
    return factors;
}

ILO_INLINE Matrix multiply_matrices(const Matrix& a, const Matrix& b, Where where) {
    using kernels::tile_columns;
    using kernels::tile_rows;
    const std::size_t depth = column_count(a, "matmul", where);
    const std::size_t width = column_count(b, "matmul", where);
    if (depth != b.size()) {
        fail(errc::argument,
             ilo::format("matmul: {} columns do not match {} rows", depth, b.size()), where);
    }
    Matrix product;
    product.reserve(a.size());
    kernels::Numbers panel = kernels::zeros(depth * tile_columns + width);
    for (std::size_t i = 0; i < a.size(); ++i) {
        spend(1, where);
        product.push_back(list_of_numbers(panel.data(), width));
    }

    // A tile that hangs over an edge computes spare cells, which are dropped.
    for (std::size_t left = 0; left < width; left += tile_columns) {
        const std::size_t columns = std::min(tile_columns, width - left);
        for (const std::size_t k : paced(depth)) {
            std::copy_n(b[k].data() + left, columns, panel.data() + k * tile_columns);
        }
        for (std::size_t top = 0; top < a.size(); top += tile_rows) {
            spend(depth, where);
            const double* rows[tile_rows];
            for (std::size_t i = 0; i < tile_rows; ++i)
                rows[i] = a[std::min(top + i, a.size() - 1)].data();
            double tile[tile_rows][tile_columns];
            kernels::multiply_tile(rows, panel.data(), depth, tile);
            for (std::size_t i = 0; i < std::min(tile_rows, a.size() - top); ++i) {
                std::copy_n(tile[i], columns, product.edit_all()[top + i].edit_all() + left);
            }
        }
    }
    return product;
}

ILO_INLINE Matrix fourier(const List<double>& samples, Where where) {
    if (samples.empty()) fail(errc::argument, "fft: the list is empty", where);
    kernels::Signal signal(std::bit_ceil(samples.size()));
    copy_bytes(signal.real.data(), samples.data(), samples.size() * sizeof(double));
    kernels::transform(signal, -1);
    Matrix bins;
    bins.reserve(signal.real.size());
    for (const std::size_t i : paced(signal.real.size())) {
        bins.push_back({signal.real[i], signal.imaginary[i]});
    }
    return bins;
}

ILO_INLINE List<double> inverse_fourier(const Matrix& bins, Where where) {
    if (column_count(bins, "ifft", where) != 2) {
        fail(errc::argument, "ifft needs one or more pairs of numbers", where);
    }
    kernels::Signal signal(std::bit_ceil(bins.size()));
    for (const std::size_t i : paced(bins.size())) {
        signal.real[i] = bins[i].front();
        signal.imaginary[i] = bins[i].back();
    }
    kernels::transform(signal, 1);
    const double scale = 1 / static_cast<double>(signal.real.size());
    for (const std::size_t i : paced(signal.real.size())) signal.real[i] *= scale;
    return list_of_numbers(signal.real.data(), signal.real.size());
}

}  // namespace detail

// A strip of columns at a time, so that each row is read a cache line at a time.
ILO_INLINE List<List<double>> transpose(const List<List<double>>& rows, detail::Where where) {
    constexpr std::size_t strip_width = 8;
    const std::size_t width = detail::column_count(rows, "transpose", where);
    const std::size_t height = rows.size();
    List<List<double>> columns;
    columns.reserve(width);
    detail::kernels::Numbers strip = detail::kernels::zeros(std::min(strip_width, width) * height);
    for (std::size_t left = 0; left < width; left += strip_width) {
        const std::size_t count = std::min(strip_width, width - left);
        const std::size_t paired_rows = count % 2 == 0 ? height - height % 2 : 0;
        for (const std::size_t pair : detail::paced(paired_rows / 2)) {
            const std::size_t i = 2 * pair;
            for (std::size_t j = 0; j < count; j += 2) {
                detail::kernels::transpose_pairs(&rows[i][left + j], &rows[i + 1][left + j],
                                                 &strip[j * height + i],
                                                 &strip[(j + 1) * height + i]);
            }
        }
        for (std::size_t j = 0; j < count; ++j) {
            for (const std::size_t unpaired : detail::paced(height - paired_rows)) {
                const std::size_t i = paired_rows + unpaired;
                strip[j * height + i] = rows[i][left + j];
            }
            columns.push_back(detail::list_of_numbers(&strip[j * height], height));
        }
    }
    return columns;
}

ILO_INLINE void detail::fail_dot(std::size_t left, std::size_t right, Where where) {
    fail(errc::argument, ilo::format("dot: the lengths {} and {} differ", left, right), where);
}

ILO_INLINE double determinant(const List<List<double>>& matrix, detail::Where where) {
    return detail::factorise(matrix, "det", where).determinant();
}

ILO_INLINE List<List<double>> inverse(const List<List<double>>& matrix, detail::Where where) {
    const detail::kernels::Factors factors = detail::factorise_regular(matrix, "inv", where);
    List<List<double>> columns;
    for (std::size_t j = 0; j < matrix.size(); ++j) {
        detail::kernels::Numbers unit(matrix.size());
        unit[j] = 1;
        columns.push_back(factors.solve(unit.data()));
    }
    return transpose(columns);
}

ILO_INLINE List<double> solve(const List<List<double>>& matrix, const List<double>& target,
                              detail::Where where) {
    if (target.size() != matrix.size()) {
        fail(errc::argument,
             ilo::format("solve: {} rows do not match {} numbers", matrix.size(), target.size()),
             where);
    }
    return detail::factorise_regular(matrix, "solve", where).solve(target.data());
}

}  // namespace ilo::inline v1::inline r2

#endif  // ILO_DETAIL_MATRIX_IMPL_HPP
