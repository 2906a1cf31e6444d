#include <cstdint>
#include <iostream>
#include <memory>
#include <string>

struct Node {
    int64_t key;
    std::unique_ptr<Node> lo;
    std::unique_ptr<Node> hi;
};

static int64_t nxt(int64_t s) { return s * 48271 % 2147483647; }

static void insert(std::unique_ptr<Node>& node, int64_t key) {
    if (node) {
        insert(key < node->key ? node->lo : node->hi, key);
    } else {
        node = std::make_unique<Node>(Node{key, nullptr, nullptr});
    }
}

static int64_t weight(const Node* node, int64_t depth) {
    if (node == nullptr) return 0;
    return depth + 1 + weight(node->lo.get(), depth + 1) + weight(node->hi.get(), depth + 1);
}

int main(int, char** argv) {
    const int64_t n = std::stoll(argv[1]);
    std::unique_ptr<Node> root;
    for (int64_t i = 0, s = nxt(11); i < n; ++i, s = nxt(s)) insert(root, s);
    std::cout << weight(root.get(), 0) << '\n';
}
