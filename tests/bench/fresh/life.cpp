#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

using Board = std::vector<std::vector<int>>;

static int around(const Board& g, int y, int x) {
    const int size = static_cast<int>(g.size());
    int count = 0;
    for (const int dy : {-1, 0, 1}) {
        for (const int dx : {-1, 0, 1}) {
            if (dy != 0 || dx != 0) count += g[(y + dy + size) % size][(x + dx + size) % size];
        }
    }
    return count;
}

int main(int, char** argv) {
    Board g(96, std::vector<int>(96));
    int64_t s = 6;
    for (auto& row : g) {
        for (int& cell : row) {
            s = s * 48271 % 2147483647;
            cell = s % 3 == 0;
        }
    }
    int64_t total = 0;
    for (int64_t r = std::stoll(argv[1]); r > 0; --r) {
        Board next = g;
        for (size_t y = 0; y < g.size(); ++y) {
            for (size_t x = 0; x < g.size(); ++x) {
                const int count = around(g, y, x);
                next[y][x] = count == 3 || (g[y][x] == 1 && count == 2);
                total += next[y][x];
            }
        }
        g = std::move(next);
    }
    std::cout << total << '\n';
}
