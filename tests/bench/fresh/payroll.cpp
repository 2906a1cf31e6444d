#include <algorithm>
#include <cstdint>
#include <iostream>
#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace {

struct Shift {
    std::string_view day;
    int start;
    int hours;
};

struct Worker {
    std::string_view dept;
    std::string_view grade;
    int rate;
    bool in_union;
    std::vector<Shift> shifts;
};

struct Band {
    int from;
    int upto;
    int pct;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::vector<Worker> staff() {
    constexpr std::string_view days[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun"};
    constexpr std::string_view depts[] = {"assembly", "packing", "freight", "repairs", "canteen"};
    constexpr std::string_view grades[] = {"trainee", "regular", "senior"};
    std::vector<Worker> out;
    int s = 31;
    for (int i = 0; i < 3000; ++i) {
        std::vector<Shift> shifts;
        for (const std::string_view day : days) {
            if (next(s) % 10 < 7) shifts.push_back({day, s % 23, 4 + s % 9});
        }
        next(s);
        out.push_back({depts[s % 5], grades[s % 3], 1400 + s % 1801, s % 7 < 3, std::move(shifts)});
    }
    return out;
}

int premium(const Shift& shift) {
    if (shift.day == "sun") return 200;
    if (shift.day == "sat") return 150;
    if (shift.start < 5 || shift.start >= 20) return 125;
    return 100;
}

int gross(const Worker& w, int raise) {
    const int rate = w.rate + raise;
    int pay = 0;
    int worked = 0;
    for (const Shift& shift : w.shifts) {
        pay += rate * shift.hours * premium(shift) / 100;
        worked += shift.hours;
    }
    if (worked > 40 && w.grade != "trainee") pay += (worked - 40) * rate / 2;
    if (w.grade == "senior") return pay + 5000;
    if (w.grade == "regular") return pay + 1500;
    return pay;
}

int tax(int pay, const std::vector<Band>& bands) {
    int total = 0;
    for (const Band& b : bands) total += (std::clamp(pay, b.from, b.upto) - b.from) * b.pct / 100;
    return total;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::vector<Worker> workers = staff();
    const std::vector<Band> bands = {
        {25000, 80000, 20}, {80000, 150000, 32}, {150000, 9000000, 45}};
    std::unordered_map<std::string_view, int64_t> net;
    for (int week = 0; week < n; ++week) {
        for (const Worker& w : workers) {
            const int pay = gross(w, week % 52);
            const int dues = w.in_union ? std::min(1200, pay / 100) : 0;
            net[w.dept] += pay - tax(pay, bands) - dues;
        }
    }
    const char* separator = "";
    for (const auto& [dept, total] : std::map(net.begin(), net.end()))
        std::cout << std::exchange(separator, " ") << total;
    std::cout << '\n';
}
