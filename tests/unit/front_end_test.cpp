#include "verify/front_end.hpp"

#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <filesystem>
#include <random>

#include "../fuzz/check_source.hpp"
#include "source/limits.hpp"
#include "source/stack.hpp"
#include "syntax/parse/detect.hpp"

using namespace ilo2cpp;
using namespace std::string_literals;
using source::Code;

namespace {

std::vector<Code> codes_of(const std::string& text) {
    std::vector<Code> codes;
    for (const auto& found : verify::load_text(text).diagnostics) codes.push_back(found.code);
    return codes;
}

std::string repeated(const std::string& piece, int times) {
    std::string text;
    for (int i = 0; i < times; ++i) text += piece;
    return text;
}

std::string formatted(const std::string& text, syntax::Layout layout) {
    return fuzz::formatted(text, layout, syntax::Dialect::current);
}

// Every ilo file of every conformance case, with its directives as comments.
std::vector<std::string> conformance_sources() {
    std::vector<std::string> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(ILO2CPP_CONFORMANCE)) {
        if (entry.path().extension() == ".ilo") paths.push_back(entry.path());
    }
    std::ranges::sort(paths);
    std::vector<std::string> sources;
    for (const std::string& path : paths) {
        const std::string text = source::read_source(path);
        sources.emplace_back();
        for (std::size_t at = 0; at < text.size();) {
            const std::string line = text.substr(at, text.find('\n', at) - at);
            at += line.size() + 1;
            if (line.starts_with("-- program:") || line.starts_with("-- file:")) {
                sources.emplace_back();
            } else {
                sources.back() += line + '\n';
            }
        }
    }
    return sources;
}

struct Mistake {
    const char* source;
    const char* marked;
    const char* advice;
};

constexpr auto mistakes = std::to_array<Mistake>({
    {"def twice(x):\n  return x * 2", "def", "name x:n y:n>n"},
    {"function twice(x) { return x * 2; }", "function", "name x:n y:n>n"},
    {"# doubles\ntwice x:n>n;*x 2", "#", "starts with --"},
    {"// doubles\ntwice x:n>n;*x 2", "//", "starts with --"},
    {"f x:n>n\n  // doubles\n  *x 2", "//", "starts with --"},
    {"/* doubles */\ntwice x:n>n;*x 2", "/*", "starts with --"},
    {"twice(x:n)>n;*x 2", "(", "add a:n b:n>n"},
    {"twice x>n;*x 2", "x", "x:n"},
    {"twice x:n -> n;*x 2", "->", "f x:n>n"},
    {"add a:n, c:n>n;+a c", ",", "with blanks"},
    {"twice x:int>n;*x 2", "int", "'n'"},
    {"total xs:List>n;sum xs", "List", "L n"},
    {"total xs:n[]>n;sum xs", "[]", "L n"},
    {"f x:n>n\n  return x", "return", "ret x"},
    {"f x:n>n\n  let y = x * 2\n  y", "let", "x=1"},
    {"f x:n>n\n  if x > 0:\n    1", "if", ">x 0{a}"},
    {"f x:n>n\n  >x 0 {1} else {2}", "else", "{a}{b}"},
    {"f x:n>n\n  >x 0:\n    1", ":", "braces"},
    {"f xs:L n>n\n  for x in xs:\n    prnt x", "for", "@x xs"},
    {"f xs:L n>n\n  for x in xs {prnt x}\n  0", "for", "@x xs"},
    {"f>n\n  for (i=0; i<3; i++) {prnt i}", "for", "@i 0..10"},
    {"f>n\n  i=0\n  while i < 3 {i=+i 1}\n  i", "while", "wh cond"},
    {"f xs:L n>n\n  @x xs{>x 1{break}}\n  0", "break", "brk"},
    {"f xs:L n>n\n  @x xs{>x 1{continue}}\n  0", "continue", "cnt"},
    {"f xs:L n>n\n  @x in xs{prnt x}\n  0", "in", "@x xs"},
    {"f>b;True", "True", "'true'"},
    {"f>b;False", "False", "'false'"},
    {"f>O n;None", "None", "'nil'"},
    {"f>O n;null", "null", "'nil'"},
    {"f>t;'hi'", "'", "double quotes"},
    {"f x:n>t;`x is ${x}`", "`", "fmt"},
    {"f x:n>n;x % 2", "%", "mod a b"},
    {"f x:n>n;x ** 2", "**", "pow"},
    {"f x:n>n;x // 2", "//", "flr /a b"},
    {"f a:b c:b>b;a && c", "&&", "a & b"},
    {"f a:b c:b>b;a || c", "||", "a | b"},
    {"f a:b>b;not a", "not", "!a"},
    {"f a:n>b;r = a === 1;r", "===", "a == b"},
    {"f a:n>b;a !== 1", "!==", "a != b"},
    {"f x:n>n;x > 0 ? 1 : 2", "?", "?>x 0 a b"},
    {"f>n\n  i=0\n  i++\n  i", "++", "i=+i 1"},
    {"f>n\n  i=0\n  i -= 1\n  i", "-=", "x=-x 1"},
    {"f>n\n  rowCount=1\n  rowCount", "rowCount", "row-count"},
    {"f>n\n  row_count=1\n  row_count", "row_count", "row-count"},
    {"f k:n>n;k-1", "k-1", "- k 1"},
    {"f xs:L n>n;xs[0]", "xs[0]", "at xs 0"},
    {"f xs:L n>L n;xs[1:3]", "[1:", "slc"},
    {"f xs:L n>n;xs.length", "xs.length", "len xs"},
    {"f xs:L n>L n\n  xs.push(1)\n  xs", ".push", "xs=+=xs x"},
    {"f s:t>t;s.upper()", ".upper", "upr s"},
    {"f s:t>L t;s.split(\",\")", ".split", "spl s"},
    {"f xs:L n>L n;map (x => x * 2) xs", "=> x", "(x:n>n;"},
    {"f a:n c:n>n;max(a, c)", "(a, c)", "max a b"},
    {"f x:n>n;console.log(x)", ".log", "prnt"},
    {"f x:n>n;Math.sqrt(x)", "Math", "sqrt x"},
    {"f>M t n;m = {};m", "{}", "mmap"},
    {"f m:M t n>_;m[\"a\"]", "m[\"a\"]", "mget m \"a\""},
    {"type pt{x:n, y:n}", ",", "';'"},
    {"type pt{x:n}\nf>pt;pt{x:1}", "{x:", "point x:1"},
    {"type pt{x:n}\nf p:pt>pt\n  p.x = 2\n  p", "p.x = 2", "with x:2"},
    {"class pt{x:n}", "class", "type point"},
    {"import math", "import", "use \"file.ilo\""},
    {"f k:n>t;\"count: \" + k", "k", "str k"},
    {"f s:t>n;int(s)", "int", "num s"},
    {"f xs:L n>b;3 in xs", "in", "has xs x"},
    {"f x:n>n\n  throw \"bad\"", "throw", "^\"message\""},
    {"f x:n>t;?x{1:\"one\";default:\"many\"}", "default", "_:"},
    {"x = 5", "=", "limit>n;3"},
});

}  // namespace

