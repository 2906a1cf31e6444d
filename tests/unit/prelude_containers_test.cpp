// Lists, maps and views in the core prelude.
#include <catch2/catch.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include <ilo/views.hpp>

#include "prelude_support.hpp"

using ilo::Int;
using ilo::List;
using ilo::Map;
using ilo::Text;
using ilo::Value;

namespace {

// Long enough to own a block, so that a wrong count shows.
std::string label(std::size_t number) { return std::to_string(number) + std::string(24, '.'); }

}  // namespace

TEST_CASE("no update of a List shows through a copy or a slice") {
    support::Dice dice;
    std::vector<std::pair<List<Text>, std::vector<std::string>>> pool(4);
    for (std::size_t round = 0; round < 20'000; ++round) {
        auto& [list, model] = pool[dice.below(pool.size())];
        const auto& [other, other_model] = pool[dice.below(pool.size())];
        const std::int64_t first = dice.between(0, std::ssize(model) / 2);
        const std::int64_t last = dice.between(first, std::ssize(model));
        const std::size_t action = model.size() > 40 ? 0 : dice.below(7);
        if (action == 0) {
            list = ilo::slice(std::move(list), first, last);
            model = std::vector(model.begin() + first, model.begin() + last);
        } else if (action == 1) {
            list = other;
            model = other_model;
        } else if (action == 2) {
            list += other;
            for (const std::string& element : std::vector(other_model)) model.push_back(element);
        } else if (action == 3 && !model.empty()) {
            list.set(first, label(round));
            model[static_cast<std::size_t>(first)] = label(round);
        } else if (action == 4 && !model.empty()) {
            list.push_back(ilo::at(list, 0));
            model.push_back(model[0]);
        } else {
            list = ilo::append(std::move(list), label(round));
            model.push_back(label(round));
        }
        for (const auto& [each, elements] : pool) {
            if (!std::equal(each.begin(), each.end(), elements.begin(), elements.end())) {
                FAIL("round " << round);
            }
        }
    }
    CHECK(pool[0].first == List<Text>(pool[0].second));
}

TEST_CASE("a List with one owner changes in place, and slices share") {
    List<double> list = ilo::range(0, 100);
    const double* const elements = list.data();
    CHECK(ilo::tail(list).data() == elements + 1);
    list = ilo::replace(std::move(list), 3, -1);
    list = ilo::append(ilo::take(std::move(list), -1), 7);
    CHECK(list.data() == elements);

    std::size_t moves = 0;
    for (int round = 0; round < 10'000; ++round) {
        const double* const expected = list.data() + 1;
        list = ilo::tail(std::move(list));
        list.push_back(round);
        moves += list.data() != expected ? 1U : 0U;
    }
    CHECK(moves <= 110);
    CHECK(list.front() == 9900);
}

TEST_CASE("each builtin has its own rule for indexes") {
    List<double> list{10, 20, 30};
    CHECK(ilo::at(list, 1.9) == 20);
    CHECK(ilo::at(list, -0.5) == 30);
    CHECK(ilo::at(list, -0.0) == 10);
    CHECK(ilo::at(list, NAN) == 10);
    CHECK(FAULT(ilo::at(list, -4)) == "ILO-R009: index -4 is out of range for length 3");
    CHECK(FAULT_CODE(ilo::at(list, -1e300)) == "ILO-R009");
    for (const double bad : {-1.0, 0.5, 3.0, double{NAN}}) {
        CHECK(FAULT_CODE(list.set(bad, 0)) == "ILO-R009");
    }
    CHECK(shown(ilo::replace(list, -0.0, 1)) == "[1, 20, 30]");
    CHECK(shown(ilo::slice(list, -1e300, 1e300)) == "[10, 20, 30]");
    CHECK(shown(ilo::drop(Value(list), -1)) == "[30]");
    CHECK(FAULT_CODE(ilo::take(list, HUGE_VAL)) == "ILO-R009");
    CHECK(FAULT_CODE(ilo::element(list, 3)) == "ILO-R006");
    CHECK(FAULT_CODE(ilo::tail(List<double>())) == "ILO-R009");
    CHECK(FAULT_CODE(ilo::head(Value(1))) == "ILO-R009");
    CHECK(FAULT_CODE(ilo::range(-1e300, 1e300)) == "ILO-R009");
}

