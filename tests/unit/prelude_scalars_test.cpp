// Numbers and text in the core prelude.
#include <catch2/catch.hpp>

#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include <ilo/strings.hpp>

#include "prelude_support.hpp"

using ilo::Int;
using ilo::Text;

namespace {

bool same_bits(double a, double b) {
    return std::isnan(a) ? std::isnan(b)
                         : std::bit_cast<std::uint64_t>(a) == std::bit_cast<std::uint64_t>(b);
}

double random_number(support::Dice& dice) {
    constexpr double edges[] = {0,      -0.0,   1,          2,        0.1,
                                0.5,    3,      2147483647, 0x1p53,   0x1p63,
                                5e-324, 1e+308, 0x1p53 - 1, HUGE_VAL, NAN};
    const double sign = dice.below(4) == 0 ? -1 : 1;
    switch (dice.below(4)) {
        case 0:
            return sign * edges[dice.below(std::size(edges))];
        case 1:
            return std::bit_cast<double>(dice.bits());
        case 2:
            return sign * static_cast<double>(dice.bits() >> dice.below(64));
        default:
            return sign * static_cast<double>(dice.below(100000)) / 8;
    }
}

// A text as its chars, so that the model needs no knowledge of UTF-8.
using Letters = std::vector<std::string>;

Letters random_letters(support::Dice& dice, std::size_t longest) {
    const Letters alphabet{"a", "B", "z", std::string(1, '\0'), "é", "€", "😀"};
    const std::size_t kinds = dice.below(2) == 0 ? 4 : alphabet.size();
    Letters letters(dice.below(longest + 1));
    for (std::string& letter : letters) letter = alphabet[dice.below(kinds)];
    return letters;
}

std::string joined(const Letters& letters) {
    std::string bytes;
    for (const std::string& letter : letters) bytes += letter;
    return bytes;
}

std::int64_t clamped(std::int64_t bound, std::int64_t size) {
    return std::clamp<std::int64_t>(bound < 0 ? bound + size : bound, 0, size);
}

}  // namespace

TEST_CASE("mod is fmod, bit for bit") {
    support::Dice dice;
    for (int round = 0; round < 300'000; ++round) {
        const double m = random_number(dice);
        const double near_multiple = m * Int(dice.bits() >> 30) + Int(dice.between(-1, 1));
        const double x = round % 3 == 0 ? near_multiple : random_number(dice);
        if (m == 0) continue;
        const double expected = std::fmod(x, m);
        if (!same_bits(ilo::detail::quick_mod<true>(x, m, {}), expected) ||
            !same_bits(ilo::detail::quick_mod<false>(x, m, {}), expected)) {
            FAIL(x << " mod " << m);
        }
    }
    CHECK(same_bits(ilo::mod(Int(-6), 3), -0.0));
    CHECK(ilo::mod(Int(-17), 5) == -2);
    CHECK(ilo::mod(17, Int(-5)) == 2);
    CHECK(FAULT_CODE(ilo::mod(1.0, -0.0)) == "ILO-R003");
    CHECK(FAULT_CODE(ilo::mod(Int(1), 0)) == "ILO-R003");
    CHECK(FAULT(ilo::divide(0, 0)) == "ILO-R003: division by zero");
}

TEST_CASE("min and max skip NaN, and round goes to even") {
    CHECK(ilo::min(NAN, 1) == 1);
    CHECK(ilo::min(1, NAN) == 1);
    CHECK(ilo::max(NAN, 1) == 1);
    CHECK(ilo::max(2, NAN) == 2);
    CHECK(ilo::clamp(5, 3, 1) == 3);
    CHECK(ilo::round(2.5) == 2);
    CHECK(ilo::round(-3.5) == -4);
}

