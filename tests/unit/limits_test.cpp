#include <chrono>
#include <functional>
#include <string>
#include <thread>
#include <vector>

#include <ilo/matrix.hpp>
#include <ilo/ranges.hpp>
#include <ilo/statistics.hpp>
#include <ilo/time.hpp>
#include <ilo/views.hpp>

#include "family_checks.hpp"

namespace {

using namespace std::chrono_literals;
using ilo::List;
using ilo::Text;
using ilo::Value;
using ilo::detail::memory_room;

const std::string late = "ILO-R016: the deadline has passed";
const std::string full = "ILO-R017: the memory limit has been reached";

struct Inputs {
    explicit Inputs(int size) {
        for (int i = 0; i < size; ++i) {
            numbers.push_back(i * 7919 % size);
            words.push_back("a word too long to be held inline " + ilo::str(numbers.back()));
            table.set(words.back(), i);
            format += "%d";
            digits += "01";
        }
        text = ilo::join(words, "é");
        boxed = words;
        const int side = static_cast<int>(std::sqrt(size)) + 1;
        for (int i = 0; i < side; ++i) {
            matrix.push_back(ilo::replace(ilo::range(0, side), i, size));
        }
    }

    List<double> numbers;
    List<Text> words;
    ilo::Map<Text, double> table;
    List<List<double>> matrix;
    Text text;
    Text format;
    Text digits;
    Value boxed;
};

struct Work {
    const char* name;
    Value (*run)(const Inputs&);
};

#define WORK(...)                                                           \
    Work {                                                                  \
        #__VA_ARGS__, [](const Inputs& in) -> Value { return __VA_ARGS__; } \
    }

double length(const Text& text) { return ilo::len(text); }

Text backwards(const Text& text) { return ilo::reverse(text); }

// One of each kind of loop and of each way to allocate.
const Work all_work[] = {
    WORK(in.words + in.words),
    WORK(ilo::tail(in.words) + ilo::reverse(in.words)),
    WORK(ilo::tail(ilo::reverse(in.words)) + in.words),
    WORK(ilo::append(in.words, "x")),
    WORK(ilo::sum(in.numbers)),
    WORK(ilo::contains(in.words, "absent")),
    WORK(ilo::contains(in.text, "absent")),
    WORK(ilo::equal(in.boxed, in.boxed)),
    WORK(ilo::as<List<Text>>(in.boxed) == in.words),
    WORK(ilo::to_json(in.table)),
    WORK(ilo::to_text(in.boxed)),
    WORK(ilo::keys(ilo::put(in.table, "new", 1))),
    WORK(ilo::frequencies(in.words)),
    WORK(ilo::sort(in.words)),
    WORK(ilo::sort(in.boxed)),
    WORK(ilo::sort(ilo::flatten(ilo::window(ilo::map(in.words, backwards), 6)))),
    WORK(ilo::split(in.text, "w")),
    WORK(ilo::join(in.words, ", ")),
    WORK(ilo::format("{} and {}", in.text, in.text)),
    WORK(ilo::sort_by(in.words, length)),
    WORK(ilo::unique(in.words)),
    WORK(ilo::set_union(in.words, in.words)),
    WORK(ilo::flatten(ilo::window(in.numbers, 3))),
    WORK(ilo::sum(ilo::views::map(ilo::views::split(in.text, "é"), length))),
    WORK(ilo::len(ilo::views::chars(in.text))),
    WORK("short" + in.text + in.text),
    WORK(ilo::at(Text(in.text.view()), 200)),
    WORK(ilo::reverse(ilo::upper(in.text))),
    WORK(ilo::median(in.numbers)),
    WORK(ilo::matmul(in.matrix, in.matrix)),
    WORK(ilo::inverse(in.matrix)),
    WORK(ilo::fft(in.numbers)),
    WORK(ilo::format_time(0, in.format)),
    WORK(ilo::parse_time(in.digits, in.format)),
};

// Runs the work, which must either give its usual answer or fault, and must leave nothing behind.
std::string attempt(const Work& work, const Inputs& inputs, Value& answer) {
    const std::size_t room = memory_room();
    std::string outcome = fault_from([&] { answer = work.run(inputs); });
    if (outcome != "no fault") REQUIRE(memory_room() == room);
    return outcome;
}

}  // namespace

