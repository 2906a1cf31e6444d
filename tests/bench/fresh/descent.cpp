#include <cstdint>
#include <cstdio>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace {

using Row = std::vector<double>;

struct Sample {
    Row xs;
    double y;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

double dot(const Row& a, const Row& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

std::vector<Sample> samples(int n) {
    Row truth(10);
    for (int j = 0; j < 10; ++j) truth[j] = j / 2.0 - 2;
    std::vector<Sample> out;
    out.reserve(n);
    int s = 11;
    for (int i = 0; i < n; ++i) {
        Row xs(10);
        for (double& x : xs) x = next(s) % 2001 / 1000.0 - 1;
        const double y = dot(truth, xs) + next(s) % 100 / 200.0;
        out.push_back({std::move(xs), y});
    }
    return out;
}

double miss(const Sample& p, const Row& ws) { return dot(ws, p.xs) - p.y; }

void improve(Row& ws, const std::vector<Sample>& data) {
    Row grad(ws.size());
    for (const Sample& p : data) {
        const double e = miss(p, ws);
        for (size_t j = 0; j < ws.size(); ++j) grad[j] += e * p.xs[j];
    }
    const double rate = 0.2 / static_cast<double>(data.size());
    for (size_t j = 0; j < ws.size(); ++j) ws[j] -= rate * grad[j];
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::vector<Sample> data = samples(n);
    Row ws(10);
    for (int round = 0; round < 100; ++round) improve(ws, data);
    double loss = 0;
    for (const Sample& p : data) {
        const double e = miss(p, ws);
        loss += e * e;
    }
    std::printf("%.8f %.8f\n", loss / n, std::accumulate(ws.begin(), ws.end(), 0.0));
}