TEST_CASE("Int stays whole among integers, and is a double beside one") {
    const Int seven = 7;
    STATIC_REQUIRE(std::is_same_v<decltype(2 * seven - seven % 2 + 1L), Int>);
    STATIC_REQUIRE(!std::is_convertible_v<double, Int>);
    CHECK(seven / 2 == 3.5);
    CHECK(seven * 0.5 == 3.5);
    CHECK(ilo::quotient(-seven, 2).value() == -3);

    std::string seen;
    for (const Int i : ilo::iota(-1.9, 2.9)) seen += shown(i) + ' ';
    for (const Int i : ilo::iota(3, NAN)) seen += shown(i);
    CHECK(seen == "-1 0 1 ");
    CHECK((*ilo::iota(0, 1e300).end()).value() == INT64_MAX);
}

TEST_CASE("numbers print in their shortest form, and read back") {
    CHECK(ilo::str(1e-7) == "0.0000001");
    CHECK(ilo::str(1e23) == "100000000000000000000000");
    CHECK(ilo::str(-0.0) == "0");
    CHECK(ilo::str(-HUGE_VAL) == "-inf");
    CHECK(ilo::str(0x1p62) == "4611686018427388000");
    CHECK(shown(0x1p62) == "4611686018427387904");
    CHECK(ilo::fixed(2.675, 2) == "2.67");
    CHECK(ilo::fixed(-0.4, NAN) == "-0");
    CHECK(ilo::to_json(ilo::List<double>{1e-5, 1e-6, 1e15, 1e16, -1.5e300, -0.0, NAN}) ==
          "[0.00001,1e-6,1000000000000000.0,1e+16,-1.5e+300,0,null]");

    support::Dice dice;
    for (int round = 0; round < 20'000; ++round) {
        const double x = random_number(dice) + 0.0;
        if (!same_bits(*ilo::parse_number(ilo::str(x)), x)) FAIL(x);
        const auto whole = static_cast<std::int64_t>(dice.bits()) >> dice.below(64);
        if (ilo::str(whole) != std::to_string(whole)) FAIL(whole);
    }
}

TEST_CASE("num reads decimal numbers only") {
    CHECK(shown(ilo::parse_number(" +.5e1\n")) == "~5");
    CHECK(shown(ilo::parse_number("5.")) == "~5");
    CHECK(shown(ilo::parse_number("-Infinity")) == "~-inf");
    CHECK(shown(ilo::parse_number("0.001e999")) == "~inf");
    CHECK(shown(ilo::parse_number("1000e-999")) == "~0");
    for (const std::string bad : {"", "-", "+-1", "0x10", "1e", "1_0", "nan(1)", " x "}) {
        CHECK(shown(ilo::parse_number(bad)) == '^' + bad);
    }
}

TEST_CASE("a short decimal is read as strtod reads it") {
    support::Dice dice;
    for (int round = 0; round < 20000; ++round) {
        std::string digits;
        for (std::int64_t i = dice.between(2, 17); i > 0; --i)
            digits += std::to_string(dice.below(10));
        digits.insert(1 + dice.below(digits.size() - 1), ".");
        REQUIRE(*ilo::parse_number(digits) == std::strtod(digits.c_str(), nullptr));
    }
    CHECK_FALSE(ilo::parse_number("1.2.3"));
}

TEST_CASE("any few bytes are read as they are with a blank before them") {
    support::Dice dice;
    const std::string_view letters("0123456789..-e/:\0", 17);
    for (int round = 0; round < 50'000; ++round) {
        std::string word;
        for (std::size_t i = dice.below(10); i > 0; --i)
            word += letters[dice.below(letters.size())];
        const auto quick = ilo::parse_number(word);
        const auto general = ilo::parse_number(' ' + word);
        if (!same_bits(quick.value_or(-1), general.value_or(-1))) FAIL(word);
    }
}

TEST_CASE("everyday decimals print as to_chars prints them") {
    support::Dice dice;
    const auto expected = [](double x, auto... precision) {
        char text[400];
        const auto end = std::to_chars(text, text + 400, x, std::chars_format::fixed, precision...);
        return std::string(text, end.ptr);
    };
    for (int round = 0; round < 100'000; ++round) {
        const auto whole = static_cast<double>(dice.bits() >> dice.between(12, 63));
        const double base = dice.below(3) == 0 ? 2 : 10;
        double x = whole / std::pow(base, static_cast<double>(dice.below(12)));
        if (dice.below(8) == 0) x = std::nextafter(x, 0);
        if (dice.below(50) == 0) x = random_number(dice);
        if (dice.below(2) == 0) x = -x;
        if (!std::isfinite(x)) continue;
        const auto decimals = static_cast<int>(dice.below(11));
        if (ilo::fixed(x, decimals) != expected(x, decimals)) FAIL(expected(x) << ' ' << decimals);
        if (x == std::floor(x)) continue;
        if (ilo::str(x) != expected(x) || shown(x) != expected(x)) FAIL(expected(x));
    }
}

