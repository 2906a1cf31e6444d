#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

using Graph = std::vector<std::vector<int64_t>>;

static int64_t nxt(int64_t s) { return s * 48271 % 2147483647; }

static int64_t reach(const Graph& g, int64_t src) {
    std::vector<int64_t> dist(g.size(), -1);
    std::vector<int64_t> queue{src};
    dist[src] = 0;
    int64_t total = 0;
    for (size_t next = 0; next < queue.size(); ++next) {
        const int64_t u = queue[next];
        total += dist[u];
        for (const int64_t v : g[u]) {
            if (dist[v] >= 0) continue;
            dist[v] = dist[u] + 1;
            queue.push_back(v);
        }
    }
    return total;
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    Graph g(n);
    int64_t s = 7;
    for (int64_t i = 0; i < n * 4; ++i) {
        s = nxt(s);
        const int64_t a = s % n;
        s = nxt(s);
        g[a].push_back(s % n);
    }
    int64_t total = 0;
    for (int64_t src = 0; src < 20; ++src) total += reach(g, src);
    std::cout << total << '\n';
}
