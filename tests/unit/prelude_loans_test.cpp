// What borrows in the core prelude: spans, extensions, views, letters and checked rounds.
#include <catch2/catch.hpp>

#include <cmath>
#include <string>
#include <thread>
#include <vector>

#include <ilo/chars.hpp>
#include <ilo/views.hpp>

#include "prelude_support.hpp"

using ilo::Int;
using ilo::List;
using ilo::Text;

namespace {

// Long enough to own a block, so that a wrong count shows.
Text step(std::size_t number) { return std::to_string(number) + std::string(24, '.'); }

struct Path {
    List<Text> list;
    std::vector<Text> expected;
};

// Extends the path in three ways at each level, and keeps some of what it sees.
void explore(const List<Text>& path, std::vector<Text>& expected, support::Dice& dice,
             std::vector<Path>& kept) {
    if (dice.below(20) == 0) kept.push_back({path, expected});
    for (std::size_t i = 0; i < 3 && expected.size() < 7; ++i) {
        expected.push_back(step(dice.below(100)));
        explore(ilo::extended(path, expected.back()), expected, dice, kept);
        expected.pop_back();
    }
    kept.push_back({expected.empty() ? path : List<Text>(ilo::span::drop(path, 0)), expected});
    if (dice.below(10) != 0) kept.pop_back();
}

std::string fault_of_rounds(const List<double>& first, const List<double>& second, Int& rounds) {
    try {
        for (const Int i :
             ilo::within(ilo::iota(0, 5), ilo::indexes(first), ilo::indexes(second, 2))) {
            rounds = i + 1;
        }
    } catch (const ilo::Fault& fault) {
        return fault.what();
    }
    return "";
}

}  // namespace

TEST_CASE("a copy of a span outlives a change to the list that lent it") {
    List<Text> whole = {step(0), step(1), step(2)};
    const List<Text> kept = ilo::span::slice(whole, 1, -1);
    whole.set(1, "changed");
    CHECK(kept == List<Text>{step(1)});
    CHECK(ilo::span::tail(whole) == List<Text>{"changed", step(2)});
}

TEST_CASE("no later extension shows through one that was kept") {
    support::Dice dice;
    std::vector<Text> expected;
    std::vector<Path> kept;
    explore({}, expected, dice, kept);
    REQUIRE(kept.size() > 100);
    for (const Path& path : kept) CHECK(path.list == List<Text>(path.expected));
}

TEST_CASE(
    "an extension pushes onto its forerunner, but only on its own thread and once at a time") {
    const List<double>& first = ilo::extended(List<double>{1, 2}, 3);
    const double* on_other_thread = nullptr;
    std::thread([&] { on_other_thread = ilo::extended(first, 4).data(); }).join();
    CHECK(on_other_thread != first.data());

    CHECK(ilo::extended(first, 4).data() == first.data());
    const List<double>& second = ilo::extended(first, 5);
    const List<double>& sibling = ilo::extended(first, 6);
    CHECK(second.data() == first.data());
    CHECK(second == List<double>{1, 2, 3, 5});
    CHECK(sibling == List<double>{1, 2, 3, 6});
}

TEST_CASE("a lazy view refers to an lvalue, and one of ilo::views keeps a copy") {
    const auto same = [](double x) { return x; };
    List<double> numbers = {1, 2};
    const auto referring = ilo::lazy::map(numbers, same);
    const auto keeping = ilo::views::map(numbers, same);
    const auto of_temporary = ilo::lazy::map(ilo::range(0, 3), same);
    numbers.set(0, 10);
    CHECK(ilo::sum(referring) == 12);
    CHECK(ilo::sum(keeping) == 3);
    CHECK(ilo::sum(of_temporary) == 3);
}

TEST_CASE("letters give what a list of the characters gives") {
    for (const Text& text : List<Text>{"", "a", "plain and longer than a short text", "aé€😀z"}) {
        const List<Text> list = ilo::chars(text);
        const auto letters = ilo::letters(text);
        REQUIRE(ilo::len(letters) == ilo::len(list));
        CHECK(ilo::contains(letters, "é") == ilo::contains(list, "é"));
        for (const Int i : ilo::iota(-ilo::len(list), ilo::len(list))) {
            CHECK(ilo::at(letters, i) == ilo::at(list, i));
            CHECK(ilo::join(ilo::drop(letters, i), "") == ilo::join(ilo::drop(list, i), ""));
            CHECK(ilo::join(ilo::take(letters, i), "-") == ilo::join(ilo::take(list, i), "-"));
        }
    }
}

TEST_CASE("checked rounds fault in the first round that has an index out of range") {
    Int rounds = 0;
    CHECK(fault_of_rounds(ilo::range(0, 5), ilo::range(0, 7), rounds).empty());
    CHECK(rounds == 5);
    CHECK_THAT(fault_of_rounds(ilo::range(0, 4), ilo::range(0, 5), rounds),
               Catch::Contains("index 5 is out of range for length 5"));
    CHECK(rounds == 3);
    CHECK_THAT(fault_of_rounds(ilo::range(0, 2), ilo::range(0, 4), rounds),
               Catch::Contains("index 2 is out of range for length 2"));
    CHECK(rounds == 2);
}

TEST_CASE("the builtins on integers agree with those on doubles") {
    for (const Int a : ilo::iota(-9, 10)) {
        const double x = a;
        CHECK(ilo::whole::abs(a) == ilo::whole::abs(x));
        for (const Int b : ilo::iota(1, 5)) {
            CHECK(ilo::whole::mod(a, b) == ilo::whole::mod(x, b));
            CHECK(ilo::whole::mod(a, -b) == ilo::whole::mod(x, -b));
            CHECK(ilo::whole::divide(a, b) == std::floor(x / b));
            CHECK(ilo::whole::min(a, b) == ilo::whole::min(x, b));
            CHECK(ilo::whole::max(a, b) == ilo::whole::max(x, b));
        }
        CHECK_THROWS_AS(ilo::whole::mod(a, 0), ilo::Fault);
        CHECK_THROWS_AS(ilo::whole::divide(a, 0), ilo::Fault);
    }
}

TEST_CASE("a text is ordered against a literal of one byte as against any text") {
    const List<Text> texts = {"", "7", "a", "a0", "b", "é", step(7), Text("a") + step(1), "a\0"};
    for (const Text& text : texts) CHECK(((text <=> "a") == (text <=> Text("a"))));
}
