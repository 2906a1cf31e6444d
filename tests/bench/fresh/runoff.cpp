#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace {

using Names = std::vector<std::string_view>;
using Votes = std::unordered_map<std::string_view, int>;

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

bool has(const Names& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

std::vector<Names> ballots(const Names& names, int n) {
    std::vector<Names> out(n);
    int s = 81;
    for (Names& paper : out) {
        const int picks = 3 + next(s) % 5;
        paper.reserve(picks);
        for (int j = 0; j < picks; ++j) {
            next(s);
            const std::string_view name = names[std::min(s % 12, s % 17)];
            if (!has(paper, name)) paper.push_back(name);
        }
    }
    return out;
}

Votes tally(const std::vector<Names>& papers, const Names& standing) {
    Votes votes;
    for (const Names& paper : papers) {
        for (const std::string_view name : paper) {
            if (has(standing, name)) {
                ++votes[name];
                break;
            }
        }
    }
    return votes;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    Names standing = {"abara", "brandt", "costa", "dubois", "eriksen", "farah",
                      "gupta", "horvat", "ito",   "jensen", "kowal",   "lopez"};
    const std::vector<Names> papers = ballots(standing, n);
    int64_t ck = 0;
    while (standing.size() > 1) {
        Votes votes = tally(papers, standing);
        std::ranges::stable_sort(
            standing, [&](std::string_view a, std::string_view b) { return votes[a] > votes[b]; });
        for (const std::string_view name : standing) ck = (ck * 31 + votes[name]) % 1000000007;
        standing.pop_back();
    }
    std::cout << standing.front() << ' ' << ck << '\n';
}
