#include <array>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

namespace {

constexpr int hand_size = 14;

struct Tile {
    int a;
    int b;
};

struct Train {
    int pips = 0;
    int tiles = 0;
};

using Hand = std::array<Tile, hand_size>;
using Used = std::array<bool, hand_size>;

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

// Fourteen different tiles drawn from the box.
Hand deal(std::vector<Tile> box, int s) {
    next(s);
    Hand hand{};
    for (Tile& tile : hand) {
        const auto drawn = box.begin() + next(s) % std::ssize(box);
        tile = *drawn;
        box.erase(drawn);
    }
    return hand;
}

// The best train that starts at an open end, from the tiles not yet used.
Train extend(const Hand& hand, Used& used, int end) {
    Train best;
    for (int i = 0; i < hand_size; ++i) {
        const Tile& d = hand[i];
        if (used[i] || (d.a != end && d.b != end)) continue;
        used[i] = true;
        const Train rest = extend(hand, used, d.a == end ? d.b : d.a);
        used[i] = false;
        const int total = d.a + d.b + rest.pips;
        if (total > best.pips) best = {total, rest.tiles + 1};
    }
    return best;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<Tile> box;
    for (int a = 0; a < 10; ++a) {
        for (int b = a; b < 10; ++b) box.push_back({a, b});
    }
    int64_t pips = 0;
    int64_t tiles = 0;
    int complete = 0;
    for (int g = 0; g < n; ++g) {
        Used used{};
        const Train train = extend(deal(box, 41 + g * 2741), used, g % 10);
        pips += train.pips;
        tiles += train.tiles;
        if (train.tiles == hand_size) ++complete;
    }
    std::cout << pips << ' ' << tiles << ' ' << complete << '\n';
}
