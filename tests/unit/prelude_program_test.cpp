// The command line of a built program. Each run has a process of its own.
#include <catch2/catch.hpp>

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <string>
#include <vector>

#include <ilo/program.hpp>

using ilo::List;
using ilo::Text;
using ilo::Value;

namespace {

Text dump(const Value& value) { return ilo::to_json(value); }
Text texts(const List<Text>& list) { return ilo::to_json(list); }
double twice(double x) { return 2 * x; }
double apply(const ilo::Function<double(double)>& f) { return f(21); }
ilo::Result<Value, Text> refuse() { return ilo::err("no"); }

double share(double x);

// No check here: the guard page must catch it.
double depth(double n) {
    ilo::keep_alive();
    return n <= 0 ? 0 : 1 + depth(n - 1);
}

double overflow() { return depth(ilo::print(1e18)); }

double hoard() {
    List<double> list;
    list.reserve(4e9);
    return ilo::len(list);
}

void limit_memory() {
    const rlimit limit{std::size_t{256} << 20, std::size_t{256} << 20};
    setrlimit(RLIMIT_AS, &limit);
}

// All that the program wrote, then its exit code.
std::string run(std::vector<std::string> words, void (*prepare)() = [] {}) {
    int ends[2];
    REQUIRE(pipe(ends) == 0);
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        dup2(ends[1], STDERR_FILENO);
        prepare();
        words.insert(words.begin(), "program");
        std::vector<char*> argv;
        argv.reserve(words.size());
        for (std::string& word : words) argv.push_back(word.data());
        _exit(ilo::run_program(
            static_cast<int>(argv.size()), argv.data(),
            {ilo::entry<dump>("main"), ilo::entry<dump, Text>("raw"), ilo::entry<texts>("texts"),
             ilo::entry<twice>("twice"), ilo::entry<twice>("quiet", ilo::silent),
             ilo::entry<apply>("apply"), ilo::entry<refuse>("refuse"), ilo::entry<share>("share"),
             ilo::entry<depth>("depth"), ilo::entry<overflow>("overflow"),
             ilo::entry<hoard>("hoard")},
            {.load_tools = [](const Text& path) { ilo::print(path); },
             .tests = ilo::entry<refuse>("tests")}));
    }
    close(ends[1]);
    std::string output;
    for (char byte = 0; read(ends[0], &byte, 1) == 1;) output += byte;
    close(ends[0]);
    int status = 0;
    waitpid(child, &status, 0);
    return output + (WIFEXITED(status) ? std::to_string(WEXITSTATUS(status)) : "killed");
}

}  // namespace

TEST_CASE("a word is read by its parameter's type") {
    CHECK(run({"[1, [a,true], \"x,y\", nil]"}) == "[1,[\"a\",true],\"x,y\",null]\n0");
    CHECK(run({"a,"}) == "[\"a\",\"\"]\n0");
    CHECK(run({"[1,2"}) == "\"[1,2\"\n0");
    CHECK(run({"main", "inf"}) == "\"inf\"\n0");
    CHECK(run({"raw", "[1]"}) == "\"[1]\"\n0");
    CHECK(run({"texts", "1,nil"}) == "[\"1\",\"nil\"]\n0");
    CHECK(run({"texts", "7"}) == "[\"7\"]\n0");
    CHECK(run({"apply", "twice"}) == "42\n0");
    CHECK(run({"apply", "thrice"}).starts_with("error[ILO-R002]"));
    CHECK(run({"twice", "abc"}) ==
          "error[ILO-R004]: argument 1 of twice: expected a number, got 'abc'\n1");
    CHECK(run({"twice"}) == "error[ILO-R004]: twice takes 1 argument, got 0\n1");
    CHECK(run({"raw", "\xff"}).starts_with("error[ILO-R004]"));
}

TEST_CASE("flags stand anywhere before a double dash") {
    CHECK(run({"twice", "-j", "-1"}) == "{\"ok\":-2}\n0");
    CHECK(run({"raw", "--", "--json"}) == "\"--json\"\n0");
    CHECK(run({"twice", "--tools", "t.json", "1"}) == "t.json\n2\n0");
    CHECK(run({"--test"}) == "1");
    CHECK(run({"--fast"}).starts_with("error: unknown flag '--fast'"));
    CHECK(run({"-t", "-a", "1"}).starts_with("error: --text and --ansi"));
    CHECK(run({"nosuch"}).starts_with("error[ILO-E801]: there is no function 'nosuch'"));
}

TEST_CASE("the result's kind decides how it is reported") {
    CHECK(run({"refuse"}) == "^no\n1");
    CHECK(run({"refuse", "--json"}) == "{\"error\":{\"phase\":\"program\",\"value\":\"no\"}}\n1");
    CHECK(run({"quiet", "1"}) == "0");
    CHECK(run({"share", "0"}) == "before\nerror[ILO-R003]: division by zero\n  --> share.ilo:7\n1");
    CHECK(run({"share", "0", "--json"}) ==
          "before\n"
          R"({"severity":"error","code":"ILO-R003","message":"division by zero",)"
          R"("file":"share.ilo","line":7})"
          "\n1");
}

TEST_CASE("running out of stack, memory or disk is reported") {
    CHECK(run({"depth", "1000000"}) == "1000000\n0");
#ifndef __SANITIZE_ADDRESS__  // which cannot live under a limit on address space
    CHECK(run({"overflow"}, limit_memory) ==
          "1000000000000000000\n"
          R"({"severity":"error","code":"ILO-R015",)"
          R"("message":"stack overflow: the recursion of 'depth' is too deep"})"
          "\n139");
    CHECK(run({"hoard"}, limit_memory) == "error[ILO-R017]: out of memory\n1");
#endif
    CHECK(run({"1"}, [] { dup2(open("/dev/full", O_WRONLY), STDOUT_FILENO); }) ==
          "error[ILO-R017]: cannot write to stdout: No space left on device\n1");
    CHECK(run({"1"}, [] { close(STDOUT_FILENO); }).starts_with("error[ILO-R017]: cannot write"));
}

namespace {

double share(double x) {
    ilo::print("before");
#line 7 "share.ilo"
    return ilo::divide(1, x);
}

}  // namespace
