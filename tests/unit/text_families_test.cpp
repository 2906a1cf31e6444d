#include <array>
#include <chrono>
#include <ctime>
#include <nlohmann/json.hpp>
#include <random>

#include <ilo/json.hpp>
#include <ilo/nlohmann.hpp>
#include <ilo/regex.hpp>
#include <ilo/time.hpp>

#include "family_checks.hpp"

namespace {

std::string found(const ilo::Text& pattern, const ilo::Text& subject) {
    return shown(ilo::regex_find(ilo::Regex(pattern), subject));
}

TEST_CASE("patterns have the syntax of Rust's regex crate") {
    CHECK(found("(?x) a \\  b  # note\n [c d]+", "a bdc") == "[a bdc]");
    CHECK(found("(?x: a )b c", "ab c") == "[ab c]");
    CHECK(found(R"((?<n>\u017e\u{e9}))", "žé") == "[žé]");
    CHECK(found(R"((?-u)\w+)", "žal") == "[al]");
    CHECK(found(R"(\<a\w*\>)", "ab cab") == "[ab]");
    CHECK(found(R"(\p{Script=Greek}\p{Alphabetic})", "αb βž") == "[αb, βž]");
    CHECK(found("(?R).+", "a\r\nb") == "[a, b]");
    CHECK(found("ba**", "baa") == "[baa]");
    for (const char* pattern :
         {R"(\Qa\E)", R"(\C)", R"(\101)", "a{,2}", "a{", "(?z)", "[]", "(?"}) {
        CHECK_FAULT(ilo::Regex(pattern), "ILO-R009: invalid regex");
    }
}

TEST_CASE("classes nest and combine, on ASCII and on any text") {
    CHECK(found("[a-z&&[^aeiou]]+", "stream") == "[str, m]");
    CHECK(found(R"([\w--\d]+)", "ž1a") == "[ž, a]");
    CHECK(found("[a-c~~b-d]", "abcd") == "[a, d]");
    CHECK(found(R"([^\W\d_]+)", "žal_1é") == "[žal, é]");
    CHECK(found("[a&&b]", "ab") == "[]");
    CHECK(found("(?i)[a-c--b]", "aBC") == "[a, C]");
}

TEST_CASE("counts may pass RE2's limit") {
    const auto matches = [](std::size_t length) {
        return ilo::regex_find(ilo::regex<"^a{1500,2500}$">(), std::string(length, 'a')).size();
    };
    CHECK(std::array{matches(1499), matches(1500), matches(2500), matches(2501)} ==
          std::array<std::size_t, 4>{0, 1, 1, 0});
}

TEST_CASE("nested counts mean what they say, with groups too") {
    const std::string text(1200, 'a');
    CHECK(found("^(?:a{30}){40}$", text) == '[' + text + ']');
    CHECK(found("^(?:a{30}){41,}$", text) == "[]");
    CHECK(found("^(a{1,7}){1,200}$", text) == "[aaa]");
    CHECK(found("^(a|b){1200}", text + 'b') == "[a]");
    CHECK(found(R"(\w{1000})", "ž") == "[]");
    CHECK(found("ba{2,5000}?", "baaaa") == "[baa]");
}

TEST_CASE("what cannot be matched is refused by name") {
    const auto reason = [](const std::string& pattern) {
        return fault_from([&] { (void)ilo::Regex(pattern); });
    };
    for (const char* pattern : {"a{0,100000}", "((a{999}){999}){999}", "a{99999999999}"}) {
        CHECK_THAT(reason(pattern), Catch::EndsWith("more than 100000 elements"));
    }
    CHECK_THAT(reason(std::string(251, '(')), Catch::EndsWith("deeper than 250 levels"));
    CHECK_THAT(reason(R"(\p{Age=6.0})"), Catch::EndsWith("property 'Age=6.0' is not supported"));
    CHECK_THAT(reason(R"(\p{Foo=Greek})"), Catch::EndsWith("'Foo=Greek' is not supported"));
    CHECK_THAT(reason(R"((?-u)\xe9)"), Catch::EndsWith("bytes above ASCII is not supported"));
    CHECK_THAT(reason("(?<n>a)(?<n>b)"), Catch::EndsWith("two groups are named 'n'"));
}

// The expectations of the next three are what Rust's engine gives.
TEST_CASE("assertions see words and line ends in any script") {
    const auto marked = [](const ilo::Text& pattern, const ilo::Text& subject) {
        return ilo::regex_replace(ilo::Regex(pattern), "|", subject).str();
    };
    CHECK(marked(R"(\b)", "žal—é") == "|žal|—|é|");
    CHECK(marked(R"(\B)", "žal —") == "ž|a|l |—|");
    CHECK(marked(R"((?-u:\b))", "žal") == "ž|al|");
    CHECK(marked(R"((?-u:\B))", "ž") == "|ž|");
    CHECK(marked(R"(\<)", "ab cd") == "|ab |cd");
    CHECK(marked(R"(\b{end})", "až cd") == "až| cd|");
    CHECK(marked(R"(\b{start-half})", "a, b") == "|a,| |b");
    CHECK(marked(R"(\b{end-half})", "a, b") == "a|,| b|");
    CHECK(marked("(?mR)^", "a\r\nb\rc\r") == "|a\r\n|b\r|c\r|");
    CHECK(marked("(?mR)$", "a\r\nb\nc") == "a|\r\nb|\nc|");
    CHECK(found(R"(\b(\w+?)(é)?\b)", "— café") == "[caf, é]");
}

TEST_CASE("Unicode properties are exact, and their names loose") {
    CHECK(found(R"(\P{sc!=Greek})", "aα") == "[α]");
    CHECK(found(R"(\p{Is_Grek}\p{gc:currency symbol})", "α€") == "[α€]");
    CHECK(found(R"(\p{scx=Hira})", "あーア") == "[あ, ー]");
    CHECK(found(R"(\p{sc=Hira})", "あーア") == "[あ]");
    CHECK(found(R"(\p{Uppercase}\p{Lowercase}\w)", "Ⓐªⓐ") == "[Ⓐªⓐ]");
    CHECK(found(R"(\p{Emoji_Presentation})", "1🙂") == "[🙂]");
    CHECK(found(R"(\pC)", "a\u0378") == "[\u0378]");
}

TEST_CASE("case is folded before a class is negated") {
    CHECK(found(R"((?i)\x{212a})", "kK") == "[k, K]");
    CHECK(found(R"((?i)[\W])", "ks-") == "[-]");
    CHECK(found(R"((?i)\P{Lu})", "aA1") == "[1]");
    CHECK(found("(?i)σ", "Σς") == "[Σ, ς]");
    CHECK(found("(?i-u)k", "K\u212a") == "[K]");
    CHECK(found("a|[Aa]", "A") == "[A]");
}

TEST_CASE("a deadline changes no match, and ends a slow search") {
    std::string lines;
    for (int i = 0; i < 400; ++i) lines += "key" + std::to_string(i) + " = value;\n";
    // A pattern this large is searched in windows. No char divides the subject for the second.
    for (const char* pattern : {R"((?m)^\w+|;$|\z|x{90000})", R"((?s)\d;?.{9}|x{90000})"}) {
        const std::string unlimited = found(pattern, lines);
        const ilo::Deadline deadline(std::chrono::seconds(10));
        CHECK(found(pattern, lines) == unlimited);
    }
    const ilo::Deadline deadline(std::chrono::milliseconds(20));
    CHECK_FAULT(found("a*b|a", std::string(1'000'000, 'a')), "ILO-R016");
}

TEST_CASE("a pattern outlives the thread's memory of it") {
    const ilo::Regex first("(a)(b)(c)(d)(e)(f)(g)(h)(i)");
    for (int i = 0; i < 2200; ++i) {
        const ilo::Text number = ilo::str(i % 2100);
        REQUIRE(found(number, number) == '[' + number.str() + ']');
    }
    CHECK(ilo::regex_replace(first, "$9$1", "abcdefghi") == "ia");
}

TEST_CASE("JSON errors give their place") {
    const auto error = [](const ilo::Text& json) { return shown(ilo::parse_json(json)); };
    CHECK_THAT(error("[1,\n \"ž\" x]"), Catch::EndsWith("at line 2 column 6"));
    CHECK_THAT(error("[1,\r x]"), Catch::EndsWith("at line 2 column 2"));
    CHECK_THAT(error(""), Catch::StartsWith("^unexpected end of input"));
    CHECK(error("1e999") == "^number out of range at line 1 column 5");
    CHECK(error("1\0 2") == "^unexpected NUL at line 1 column 2");
    CHECK(error(std::string(100'000, '[')) ==
          "^nested deeper than 127 levels at line 1 column 128");
    CHECK(ilo::parse_json(std::string(127, '[') + std::string(127, ']')).has_value());
}

TEST_CASE("the limits hold within one token of JSON") {
    const ilo::Text json = '"' + std::string(1'000'000, 'x') + '"';
    {
        const ilo::MemoryLimit limit(2'000'000);
        CHECK_FAULT(ilo::parse_json(json), "ILO-R017");
    }
    const ilo::Text blanks = std::string(1'000'000, ' ');
    const ilo::Deadline deadline(std::chrono::seconds(0));
    CHECK_FAULT(ilo::parse_json(blanks), "ILO-R016");
}

TEST_CASE("JSON keeps the sign of zero, and the last of two keys") {
    CHECK(std::signbit(ilo::as<double>(*ilo::parse_json("-0"))));
    CHECK(shown(ilo::parse_json("\xef\xbb\xbf{\"b\":1,\"a\":[{}],\"b\":2}")) ==
          "~json {a: [json {}], b: 2}");
    CHECK(shown(ilo::json_path("[1]", "99999999999999999999")) ==
          "^key not found: 99999999999999999999");
}

struct Line {
    ilo::Text unit_name{};
    std::optional<double> qty{};
    ilo::Map<double, ilo::List<Line>> parts{};
};

constexpr auto describe_(const Line*) {
    return ilo::record("line", ilo::field("unit-name", &Line::unit_name),
                       ilo::field("qty", &Line::qty), ilo::field("parts", &Line::parts));
}

TEST_CASE("values convert to and from nlohmann::json") {
    const auto json = nlohmann::json::parse(R"({"a":[1,2.5,null,true,"ž"],"b":{}})");
    const ilo::Value value = json;
    CHECK(shown(value) == "json {a: [1, 2.5, nil, true, ž], b: json {}}");
    CHECK(nlohmann::json(value).dump() == json.dump());
    CHECK(nlohmann::json(ilo::Text("a")).get<ilo::Text>() == "a");
    CHECK(nlohmann::json(ilo::List<double>{1, 2}).dump() == "[1,2]");

    using Outcome = ilo::Result<ilo::Map<ilo::Text, double>, ilo::Text>;
    CHECK(shown(nlohmann::json(Outcome(ilo::err("no"))).get<Outcome>()) == "^no");
    CHECK(shown(nlohmann::json::parse(R"({"ok":{"a":1}})").get<Outcome>()) == "~{a: 1}");
}

TEST_CASE("a record that does not fit names the field") {
    Line line;
    const auto read = [&](const char* text) {
        ilo::record_from_json(nlohmann::json::parse(text), line);
    };
    read(R"({"unit-name":"kit","extra":1,"parts":{"7":[{"unit-name":"nut","qty":2,"parts":{}}]}})");
    nlohmann::json json;
    ilo::record_to_json(json, line);
    CHECK(json.dump() == ilo::to_json(line));
    CHECK_FAULT(read(R"({"unit-name":"a","parts":{"7":[{"unit-name":"b","qty":"2"}]}})"),
                "ILO-R004: expected a number at parts[7][0].qty, got text");
    CHECK_FAULT(read("{}"), "ILO-R004: missing field unit-name");
    CHECK(line.unit_name == "kit");
}

TEST_CASE("dates agree with the C library, and read back") {
    constexpr const char* format = "%c %C %y %j %U %W %V %G %g %u %w %I %e %p %D %B %A";
    std::mt19937_64 engine(1);
    std::uniform_int_distribution<std::time_t> moments(-30'000'000'000, 250'000'000'000);
    for (int i = 0; i < 1000; ++i) {
        const std::time_t moment = moments(engine);
        std::tm fields{};
        std::array<char, 200> expected{};
        REQUIRE(std::strftime(expected.data(), expected.size(), format,
                              gmtime_r(&moment, &fields)) > 0);
        const auto seconds = static_cast<double>(moment);
        REQUIRE(*ilo::format_time(seconds, format) == expected.data());
        for (const char* whole : {"%+", "%Y %j %r", "%G-%V-%u %T", "%Y %U %a %T", "%Y %W %w %T"}) {
            REQUIRE(ilo::parse_time(*ilo::format_time(seconds, whole), whole).value() == seconds);
        }
    }
    CHECK_FAULT(ilo::format_time(0, "%Q"), "ILO-R009: dtfmt");
    CHECK(shown(ilo::parse_time("1", "%")) == "^dtparse: bad or unsupported format string");
}

}  // namespace
