#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <vector>

static int64_t nxt(int64_t s) { return s * 48271 % 2147483647; }

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static int64_t eval(const std::string& src) {
    std::vector<int64_t> stack;
    for (size_t i = 0; i < src.size();) {
        if (is_digit(src[i])) {
            int64_t v = 0;
            for (; i < src.size() && is_digit(src[i]); ++i) v = v * 10 + (src[i] - '0');
            stack.push_back(v);
            continue;
        }
        const char c = src[i++];
        if (c == ' ') continue;
        const int64_t b = stack.back();
        stack.pop_back();
        int64_t& a = stack.back();
        a = (c == '+' ? a + b : c == '-' ? std::abs(a - b) : a * b) % 10007;
    }
    return stack[0];
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::string src = "1";
    for (int64_t i = 0, s = nxt(21); i < n; ++i, s = nxt(s)) {
        src += ' ' + std::to_string(s % 1000) + ' ' + "+-*"[s % 3];
    }
    int64_t total = 0;
    for (int round = 0; round < 20; ++round) total += eval(src);
    std::cout << total << '\n';
}
