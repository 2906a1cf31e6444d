#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <limits>
#include <numeric>
#include <string>
#include <vector>

namespace {

using Row = std::vector<double>;

struct Outcome {
    double growth;
    double fall;
    double ratio;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::vector<Row> history() {
    std::vector<Row> days(750, Row(12));
    int s = 131;
    for (Row& row : days) {
        for (int a = 0; a < 12; ++a) row[a] = (next(s) % 2001 - 985) * (a + 4) / 400000.0;
    }
    return days;
}

Row weights(int seed) {
    Row ws(12);
    for (double& w : ws) w = 1 + next(seed) % 100;
    const double total = std::accumulate(ws.begin(), ws.end(), 0.0);
    for (double& w : ws) w /= total;
    return ws;
}

Outcome assess(const Row& ws, const std::vector<Row>& days) {
    Row gains;
    gains.reserve(days.size());
    for (const Row& row : days)
        gains.push_back(std::inner_product(row.begin(), row.end(), ws.begin(), 0.0));
    double value = 1;
    double peak = 1;
    double fall = 0;
    for (const double g : gains) {
        value *= 1 + g;
        peak = std::max(peak, value);
        fall = std::max(fall, 1 - value / peak);
    }
    const auto count = static_cast<double>(gains.size());
    const double mean = std::accumulate(gains.begin(), gains.end(), 0.0) / count;
    double squares = 0;
    for (const double g : gains) squares += (g - mean) * (g - mean);
    return {value, fall, mean / std::sqrt(squares / (count - 1))};
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::vector<Row> days = history();
    int calm = 0;
    double growth = 0;
    double best = std::numeric_limits<double>::lowest();
    for (int i = 0; i < n; ++i) {
        const Outcome o = assess(weights(132 + i * 7919), days);
        if (o.fall < 0.08) ++calm;
        growth += o.growth;
        best = std::max(best, o.ratio);
    }
    std::printf("%d %.8f %.8f\n", calm, growth / n, best);
}