TEST_CASE("Map follows std::map, and no update shows through a copy") {
    support::Dice dice;
    std::vector<std::pair<Map<Value, Text>, std::map<std::pair<std::string, std::int64_t>, Text>>>
        pool(2);
    for (std::size_t round = 0; round < 30'000; ++round) {
        auto& [map, model] = pool[dice.below(pool.size())];
        const std::int64_t number = dice.between(-60, 60) << (dice.below(2) * 32);
        const std::string name = std::string(dice.below(30) + 1, 'a') + shown(number % 3);
        const bool by_name = dice.below(2) == 0;
        const Value key = by_name ? Value(name) : Value(Int(number) + 0.5);
        const auto model_key = by_name ? std::pair(name, std::int64_t{0}) : std::pair("", number);
        if (ilo::has_key(map, key) != model.contains(model_key)) FAIL("round " << round);
        if (round % 1000 == 0) pool[0] = pool[1];
        if (dice.below(5) < 2) {
            map.erase(key);
            model.erase(model_key);
        } else {
            map.edit(key) += label(round);
            model[model_key] += label(round);
        }
        if (round % 100 != 0) continue;
        const auto same = [](const auto& a, const auto& b) { return a.second == b.second; };
        if (!std::equal(map.begin(), map.end(), model.begin(), model.end(), same)) {
            FAIL("round " << round);
        }
    }
    CHECK(pool[0].first.size() == pool[0].second.size());
}

