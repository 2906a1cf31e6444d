#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <numeric>
#include <string>
#include <vector>

namespace {

using Row = std::vector<double>;

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

Row readings(int id, int n) {
    Row out(n);
    int s = 71 + id * 1009;
    const int period = 40 + id % 5 * 20;
    for (int i = 0; i < n; ++i) out[i] = i % period + next(s) % 1000 / 10.0;
    return out;
}

Row smooth(const Row& xs) {
    Row out(xs.size() - 4);
    for (size_t i = 0; i < out.size(); ++i) {
        double total = 0;
        for (size_t k = 0; k < 5; ++k) total += xs[i + k];
        out[i] = total / 5;
    }
    return out;
}

void standardise(Row& xs) {
    const auto count = static_cast<double>(xs.size());
    const double mean = std::accumulate(xs.begin(), xs.end(), 0.0) / count;
    double squares = 0;
    for (const double x : xs) squares += (x - mean) * (x - mean);
    const double sd = std::sqrt(squares / (count - 1));
    for (double& x : xs) x = (x - mean) / sd;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<Row> rows(24);
    for (int id = 0; id < 24; ++id) {
        rows[id] = smooth(readings(id, n));
        standardise(rows[id]);
    }
    int strong = 0;
    double total = 0;
    long spikes = 0;
    for (size_t i = 0; i < rows.size(); ++i) {
        const Row& a = rows[i];
        for (size_t j = i + 1; j < rows.size(); ++j) {
            const double r = std::inner_product(a.begin(), a.end(), rows[j].begin(), 0.0) /
                             static_cast<double>(a.size() - 1);
            if (r > 0.5) ++strong;
            total += r;
        }
        spikes += std::ranges::count_if(a, [](double z) { return std::abs(z) > 2; });
    }
    std::printf("%d %.6f %ld\n", strong, total, spikes);
}
