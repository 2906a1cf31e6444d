#include <algorithm>
#include <cstdint>
#include <iostream>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

struct Item {
    std::string kind;
    double cost;
    double age;
};

struct Claim {
    std::string id;
    std::string country;
    std::vector<Item> items;
    std::vector<std::string> flags;
};

static std::variant<double, std::string> judge(const Claim& c) {
    static const std::string covered[] = {"de", "fr", "us", "jp"};
    if (!c.id.starts_with("CL-")) return "unknown series";
    if (std::ranges::find(covered, c.country) == std::end(covered)) return "not covered in " + c.country;
    if (std::ranges::count(c.items, std::string_view("jewel"), &Item::kind) > 2) return "too many jewels";
    double total = 0;
    std::vector<std::string_view> kinds;
    kinds.reserve(c.items.size());
    for (const Item& it : c.items) {
        if (it.age < 9) total += it.cost * std::max(2.0, 10 - it.age);
        if (std::ranges::find(kinds, it.kind) == kinds.end()) kinds.push_back(it.kind);
    }
    if (std::ranges::find(c.flags, std::string_view("repeat")) != c.flags.end()) total -= 500;
    return std::max(0.0, total - kinds.size() * 100.0);
}

int main(int, char** argv) {
    const char* kinds[] = {"phone", "bike", "jewel", "sofa"};
    const char* countries[] = {"de", "fr", "us", "br", "jp"};
    std::vector<Claim> claims(2000);
    int64_t s = 4;
    for (size_t i = 0; i < claims.size(); ++i) {
        Claim& c = claims[i];
        s = s * 48271 % 2147483647;
        for (int64_t j = s % 6 + 1; j > 0; --j) {
            s = s * 48271 % 2147483647;
            c.items.push_back({kinds[s % 4], double(s % 900), double(s % 11)});
        }
        c.flags = s % 7 == 0 ? std::vector<std::string>{"late", "repeat"} : std::vector<std::string>{"online"};
        c.id = (s % 4 == 3 ? "XX-" : "CL-") + std::to_string(i);
        c.country = countries[s % 5];
    }
    int64_t paid = 0;
    std::map<std::string, int64_t> reasons;
    for (int64_t r = std::stoll(argv[1]); r > 0; --r) {
        for (const Claim& c : claims) {
            const auto verdict = judge(c);
            if (const double* amount = std::get_if<double>(&verdict)) {
                paid += static_cast<int64_t>(*amount);
            } else {
                ++reasons[std::get<std::string>(verdict)];
            }
        }
    }
    std::cout << paid << " [";
    const char* separator = "";
    for (const auto& [reason, count] : reasons) std::cout << std::exchange(separator, ", ") << count;
    std::cout << "]\n";
}
