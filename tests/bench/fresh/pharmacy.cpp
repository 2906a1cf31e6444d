#include <algorithm>
#include <array>
#include <cstdint>
#include <iostream>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace {

using Names = std::vector<std::string_view>;

constexpr std::array<std::string_view, 8> families{
    "analgesic", "antibiotic", "sedative", "diuretic", "steroid", "statin", "antacid", "thinner"};

struct Drug {
    std::string name;
    std::string_view family;
    int limit;
    bool adult;
    Names clashes;
};

struct Patient {
    int age;
    int kilos;
    int kidney;
    Names allergies;
    std::vector<const Drug*> taking;
};

struct Script {
    const Drug* med;
    int dose;
    int daily;
    int days;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

bool has(const Names& names, std::string_view name) {
    return std::ranges::find(names, name) != names.end();
}

std::vector<Drug> formulary() {
    std::vector<Drug> drugs;
    drugs.reserve(60);
    for (int i = 0; i < 60; ++i) {
        const auto from = families.begin() + i % 7;
        drugs.push_back({"rx-" + std::to_string(i), families[i % 8], 10 + i * 7 % 30, i % 5 == 0,
                         Names(from, from + i % 3)});
    }
    return drugs;
}

Patient admit(int s, const std::vector<Drug>& drugs) {
    next(s);
    const int age = 2 + next(s) % 89;
    Patient p{age, std::min(55, 8 + age * 3) + s % 31, 20 + s % 97, {}, {}};
    for (const std::string_view family : families) {
        if ((s + family[0] * std::ssize(family)) % 13 == 0) p.allergies.push_back(family);
    }
    for (int j = 0; j < s % 5; ++j) p.taking.push_back(&drugs[(s / 100 + j * 17) % 60]);
    return p;
}

int longest_course(std::string_view family, int age) {
    if (family == "sedative") return age >= 70 ? 7 : 14;
    return family == "antibiotic" ? 21 : 28;
}

// Every rule that a prescription breaks. Weak kidneys halve the daily limit for each kilo.
void screen(const Patient& p, const Script& rx, Names& out) {
    const Drug& d = *rx.med;
    out.clear();
    if (has(p.allergies, d.family)) out.emplace_back("allergy");
    if (d.adult && p.age < 16) out.emplace_back("child");
    if (rx.dose * rx.daily > d.limit * p.kilos * (p.kidney < 40 ? 0.5 : 1))
        out.emplace_back("overdose");
    if (std::ranges::any_of(p.taking, [&](const Drug* o) { return o->name == d.name; }))
        out.emplace_back("duplicate");
    if (std::ranges::any_of(p.taking, [&](const Drug* o) {
            return has(d.clashes, o->family) || has(o->clashes, d.family);
        }))
        out.emplace_back("clash");
    if (rx.days > longest_course(d.family, p.age)) out.emplace_back("duration");
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::vector<Drug> drugs = formulary();
    std::vector<Patient> patients;
    patients.reserve(1000);
    for (int i = 0; i < 1000; ++i) patients.push_back(admit(5 + i * 613, drugs));
    std::map<std::string_view, int> tally;
    Names warnings;
    int64_t dispensed = 0;
    int s = 29;
    for (int i = 0; i < n; ++i) {
        const Patient& p = patients[next(s) % 1000];
        next(s);
        const Script rx{&drugs[s % 60], 50 * (1 + s % 11), 1 + s / 60 % 4, 1 + s % 31};
        screen(p, rx, warnings);
        if (warnings.empty()) dispensed += int64_t{rx.dose} * rx.daily * rx.days;
        for (const std::string_view warning : warnings) ++tally[warning];
    }
    std::cout << dispensed;
    for (const auto& [warning, count] : tally) std::cout << ' ' << count;
    std::cout << '\n';
}
