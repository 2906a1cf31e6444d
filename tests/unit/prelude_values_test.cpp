// Records, results, functions and Value in the core prelude, and the prelude as a guest.
#include <catch2/catch.hpp>

#include <ucontext.h>

#include <chrono>
#include <cmath>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include <ilo/fmt.hpp>
#include <ilo/lists.hpp>

#include "prelude_support.hpp"

using ilo::List;
using ilo::Map;
using ilo::Result;
using ilo::Text;
using ilo::Value;

namespace shop {

struct Item {
    Text sku{};
    double qty{};
    std::optional<Text> note{};

    bool operator==(const Item&) const = default;
};

struct WideItem {
    Text sku{};
    Value qty{};
    std::optional<Text> note{};
};

struct Order {
    List<Item> items{};
};

struct Link {
    ilo::Box<std::optional<Link>> next{};
    double value{};

    bool operator==(const Link&) const = default;
};

// It would be ambiguous if argument-dependent lookup found the prelude's.
template <class T>
int append(const List<T>& /*list*/, T /*element*/) {
    return 42;
}

Text dump_before_description(const Item& item) { return ilo::to_json(item); }

constexpr auto describe_(const Item*) {
    return ilo::record("item", ilo::field("sku", &Item::sku), ilo::field("qty", &Item::qty),
                       ilo::field("note", &Item::note));
}

constexpr auto describe_(const WideItem*) {
    return ilo::record("item", ilo::field("sku", &WideItem::sku), ilo::field("qty", &WideItem::qty),
                       ilo::field("note", &WideItem::note));
}

constexpr auto describe_(const Order*) {
    return ilo::record("order", ilo::field("items", &Order::items));
}

constexpr auto describe_(const Link*) {
    return ilo::record("link", ilo::field("next", &Link::next), ilo::field("value", &Link::value));
}

}  // namespace shop

namespace {

double recurse(double depth) {
    ilo::check_stack();
    const double below = depth <= 0 ? 0 : recurse(depth - 1);
    ilo::keep_alive();  // so that the call is no tail call
    return below + 1;
}

std::string fiber_report;

void fiber_body() { fiber_report = FAULT_CODE(recurse(10)) + FAULT_CODE(recurse(1e9)); }

}  // namespace

TEST_CASE("records print in declared order and dump in sorted order") {
    const shop::Item item{"a", 2, ilo::nil};
    CHECK(shown(item) == "item {sku: a, qty: 2, note: nil}");
    CHECK(shop::dump_before_description(item) == R"({"note":null,"qty":2,"sku":"a"})");
    CHECK(ilo::to_json(Value(item)) == ilo::to_json(item));

    const Value boxed = item;
    const Value more = ilo::with(ilo::with(ilo::with(boxed, "z", 1), "b", 2), "qty", 3);
    CHECK(shown(more) == "item {sku: a, qty: 3, note: nil, b: 2, z: 1}");
    CHECK(ilo::field(boxed, "qty") == 2);
    CHECK(ilo::try_field(boxed, "z").is_nil());
    CHECK(FAULT_CODE(ilo::field(boxed, "z")) == "ILO-R005");
    CHECK(FAULT_CODE(ilo::with(1, "z", 1)) == "ILO-R008");
}

TEST_CASE("a JSON object is sorted, and its last duplicate wins") {
    List<ilo::Field> fields;
    for (int i = 99; i >= 0; --i) fields.push_back({ilo::str(i % 50), i});
    const Value object = ilo::detail::json_object(fields);
    CHECK(object.fields().size() == 50);
    CHECK(shown(object).starts_with("json {0: 0, 1: 1, 10: 10,"));
    for (int i = 0; i < 50; ++i) CHECK(ilo::field(object, ilo::str(i)) == i);
    CHECK(ilo::try_field(object, "50").is_nil());
}

