#include <algorithm>
#include <cstdint>
#include <iostream>
#include <numeric>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

int main(int, char** argv) {
    const size_t n = std::stoull(argv[1]);
    std::string strand;
    for (int64_t s = 2; strand.size() < n;) {
        s = s * 48271 % 2147483647;
        strand += "ACGT"[s % 4];
    }
    const std::string_view dna = strand;

    std::unordered_map<std::string_view, int64_t> counts;
    int64_t commonest = 0;
    for (size_t i = 0; i + 6 <= n; ++i) commonest = std::max(commonest, ++counts[dna.substr(i, 6)]);

    std::vector<int> marks(n);
    std::ranges::transform(dna, marks.begin(), [](char c) { return c == 'G' || c == 'C'; });
    int64_t rich = 0;
    for (size_t i = 0; i + 16 <= n; ++i) rich += std::accumulate(&marks[i], &marks[i] + 16, 0) > 12;

    int64_t mirrors = 0;
    for (size_t i = 0; i + 7 <= n; ++i) {
        const std::string_view word = dna.substr(i, 7);
        mirrors += std::equal(word.begin(), word.end(), word.rbegin());
    }
    std::cout << commonest << ' ' << rich << ' ' << mirrors << '\n';
}
