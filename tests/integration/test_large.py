"""Large sources compile at -O2 -g in bounded memory. Time and memory are printed."""

import os
import subprocess

from support import TOOL, Case, flags_for, main, slow

MOST_MEGABYTES = 3000


class Large(Case):
    def output_of(self, source, *words):
        self.write("p.ilo", source)
        self.step(TOOL, "p.ilo", "-o", "p.cpp")
        with subprocess.Popen(["g++", "-O2", "-g", "p.cpp", *flags_for(TOOL, "p.ilo", self.folder)],
                              cwd=self.folder) as compiler:
            _, status, usage = os.wait4(compiler.pid, 0)
        megabytes = usage.ru_maxrss // 1024
        print(f"{self.id()}: {usage.ru_utime + usage.ru_stime:.1f} s, {megabytes} MB")
        self.assertEqual(status, 0)
        self.assertLess(megabytes, MOST_MEGABYTES)
        return self.step("./a.out", *words)

    def test_long_lists_and_a_long_text(self):
        numbers = " ".join(str(i) for i in range(10_000))
        texts = " ".join(f'"item {i}"' for i in range(10_000))
        source = f'main k:n>t;fmt "{{}} {{}} {{}}" (at [{numbers}] k) (at [{texts}] k) (len "{"ž." * 350_000}")\n'
        self.assertEqual(self.output_of(source, "9999"), "9999 item 9999 1050000\n")

    def test_chains_of_thousands_of_terms(self):
        source = f"inc x:n>n;+x 1\nmain x:n>n;y=x{' + x' * 4999};y{' >> inc' * 300}\n"
        self.write("p.ilo", source)
        self.assertEqual(self.step(TOOL, "run", "p.ilo", "2"), "10300\n")

    def test_each_command_takes_the_longest_chains(self):
        for link in (" + x", ">>abs", ".a"):
            source = f"f x:_>_;x{link * 10_000}\n"
            self.write("p.ilo", source)
            self.assertEqual(self.step(TOOL, "--dense", "p.ilo"), source)
            self.assertEqual(self.step(TOOL, "--ast", "p.ilo").count('{"Ref":"x"}'), source.count("x") - 1)
        self.step(TOOL, "check", "p.ilo")

    @slow
    def test_two_thousand_functions(self):
        source = "f0 x:n>R n t;~x\n" + "".join(
            f'f{i} x:n>R n t;<x 0 ^(fmt "below {{}}" x);y=f{i - 1}! x;~+y 1\n' for i in range(1, 2000))
        self.assertEqual(self.output_of(source, "f1999", "1"), "2000\n")


if __name__ == "__main__":
    main()
