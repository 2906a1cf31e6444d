#include <array>
#include <cmath>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <numeric>
#include <string>
#include <vector>

namespace {

struct Fit {
    double alpha;
    double err;
    double ahead;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

// A row of 364 days: a base, a slow drift, busy weekends and noise.
std::vector<double> sales(int s) {
    constexpr std::array week{0.8, 0.85, 0.9, 0.95, 1.1, 1.35, 1.05};
    const int base = 200 + next(s) % 300;
    const double drift = (s % 41 - 15) / 50.0;
    std::vector<double> row(364);
    for (int d = 0; d < 364; ++d) row[d] = (base + drift * d) * week[d % 7] + next(s) % 60;
    return row;
}

// Follows level, trend and weekday effect along a row. Gives the mean miss and the next day's
// forecast.
Fit smooth(const std::vector<double>& row, double alpha, double gamma) {
    const int days = static_cast<int>(row.size());
    double level = std::accumulate(row.begin(), row.begin() + 7, 0.0) / 7;
    double trend = 0;
    std::array<double, 7> season{};
    for (int k = 0; k < 7; ++k) season[k] = row[k] - level;
    double missed = 0;
    for (int d = 7; d < days; ++d) {
        double& effect = season[d % 7];
        const double e = row[d] - (level + trend + effect);
        level = level + trend + alpha * e;
        trend += 0.05 * alpha * e;
        effect += gamma * e;
        missed += std::abs(e);
    }
    return {alpha, missed / (days - 7), level + trend + season[0]};
}

Fit best_fit(const std::vector<double>& row) {
    Fit best{0, HUGE_VAL, 0};
    for (const double alpha : {0.05, 0.1, 0.2, 0.4}) {
        for (const double gamma : {0.1, 0.2, 0.4}) {
            const Fit fit = smooth(row, alpha, gamma);
            if (fit.err < best.err) best = fit;
        }
    }
    return best;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    int calm = 0;
    double err = 0;
    double ahead = 0;
    for (int i = 0; i < n; ++i) {
        const Fit fit = best_fit(sales(17 + i * 7919));
        if (fit.alpha < 0.1) ++calm;
        err += fit.err;
        ahead += fit.ahead;
    }
    std::cout << calm << ' ' << std::fixed << std::setprecision(6) << err / n << ' '
              << std::setprecision(3) << ahead << '\n';
}
