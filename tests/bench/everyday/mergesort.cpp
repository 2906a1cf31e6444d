#include <algorithm>
#include <cstdint>
#include <iostream>
#include <span>
#include <string>
#include <vector>

static int64_t nxt(int64_t s) { return s * 48271 % 2147483647; }

static std::vector<int64_t> msort(std::span<const int64_t> xs) {
    if (xs.size() < 2) return {xs.begin(), xs.end()};
    const auto left = msort(xs.first(xs.size() / 2));
    const auto right = msort(xs.subspan(xs.size() / 2));
    std::vector<int64_t> out(xs.size());
    std::ranges::merge(left, right, out.begin());
    return out;
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::vector<int64_t> xs;
    for (int64_t i = 0, s = nxt(5); i < n; ++i, s = nxt(s)) xs.push_back(s);
    int64_t ck = 0;
    for (const int64_t x : msort(xs)) ck = (ck * 31 + x) % 1000000007;
    std::cout << ck << '\n';
}
