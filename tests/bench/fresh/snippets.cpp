#include <algorithm>
#include <cctype>
#include <cstdint>
#include <iostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace {

using Words = std::vector<std::string_view>;

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

Words split(std::string_view text) {
    Words words;
    size_t from = 0;
    for (size_t to = text.find(' '); to != std::string_view::npos; to = text.find(' ', from)) {
        words.push_back(text.substr(from, to - from));
        from = to + 1;
    }
    words.push_back(text.substr(from));
    return words;
}

std::string page(const Words& vocab, int seed) {
    std::string text;
    for (int i = 0; i < 200; ++i) {
        if (i > 0) text += ' ';
        const size_t start = text.size();
        text += vocab[next(seed) % vocab.size()];
        if (seed % 7 == 0) text[start] = static_cast<char>(std::toupper(text[start]));
    }
    return text;
}

int score(std::span<const std::string_view> span, const Words& terms) {
    int total = 0;
    for (const std::string_view term : terms) {
        const auto count = static_cast<int>(std::ranges::count(span, term));
        if (count > 0) total += 10 + count;
    }
    return total;
}

std::string snippet(std::string text, const Words& terms) {
    for (char& c : text) c = static_cast<char>(std::tolower(c));
    const Words words = split(text);
    std::span<const std::string_view> best;
    int top = -1;
    for (size_t i = 0; i + 12 <= words.size(); ++i) {
        const auto span = std::span(words).subspan(i, 12);
        if (const int points = score(span, terms); points > top) {
            top = points;
            best = span;
        }
    }
    std::string out;
    for (const std::string_view word : best) {
        if (!out.empty()) out += ' ';
        const bool marked = std::ranges::find(terms, word) != terms.end();
        if (marked) out += '*';
        out += word;
        if (marked) out += '*';
    }
    return out;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    const Words vocab = split(
        "bread flour water salt yeast oven knead dough rise warm bowl crust bake slice butter seed "
        "rye wheat loaf tray cool mix rest fold steam score tin crumb sour sweet");
    int s = 101;
    int64_t ck = 0;
    for (int i = 0; i < n; ++i) {
        next(s);
        const Words terms = {vocab[s % 10], vocab[10 + s % 11], vocab[21 + s % 9]};
        for (const char c : snippet(page(vocab, s % 1000003 + 1), terms))
            ck = (ck * 31 + c) % 1000000007;
    }
    std::cout << ck << '\n';
}
