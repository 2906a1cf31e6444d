#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Club {
    int id = 0;
    int points = 0;
    int scored = 0;
    int conceded = 0;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

void credit(Club& c, int us, int them) {
    c.points += us > them ? 3 : (us == them ? 1 : 0);
    c.scored += us;
    c.conceded += them;
}

int merit(const Club& c) { return c.points * 1000000 + (c.scored - c.conceded) * 1000 + c.scored; }

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    int s = 21;
    std::vector<int> titles(20);
    int64_t changes = 0;
    int64_t danger = 0;
    std::vector<Club> table;
    for (int season = 0; season < n; ++season) {
        std::vector<Club> clubs(20);
        for (int i = 0; i < 20; ++i) clubs[i].id = i;
        int leader = 0;
        for (int day = 0; day < 38; ++day) {
            for (int k = 0; k < 10; ++k) {
                const int home = (day + k) % 19;
                const int away = k == 0 ? 19 : (day + 19 - k) % 19;
                const int home_goals = next(s) % 5;
                const int away_goals = next(s) % 4;
                credit(clubs[home], home_goals, away_goals);
                credit(clubs[away], away_goals, home_goals);
            }
            table = clubs;
            std::ranges::stable_sort(
                table, [](const Club& a, const Club& b) { return merit(a) > merit(b); });
            if (table[0].id != leader) {
                ++changes;
                leader = table[0].id;
            }
            for (int i = 17; i < 20; ++i) danger += table[i].id;
        }
        ++titles[leader];
    }
    std::cout << changes << ' ' << danger << ' ' << std::ranges::max(titles) << '\n';
}
