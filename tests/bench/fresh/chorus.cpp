#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>
#include <iostream>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace {

constexpr auto words = std::to_array<std::string_view>(
    {"oh",   "my",    "heart", "the",    "night", "is",  "young",   "and",
     "we",   "dance", "under", "silver", "rain",  "you", "never",   "call",
     "home", "river", "runs",  "slow",   "hold",  "on",  "tonight", "again",
     "fire", "in",    "your",  "eyes",   "so",    "far", "away"});

struct Piece {
    int back;
    int size;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

// Forty lines of six words. About one line in three is an earlier line sung again.
std::string song(int s) {
    std::vector<std::string> lines(40);
    std::string text;
    next(s);
    for (int i = 0; i < 40; ++i) {
        std::string& line = lines[i];
        next(s);
        if (i > 3 && s % 3 == 0) {
            line = lines[s / 3 % i];
        } else {
            for (int j = 0; j < 6; ++j) {
                if (j > 0) line += ' ';
                line += words[next(s) % words.size()];
            }
            line[0] = static_cast<char>(std::toupper(line[0]));
        }
        if (i > 0) text += '\n';
        text += line;
    }
    return text;
}

// How many letters agree from positions a and b on, at most 60.
int agree(std::string_view text, int a, int b) {
    const int most = std::min(60, static_cast<int>(text.size()) - b);
    int k = 0;
    while (k < most && text[a + k] == text[b + k]) ++k;
    return k;
}

// The references, each to the latest place where the same four letters stood.
std::vector<Piece> pack(std::string_view text) {
    const int length = static_cast<int>(text.size());
    std::unordered_map<std::string_view, int> seen;
    std::vector<Piece> out;
    int i = 0;
    while (i + 4 <= length) {
        const auto found = seen.find(text.substr(i, 4));
        int step = 1;
        if (found != seen.end() && i - found->second <= 1000) {
            step = agree(text, found->second, i);
            out.push_back({i - found->second, step});
        }
        for (int j = i; j < std::min(i + step, length - 3); ++j) seen[text.substr(j, 4)] = j;
        i += step;
    }
    return out;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    size_t letters = 0;
    int64_t saved = 0;
    int64_t distant = 0;
    for (int i = 0; i < n; ++i) {
        const std::string text = song(3 + i * 4099);
        letters += text.size();
        for (const Piece& piece : pack(text)) {
            saved += piece.size - 3;
            if (piece.back > 255) ++distant;
        }
    }
    std::cout << letters << ' ' << saved << ' ' << distant << '\n';
}
