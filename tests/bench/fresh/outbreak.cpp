#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

namespace {

enum class State { well, exposed, sick, immune };

struct Person {
    int home;
    int work;
    State state;
    int left;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

// Moves a person one day on, given the chance in 1,000 of catching it and a random roll.
void advance(Person& p, int risk, int roll) {
    if (p.state == State::well) {
        if (roll % 1000 < risk) {
            p.state = State::exposed;
            p.left = 2 + roll % 3;
        }
    } else if (p.left > 1) {
        --p.left;
    } else if (p.state == State::exposed) {
        p.state = State::sick;
        p.left = 4 + roll % 5;
    } else if (p.state == State::sick) {
        p.state = State::immune;
        p.left = 30 + roll % 60;
    } else {
        p.state = State::well;
        p.left = 0;
    }
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<Person> town(3000);
    for (int i = 0; i < 3000; ++i) town[i] = {i / 4, i * 37 % 150, State::well, 0};
    std::vector<int> homes;
    std::vector<int> works;
    int s = 97;
    int64_t lost = 0;
    int peak = 0;
    int shut = 0;
    for (int day = 0; day < n; ++day) {
        homes.assign(750, 0);
        works.assign(150, 0);
        int sick = 0;
        for (const Person& p : town) {
            if (p.state != State::sick) continue;
            ++sick;
            ++homes[p.home];
            ++works[p.work];
        }
        const bool closed = sick > 250;
        const int contact = closed || day % 7 >= 5 ? 0 : 18;
        for (Person& p : town)
            advance(p, 1 + 60 * homes[p.home] + contact * works[p.work], next(s));
        lost += sick;
        peak = std::max(peak, sick);
        if (closed) ++shut;
    }
    std::cout << lost << ' ' << peak << ' ' << shut << ' '
              << std::ranges::count(town, State::immune, &Person::state) << '\n';
}
