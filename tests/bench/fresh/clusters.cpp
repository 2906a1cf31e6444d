#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <string>
#include <vector>

using Row = std::vector<double>;

static double gap(const Row& a, const Row& c) {
    double total = 0;
    for (size_t i = 0; i < a.size(); ++i) total += (a[i] - c[i]) * (a[i] - c[i]);
    return total;
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::vector<Row> data(n, Row(8));
    int64_t s = 5;
    for (int64_t i = 0; i < n; ++i) {
        for (double& x : data[i]) {
            s = s * 48271 % 2147483647;
            x = s % 1000 + i % 6 * 150;
        }
        const double top = *std::max_element(data[i].begin(), data[i].end());
        for (double& x : data[i]) x /= top + 1;
    }
    std::vector<Row> centres(data.begin(), data.begin() + 6);
    for (int round = 0; round < 12; ++round) {
        std::vector<Row> sums(centres.size(), Row(8));
        std::vector<int64_t> counts(centres.size());
        for (const Row& row : data) {
            size_t best = 0;
            double least = 1000000;
            for (size_t i = 0; i < centres.size(); ++i) {
                if (const double d = gap(row, centres[i]); d < least) {
                    least = d;
                    best = i;
                }
            }
            ++counts[best];
            for (size_t j = 0; j < 8; ++j) sums[best][j] += row[j];
        }
        centres.clear();
        for (size_t i = 0; i < sums.size(); ++i) {
            if (counts[i] == 0) continue;
            for (double& x : sums[i]) x /= counts[i];
            centres.push_back(sums[i]);
        }
    }
    double total = 0;
    for (const Row& centre : centres) {
        for (const double x : centre) total += x;
    }
    std::printf("%.6f\n", total);
}