TEST_CASE("fmt and join give equal texts for parts of any size") {
    support::Dice dice;
    const auto part = [&] {
        std::string bytes;
        for (std::size_t i = dice.below(dice.below(2) == 0 ? 6 : 27); i > 0; --i) {
            bytes += dice.below(30) == 0 ? "é" : std::string(1, static_cast<char>(dice.below(128)));
        }
        return bytes;
    };
    for (int round = 0; round < 5'000; ++round) {
        const std::string a = part();
        const std::string b = part();
        const Text first = a;
        const Text second = b;
        const double x = random_number(dice);
        REQUIRE(ilo::format("{}/{}", first, second) == Text(a + '/' + b));
        REQUIRE(ilo::format("12345678{}{}!", x, first) == Text("12345678" + shown(x) + a + '!'));
        REQUIRE(ilo::format("é{} is over 8{}", first, 7) == Text("é" + a + " is over 87"));
        REQUIRE(ilo::format("{}{}-{}{}", first, "", second, 1) == Text(a + '-' + b + '1'));
        const Text joined = ilo::join(ilo::List<Text>{first, "", first}, second);
        REQUIRE(joined == Text(a + b + b + a));
        REQUIRE(ilo::reverse(joined) == ilo::reverse(Text(a + b + b + a)));
    }
}

TEST_CASE("a part is found where std::string finds it") {
    support::Dice dice;
    const auto letters = [&](std::size_t size) {
        std::string bytes;
        while (bytes.size() < size) bytes += "abc"[dice.below(3)];
        return bytes;
    };
    for (int round = 0; round < 20'000; ++round) {
        const std::string text = letters(dice.below(round % 10 == 0 ? 300 : 50));
        const std::string part = letters(1 + dice.below(6));
        if (ilo::detail::find_bytes(text, part) != text.find(part)) FAIL(text << ' ' << part);
    }
}

TEST_CASE("the long pieces of a split outlive their text and each other") {
    const std::string piece(30, 'x');
    const ilo::MemoryLimit accounts(1 << 20);
    const std::size_t room = ilo::detail::memory_room();
    {
        Text kept;
        {
            const auto pieces = ilo::split(piece + ',' + piece + ",short," + piece + "y", ",");
            kept = pieces[3];
        }
        CHECK(kept == piece + "y");
        CHECK(ilo::detail::is_unique(ilo::detail::cell_of(kept).block()));
    }
    CHECK(ilo::detail::memory_room() == room);
}

TEST_CASE("one byte is found, and split at, in a text of any length") {
    support::Dice dice;
    const std::vector<std::string> letters{"a", ",", "-", "é", std::string(1, '\0'), "\x01"};
    for (int round = 0; round < 3000; ++round) {
        const std::string& mark = letters[dice.below(letters.size())];
        std::string whole;
        ilo::List<ilo::Text> pieces{""};
        for (std::size_t i = dice.below(round % 100 == 0 ? 1500 : 30); i > 0; --i) {
            const std::string& letter = letters[dice.below(letters.size())];
            whole += letter;
            if (letter == mark) {
                pieces.push_back("");
            } else {
                pieces.edit(pieces.size() - 1) += letter;
            }
        }
        // What follows a slice in its block is no part of it.
        const ilo::Text text = ilo::take(ilo::Text(whole + mark), -1);
        REQUIRE(ilo::split(text, mark) == pieces);
        REQUIRE(ilo::contains(text, ilo::Text(mark)) == (pieces.size() > 1));
    }
}

