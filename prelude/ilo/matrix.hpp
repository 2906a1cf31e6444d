// Matrices as lists of rows, and the Fourier transform. Every sum runs in one fixed order.
#ifndef ILO_MATRIX_HPP
#define ILO_MATRIX_HPP

#include <cstddef>

#include <ilo/core.hpp>

namespace ilo::inline v1::inline r2 {
namespace detail {

using Matrix = List<List<double>>;

Matrix multiply_matrices(const Matrix& a, const Matrix& b, Where where);
Matrix fourier(const List<double>& samples, Where where);
List<double> inverse_fourier(const Matrix& bins, Where where);

template <class T>
std::size_t column_count(const List<List<T>>& rows, const char* builtin, Where where) {
    const std::size_t count = rows.empty() ? 0 : rows.front().size();
    for (const List<T>& row : paced(rows)) {
        if (row.size() == count) continue;
        fail_with(errc::argument, {builtin, ": the rows differ in length"}, where);
    }
    return count;
}

[[noreturn, gnu::cold]] void fail_dot(std::size_t left, std::size_t right, Where where);

}  // namespace detail

List<List<double>> transpose(const List<List<double>>& rows,
                             detail::Where where = detail::Where::current());

template <class T>
List<List<T>> transpose(const List<List<T>>& rows, detail::Where where = detail::Where::current()) {
    const std::size_t count = detail::column_count(rows, "transpose", where);
    List<List<T>> columns;
    columns.reserve(count);
    for (std::size_t j = 0; j < count; ++j) {
        List<T> column;
        column.reserve(rows.size());
        for (const List<T>& row : detail::paced(rows)) column.push_back(row[j]);
        columns.push_back(std::move(column));
    }
    return columns;
}

template <class A = detail::Matrix, class B = detail::Matrix>
List<List<double>> matmul(const A& a, const B& b, detail::Where where = detail::Where::current()) {
    return detail::multiply_matrices(ilo::arg<detail::Matrix>(a, where),
                                     ilo::arg<detail::Matrix>(b, where), where);
}

inline double dot(const List<double>& a, const List<double>& b,
                  detail::Where where = detail::Where::current()) {
    if (a.size() != b.size()) detail::fail_dot(a.size(), b.size(), where);
    return detail::with_pace(a, [others = b.data()](auto elements) {
        const double* other = others;
        double total = 0;
        for (const double element : elements) total += element * *other++;
        return total;
    });
}

// These use LU decomposition with partial pivoting. A pivot below 1e-12 makes a matrix singular.
double determinant(const List<List<double>>& matrix,
                   detail::Where where = detail::Where::current());
List<List<double>> inverse(const List<List<double>>& matrix,
                           detail::Where where = detail::Where::current());
List<double> solve(const List<List<double>>& matrix, const List<double>& target,
                   detail::Where where = detail::Where::current());

// Pads with zeros to a power of two, and gives a [real, imaginary] pair for each bin.
template <class Numbers = List<double>>
List<List<double>> fft(const Numbers& samples, detail::Where where = detail::Where::current()) {
    return detail::fourier(ilo::arg<List<double>>(samples, where), where);
}

template <class Pairs = detail::Matrix>
List<double> ifft(const Pairs& bins, detail::Where where = detail::Where::current()) {
    return detail::inverse_fourier(ilo::arg<detail::Matrix>(bins, where), where);
}

}  // namespace ilo::inline v1::inline r2

#ifndef ILO_SEPARATE_COMPILATION
#include <ilo/detail/matrix_impl.hpp>
#endif

#endif  // ILO_MATRIX_HPP