TEST_CASE("a newcomer's mistake gives one message, which marks it and says how to mend it") {
    for (const Mistake& mistake : mistakes) {
        INFO(mistake.source);
        const verify::Analysis loaded = verify::load_text(mistake.source);
        REQUIRE(loaded.diagnostics.size() == 1);
        CHECK(loaded.sources.text(*loaded.diagnostics[0].span) == mistake.marked);
        CHECK_THAT(loaded.diagnostics[0].suggestion, Catch::Contains(mistake.advice));
    }
}

TEST_CASE("independent errors are all reported, and a broken function can still be called") {
    CHECK(codes_of("f x:n>n;y=+x;y\ng>n;f 1\nh>t;1\nk>n;nope") ==
          std::vector{Code::expected_expression, Code::result_type, Code::undefined_variable});
}

TEST_CASE("sources are decoded, or refused with the cause") {
    CHECK(source::decode_source("\xEF\xBB\xBF"
                                "f",
                                "a") == "f");
    const std::string wide =
        "\xFF\xFE"
        "f\0\x3D\xD8\x00\xDE"s;
    CHECK(source::decode_source(wide, "a") == "f\xF0\x9F\x98\x80");
    CHECK(source::encode_like(wide, "f\xF0\x9F\x98\x80") == wide);
    CHECK_THROWS_WITH(source::decode_source("f\n\xE9", "a"), Catch::Contains("line 2"));
    CHECK_THROWS_WITH(source::decode_source("f\0>\0"s, "a"), Catch::Contains("UTF-16"));
    CHECK(codes_of("f x:n>n\r\n  y=1 -- one\r\n  +x y\r\n").empty());
}

TEST_CASE("the tree has its names settled") {
    const auto last_value = [](const std::string& text) {
        const verify::Analysis loaded = verify::load_text(text);
        REQUIRE(loaded.ok());
        const auto& function = std::get<syntax::Function>(loaded.program.linked()[0]->node);
        return std::get<syntax::Call>(
            std::get<syntax::Evaluate>(function.body.back().node).value.node);
    };
    CHECK(last_value("f xs:L n i:n>n;xs.i").builtin == syntax::Builtin::at);
    CHECK(last_value("f xs:L n>n;xs>>length").callee.text == "len");
    CHECK(last_value("f>n;g\ng>n;1").form == syntax::Call::Form::bare);
    CHECK(
        std::holds_alternative<syntax::Lambda>(last_value("f>L n;map sqrt [4]").arguments[0].node));
}

