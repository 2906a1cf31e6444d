"""Generated code as a guest in another program."""

import re
import shutil

from support import COMPILERS, CONSUMERS, PRELUDE, TOOL, WARNINGS, Case, flags_for, install, main

HEADERS = sorted(PRELUDE.glob("ilo/*.hpp"))
TWIN = 'type point{{x:n}}\ntool ask"" k:n>R n t\nmain>R n t;p=point x:(ask! 1);~sum (map (v:n>n;*v {0}) [p.x])\n'


class Guest(Case):
    def test_modules_and_units_link_together(self):
        """Each unit has every header of the prelude and two modules with the same names inside."""
        prefix = install(self.folder / "moved prefix")
        self.header("left", TWIN.format(2))
        self.header("right", TWIN.format(3))
        everything = "".join(f"#include <ilo/{header.name}>\n" for header in HEADERS)
        everything += '#include "left.hpp"\n#include "right.hpp"\n'
        self.write("bind.cpp", everything + """
            void bind_tools() {
                left::tools::ask.bind([](double) { return ilo::ok(10); });
                right::tools::ask.bind([](double) { return ilo::ok(100); });
            }""")
        self.write("main.cpp", everything + """
            void bind_tools();
            int main() {
                bind_tools();
                fmt::print("{} {}", left::main(), right::main());
            }""")
        for compiler in COMPILERS:
            self.step(compiler, "-std=c++20", *WARNINGS, "-I", prefix / "include", "-c", "bind.cpp", "main.cpp")
            self.step(compiler, "bind.o", "main.o", "-lfmt", "-lre2", "-lcurl")
            self.assertEqual(self.step("./a.out"), "~20 ~300")

    def test_each_header_compiles_alone(self):
        self.step("clang++-19", "-std=c++20", *WARNINGS, "-I", PRELUDE, "-DILO_SEPARATE_COMPILATION", "-fsyntax-only",
                  *(self.write(f"{header.stem}.cpp", f"#include <ilo/{header.name}>\n") for header in HEADERS))

    def test_standalone_files_combine(self):
        self.header("words", 'split-up s:t>L t;srt (spl s " ")\n', "--standalone")
        self.header("digits", 'find s:t>L t;srt (rgx "[0-9]" s)\n', "--standalone")
        self.header("plain", "middle xs:L n>n;median xs\n")
        self.assertIn("RE2", self.read("digits.hpp")[:1000])
        self.write("alone.cpp", '#include "words.hpp"\n#include "digits.hpp"\n'
                   'int main() { ilo::print(words::split_up("b a") + digits::find("21")); }')
        self.step("g++", "-std=c++20", *WARNINGS, "alone.cpp", "-lre2")
        self.assertEqual(self.step("./a.out"), "[a, b, 1, 2]\n")
        host = self.host('#include "words.hpp"\n#include "plain.hpp"\n'
                         "int main() { ilo::print(plain::middle({1, 2})); }", "clang++-19")
        self.assertEqual(self.step(host), "1.5\n")

    def test_another_abi_fails_with_advice(self):
        self.header("one", "one>n;1\n")
        shutil.copytree(PRELUDE / "ilo", self.folder / "newer/ilo")
        config = "newer/ilo/core/config.hpp"
        self.write(config, re.sub(r"abi_version = \d+", "abi_version = 999", self.read(config)))
        self.assert_fails(self.call("g++", "-std=c++20", "-Inewer", "-fsyntax-only", "one.hpp"), 1, "regenerate")
        self.assertNotIn(self.step(TOOL, "--version").split()[1], self.read("one.hpp"))

    def test_small_module_includes_nothing_heavy(self):
        self.header("one", "twice x:n>n;*x 2\n")
        included = self.step("g++", "-std=c++20", "-I", PRELUDE, "-M", "one.hpp")
        self.assertIn("ilo/core.hpp", included)
        self.assertNotRegex(included, r"re2|regex|nlohmann|curl|range/v3|filesystem|files\.hpp|spawn\.h|iostream")

    def manners(self, compiler, *flags):
        self.step(TOOL, CONSUMERS / "guest/guest.ilo", "-o", "guest.hpp")
        return self.host((CONSUMERS / "guest/host.cpp").read_text(), compiler, [*flags, "-lre2"])

    def test_manners(self):
        host = self.manners("g++", "-O1")
        symbols = self.step("nm", "--demangle", host)
        self.assertNotRegex(symbols, r"_GLOBAL__sub_I|U (_?exit|signal|sigaction|setlocale)@")
        self.assertNotIn("curl", self.step("ldd", host))
        self.step("localedef", "-i", "de_DE", "-f", "UTF-8", self.folder / "de_DE.UTF-8")
        self.assertEqual(self.step(host, "locale", env={"LOCPATH": str(self.folder), "LC_ALL": "de_DE.UTF-8"}),
                         '1,5\n[1234.5, 0.25, 1234.50, [2.5], [1234.5], 1234.5\n, Tue Mar]\n')
        self.assertEqual(self.step(host, "stack"), "ILO-R015\nfreed\n")

    def test_eight_threads_are_clean_under_tsan(self):
        done = self.call(self.manners("clang++-19", "-fsanitize=thread"), "threads")
        self.assertEqual(done, (0, "1600 right\n", ""))

    def test_a_result_in_a_record_draws_no_warning_when_optimised(self):
        self.write("p.ilo", "type crate{load:_;state:R n t;flag:b}\n"
                   "pass n:n acc:z u:crate>z;<=n 0 ([u, 4]).?0;pass (-n 1) (u with flag:u.flag state:acc.state) u\n"
                   "main c:n>_;v=crate load:true state:(~c) flag:true;prnt (pass 2 v v);prnt c;prnt v;v.state\n")
        self.step(TOOL, "p.ilo", "-o", "p.cpp")
        self.step("g++", *WARNINGS, "p.cpp", *flags_for(TOOL, "p.ilo", self.folder), "-O2")
        self.assertEqual(self.step("./a.out", "7"), 2 * "crate {load: true, state: ~7, flag: true}\n7\n")

    def test_no_fused_multiply_add(self):
        if " fma " not in self.step("cat", "/proc/cpuinfo"):
            self.skipTest("this CPU has no x86 FMA")
        self.write("rules.ilo", "gap a:n b:n c:n>n;-a *b c\n")
        self.assertEqual(self.step(TOOL, "run", "rules.ilo", "0.03", "3", "0.01", env={"CXXFLAGS": "-O2 -mfma"}), "0\n")
        shutil.copy(CONSUMERS / "shop/CMakeLists.txt", self.folder)
        self.write("shop.cpp", '#include "rules.hpp"\nvolatile double three = 3;\n'
                   "int main() { ilo::print(rules::gap(0.03, three, 0.01)); }")
        self.step("cmake", "-B", "out", "-GNinja", f"-DCMAKE_PREFIX_PATH={install(self.folder / 'prefix')}",
                  env={"CXXFLAGS": "-O2 -mfma"})
        self.step("cmake", "--build", "out")
        self.assertEqual(self.step("out/shop"), "0\n")


if __name__ == "__main__":
    main()
