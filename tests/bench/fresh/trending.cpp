#include <algorithm>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace {

using Counts = std::unordered_map<std::string_view, int>;
using Rates = std::unordered_map<std::string_view, double>;

struct Entry {
    std::string_view tag;
    int uses;
    double heat;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::vector<std::string> hashtags() {
    std::vector<std::string> tags;
    for (const char* topic :
         {"rain", "derby", "vote", "jazz", "ferry", "pasta", "comet", "chess", "tulip", "film"}) {
        for (int i = 0; i < 60; ++i) tags.push_back(std::string("#") + topic + std::to_string(i));
    }
    return tags;
}

// The ten hottest tags among those used at least three times. Ties go by name.
std::vector<Entry> chart(const Counts& counts, const Rates& usual) {
    std::vector<Entry> busy;
    for (const auto& [tag, uses] : counts) {
        if (uses < 3) continue;
        const auto found = usual.find(tag);
        const double rate = found == usual.end() ? 0 : found->second;
        busy.push_back({tag, uses, (uses - rate) / std::sqrt(rate + 2)});
    }
    std::ranges::sort(busy, [](const Entry& a, const Entry& b) {
        return a.heat != b.heat ? a.heat > b.heat : a.tag < b.tag;
    });
    if (busy.size() > 10) busy.resize(10);
    return busy;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const std::vector<std::string> tags = hashtags();
    Rates usual;
    Counts points;
    Counts counts;
    std::vector<Entry> before;
    int fresh = 0;
    int64_t reach = 0;
    int s = 73;
    for (int hour = 0; hour < n; ++hour) {
        counts.clear();
        for (int i = 0; i < 1500; ++i) {
            next(s);
            ++counts[tags[(std::min(s % 600, s % 599) + hour / 6) % 600]];
        }
        std::vector<Entry> top = chart(counts, usual);
        int award = 10;
        for (const Entry& entry : top) {
            points[entry.tag] += award--;
            reach += entry.uses;
            if (std::ranges::find(before, entry.tag, &Entry::tag) == before.end()) ++fresh;
        }
        before = std::move(top);
        for (const std::string& tag : tags) {
            const auto found = counts.find(tag);
            double& rate = usual[tag];
            rate = 0.75 * rate + 0.25 * (found == counts.end() ? 0 : found->second);
        }
    }
    std::vector<std::pair<std::string_view, int>> podium(points.begin(), points.end());
    std::ranges::sort(podium, [](const auto& a, const auto& b) {
        return a.second != b.second ? a.second > b.second : a.first < b.first;
    });
    std::cout << fresh << ' ' << reach << ' ' << podium[0].first << ',' << podium[1].first << ','
              << podium[2].first << '\n';
}