TEST_CASE("as converts part by part, and names the path of a misfit") {
    const Value good = ilo::make_record("json", {{"qty", 1}, {"sku", "a"}, {"extra", true}});
    CHECK(ilo::as<shop::Item>(good) == shop::Item{"a", 1});
    const auto order_of = [&](const Value& second) {
        return ilo::make_record("json", {{"items", List<Value>{good, second}}});
    };
    CHECK(FAULT(ilo::decode<shop::Order>(order_of(ilo::with(good, "qty", "x")), "total")) ==
          "ILO-R004: total: expected a number at items[1].qty, got text");
    CHECK(FAULT(ilo::arg<shop::Order>(order_of(ilo::make_record("json", {})))) ==
          "ILO-R009: missing field items[1].sku");

    const auto wide = ilo::as<shop::WideItem>(shop::Item{"a", 1});
    CHECK(ilo::equal(wide, ilo::as<shop::Item>(wide)));
    CHECK(FAULT_CODE(ilo::as<shop::Item>(shop::WideItem{})) == "ILO-R004");

    using Pair = std::pair<double, Text>;
    CHECK(ilo::as<Pair>(List<Value>{1, "a"}) == Pair(1, "a"));
    CHECK(FAULT_CODE(ilo::as<Pair>(List<double>{1})) == "ILO-R004");
    CHECK(shown(ilo::as<List<std::optional<double>>>(std::pair(1.0, ilo::nil))) == "[1, nil]");
    CHECK(shown(ilo::as<Map<Value, List<Text>>>(Map<Text, List<ilo::Nil>>{{"k", {}}})) ==
          "{k: []}");
    CHECK(shown(ilo::as<Result<Value, Text>>(Result<double, ilo::Nil>(ilo::ok(1)))) == "~1");
    CHECK(FAULT(ilo::as<double>(std::optional<double>())) ==
          "ILO-R004: expected a number, got nil");
    CHECK(FAULT_CODE(ilo::as<List<bool>>("text", ilo::errc::loop)) == "ILO-R007");

    const Value list = List<Value>{1};
    STATIC_REQUIRE(std::is_same_v<decltype(ilo::as<List<Value>>(list)), const List<Value>&>);
    STATIC_REQUIRE(std::is_same_v<decltype(ilo::as<List<Value>>(Value(list))), List<Value>>);
}

TEST_CASE("equality and truth do not depend on the representation") {
    CHECK(ilo::equal(0, 1e-17));
    CHECK(!ilo::equal(1, 1.0000000000000002));
    CHECK(ilo::equal(HUGE_VAL, Value(HUGE_VAL)));
    CHECK(!ilo::equal(NAN, NAN));
    CHECK(!ilo::equal(1, true));
    CHECK(ilo::equal(std::optional<Text>(), Value()));
    CHECK(ilo::equal("a", std::optional<Text>("a")));
    CHECK(ilo::equal(std::pair(0.0, 1.0), List<double>{1e-17, 1}));
    CHECK(ilo::equal(Map<Text, double>{{"a", 1}}, Map<Value, Value>{{"a", 1}}));
    CHECK(!ilo::equal(ilo::ok(1), ilo::err(1)));
    for (const Value& no : List<Value>{false, ilo::nil, -0.0, "", List<double>()}) {
        CHECK(!ilo::truthy(no));
    }
    for (const Value& yes : List<Value>{NAN, "0", Map<Text, double>(), ilo::err(ilo::nil)}) {
        CHECK(ilo::truthy(yes));
    }
    CHECK(!ilo::truthy(std::optional<double>(0)));
}

TEST_CASE("the operators on Values look at the kind") {
    const Value list = List<Value>{1};
    CHECK(shown(ilo::add(list, list)) == "[1, 1]");
    CHECK(shown(list) == "[1]");
    CHECK(ilo::add("a", "b") == "ab");
    CHECK(FAULT(ilo::add(1, "b")) == "ILO-R004: cannot add a number and text");
    CHECK(ilo::less("B", "a"));
    CHECK(!ilo::greater_equal(NAN, 1));
    CHECK(ilo::value_or(false, 1) == false);
    CHECK(ilo::unwrap(Value(ilo::ok(ilo::nil))).is_nil());
    CHECK(FAULT(ilo::unwrap(Value())) == "ILO-R026: panic-unwrap: expected value, got nil");
    CHECK(FAULT_CODE(ilo::try_element("text", 0)) == "ILO-R006");
}

TEST_CASE("Result is used as std::expected is") {
    Result<std::optional<Text>, Text> result = ilo::ok("fine");
    CHECK(result->value() == "fine");
    result = ilo::ok(std::nullopt);
    CHECK(shown(result) == "~nil");
    result = ilo::err("no");
    CHECK(result.error() == "no");
    CHECK(FAULT(result.value()) == "ILO-R026: panic-unwrap: no");
    const std::optional<Result<Result<double, Text>, Text>> nested = ilo::ok(ilo::ok(7));
    CHECK(shown(nested) == "~~7");
}

TEST_CASE("functions keep their names through boxing") {
    const ilo::Function<double(double)> twice = ilo::named("dbl", [](double x) { return 2 * x; });
    const Value boxed = twice;
    CHECK(shown(ilo::as<ilo::Function<Value(Value)>>(boxed)) == "<fn:dbl>");
    CHECK(ilo::as<ilo::Function<std::optional<double>(Value)>>(twice)(4) == 8);
    CHECK(ilo::call(boxed, 4) == 8);
    CHECK(ilo::call(Value::function([] { return "none"; })) == "none");
    CHECK(!ilo::equal(boxed, boxed));
    CHECK(FAULT(ilo::call(boxed, 1, 2)) == "ILO-R004: <fn:dbl> takes 1 argument, got 2");
    CHECK(FAULT_CODE(ilo::call(boxed, "x")) == "ILO-R004");
    CHECK(FAULT_CODE(ilo::call(1)) == "ILO-R002");
    CHECK(FAULT_CODE(ilo::Function<double()>()()) == "ILO-R002");
}

