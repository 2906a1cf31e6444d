#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

static bool safe(const std::vector<int64_t>& cols, int64_t c) {
    const int64_t r = std::ssize(cols);
    for (int64_t i = 0; i < r; ++i) {
        const int64_t d = std::abs(cols[i] - c);
        if (d == 0 || d == r - i) return false;
    }
    return true;
}

static int64_t ways(std::vector<int64_t>& cols, int64_t n) {
    if (std::ssize(cols) == n) return 1;
    int64_t total = 0;
    for (int64_t c = 0; c < n; ++c) {
        if (!safe(cols, c)) continue;
        cols.push_back(c);
        total += ways(cols, n);
        cols.pop_back();
    }
    return total;
}

int main(int, char** argv) {
    std::vector<int64_t> cols;
    std::cout << ways(cols, std::stoll(argv[1])) << '\n';
}