TEST_CASE("no builtin finishes a large input after the deadline") {
    const Inputs inputs(10'000);
    for (const Work& work : all_work) {
        INFO(work.name);
        const ilo::Deadline passed(0s);
        CHECK(fault_from([&] { work.run(inputs); }) == late);
    }
}

TEST_CASE("a deadline may stop a builtin anywhere, and nothing leaks") {
    const Inputs inputs(60);
    for (const Work& work : all_work) {
        INFO(work.name);
        const Value expected = work.run(inputs);
        Value answer;
        for (std::int64_t steps = 0;; steps += 1 + steps / 16) {
            const ilo::MemoryLimit accounts(SIZE_MAX);
            const ilo::Deadline passed(0s);
            ilo::detail::deadline_state.steps = steps;
            const std::string outcome = attempt(work, inputs, answer);
            if (outcome == "no fault") break;
            REQUIRE(outcome == late);
        }
        CHECK(answer == expected);
    }
}

TEST_CASE("a memory limit may stop a builtin anywhere, and nothing leaks") {
    const Inputs inputs(60);
    for (const Work& work : all_work) {
        INFO(work.name);
        const Value expected = work.run(inputs);
        Value answer;
        for (std::size_t bytes = 0;; bytes += 16 + bytes / 16) {
            const ilo::MemoryLimit limit(bytes);
            const std::string outcome = attempt(work, inputs, answer);
            if (outcome == "no fault") break;
            REQUIRE(outcome == full);
        }
        CHECK(answer == expected);
    }
}

TEST_CASE("work in batches gives the answers of work in one piece") {
    const Inputs inputs(9'000);
    for (const Work& work : all_work) {
        INFO(work.name);
        const Value expected = work.run(inputs);
        const ilo::Deadline distant(1h);
        CHECK((work.run(inputs) == expected));
    }
}

TEST_CASE("a search finds a part that straddles two of its windows") {
    const ilo::Deadline distant(1h);
    for (std::size_t before = 65'530; before < 65'545; ++before) {
        const Text text = std::string(before, 'a') + "needle" + std::string(2'000, 'a');
        CHECK(ilo::split(text, "needle").front().size() == before);
    }
}

TEST_CASE("a loop whose rounds turn slow looks at the clock in the next") {
    const Text page = std::string(200'000, 'a');
    const ilo::Deadline deadline(1h);
    for (int round = 0; round < 100; ++round) ilo::check_deadline();
    ilo::detail::deadline_state.expiry = 0;
    ilo::detail::deadline_state.countdown = 63;
    CHECK(fault_from([] { ilo::check_deadline(); }) == "no fault");
    CHECK(page == ilo::Text(page));
    CHECK(fault_from([] { ilo::check_deadline(); }) == late);
}

TEST_CASE("a MemoryLimit counts what is held, on its thread and while it lives") {
    const auto megabyte = [] { return ilo::range(0, 125'000); };
    const List<double> earlier = megabyte();
    {
        const ilo::MemoryLimit limit(2'500'000);
        for (int i = 0; i < 10; ++i) CHECK(megabyte() == earlier);
        const List<double> kept = megabyte();
        {
            const ilo::MemoryLimit looser(SIZE_MAX);
            CHECK_FAULT(ilo::range(0, 250'000), full);
        }
        {
            const ilo::MemoryLimit tighter(1'000);
            CHECK_FAULT(megabyte(), full);
        }
        const List<double> second = megabyte();
        CHECK_FAULT(megabyte(), full);
        std::string elsewhere;
        std::thread([&] { elsewhere = fault_from(megabyte); }).join();
        CHECK(elsewhere == "no fault");
    }
    CHECK(ilo::range(0, 1e6).size() == 1'000'000);
}

TEST_CASE("a list or map that a limit kept from growing is as it was") {
    List<Text> list;
    ilo::Map<double, double> map;
    const ilo::MemoryLimit limit(10'000);
    CHECK(fault_from([&] {
              while (true) map.set(map.size(), 1);
          }) == full);
    CHECK(fault_from([&] {
              while (true) list.push_back("x");
          }) == full);
    CHECK(map.contains(map.size() - 1));
    CHECK(!map.contains(map.size()));
    CHECK(list.back() == "x");
}
