#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Car {
    int pos;
    int speed;
    int top;
    int seed;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

Car drive(Car c, const Car& ahead) {
    const int gap = (ahead.pos - c.pos + 3999) % 4000;
    c.speed = std::min({c.speed + 1, c.top, gap});
    next(c.seed);
    if (c.speed > 0 && c.seed % 100 < 25) --c.speed;
    c.pos = (c.pos + c.speed) % 4000;
    return c;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    constexpr int count = 500;
    std::vector<Car> cars(count);
    std::vector<Car> moved(count);
    for (int i = 0; i < count; ++i) cars[i] = {i * 8, 0, i % 25 == 0 ? 4 : 6, 111 + i * 7919};
    int64_t distance = 0;
    int64_t stops = 0;
    int worst = 0;
    for (int step = 0; step < n; ++step) {
        for (int i = 0; i < count; ++i) moved[i] = drive(cars[i], cars[(i + 1) % count]);
        cars.swap(moved);
        int stopped = 0;
        for (const Car& c : cars) {
            distance += c.speed;
            if (c.speed == 0) ++stopped;
        }
        stops += stopped;
        worst = std::max(worst, stopped);
    }
    std::cout << distance << ' ' << stops << ' ' << worst << '\n';
}
