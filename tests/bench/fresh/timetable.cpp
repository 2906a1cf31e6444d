#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Exam {
    int pupils = 0;
    std::vector<int> clashes;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::vector<Exam> school(int seed) {
    std::vector<Exam> out(13);
    for (int i = 0; i < 13; ++i) {
        for (int j = 0; j < i; ++j) {
            if (next(seed) % 100 < 30) out[i].clashes.push_back(j);
        }
        out[i].pupils = 15 + next(seed) % 31;
    }
    return out;
}

bool clear(const Exam& e, const std::vector<int>& plan, int sitting) {
    for (const int other : e.clashes) {
        if (plan[other] == sitting) return false;
    }
    return true;
}

int64_t ways(const std::vector<Exam>& exams, std::vector<int>& plan, std::vector<int>& seats) {
    if (plan.size() == exams.size()) return 1;
    const Exam& e = exams[plan.size()];
    int64_t total = 0;
    for (int k = 0; k < std::ssize(seats); ++k) {
        if (seats[k] < e.pupils || !clear(e, plan, k)) continue;
        plan.push_back(k);
        seats[k] -= e.pupils;
        total += ways(exams, plan, seats);
        seats[k] += e.pupils;
        plan.pop_back();
    }
    return total;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    int64_t total = 0;
    int64_t most = 0;
    int impossible = 0;
    for (int i = 0; i < n; ++i) {
        std::vector<int> plan;
        std::vector<int> seats = {130, 120, 100, 90};
        const int64_t count = ways(school(181 + i * 7919), plan, seats);
        total += count;
        most = std::max(most, count);
        if (count == 0) ++impossible;
    }
    std::cout << total << ' ' << most << ' ' << impossible << '\n';
}
