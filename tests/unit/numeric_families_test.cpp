#include <cmath>
#include <random>
#include <set>

#include <ilo/matrix.hpp>
#include <ilo/random.hpp>
#include <ilo/ranges.hpp>
#include <ilo/statistics.hpp>

#include "family_checks.hpp"

namespace {

using Numbers = ilo::List<double>;
using Matrix = ilo::List<Numbers>;

Matrix random_matrix(std::size_t height, std::size_t width, std::mt19937& engine) {
    std::uniform_real_distribution<double> cell(-1, 1);
    Matrix matrix;
    for (std::size_t i = 0; i < height; ++i) {
        Numbers row;
        for (std::size_t j = 0; j < width; ++j) row.push_back(cell(engine));
        matrix.push_back(row);
    }
    return matrix;
}

TEST_CASE("statistics leave their list as it was") {
    const Numbers numbers{9, 1, 4, 2};
    CHECK(ilo::median(numbers) == 3);
    CHECK(ilo::quantile(numbers, 0.25) == 1.75);
    CHECK(ilo::quantile(numbers, 7) == 9);
    CHECK(ilo::variance(numbers) == 38.0 / 3);
    CHECK(ilo::cumulative_sum(numbers) == Numbers{9, 10, 14, 16});
    CHECK(numbers == Numbers{9, 1, 4, 2});
    CHECK(std::isnan(ilo::minimum({1, std::nan(""), 0})));
    CHECK_FAULT(ilo::average(Numbers{}), "ILO-R009: avg");
    CHECK_FAULT(ilo::median(ilo::List<ilo::Value>{1, "2"}), "ILO-R009");
}

TEST_CASE("random numbers keep to their bounds") {
    std::set<double> seen;
    for (int i = 0; i < 500; ++i) seen.insert(ilo::random(-1.9, 1.9));
    CHECK(seen == std::set<double>{-1, 0, 1});
    CHECK(std::fabs(ilo::random(-1e300, 1e300)) <= 0x1p63);
    CHECK_FAULT(ilo::random(2, 1), "ILO-R009: rnd");
}

TEST_CASE("the vector kernels give the plain loops' bits, at every edge of a tile") {
    std::mt19937 engine(1);
    const std::size_t height = GENERATE(1U, 3U, 4U, 9U);
    const std::size_t width = GENERATE(1U, 2U, 7U, 8U, 18U);
    const std::size_t depth = GENERATE(1U, 13U);
    const Matrix a = random_matrix(height, depth, engine);
    const Matrix b = random_matrix(depth, width, engine);
    const Matrix columns = ilo::transpose<double>(b);
    Matrix expected;
    for (const Numbers& row : a) {
        Numbers cells;
        for (const Numbers& column : columns) cells.push_back(ilo::dot(row, column));
        expected.push_back(cells);
    }
    CHECK(ilo::matmul(a, b) == expected);
    CHECK(ilo::transpose(b) == columns);
    CHECK(ilo::transpose(expected) == ilo::transpose<double>(expected));
}

TEST_CASE("linear algebra") {
    const Matrix matrix{{0, 2}, {4, 0}};
    CHECK(ilo::determinant(matrix) == -8);
    CHECK(ilo::solve(matrix, {2, 8}) == Numbers{2, 1});
    CHECK(ilo::inverse(matrix) == Matrix{{0, 0.25}, {0.5, 0}});
    CHECK(shown(ilo::matmul(Matrix{{}, {}}, Matrix{})) == "[[], []]");
    CHECK_FAULT(ilo::inverse({{1, 2}, {2, 4}}), "ILO-R009: inv: the matrix is singular");
    CHECK_FAULT(ilo::transpose(Matrix{{1}, {}}), "ILO-R009: transpose");
}

TEST_CASE("ifft undoes fft, with its padding") {
    const Numbers padded{3, 1, 4, 1, 5, 0, 0, 0};
    const Numbers back = ilo::ifft(ilo::fft({3, 1, 4, 1, 5}));
    REQUIRE(back.size() == padded.size());
    for (std::size_t i = 0; i < back.size(); ++i) CHECK(back[i] == Approx(padded[i]).margin(1e-12));
}

TEST_CASE("a window can be changed without changing its neighbours") {
    const ilo::List<ilo::Text> letters{"a", "b", "c"};
    auto windows = ilo::window(letters, 2);
    windows.edit(0).push_back("x");
    CHECK(shown(windows) == "[[a, b, x], [b, c]]");
    CHECK(shown(ilo::chunks(letters, 1e300)) == "[[a, b, c]]");
    CHECK(ilo::window(letters, 4).empty());
    CHECK_FAULT(ilo::chunks(Numbers{}, 1.5), "ILO-R009: chunks");
}

TEST_CASE("sets sort by kind and then by printed form") {
    const ilo::List<ilo::Value> mixed{"1", 9, true, 10, 9};
    CHECK(ilo::to_json(ilo::set_union(mixed, {1})) == R"([true,1,10,9,"1"])");
    CHECK(ilo::to_json(ilo::set_intersection(mixed, {1, 9})) == "[9]");
    CHECK(ilo::to_json(ilo::set_difference(mixed, {"1", 9})) == "[true,10]");
    CHECK_FAULT(ilo::set_difference(Matrix{}, Matrix{{1}}), "ILO-R009");
}

}  // namespace
