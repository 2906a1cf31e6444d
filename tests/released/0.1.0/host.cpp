// A host that uses what release 0.1.0 documents.
#include <chrono>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

#include "desk.hpp"
#include "loops.hpp"
#include "pricing.hpp"
#include "representations.hpp"
#include "updates.hpp"

namespace {

void show_fault(auto call) {
    try {
        call();
    } catch (const ilo::Fault& fault) {
        std::cout << fault.code() << '\n';
    }
}

void use_values() {
    const std::vector<pricing::Item> items{{"pen", 3, 1.5}, {std::string("ink"), 1, 5.5}};
    std::cout << pricing::quote(items, "gold").value() << '\n';
    std::cout << pricing::cost({.sku = "pad"}).error().str() << '\n';

    const std::map<std::string, double> stock{{"pen", 5}};
    std::cout << representations::price(stock, "pen") << '\n';
    std::cout << representations::numbered({"a", "b"}).back().view() << '\n';
    std::cout << (*representations::chain({1, 2})->next)->value << '\n';
    const auto doubled = [](const ilo::Value& x) { return ilo::Value(2 * ilo::as<double>(x)); };
    std::cout << representations::twice(doubled, 3) << '\n';
    std::cout << *representations::city(R"({"address": {"city": "Oslo"}})") << '\n';

    for (const auto& [size, words] : updates::index({"to", "a", "be"})) {
        std::cout << size << ' ' << ilo::to_text(words) << '\n';
    }
    std::cout << ilo::to_json(updates::fill({"x", "y"})) << '\n';
    std::cout << loops::odd_squares(6) << ' ' << loops::search({2, 4, 8}, 8).value() << '\n';
}

void use_families() {
    std::cout << desk::is_staff("bob") << ' ' << desk::middle({9, 1, 4}) << '\n';
    std::cout << ilo::to_text(desk::numbers("a1b22")) << ' ' << *desk::cells("a,b\n1,2\n") << '\n';
    std::cout << *desk::day(86400) << '\n';
    const auto entry = nlohmann::json::parse(R"({"name": "tea", "amount": 2})").get<desk::Entry>();
    std::cout << nlohmann::json(desk::ranked({entry, {"rent", 7}})) << '\n';
}

void use_controls() {
    show_fault([] { return desk::convert({"tea", 2}, "EUR"); });
    desk::tools::rate.bind([](const ilo::Text&) { return ilo::ok(4); });
    {
        const auto closed =
            desk::tools::rate.bind_scoped([](const ilo::Text& code) { return ilo::err(code); });
        std::cout << desk::convert({"tea", 2}, "EUR").error() << '\n';
    }
    std::cout << *desk::convert({"tea", 2}, "EUR") << '\n';
    desk::tools::rate.unbind();

    std::string log;
    ilo::set_output([&log](std::string_view line) { log += line; });
    loops::noisy({5});
    ilo::set_output(nullptr);
    ilo::flush_output();
    std::cout << log;

    ilo::set_stack_budget(32 << 10);
    show_fault([] { return desk::share(1, 0); });
    show_fault([] { return desk::depth(0); });
    const ilo::Deadline deadline(std::chrono::milliseconds(1));
    show_fault([] { return desk::spin(1); });
}

}  // namespace

int main() {
    use_values();
    use_families();
    use_controls();
}
