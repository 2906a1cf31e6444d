#include <cstdint>
#include <deque>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Shopper {
    int came;
    int items;
};

struct Till {
    int speed = 0;
    int done = 0;
    std::deque<Shopper> queue;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

// The till with the fewest shoppers. The first two take small baskets only.
Till& choose(std::vector<Till>& tills, int items) {
    size_t best = items <= 10 ? 0 : 2;
    for (size_t i = best + 1; i < tills.size(); ++i) {
        if (tills[i].queue.size() < tills[best].queue.size()) best = i;
    }
    return tills[best];
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<Till> tills(8);
    for (int i = 0; i < 8; ++i) tills[i].speed = 1 + i % 3;
    int s = 51;
    int64_t served = 0;
    int64_t waited = 0;
    int64_t lost = 0;
    for (int tick = 0; tick < n; ++tick) {
        if (next(s) % 100 < 68) {
            const int items = 1 + next(s) % 40;
            Till& till = choose(tills, items);
            if (till.queue.size() >= 6) {
                ++lost;
            } else {
                till.queue.push_back({tick, items});
            }
        }
        for (Till& till : tills) {
            if (till.queue.empty()) continue;
            const Shopper& front = till.queue.front();
            till.done += till.speed;
            if (till.done >= front.items) {
                ++served;
                waited += tick - front.came;
                till.done = 0;
                till.queue.pop_front();
            }
        }
    }
    std::cout << served << ' ' << waited << ' ' << lost << '\n';
}
