"""Names and texts that mean something else to C++."""

import re

from support import COMPILERS, PRELUDE, TOOL, WARNINGS, Case, main

TAKEN = "errno stdin stdout stderr linux unix major minor assert class new and int std ilo".split()
POSIX = "".join(f"#include <{name}.h>\n" for name in
                "assert errno fcntl math pthread signal stdio stdlib sys/stat sys/sysmacros time unistd".split())

# What a host may have defined before it includes our headers.
COMMON_MACROS = {
    "Xlib": "Bool Status None True False Success Always Above Below Complex Convex Unsorted Expose KeyPress FocusIn",
    "Qt": "signals slots emit foreach forever",
    "complex.h": "I",
    "curses.h": "ERR OK TRUE FALSE LINES COLS",
    "termios.h": "B0 ECHO",
    "GNU and BSD": "linux unix i386 major minor makedev howmany roundup MIN MAX",
}


class Names(Case):
    def test_no_header_uses_a_common_macro(self):
        macros = set(" ".join(COMMON_MACROS.values()).split())
        not_code = re.compile(r"""//.*|R"\(.*?\)"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\])'""")
        for header in PRELUDE.rglob("*.hpp"):
            with self.subTest(header.name):
                self.assertEqual(macros & set(re.findall(r"\w+", not_code.sub(" ", header.read_text()))), set())

    def check_syntax(self, code):
        self.write("host.cpp", code)
        for compiler in COMPILERS:
            self.step(compiler, "-std=gnu++20", *WARNINGS, "-I", PRELUDE, "-DILO_SEPARATE_COMPILATION",
                      "-fsyntax-only", "host.cpp")

    def test_macros_and_keywords_in_every_role(self):
        for name in TAKEN:
            self.header(name, f"type {name}{{{name}:n}}\ntool t-{name}\"\" {name}:n>R n t\n"
                              f"get-it {name}:{name}>n;{name}.{name}\n")
        self.header("functions", "".join(f"{name} x:n>n;+x 1\n" for name in TAKEN))
        headers = "".join(f'#include "{name}.hpp"\n' for name in [*TAKEN, "functions"])
        self.check_syntax(POSIX + headers + "double use() { return new_::get_it({functions::errno_(1)}); }\n")

    def test_names_of_the_runtime_and_of_generated_code_keep_their_meaning(self):
        self.write("shop.ilo", """
type item{divide:n;item:n;shop:n;size:n;len:n}
append x:n>n;+x 1
unwrap x:n>R n t;~*x 2
shop x:n>n;-x 1
detail x:n>n;+x 100
main>R (L n) t
  item=item divide:1 item:2 shop:3 size:4 len:5
  divide=/item.divide 2
  value=10
  result=20
  tmp=30
  total=+(unwrap! value) (unwrap! result)
  xs=+=[divide] (append item.item)
  ~+xs [total tmp (shop item.shop) item.size item.len (detail (len xs))]
""")
        self.assertEqual(self.step(TOOL, "run", "shop.ilo"), "[0.5, 3, 60, 30, 2, 4, 5, 102]\n")

    def test_two_files_of_one_name(self):
        self.header("a/util", "first>n;1\n")
        self.header("b/util", "second>n;2\n")
        self.header("2-fast", "third>n;3\n")
        self.check_syntax('#include "a/util.hpp"\n#include "b/util.hpp"\n#include "2-fast.hpp"\n#include "a/util.hpp"\n'
                          "double sum() { return util::first() + util::second(); }\n")
        self.header("c/util", "first>n;3\n")
        with self.assertRaisesRegex(AssertionError, "redefinition"):
            self.check_syntax('#include "a/util.hpp"\n#include "c/util.hpp"\n')

    def test_literals_and_comments_survive(self):
        self.write("p.ilo", '-- ends in a backslash \\\n-- holds */ and /* and ends in ??/\n'
                            r'main>t;cat ["??=" "\01" "\n\t\r\"\\" "žaé1🙂f" "%s{}"] "|"' + "\n")
        for compiler in COMPILERS:
            output = self.step(TOOL, "run", "p.ilo", env={"CXX": compiler})
            self.assertEqual(output, '??=|\x001|\n\t\r"\\|žaé1🙂f|%s{}\n')
        self.check_syntax(self.step(TOOL, "p.ilo"))

    def test_debugger_stops_on_ilo_lines(self):
        self.write('say "a\\b"/lib.ilo', "twice x:n>n\n  y=*x 2\n  y\n")
        self.write('say "a\\b"/app.ilo', 'use "lib.ilo"\nmain x:n>n\n  y=twice x\n  /1 y\n')
        self.step(TOOL, 'say "a\\b"/app.ilo', "--line-directives", "-o", self.write("out/app.cpp", ""))
        self.step("g++", "-std=c++20", "-g", "-I", PRELUDE, "out/app.cpp", "-o", "out/app")
        self.assert_fails(self.call("out/app", "main", "0"), 1, 'say "a\\b"/app.ilo:4')
        session = self.step("gdb", "-nx", "-batch", "-ex", "break lib.ilo:2", "-ex", "break app.ilo:4", "-ex", "run",
                            "-ex", "continue", "--args", "out/app", "main", "3")
        self.assertRegex(session, r"(?s)2\t  y=\*x 2.*4\t  /1 y")


if __name__ == "__main__":
    main()