TEST_CASE("a Map of small numbers keeps its entries when other keys arrive") {
    support::Dice dice;
    // The last of these has the hash of the key 3.
    const std::int64_t strangers[] = {-1, 100'000, 1LL << 32, (1LL << 33) + 3 - 0x9e3779b9};
    for (const std::int64_t stranger : strangers) {
        Map<double, double> map;
        std::map<double, double> model;
        for (int round = 0; round < 6000; ++round) {
            const Int key = round % 2000 == 1999 ? stranger : dice.between(0, round / 8);
            if (map.contains(stranger) != model.contains(Int(stranger))) FAIL("round " << round);
            if (round % 500 == 0) map = ilo::put(map, 0, model[0]);
            if (dice.below(4) == 0 && key != stranger) {
                map.erase(key);
                model.erase(key);
            } else if (++map.edit(key) != ++model[key]) {
                FAIL("round " << round);
            }
        }
        CHECK(map == Map<double, double>(model));
    }
}

TEST_CASE("a key is text or a finite number, which floors") {
    Map<double, Text> map{{2.7, "b"}, {-0.0, "a"}, {1e300, "far"}};
    CHECK(shown(map) == "{0: a; 2: b; 9223372036854776000: far}");
    CHECK(map.at(Int(2)) == "b");
    CHECK(map.at(1e200) == "far");
    CHECK(!ilo::get(map, "2"));
    CHECK(ilo::get_or(map, Value(5), "none") == "none");
    CHECK(shown(ilo::keys(ilo::erase(ilo::put(map, -0.5, {}), 1e300))) == "[-1, 0, 2]");
    CHECK(FAULT_CODE(map.at(1)) == "ILO-R009");
    CHECK(FAULT_CODE(map.contains(NAN)) == "ILO-R009");
    CHECK(FAULT_CODE(map.contains(Value(true))) == "ILO-R009");

    const Map<Value, Value> mixed{{"b", ilo::nil}, {10, 1}, {9, 2}};
    CHECK(shown(mixed) == "{9: 2; 10: 1; b: nil}");
    CHECK(ilo::to_json(mixed) == R"({"10":1,"9":2,"b":null})");
    CHECK(ilo::get_or(mixed, "b", 5) == 5);
}

TEST_CASE("standard containers convert at every depth") {
    const List<List<Text>> rows = std::vector<std::vector<std::string>>{{"a"}, {}};
    const List<double> numbers = std::vector<int>{1, 2};
    const List<bool> flags = std::vector<bool>{true};
    const Map<Text, List<double>> map = std::map<std::string, std::vector<long>>{{"k", {3}}};
    const Value any = std::unordered_map<int, std::string>{{1, "one"}};
    CHECK(shown(std::tuple(rows, numbers, flags, map, any)) ==
          "[[[a], []], [1, 2], [true], {k: [3]}, {1: one}]");
    CHECK(ilo::join(List<Text>{"a\0b", Text("c"), std::string("d"), {}}, "-") ==
          std::string_view("a\0b-c-d-", 8));
    STATIC_REQUIRE(std::contiguous_iterator<List<double>::iterator>);
    STATIC_REQUIRE(std::forward_iterator<Map<Text, double>::iterator>);
}

TEST_CASE("sorting is stable in both directions") {
    support::Dice dice;
    const auto tens = [](double x) { return std::floor(x / 10); };
    for (std::size_t size = 0; size < 3000; size += 1 + size / 3) {
        std::vector<double> model(size);
        for (double& x : model) x = Int(dice.between(-200, 200)) / 2;
        const List<double> list = model;
        std::stable_sort(model.begin(), model.end(),
                         [&](double a, double b) { return tens(a) > tens(b); });
        CHECK(ilo::sort_by_descending(list, tens) == List<double>(model));
        std::sort(model.begin(), model.end());
        CHECK(ilo::sort(list) == List<double>(model));
        CHECK(ilo::sort_descending(Value(list)) == ilo::reverse(List<double>(model)));
    }
    CHECK(ilo::sort("bé a") == " abé");
    CHECK(shown(ilo::sort(List<Text>{"b", "B", ""})) == "[, B, b]");
    CHECK(shown(ilo::sort_by(List<double>{2, 1}, [](double x) { return x > 1; })) == "[2, 1]");
    CHECK(ilo::sort(List<bool>()).empty());
    CHECK(FAULT_CODE(ilo::sort(List<bool>{true})) == "ILO-R009");
    CHECK(FAULT_CODE(ilo::sort(List<Value>{1, "a"})) == "ILO-R009");
}

TEST_CASE("long sorts of texts and of odd numbers agree with std::stable_sort") {
    support::Dice dice;
    const double odd[] = {0.0, -0.0, HUGE_VAL, -HUGE_VAL, 5e-324, -5e-324, 1e300, -1.5};
    const std::string starts[] = {"", "a", "é", std::string(2, '\0'), "12345678", label(1)};
    std::vector<double> numbers;
    std::vector<std::string> words;
    for (int i = 0; i < 2'000; ++i) {
        numbers.push_back(i % 2 == 0 ? odd[dice.below(8)] : Int(dice.between(-999, 999)) / 7);
        words.push_back(starts[dice.below(6)] + starts[dice.below(6)] + starts[dice.below(6)]);
    }
    const auto sorted_numbers = ilo::sort_descending(List<double>(numbers));
    std::stable_sort(numbers.begin(), numbers.end(), std::greater());
    CHECK(std::ranges::equal(sorted_numbers, numbers, [](double a, double b) {
        return a == b && std::signbit(a) == std::signbit(b);
    }));

    const List<Text> texts = words;
    const List<double> positions = ilo::range(0, 2'000);
    const auto text_at = [&](double i) { return ilo::at(texts, i); };
    std::vector<double> model(positions.begin(), positions.end());
    std::ranges::stable_sort(model, std::greater(), [&](double i) { return text_at(i).str(); });
    CHECK(ilo::sort_by_descending(positions, text_at) == List<double>(model));
    std::sort(words.begin(), words.end());
    CHECK(ilo::sort(texts) == List<Text>(words));
}

TEST_CASE("the start of a sort is that of the whole sort, with ties, -0 and NaN") {
    support::Dice dice;
    for (int round = 0; round < 300; ++round) {
        ilo::List<double> numbers;
        for (std::size_t i = dice.below(round % 10 == 0 ? 600 : 30); i > 0; --i) {
            const auto number = static_cast<double>(dice.between(-5, 5));
            numbers.push_back(dice.below(2) == 0 ? number : -number);
        }
        if (round % 7 == 0) numbers = numbers + ilo::List<double>{std::nan("")} + numbers;
        const auto count =
            static_cast<double>(round % 10 == 0 ? dice.between(250, 260) : dice.between(-2, 12));
        const auto start = [&](const auto& sorted) { return shown(ilo::take(sorted, count)); };
        const auto size = [](double x) { return std::abs(x); };
        const auto word = [](double x) { return ilo::str(std::abs(x) * 4); };
        const auto words = ilo::map(numbers, word);
        CHECK(shown(ilo::take_sorted(numbers, count)) == start(ilo::sort(numbers)));
        CHECK(shown(ilo::take_descending(numbers, count)) == start(ilo::sort_descending(numbers)));
        CHECK(shown(ilo::take_sorted(words, count)) == start(ilo::sort(words)));
        CHECK(shown(ilo::take_sorted_by(numbers, word, count)) ==
              start(ilo::sort_by(numbers, word)));
        CHECK(shown(ilo::take_descending_by(numbers, size, count)) ==
              start(ilo::sort_by_descending(numbers, size)));
    }
}

TEST_CASE("unique keeps each first value, however many there are") {
    support::Dice dice;
    for (std::size_t kinds = 1; kinds < 30; ++kinds) {
        List<double> numbers;
        List<double> firsts;
        for (int i = 0; i < 60; ++i) {
            const double number =
                i % 20 == 5 ? std::nan("") : static_cast<double>(dice.below(kinds));
            numbers.push_back(i % 2 == 0 && number == 0 ? -0.0 : number);
            if (std::ranges::count(firsts, number) == 0) firsts.push_back(numbers.back());
        }
        CHECK(shown(ilo::unique(numbers)) == shown(firsts));
        CHECK(shown(ilo::unique(ilo::views::map(numbers, [](double x) { return x; }))) ==
              shown(firsts));
    }
}

TEST_CASE("the regrouping builtins keep the order of their input") {
    const List<double> list{3, 1, 3, 4};
    const auto odd = [](double x) { return ilo::mod(x, 2) == 1; };
    CHECK(shown(ilo::unique(list)) == "[3, 1, 4]");
    CHECK(shown(ilo::unique(List<Value>{1, "1", list, list})) == "[1, 1, [3, 1, 3, 4]]");
    CHECK(ilo::unique("aéaé") == "aé");
    CHECK(shown(ilo::unique_by(list, odd)) == "[3, 4]");
    CHECK(FAULT_CODE(ilo::unique_by(list, [](double) { return ilo::nil; })) == "ILO-R009");
    CHECK(shown(ilo::partition(list, odd)) == "[[3, 1, 3], [4]]");
    CHECK(shown(ilo::group_by(list, odd)) == "{false: [4]; true: [3, 1, 3]}");
    CHECK(shown(ilo::frequencies(List<Value>{7, 7.5, true})) == "{7: 2; true: 1}");
    CHECK(shown(ilo::flatten(List<Value>{list, 5})) == "[3, 1, 3, 4, 5]");
    CHECK(shown(ilo::flatten(List<List<double>>{{1}, {}, {2}})) == "[1, 2]");
    CHECK(shown(ilo::flat_map(list, [](double x) { return ilo::range(2, x); })) == "[2, 2, 2, 3]");
    CHECK(shown(ilo::zip(list, List<Text>{"a"})) == "[[3, a]]");
    CHECK(shown(ilo::enumerate(List<Text>{"a", "b"})) == "[[0, a], [1, b]]");
    CHECK(shown(ilo::try_map(List<Text>{"1", "x", "y"}, ilo::parse_number)) == "^x");
    CHECK(!ilo::contains(list, 3 + 0x1p-51));
    CHECK(!ilo::contains(list, "3"));
}

TEST_CASE("views give what the eager builtins give, and call back once for each element") {
    namespace views = ilo::views;
    int calls = 0;
    const auto square = [&calls](double x) {
        ++calls;
        return x * x;
    };
    const auto big = [](double x) { return x > 4; };
    const auto chain = views::enumerate(views::filter(views::map(views::range(1, 5), square), big));
    std::string seen;
    for (const auto& pair : chain) seen += shown(pair);
    CHECK(seen == "[0, 9][1, 16]");
    CHECK(calls == 4);
    CHECK(ilo::len(chain).value() == 2);
    CHECK(calls == 8);

    const auto all = [](const auto& element) { return element; };
    const List<double> list{1, 2, 3};
    CHECK(ilo::sum(views::map(list, square)) == 14);
    CHECK(ilo::count_if(views::range(0, 9), big).value() == 4);
    CHECK(shown(ilo::map(views::window(list, 2), all)) == "[[1, 2], [2, 3]]");
    CHECK(shown(ilo::map(views::window(list, 1e300), all)) == "[]");
    CHECK(ilo::map(views::zip(list, ilo::tail(list)), all) == ilo::zip(list, ilo::tail(list)));
    CHECK(ilo::map(views::split("a,,b", ","), all) == ilo::split("a,,b", ","));
    CHECK(ilo::join(views::chars("aé😀"), "-") == "a-é-😀");
    CHECK(ilo::fold(views::chars("ab"), "", [](const Text& s, const Text& c) { return c + s; }) ==
          "ba");
    CHECK(FAULT_CODE(views::range(0, 0.5)) == "ILO-R009");
    CHECK(FAULT_CODE(views::window(list, 0)) == "ILO-R009");
}
