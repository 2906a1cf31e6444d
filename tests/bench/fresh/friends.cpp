#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace {

struct Member {
    std::string_view town;
    std::vector<int> friends;
};

struct Tip {
    int who;
    int score;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

bool knows(const Member& m, int id) { return std::ranges::find(m.friends, id) != m.friends.end(); }

std::vector<Member> network(int n) {
    constexpr std::string_view towns[] = {"leeds", "porto", "graz", "turku",
                                          "lyon",  "cork",  "split"};
    std::vector<Member> out(n);
    int s = 141;
    for (int i = 0; i < n; ++i) {
        Member& m = out[i];
        const int count = 6 + next(s) % 15;
        m.friends.reserve(count);
        for (int j = 0; j < count; ++j) {
            const int id = (i + 1 + next(s) % 150) % n;
            if (!knows(m, id)) m.friends.push_back(id);
        }
        m.town = towns[s % 7];
    }
    return out;
}

std::vector<Tip> suggest(const std::vector<Member>& people, int id) {
    const Member& me = people[id];
    std::unordered_map<int, int> mutual;
    for (const int f : me.friends) {
        for (const int o : people[f].friends) {
            if (o != id && !knows(me, o)) ++mutual[o];
        }
    }
    std::vector<Tip> tips;
    tips.reserve(mutual.size());
    for (const auto& [o, count] : mutual)
        tips.push_back({o, count * 10 + (people[o].town == me.town ? 5 : 0)});
    const auto cut = tips.begin() + std::min<std::ptrdiff_t>(5, std::ssize(tips));
    std::partial_sort(tips.begin(), cut, tips.end(), [](const Tip& a, const Tip& b) {
        return a.score != b.score ? a.score > b.score : a.who < b.who;
    });
    tips.erase(cut, tips.end());
    return tips;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::vector<Member> people = network(n);
    int64_t ck = 0;
    for (int id = 0; id < n; ++id) {
        for (const Tip& tip : suggest(people, id))
            ck = (ck * 31 + tip.who + tip.score) % 1000000007;
    }
    std::cout << ck << '\n';
}
