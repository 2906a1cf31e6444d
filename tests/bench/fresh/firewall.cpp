#include <algorithm>
#include <cstdint>
#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace {

struct Rule {
    std::string_view proto;
    std::vector<std::string_view> zones;
    int lo = 0;
    int hi = 0;
    std::optional<int> limit;
    std::string_view action;
};

struct Packet {
    std::string_view proto;
    std::string_view zone;
    int port;
    int size;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::vector<Rule> policy(const std::vector<std::string_view>& zones) {
    constexpr std::string_view protos[] = {"tcp", "udp", "icmp", "any"};
    constexpr std::string_view actions[] = {"allow", "deny", "audit"};
    std::vector<Rule> out(60);
    int s = 91;
    for (Rule& r : out) {
        r.lo = next(s) % 9000;
        r.hi = r.lo + next(s) % 2503;
        r.proto = protos[s % 4];
        r.zones.assign(zones.begin() + s % 5, zones.begin() + std::min(s % 5 + 3, 6));
        r.action = actions[s % 3];
        if (s % 7 < 3) r.limit = 300 + s % 901;
    }
    return out;
}

bool applies(const Rule& r, const Packet& p) {
    if (r.proto != "any" && r.proto != p.proto) return false;
    if (p.port < r.lo || p.port > r.hi) return false;
    if (r.limit && p.size > *r.limit) return false;
    return std::ranges::find(r.zones, p.zone) != r.zones.end();
}

std::string_view verdict(const std::vector<Rule>& rules, const Packet& p) {
    for (const Rule& r : rules) {
        if (applies(r, p)) return r.action;
    }
    return p.port < 1024 ? "reject" : "ignore";
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    constexpr std::string_view protos[] = {"tcp", "tcp", "tcp", "udp", "udp", "udp", "icmp"};
    const std::vector<std::string_view> zones = {"office",  "guest",  "lab",
                                                 "servers", "remote", "public"};
    const std::vector<Rule> rules = policy(zones);
    std::unordered_map<std::string_view, int64_t> bytes;
    int s = 92;
    for (int i = 0; i < n; ++i) {
        next(s);
        const Packet p{protos[s % 7], zones[s % 6], s % 10007, 40 + s % 1459};
        bytes[verdict(rules, p)] += p.size;
    }
    const char* separator = "";
    for (const auto& [action, total] : std::map(bytes.begin(), bytes.end()))
        std::cout << std::exchange(separator, " ") << action << '=' << total;
    std::cout << '\n';
}
