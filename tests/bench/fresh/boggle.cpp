#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>
#include <vector>

namespace {

using Cells = std::vector<int>;

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

std::string letters(int seed, int count) {
    constexpr std::string_view alphabet = "aeinorst";
    std::string out;
    for (int i = 0; i < count; ++i) out += alphabet[next(seed) % 8];
    return out;
}

Cells around(int cell) {
    Cells out;
    for (int o = 0; o < 25; ++o) {
        if (o != cell && std::abs(o / 5 - cell / 5) <= 1 && std::abs(o % 5 - cell % 5) <= 1)
            out.push_back(o);
    }
    return out;
}

bool trace(std::string_view board, const std::vector<Cells>& near, std::string_view word, int cell,
           Cells& path) {
    if (board[cell] != word[path.size()]) return false;
    if (std::ranges::find(path, cell) != path.end()) return false;
    path.push_back(cell);
    if (path.size() == word.size()) return true;
    for (const int o : near[cell]) {
        if (trace(board, near, word, o, path)) return true;
    }
    path.pop_back();
    return false;
}

bool present(std::string_view board, const std::vector<Cells>& near, std::string_view word) {
    Cells path;
    path.reserve(word.size());
    for (int cell = 0; cell < std::ssize(board); ++cell) {
        if (trace(board, near, word, cell, path)) return true;
    }
    return false;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<Cells> near(25);
    for (int cell = 0; cell < 25; ++cell) near[cell] = around(cell);
    std::vector<std::string> words(300);
    for (int i = 0; i < 300; ++i) words[i] = letters(121 + i * 104729, 3 + i % 6);
    size_t found = 0;
    size_t points = 0;
    for (int i = 0; i < n; ++i) {
        const std::string board = letters(122 + i * 7919, 25);
        for (const std::string& word : words) {
            if (!present(board, near, word)) continue;
            ++found;
            points += word.size() * word.size();
        }
    }
    std::cout << found << ' ' << points << '\n';
}
