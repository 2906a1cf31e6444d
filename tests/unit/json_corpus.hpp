// Random JSON texts from a seed: valid ones that are hard to read rightly, and damaged ones.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <random>
#include <string>

namespace support {

class JsonCorpus {
public:
    // A value of about so many bytes.
    std::string value(std::size_t size) {
        if (size < 12) return blank() + scalar() + blank();
        if (below(40) == 0) return '"' + std::string(size, "x,]{"[below(4)]) + '"';
        if (below(60) == 0) return nested(value(size / 2));
        const bool is_array = below(2) == 0;
        const std::size_t usual = below(2) == 0 ? size / 3 : 60;
        std::string members = blank();
        for (bool is_first = true; members.size() < size && below(4 * size) != 0;
             is_first = false) {
            if (!is_first) members += ',';
            if (!is_array) members += blank() + key() + blank() + ':';
            members += value(below(usual < size ? usual : size));
        }
        return is_array ? '[' + members + ']' : '{' + members + '}';
    }

    // One small change, mostly at a bracket or a comma. The text stays UTF-8.
    std::string damaged(std::string json) {
        std::size_t at = below(json.size());
        if (below(4) != 0) at = json.find_first_of("[]{},:\"", at);
        if (at == json.npos || below(8) == 0) at = below(2) == 0 ? 0 : json.size() - 1;
        if ((json[at] & 0x80) != 0) return json;
        const std::string nul(1, '\0');
        const std::string other = pick({"",   "",  ",", ",,",   ",]",           ",}",  "]",
                                        "}",  "[", "{", ":",    "\"",           "\\",  "1",
                                        " 1", "-", nul, "\x01", "\xef\xbb\xbf", "/**/"});
        return json.replace(at, below(2), other);
    }

    std::size_t below(std::size_t limit) { return engine_() % limit; }

private:
    std::string pick(std::initializer_list<std::string> choices) {
        return choices.begin()[below(choices.size())];
    }

    std::string blank() { return below(6) != 0 ? "" : pick({" ", "\n", "\t", "\r\n  "}); }

    std::string digits(std::size_t most) {
        std::string text;
        for (std::size_t i = below(most); i < most; ++i) text += "0123456789"[below(10)];
        return text;
    }

    std::string odd_number() {
        return pick({"-0", "-0.0", "-0e0", "0e999999999999999999999", "-1e-999", "4.9e-324",
                     "2.4703282292062328e-324", "2.2250738585072011e-308", "1.7976931348623158e308",
                     "9007199254740993", "9007199254740993.000000000000000000001",
                     "9223372036854775807", "9223372036854775808", "-9223372036854775808",
                     "-9223372036854775809", "18446744073709551615", "18446744073709551616",
                     "0." + std::string(30, '0') + digits(25), '1' + digits(60)});
    }

    std::string number() {
        if (below(60) == 0) return odd_number();
        std::string text = below(3) == 0 ? "-" : "";
        text += below(40) == 0 ? "0" : "123456789"[below(9)] + digits(below(9) == 0 ? 17 : 3);
        if (below(2) == 0) text += '.' + digits(below(4) == 0 ? 30 : 3);
        if (below(5) == 0) text += pick({"e", "E-", "e+", "e-3", "e2"}) + digits(1) + "0";
        return text;
    }

    std::string string() {
        std::string text = "\"";
        for (std::size_t i = below(below(4) == 0 ? 30 : 5); i > 0; --i) {
            text += pick({"a",    "bc",  " ",   ",",       ":",       "[",       "]",
                          "{",    "}",   "x-0", "é",       "\x7f",    "😀",      "\\\\",
                          "\\\"", "\\n", "\\/", "\\u0000", "\\u00e9", "\\uFFFF", "\\ud83d\\ude00"});
        }
        return text + '"';
    }

    // Few names, so that shapes and keys repeat.
    std::string key() {
        if (below(10) == 0) return string();
        return '"' + pick({"id", "b", "a", "", "\\u0061", "a name that is too long for a cell"}) +
               '"';
    }

    std::string scalar() {
        if (below(2) == 0) return below(2) == 0 ? number() : string();
        if (below(20'000) == 0) return pick({"1e999", "01", "1.", "\"\\udc00\"", "\"\\ud800x\""});
        return pick({"null", "true", "false", "[]", "{}", "0", "[1,2]", "{\"b\":1,\"a\":2}"});
    }

    std::string nested(const std::string& inside) {
        const std::size_t depth = below(3) == 0 ? 120 + below(8) : below(40);
        return std::string(depth, '[') + inside + std::string(depth, ']');
    }

    std::mt19937_64 engine_{8259};
};

}  // namespace support
