#include <array>
#include <cstdint>
#include <iostream>
#include <string>

namespace {

using Grid = std::array<int, 81>;

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

Grid puzzle(int seed) {
    Grid grid{};
    int s = seed;
    for (int r = 0; r < 9; ++r) {
        for (int c = 0; c < 9; ++c) {
            const int digit = 1 + (r * 3 + r / 3 + c + seed) % 9;
            grid[r * 9 + c] = next(s) % 100 < 58 ? 0 : digit;
        }
    }
    return grid;
}

bool fits(const Grid& grid, int cell, int digit) {
    const int r = cell / 9;
    const int c = cell % 9;
    const int corner = (r - r % 3) * 9 + c - c % 3;
    for (int k = 0; k < 9; ++k) {
        if (grid[r * 9 + k] == digit) return false;
        if (grid[k * 9 + c] == digit) return false;
        if (grid[corner + k / 3 * 9 + k % 3] == digit) return false;
    }
    return true;
}

bool fill(Grid& grid, int cell) {
    if (cell == 81) return true;
    if (grid[cell] > 0) return fill(grid, cell + 1);
    for (int digit = 1; digit <= 9; ++digit) {
        if (!fits(grid, cell, digit)) continue;
        grid[cell] = digit;
        if (fill(grid, cell + 1)) return true;
        grid[cell] = 0;
    }
    return false;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    int64_t ck = 0;
    for (int i = 0; i < n; ++i) {
        Grid grid = puzzle(61 + i * 7919);
        if (!fill(grid, 0)) continue;
        for (const int digit : grid) ck = (ck * 31 + digit) % 1000000007;
    }
    std::cout << ck << '\n';
}