TEST_CASE("a Box is copied when a shared one is edited") {
    shop::Link first{shop::Link{{}, 2}, 1};
    const shop::Link copy = first;
    first.next.edit()->value = 3;
    CHECK(shown(copy) == "link {next: link {next: nil, value: 2}, value: 1}");
    CHECK(ilo::as<shop::Link>(first.next).value == 3);
    CHECK(first != copy);
}

TEST_CASE("a program's own names do not meet the prelude's") {
    using shop::append;
    CHECK(append(List<double>(), 1.0) == 42);
}

TEST_CASE("a chain a million deep is freed on a small stack, and faults when it is walked") {
    std::string report;
    support::on_small_stack([&report] {
        Value value;
        shop::Link link;
        ilo::Function<double()> function;
        for (int i = 0; i < 250'000; ++i) {
            value = ilo::ok(ilo::make_record("r", {{"f", Map<Text, List<Value>>{{"k", {value}}}}}));
            link = shop::Link{link, 0};
            function = [function] { return function(); };
        }
        for (const std::string& code :
             {FAULT_CODE(shown(value)), FAULT_CODE(ilo::to_json(value)),
              FAULT_CODE(ilo::equal(value, value)), FAULT_CODE(ilo::unique(List<Value>{value})),
              FAULT_CODE(shown(link)), FAULT_CODE(ilo::to_json(link)),
              FAULT_CODE(link == shop::Link(link)), FAULT_CODE(recurse(1e9))}) {
            report += code == "ILO-R015" ? "." : code;
        }
    });
    CHECK(report == "........");
}

TEST_CASE("on a fiber the stack has a budget") {
    std::vector<char> stack(std::size_t{96} << 10);
    ucontext_t outer;
    ucontext_t fiber;
    getcontext(&fiber);
    fiber.uc_stack = {stack.data(), 0, stack.size()};
    fiber.uc_link = &outer;
    makecontext(&fiber, &fiber_body, 0);
    ilo::set_stack_budget(std::size_t{32} << 10);
    swapcontext(&outer, &fiber);
    CHECK(fiber_report == "no faultILO-R015");
    CHECK(FAULT(recurse(5000)) == "no fault");
}

TEST_CASE("a Deadline holds while it lives, and the earliest counts") {
    using namespace std::chrono_literals;
    const auto spin = [] {
        for (int i = 0; i < 1000; ++i) ilo::check_deadline();
    };
    CHECK(FAULT(spin()) == "no fault");
    {
        const ilo::Deadline passed(std::chrono::steady_clock::now());
        const ilo::Deadline later(1h);
        CHECK(FAULT(spin()) == "ILO-R016: the deadline has passed");
    }
    const ilo::Deadline later(1h);
    CHECK(FAULT(spin()) == "no fault");
}

TEST_CASE("a Fault names the place of the call") {
    const std::uint_least32_t line = __LINE__ + 2;
    try {
        ilo::at(List<double>(), 0);
        FAIL("no fault");
    } catch (const ilo::Fault& fault) {
        CHECK(fault.file() == __FILE__);
        CHECK(fault.line() == line);
    }
}

TEST_CASE("threads share values, and print through one sink") {
    Map<Text, double> map;
    Text text;
    for (int i = 0; i < 500; ++i) {
        map.set(ilo::str(i), i);
        text += "é";
    }
    const List<Text> list{text, text};
    std::string output;
    ilo::set_output([&output](std::string_view line) { output += line; });
    std::vector<std::thread> threads;
    threads.reserve(8);
    for (int i = 0; i < 8; ++i) {
        threads.emplace_back([&] {
            for (int round = 0; round < 20; ++round) {
                const List<Text> own = ilo::append(list, ilo::at(text, 400));
                ilo::print(ilo::format("{}{}", own.back(), ilo::sum(ilo::values(map))));
                ilo::put(map, "new", 1);
            }
        });
    }
    for (std::thread& thread : threads) thread.join();
    ilo::set_output(nullptr);
    std::string expected;
    for (int i = 0; i < 160; ++i) expected += "é124750\n";
    CHECK(output == expected);
}

TEST_CASE("fmt formats the printed forms") {
    CHECK(fmt::format("{:>4}|{}|{}|{}|{}", Text("é"), List<Text>{"a"}, Map<Text, double>{{"k", 1}},
                      Result<double, Text>(ilo::err("no")),
                      Value(shop::Order{})) == "   é|[a]|{k: 1}|^no|order {items: []}");
}
