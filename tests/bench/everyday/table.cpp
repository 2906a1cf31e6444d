#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

static int64_t nxt(int64_t s) { return s * 48271 % 2147483647; }

static std::string word(int64_t n, int64_t s) {
    std::string w;
    for (int64_t i = 0; i < n; ++i) {
        s = nxt(s);
        w += static_cast<char>('a' + s % 4);
    }
    return w;
}

static int64_t distance(const std::string& a, const std::string& b) {
    std::vector<int64_t> prev(b.size() + 1);
    std::vector<int64_t> cur(prev.size());
    for (size_t j = 0; j < prev.size(); ++j) prev[j] = static_cast<int64_t>(j);
    for (const char letter : a) {
        cur[0] = prev[0] + 1;
        for (size_t j = 0; j < b.size(); ++j) {
            cur[j + 1] =
                std::min(prev[j] + (letter == b[j] ? 0 : 1), std::min(prev[j + 1], cur[j]) + 1);
        }
        prev.swap(cur);
    }
    return prev.back();
}

static int64_t pack(int64_t n, int64_t room) {
    std::vector<int64_t> best(room + 1);
    int64_t s = 9;
    for (int64_t i = 0; i < n; ++i) {
        s = nxt(s);
        const int64_t w = s % 50 + 1;
        for (int64_t c = room; c >= w; --c) best[c] = std::max(best[c], best[c - w] + s % 997);
    }
    return best[room];
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::cout << distance(word(n, 5), word(n, 6)) << ' ' << pack(n, n * 2) << '\n';
}
