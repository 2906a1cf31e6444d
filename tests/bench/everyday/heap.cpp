#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

static int64_t nxt(int64_t s) { return s * 48271 % 2147483647; }

static void push(std::vector<int64_t>& xs, int64_t v) {
    size_t i = xs.size();
    xs.push_back(v);
    while (i > 0 && xs[(i - 1) / 2] > xs[i]) {
        std::swap(xs[(i - 1) / 2], xs[i]);
        i = (i - 1) / 2;
    }
}

static void pop(std::vector<int64_t>& xs) {
    xs[0] = xs.back();
    xs.pop_back();
    for (size_t i = 0, c = 1; c < xs.size(); i = c, c = 2 * i + 1) {
        if (c + 1 < xs.size() && xs[c + 1] < xs[c]) ++c;
        if (xs[i] <= xs[c]) break;
        std::swap(xs[i], xs[c]);
    }
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::vector<int64_t> xs;
    for (int64_t i = 0, s = nxt(3); i < n; ++i, s = nxt(s)) push(xs, s);
    int64_t ck = 0;
    for (; !xs.empty(); pop(xs)) ck = (ck * 31 + xs[0]) % 1000000007;
    std::cout << ck << '\n';
}
