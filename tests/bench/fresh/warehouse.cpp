#include <algorithm>
#include <cstdint>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct Order {
    int due;
    int qty;
};

struct Product {
    int stock = 100;
    int usual = 0;
    int lead = 0;
    std::vector<Order> pending;
    int64_t sold = 0;
    int64_t missed = 0;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

void receive(Product& p, int today) {
    int arrived = 0;
    for (const Order& o : p.pending) {
        if (o.due <= today) arrived += o.qty;
    }
    if (arrived == 0) return;
    p.stock += arrived;
    std::erase_if(p.pending, [today](const Order& o) { return o.due <= today; });
}

void sell(Product& p, int demand) {
    const int met = std::min(demand, p.stock);
    p.stock -= met;
    p.sold += met;
    p.missed += demand - met;
}

void restock(Product& p, int today, int delay) {
    int cover = p.stock;
    for (const Order& o : p.pending) cover += o.qty;
    if (cover < p.usual * (p.lead + 1)) p.pending.push_back({today + p.lead + delay, p.usual * 5});
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<Product> goods(400);
    for (int i = 0; i < 400; ++i) {
        goods[i].usual = 3 + i % 23;
        goods[i].lead = 2 + i % 13;
    }
    int s = 171;
    int64_t held = 0;
    for (int day = 0; day < n; ++day) {
        for (Product& p : goods) {
            next(s);
            receive(p, day);
            sell(p, s % (p.usual * 2 + 1));
            restock(p, day, s % 4);
            held += p.stock;
        }
    }
    int64_t sold = 0;
    int64_t missed = 0;
    for (const Product& p : goods) {
        sold += p.sold;
        missed += p.missed;
    }
    std::cout << sold << ' ' << missed << ' ' << held << '\n';
}