TEST_CASE("depth and the number of diagnostics are limited") {
    const int many = 20'000;
    for (const std::string& text :
         {"f>n;" + repeated("(", many), "f>n;1" + repeated(" + 1", many),
          "f>n;" + repeated("~", many), "f x:_>_;x" + repeated(".a", many),
          "f>n;" + repeated("true{", many), "f x:" + repeated("L ", many),
          "f x:n>n;x" + repeated(">>abs", many)}) {
        source::run_on_large_stack(
            [&] { CHECK(codes_of(text) == std::vector{Code::limit_exceeded}); });
    }
    CHECK(codes_of("f>n;" + repeated("(", 200) + "1" + repeated(")", 200)).empty());
    CHECK(codes_of(repeated("f>n;\"a\"\n", 500)).size() == source::limits::diagnostics + 1);
}

TEST_CASE("a long line is shown as a window, without control characters") {
    const auto loaded = verify::load_text("f>t;x=\"" + repeated("\x1b", 500) + "\";nope");
    const std::string text = render(loaded.diagnostics, loaded.sources, source::Style::text);
    CHECK_THAT(text, Catch::Contains("<inline>:1:510") && Catch::Contains("| ..."));
    CHECK(text.find('\x1b') == std::string::npos);
}

TEST_CASE("hints name a shorter or a safer spelling") {
    const auto hints = [](const char* text) { return verify::hints(verify::load_text(text)); };
    CHECK(hints("f xs:L n>n;len xs").empty());
    CHECK_THAT(hints("f xs:L n>n;length xs").at(0), Catch::Contains("`len`"));
    CHECK_THAT(hints("f a:n>b;==a 1").at(0), Catch::Contains("`==`"));
    CHECK_THAT(hints("f a:n>n;*/a 2 3").at(0), Catch::Contains("(a/b)*c"));
    CHECK_THAT(hints("f a:n>R n t;<a 0{^\"no\"};~a").at(0), Catch::Contains("drops the Err"));
}

TEST_CASE("the two layouts") {
    const std::string dense = "size x:n>t;<x 0 \"none\";>x 9{prnt x};?x{1:\"one\";_:str abs x}\n";
    const std::string expanded =
        "size x:n > t\n  < x 0 \"none\"\n  > x 9 {\n    prnt x\n  }\n"
        "  ?x {\n    1: \"one\"\n    _: str abs x\n  }\n";
    CHECK(formatted(dense, syntax::Layout::expanded) == expanded);
    CHECK(formatted(expanded, syntax::Layout::dense) == dense);
    const std::string commented = "-- a\nf>L n\n  -- b\n  [\n    1, -- c\n    2\n  ] -- d\n";
    CHECK(formatted(commented, syntax::Layout::dense) == commented);
}

TEST_CASE("every conformance program keeps its tree and comments in both layouts, and is stable") {
    const std::vector<std::string> sources = conformance_sources();
    REQUIRE(sources.size() > 400);
    for (const std::string& text : sources) {
        INFO(text);
        CHECK_THAT(fuzz::formatter_fault(text, syntax::detect_dialect(text)), Catch::Equals(""));
    }
}

TEST_CASE("mutated functions give diagnostics or C++, and survive the formatter") {
    std::vector<std::string> lines;
    for (const std::string& text : conformance_sources()) {
        for (std::size_t at = 0; at < text.size(); at = text.find('\n', at) + 1) {
            const std::string line = text.substr(at, text.find('\n', at) - at);
            if (line.size() < 120 && line.find(';') != std::string::npos && line[0] >= 'a')
                lines.push_back(line);
        }
    }
    constexpr std::array pieces{" ", ";",  "-",  "-1 ",  "+",         ">",     "=",   "!", "~",
                                "^", "??", "?",  "x ",   "len ",      "(",     ")",   "{", "}",
                                "[", "]",  ".0", "\n  ", " -- c\n  ", ">>str", "nil "};
    std::mt19937 random(7);
    for (int round = 0; round < 6000; ++round) {
        std::string text = lines[random() % lines.size()];
        const std::size_t at = random() % text.size();
        text.erase(at, random() % 3);
        text.insert(at, pieces[random() % pieces.size()]);
        INFO(text);
        CHECK_THAT(fuzz::source_fault(text, syntax::Dialect::current), Catch::Equals(""));
    }
}
