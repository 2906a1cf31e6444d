#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace {

using Syllables = std::vector<std::string_view>;

struct Language {
    std::string_view name;
    Syllables syllables;
    std::unordered_map<std::string, int> counts;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::string babble(const Syllables& syllables, int seed, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) {
        text += syllables[next(seed) % syllables.size()];
        if (seed % 3 == 0) text += ' ';
    }
    return text;
}

std::vector<std::string> trigrams(std::string_view text) {
    std::vector<std::string> out;
    out.reserve(text.size());
    for (size_t i = 0; i + 3 <= text.size(); ++i) out.emplace_back(text.substr(i, 3));
    return out;
}

Language learn(std::string_view name, Syllables syllables) {
    Language lang{name, std::move(syllables), {}};
    for (const std::string& gram : trigrams(babble(lang.syllables, 161, 3000))) ++lang.counts[gram];
    return lang;
}

int likeness(const std::vector<std::string>& grams, const Language& lang) {
    int total = 0;
    for (const std::string& gram : grams) {
        if (const auto it = lang.counts.find(gram); it != lang.counts.end())
            total += std::min(40, it->second);
    }
    return total;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const Language langs[] = {
        learn("alpine", {"ka", "ri", "to", "men", "sa", "lu", "ber", "in", "o", "sta"}),
        learn("coastal", {"ka", "ri", "to", "men", "sa", "lo", "ver", "an", "e", "sta"}),
        learn("desert", {"ka", "ra", "tu", "men", "sha", "lu", "ber", "an", "o", "ki"}),
        learn("island", {"ma", "ri", "tu", "nen", "sa", "lo", "ver", "in", "a", "ki"}),
    };
    int right = 0;
    int64_t total = 0;
    int s = 162;
    for (int i = 0; i < n; ++i) {
        const Language& truth = langs[next(s) % 4];
        const auto grams = trigrams(babble(truth.syllables, s % 1000003 + 1, 5 + s % 31));
        std::string_view guess;
        int top = -1;
        for (const Language& lang : langs) {
            if (const int points = likeness(grams, lang); points > top) {
                top = points;
                guess = lang.name;
            }
        }
        if (guess == truth.name) ++right;
        total += top;
    }
    std::cout << right << ' ' << total << '\n';
}
