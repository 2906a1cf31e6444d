// Reading CSV and JSON. This program has simdjson where that is installed, and no other test does.
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <thread>

#include <ilo/data.hpp>

#include "json_corpus.hpp"
#include "prelude_support.hpp"

namespace {

using ilo::List;
using ilo::Text;
using ilo::Value;
using Parsed = ilo::Result<Value, Text>;

Parsed without_simdjson(std::string_view json, std::size_t line = 1) {
    ilo::detail::JsonObjects objects;
    return ilo::detail::JsonReader(json, line, objects).read();
}

// Unlike `==`, it tells the two zeros apart.
bool is_same(const Value& a, const Value& b) {
    if (a.kind() != b.kind()) return false;
    if (a.is_ok()) return is_same(a.payload(), b.payload());
    if (a.is_list()) {
        return std::ranges::equal(ilo::as<List<Value>>(a), ilo::as<List<Value>>(b), is_same);
    }
    if (a.is_record()) {
        return std::ranges::equal(a.fields(), b.fields(), [](const auto& x, const auto& y) {
            return x.name == y.name && is_same(x.value, y.value);
        });
    }
    return a == b &&
           (!a.is_number() || std::signbit(ilo::as<double>(a)) == std::signbit(ilo::as<double>(b)));
}

class File {
public:
    File(const std::string& extension, const std::string& content)
        : path_(std::filesystem::temp_directory_path() /
                ("ilo-data-" + std::to_string(getpid()) + extension)) {
        std::ofstream(path_) << content;
    }
    File(const File&) = delete;
    File& operator=(const File&) = delete;
    ~File() { unlink(path_.c_str()); }

    [[nodiscard]] Text path() const { return path_; }

private:
    std::string path_;
};

std::string repeated(const std::string& piece, std::size_t count) {
    std::string whole;
    for (std::size_t i = 0; i < count; ++i) whole += piece;
    return whole;
}

}  // namespace

