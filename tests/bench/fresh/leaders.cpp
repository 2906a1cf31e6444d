#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

struct Player {
    std::string name;
    std::string league;
    double skill;
    double games;
};

static const std::string leagues[] = {"north", "south", "coast", "hills"};

static std::string best(const std::vector<Player>& players, const std::string& league, double level) {
    std::vector<std::pair<double, const Player*>> ranked;
    for (const Player& p : players) {
        if (p.league == league && p.games > 4) ranked.emplace_back(std::abs(p.skill - level) - p.games * 3, &p);
    }
    const size_t count = std::min<size_t>(10, ranked.size());
    std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
    std::string names;
    for (size_t i = 0; i < count; ++i) names += (i == 0 ? "" : ",") + ranked[i].second->name;
    return names;
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::vector<Player> players;
    for (int64_t i = 0, s = 8; i < n; ++i) {
        s = s * 48271 % 2147483647;
        players.push_back({"player-" + std::to_string(i), leagues[s % 4], double(s % 3001), double(s % 97)});
    }
    int64_t ck = 0;
    for (int q = 0; q < 200; ++q) {
        for (const char c : best(players, leagues[q % 4], q * 15)) ck = (ck * 31 + c) % 1000000007;
    }
    std::cout << ck << '\n';
}