TEST_CASE("a number of any length is read exactly, without from_chars") {
    using ilo::detail::read_magnitude;
    support::Dice dice;
    for (int round = 0; round < 2'000; ++round) {
        const double x = std::fabs(random_number(dice));
        if (!same_bits(*read_magnitude(ilo::str(x)), x)) FAIL(x);
    }
    const std::string zeros(5'000, '0');
    const std::string tie = "9007199254740993." + zeros;
    CHECK(read_magnitude(tie) == 0x1p53);
    CHECK(read_magnitude(tie + '1') == 0x1p53 + 2);
    CHECK(read_magnitude("25" + zeros + "E-5001") == 2.5);
    CHECK(read_magnitude('.' + zeros + "25e+5001") == 2.5);
    CHECK(read_magnitude("1e" + std::string(50, '9')) == HUGE_VAL);
    CHECK(read_magnitude("0e" + std::string(50, '9')) == 0.0);
    CHECK(read_magnitude("INFinity") == HUGE_VAL);
    for (const char* bad : {".", "e5", ".e5", "1e", "1e+", "1.2.3", "1e5.", "0x10", "in"}) {
        CHECK(!read_magnitude(bad));
    }
}

TEST_CASE("Text follows a model through appends, slices and copies") {
    support::Dice dice;
    std::vector<std::pair<Text, Letters>> pool(4);
    for (int round = 0; round < 6000; ++round) {
        auto& [text, model] = pool[dice.below(pool.size())];
        const auto& [other, other_model] = pool[dice.below(pool.size())];
        const auto size = static_cast<std::int64_t>(other_model.size());
        const std::size_t action = model.size() > 600 ? 0 : dice.below(5);
        if (action == 0) {
            const std::int64_t first = dice.between(-size - 2, size + 2);
            const std::int64_t last = dice.between(-size - 2, size + 2);
            text = ilo::slice(other, first, last);
            model =
                Letters(other_model.begin() + std::min(clamped(first, size), clamped(last, size)),
                        other_model.begin() + clamped(last, size));
        } else {
            const Letters more = action == 1 ? other_model : random_letters(dice, action * action);
            if (action == 1) {
                text += other;
            } else {
                text += Text(joined(more));
            }
            model.insert(model.end(), more.begin(), more.end());
        }
        for (const auto& [each, letters] : pool) {
            const std::string bytes = joined(letters);
            const Text fresh = bytes;
            if (each != bytes || each != fresh) FAIL("round " << round);
            if (std::hash<Text>()(each) != std::hash<Text>()(fresh)) FAIL("round " << round);
            if ((each < text) != (bytes < text.str())) FAIL("round " << round);
            if (letters.empty()) continue;
            const std::size_t i = dice.below(letters.size());
            if (ilo::at(each, i) != letters[i]) FAIL("round " << round);
            if (ilo::at(each, Int(i) - letters.size()) != letters[i]) FAIL("round " << round);
        }
    }
    CHECK(ilo::chars(pool[0].first).size() == pool[0].second.size());
}

TEST_CASE("Text is always UTF-8") {
    for (const std::string bad :
         {"\x80", "\xc0\x80", "\xe2\x82", "\xed\xa0\x80", "\xf4\x90\x80\x80"}) {
        CHECK(FAULT_CODE(Text(bad)) == "ILO-R009");
        CHECK(FAULT_CODE(Text(std::string(70, 'x') + bad)) == "ILO-R009");
    }
    CHECK(FAULT_CODE(Text("\xff")) == "ILO-R009");
    CHECK(Text::lossy("a\xe2\x82z\xff€") == "a\ufffdz\ufffd€");
}

TEST_CASE("Text meets the standard strings") {
    char buffer[16] = "abc";
    const char* const pointer = buffer;
    CHECK(Text(buffer).size() == 3);
    CHECK(Text(pointer) == std::string_view("abc"));
    CHECK(Text("a\0b").size() == 3);
    CHECK(Text("a\0") != "a");
    CHECK(Text("é") == "é");
    CHECK(Text("twenty-four bytes, just.") == "twenty-four bytes, just.");
    CHECK(Text("z") < "é");
    CHECK("<" + Text("a") + ">" == "<a>");
    std::ostringstream stream;
    stream << Text("x") << ilo::Value(1.5);
    CHECK(stream.str() == "x1.5");
}

TEST_CASE("the text builtins count chars") {
    CHECK(ilo::trim("\u3000\t a b\u00a0\n") == "a b");
    CHECK(ilo::upper("@az[`é{") == "@AZ[`é{");
    CHECK(ilo::lower("@AZ[ AND É, IN A LONGER TEXT") == "@az[ and É, in a longer text");
    CHECK(ilo::capitalize("a text that is stored on the heap") ==
          "A text that is stored on the heap");
    CHECK(ilo::pad_left("é", 3, "€") == "€€é");
    CHECK(ilo::pad_right("é", 30) == "é" + std::string(29, ' '));
    CHECK(FAULT_CODE(ilo::pad_left("abc", 1, "xy")) == "ILO-R009");
    CHECK(FAULT_CODE(ilo::pad_left("abc", 1.5)) == "ILO-R009");
    CHECK(ilo::reverse("aé😀") == "😀éa");
    CHECK(ilo::tail("éa") == "a");
    CHECK(ilo::at("abc", -0.5) == "c");
    CHECK(FAULT_CODE(ilo::at("é", 1)) == "ILO-R009");
    CHECK(ilo::len("é").value() == 2);
    CHECK(ilo::contains("abc", ""));
    CHECK(FAULT_CODE(ilo::contains("1", 1)) == "ILO-R009");
    for (const int code : {0, 0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x10000, 0x10ffff}) {
        CHECK(ilo::ord(ilo::chr(code).str()).value() == code);
    }
    CHECK(FAULT_CODE(ilo::chr(0xd800)) == "ILO-R009");
    CHECK(FAULT_CODE(ilo::chr(65.5)) == "ILO-R009");
}

TEST_CASE("split keeps empty pieces, and join undoes it") {
    CHECK(ilo::to_json(ilo::split("", ",")) == R"([""])");
    CHECK(ilo::to_json(ilo::split("aé", "")) == R"(["","a","é",""])");
    CHECK(ilo::to_json(ilo::split("aaa", "aa")) == R"(["","a"])");
    CHECK(FAULT_CODE(ilo::join(ilo::List<double>{1}, "")) == "ILO-R009");
    support::Dice dice;
    for (int round = 0; round < 2000; ++round) {
        const Text text = joined(random_letters(dice, 150));
        const Text separator = joined(random_letters(dice, 2));
        const ilo::List<Text> pieces = ilo::split(text, separator);
        if (ilo::join(pieces, separator) != text) FAIL("round " << round);
        for (const Text& piece : pieces) {
            if (!separator.empty() && ilo::contains(piece, separator)) FAIL("round " << round);
        }
    }
}

TEST_CASE("join uses up a large list only when nothing else holds it") {
    ilo::List<Text> lines;
    for (int i = 0; i < 3000; ++i)
        lines.push_back(ilo::pad_left(ilo::str(i), 1000) + std::string(2000, '.'));
    const Text shared = ilo::join(ilo::List<Text>(lines), "\n");
    CHECK(ilo::split(shared, "\n") == lines);
    const Text consumed = ilo::join(std::move(lines), "\n");
    CHECK((consumed == shared));
}

TEST_CASE("fmt fills holes in order, and leaves the spare ones") {
    CHECK(ilo::format("{{}} {x} {}", 1) == "{1} {x} {}");
    CHECK(ilo::format("{}", Int(1), "spare") == "1");
    CHECK(ilo::format("{}{}!", Text("a"), true) == "atrue!");
    CHECK(ilo::format("<{}>", Text(std::string(500, 'x'))).size() == 502);
    CHECK(ilo::vformat("{} {} {}", ilo::nil, "é") == "nil é {}");
    CHECK(FAULT_CODE(ilo::vformat(Text("{:.2}"), 1)) == "ILO-R009");
    CHECK(ilo::to_json("\"\\\n\x1b/\x7f") == "\"\\\"\\\\\\n\\u001b/\x7f\"");
}
