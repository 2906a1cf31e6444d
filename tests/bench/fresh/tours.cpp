#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

using Table = std::vector<std::vector<int>>;

static int search(const Table& d, std::vector<int>& path, int cost, int best) {
    if (cost >= best) return best;
    const int here = path.back();
    if (path.size() == d.size()) return std::min(best, cost + d[here][0]);
    for (int town = 1; town < static_cast<int>(d.size()); ++town) {
        if (std::ranges::find(path, town) != path.end()) continue;
        path.push_back(town);
        best = search(d, path, cost + d[here][town], best);
        path.pop_back();
    }
    return best;
}

int main(int, char** argv) {
    const size_t n = std::stoull(argv[1]);
    Table d(n, std::vector<int>(n));
    int64_t s = 12;
    for (auto& row : d) {
        for (int& km : row) {
            s = s * 48271 % 2147483647;
            km = s % 90 + 30;
        }
    }
    std::vector<int> path{0};
    std::cout << search(d, path, 0, 1000000) << '\n';
}
