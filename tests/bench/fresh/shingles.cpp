#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

namespace {

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::string prose(int seed, int count) {
    static constexpr std::string_view vocab[] = {
        "the",  "a",     "river", "stone",   "old", "bright", "runs", "under",
        "over", "field", "quiet", "morning", "and", "of",     "bird", "carries"};
    std::string text;
    for (int i = 0; i < count; ++i) {
        if (i > 0) text += ' ';
        text += vocab[next(seed) % 16];
    }
    return text;
}

// Every run of four words, as views into the text.
std::vector<std::string_view> phrases(std::string_view text) {
    std::vector<size_t> starts = {0};
    for (size_t i = 0; i < text.size(); ++i) {
        if (text[i] == ' ') starts.push_back(i + 1);
    }
    starts.push_back(text.size() + 1);
    std::vector<std::string_view> out;
    out.reserve(starts.size());
    for (size_t i = 0; i + 4 < starts.size(); ++i)
        out.push_back(text.substr(starts[i], starts[i + 4] - starts[i] - 1));
    return out;
}

int overlap(std::string_view essay, const std::unordered_set<std::string_view>& known) {
    const auto all = phrases(essay);
    const auto hits =
        std::ranges::count_if(all, [&](std::string_view p) { return known.contains(p); });
    return static_cast<int>(hits * 100 / std::ssize(all));
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::string source = prose(41, 8000);
    const auto all = phrases(source);
    const std::unordered_set<std::string_view> known(all.begin(), all.end());
    int s = 42;
    int flagged = 0;
    int worst = 0;
    int64_t total = 0;
    for (int i = 0; i < n; ++i) {
        std::string essay = prose(next(s) % 1000003 + 1, 150);
        if (s % 5 == 0) essay.append(source, s % 30000, 400);
        const int score = overlap(essay, known);
        if (score > 30) ++flagged;
        worst = std::max(worst, score);
        total += score;
    }
    std::cout << flagged << ' ' << worst << ' ' << total << '\n';
}