TEST_CASE("both readers give the same values and errors") {
    support::JsonCorpus corpus;
    std::size_t valid = 0;
    for (int round = 0; round < 3'000; ++round) {
        std::string json = corpus.value(corpus.below(round % 75 < 2 ? 150'000 : 200));
        if (round % 2 == 1) json = corpus.damaged(json);
        const Parsed parsed = ilo::parse_json(json);
        if (!is_same(parsed, without_simdjson(json))) FAIL(round << ": " << json.substr(0, 400));
        if (!parsed) continue;
        ++valid;
        // This way shares no shapes.
        if (round % 5 == 0 && *parsed != nlohmann::json::parse(json).get<Value>()) FAIL(round);
    }
    CHECK(valid > 1'500);
    CHECK(valid < 2'500);
}

TEST_CASE("what stands around a large value is checked") {
    const std::string large = "[\"" + std::string(40'000, 'x') + "\",1]";
    for (const std::string frame : {"",
                                    "@",
                                    " @ ",
                                    "@,",
                                    "@1",
                                    "[@]",
                                    "[@,]",
                                    "[,@]",
                                    "[@,,1]",
                                    "[1@]",
                                    "[-@]",
                                    "[@ 1]",
                                    "[@}",
                                    "[@",
                                    "[@@]",
                                    "[@,@]",
                                    "[[]@]",
                                    "{@}",
                                    R"({"a"@})",
                                    R"({"a":@})",
                                    R"({"a":@,})",
                                    R"({"a":1 @})",
                                    R"({"a":1,"a":@,"b":@,"b":-0})",
                                    R"({"a":@:1})",
                                    "\xef\xbb\xbf@"}) {
        std::string json;
        for (const char byte : frame) json += byte == '@' ? large : std::string(1, byte);
        INFO(frame);
        CHECK(is_same(ilo::parse_json(json), without_simdjson(json)));
    }
}

#ifdef ILO_DETAIL_HAS_SIMDJSON
TEST_CASE("simdjson reads ordinary texts of any size by itself") {
    const std::string item = R"({"day":"2024-01-05","sku":"A-0","n":[-0.5,0,"\"]\\"]},)";
    for (const std::size_t count : {std::size_t{1}, std::size_t{3'000}}) {
        const Text json = "{\"data\": [" + repeated(item, count) + "null]}";
        ilo::detail::JsonObjects objects;
        CHECK(ilo::detail::SimdReader(objects).read(json, 0, json.size(), nullptr).has_value());
    }
}
#endif

TEST_CASE("a large file is read whole, and its errors are placed, though its text is used up") {
    const std::string line = R"({"id":7,"note":")" + std::string(2'000, 'x') + "\"}";
    const std::string items = '[' + repeated(line + ",\n", 2'500);
    const Value item = *ilo::parse_json(line);
    const auto all =
        ilo::as<List<Value>>(*ilo::read_data(File(".json", items + line + ']').path()));
    CHECK(std::ranges::count(all, item) == 2'501);
    CHECK_THAT(ilo::read_data(File(".json", items + "]").path()).error().str(),
               Catch::EndsWith("at line 2501 column 1"));

    const auto lines =
        ilo::read_json_lines(File(".jsonl", repeated(line + "\r\n", 2'500) + "\n[1,").path());
    CHECK(std::ranges::count(lines, Parsed(ilo::ok(item))) == 2'500);
    CHECK(lines.back() == without_simdjson("[1,", 2'502));
}

TEST_CASE("a file that is not UTF-8 reaches no reader") {
    for (const std::string bad : {"\xff", "\xc0\x80", "\xed\xa0\x80", "\xe2\x82"}) {
        const File file(".json", "[\n\"" + bad + "\"]");
        CHECK_THAT(shown(ilo::read_data(file.path())), Catch::Contains("valid UTF-8 at line 2"));
        CHECK_FAULT(ilo::read_json_lines(file.path()), "ILO-R009");
    }
}

TEST_CASE("records that share their names change one by one") {
    const auto rows =
        ilo::as<List<Value>>(*ilo::parse_json('[' + repeated(R"({"c":1,"a":2},)", 9) + "0]"));
    Value row = ilo::with(rows[7], "c", 5);
    CHECK(row.fields().back().value == 5);
    row = ilo::with(std::move(row), "c", 6);
    CHECK(row.fields().back().value == 6);
    CHECK(shown(ilo::with(row, "b", 3)) == "json {a: 2, b: 3, c: 6}");
    std::thread other([&] { static_cast<void>(rows[8].fields()); });
    CHECK(rows[8].fields().front().name == "a");
    other.join();
    for (std::size_t i = 0; i < 9; ++i) CHECK(shown(rows[i]) == "json {a: 2, c: 1}");
}

TEST_CASE("a table is read back as it was written, boxed or not") {
    support::Dice dice;
    const std::string parts[] = {
        "a", "12.5", "é", ",", "\"", "\n", "\r", " ", std::string(30, 'x')};
    for (int round = 0; round < 300; ++round) {
        List<List<Text>> table;
        for (std::size_t y = dice.below(round % 30 == 0 ? 400 : 6); y > 0; --y) {
            List<Text> row;
            for (std::size_t x = 2 + dice.below(dice.below(100) == 0 ? 1'500 : 6); x > 0; --x) {
                row.push_back(repeated(parts[dice.below(9)], dice.below(3)) + parts[dice.below(3)]);
            }
            table.push_back(row);
        }
        const Text csv = ilo::detail::format_csv(table, ',', {});
        REQUIRE(*ilo::parse_csv(csv, ',') == table);
        REQUIRE(*ilo::parse_data(csv, "csv") == Value(table));
    }
}

TEST_CASE("rows that share a block change one by one") {
    const std::string cell(30, 'x');
    auto rows = *ilo::parse_csv("a,b\nc," + cell + "\ne," + cell + '\n', ',');
    rows.edit(0).push_back("more");
    CHECK(shown(rows[1]) == "[c, " + cell + ']');
    List<Text> last_owner = rows[1];
    rows = {};
    last_owner.push_back("after");
    last_owner = List<Text>{"before"} + std::move(last_owner);
    CHECK(shown(last_owner) == "[before, c, " + cell + ", after]");
}

TEST_CASE("a limit may stop a reader anywhere, and nothing leaks") {
    const std::string word(30, 'x');
    const Text json = '[' + repeated(R"({"b":[1,[]],"a":")" + word + "\"},", 900) + "-0]";
    const Text csv = repeated("1,\"a,\"\"b\"," + word + '\n', 900);
    for (const auto& [text, format] : {std::pair(json, "json"), std::pair(csv, "csv")}) {
        const Parsed expected = ilo::parse_data(text, format);
        const auto finishes = [&](const std::string& fault) {
            const std::size_t room = ilo::detail::memory_room();
            bool is_right = true;
            const auto outcome =
                fault_from([&] { is_right = ilo::parse_data(text, format) == expected; });
            REQUIRE(is_right);
            REQUIRE(ilo::detail::memory_room() == room);
            if (outcome != "no fault") REQUIRE_THAT(outcome, Catch::StartsWith(fault));
            return outcome == "no fault";
        };
        for (std::size_t bytes = 0;; bytes += 16 + bytes / 8) {
            const ilo::MemoryLimit limit(bytes);
            if (finishes("ILO-R017")) break;
        }
        for (std::int64_t steps = 0;; steps += 1 + steps / 8) {
            const ilo::MemoryLimit accounts(SIZE_MAX);
            const ilo::Deadline passed(std::chrono::seconds(0));
            ilo::detail::deadline_state.steps = steps;
            if (finishes("ILO-R016")) break;
        }
    }
}
