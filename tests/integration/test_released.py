"""What release 0.1.0 generated, and a host of its API, still work with today's prelude."""

from support import ROOT, Case, main

RELEASED = ROOT / "tests/released/0.1.0"
OLD_UNIT = '#define alone old\n#include "alone.hpp"\nstd::string tags() { return old::tags(3).str(); }\n'


class Released(Case):
    def build(self, name, compiler, *flags):
        return self.host((RELEASED / name).read_text(), compiler, ["-I", RELEASED, *flags])

    def test_headers_in_a_host(self):
        host = self.build("host.cpp", "clang++-19", "-DILO_NO_HTTP_TOOLS", "-lre2")
        self.assertEqual(self.step(host), (RELEASED / "host.txt").read_text())

    def test_program(self):
        program = self.build("program.cpp", "g++", "-lcurl")
        self.assertEqual(self.step(program, "greet", "u1"), "Hello, stranger\n")
        self.assertEqual(self.step(program, "countdown", "2"), "2\n1\n")

    def test_standalone_header_beside_the_prelude_of_today(self):
        """One source file has only the old runtime. The other has the same module on the new one."""
        self.write("old.cpp", OLD_UNIT)
        code = """
            #include <ilo/core.hpp>
            #include "alone.hpp"
            std::string tags();
            int main() { return tags() == alone::tags(3).str() && tags().ends_with("inline 1") ? 0 : 1; }
        """
        self.step(self.host(code, "g++", ["-I", RELEASED, "old.cpp"]))

    def test_tok_program(self):
        self.assertEqual(self.step(self.build("tok-threads.cpp", "clang++-19")), "2\n3\n4\nfinished\n[3 4 5]\n")


if __name__ == "__main__":
    main()
