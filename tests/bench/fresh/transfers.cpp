#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace {

struct Account {
    std::string_view tier;
    std::string_view country;
    int64_t balance;
    bool frozen;
    int day;
    int spent;
};

int next(int& s) {
    s = static_cast<int>(int64_t{s} * 48271 % 2147483647);
    return s;
}

Account open_account(int s) {
    constexpr std::string_view tiers[] = {"basic", "plus", "business"};
    constexpr std::string_view countries[] = {"nl", "nl", "es", "pl", "ch"};
    return {tiers[s % 3], countries[s % 5], s % 20011, s % 53 == 0, 0, 0};
}

int daily_limit(std::string_view tier) {
    if (tier == "basic") return 3000;
    if (tier == "plus") return 6000;
    return 20000;
}

// Takes the amount and any fee from the sender, or gives the reason for refusing.
std::optional<std::string_view> debit(Account& a, const Account& to, int amount, int today) {
    if (a.frozen || to.frozen) return "frozen";
    const bool abroad = a.country != to.country;
    if (abroad && a.tier == "basic" && amount > 1500) return "abroad";
    const int spent = amount + (a.day == today ? a.spent : 0);
    if (spent > daily_limit(a.tier)) return "limit";
    const int fee = abroad ? std::max(2, amount / 500) : 0;
    const int64_t left = a.balance - amount - fee;
    if (left < (a.tier == "business" ? -5000 : 0)) return "funds";
    a.balance = left;
    a.day = today;
    a.spent = spent;
    return std::nullopt;
}

}  // namespace

int main(int, char** argv) {
    const int n = std::stoi(argv[1]);
    std::vector<std::string> ids(2000);
    for (int i = 0; i < 2000; ++i) ids[i] = "AC" + std::to_string(10000 + i);
    std::unordered_map<std::string_view, Account> bank;
    int s = 151;
    for (const std::string& id : ids) bank.emplace(id, open_account(next(s)));
    std::map<std::string_view, int> refused;
    for (int i = 0; i < n; ++i) {
        const std::string& src = ids[next(s) % 2000];
        const std::string& dst = ids[next(s) % 2000];
        if (src == dst) continue;
        const int amount = 1 + s % 2503;
        Account& payee = bank.at(dst);
        if (const auto why = debit(bank.at(src), payee, amount, i / 6000)) {
            ++refused[*why];
        } else {
            payee.balance += amount;
        }
    }
    int64_t total = 0;
    for (const auto& [id, account] : bank) total += std::abs(account.balance);
    std::cout << total;
    for (const auto& [why, count] : refused) std::cout << ' ' << count;
    std::cout << '\n';
}
