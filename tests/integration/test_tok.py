"""Tok on the command line, its faults and its limits: what the conformance cases cannot say."""

import signal
import sys

from support import ROOT, TOOL, WARNINGS, Case, flags_for, main, slow

CASES = ROOT / "tests/conformance"

# By a part of its message.
FAULTS = {
    "division by zero": "f share(n)=9%n\nshare(0)",
    "this is N": "rows=[[1]]\nrows[3][0]",
    "an array or a map to write to": "t=(1 2)\nt[0]=5",
    "something to loop over": "n=5\n~(x:n){}",
    "expected int, got float": "x:i=1\ny:i=2.5",
    "expected str, got int": 'ok:[s]=["a"]\nbad:[s]=["a" 1]',
    "cannot take 2 arguments": "g=\\(x)=x\ng(1 2)",
    "deadlock": "c=chan(1);c<-1\nc<-2",
    "stack overflow": "n=0\nf down(k)=1+down(k+1);<-go{down(n)}",
}


class Commands(Case):
    def test_output_compiles_with_the_flags_and_standalone(self):
        self.write("tok.tok", 'u=@"lib/units"\npl(<-go{u.feet(2)})\n')
        self.write("lib/units.tok", "f feet(n)=n*12\n")
        self.step(TOOL, "tok.tok", "-o", "plain.cpp", "--depfile", "plain.d")
        self.assertIn("lib/units.tok", self.read("plain.d"))
        self.step("clang++-19", "plain.cpp", *flags_for(TOOL, "tok.tok", self.folder), *WARNINGS, "-fsyntax-only")
        self.write("alone.cpp", self.step(TOOL, "tok.tok", "--standalone"))
        self.step("g++", "-std=c++20", *WARNINGS, "alone.cpp", "-o", "alone")
        self.assertEqual(self.step("./alone"), "24\n")

    def test_exit_gives_its_code_and_keeps_the_output(self):
        self.write("prog.tok", 'p("partial");exit(7)\n')
        self.assertEqual(self.call(TOOL, "run", "prog.tok")[:2], (7, "partial"))

    def test_what_is_only_for_ilo_is_refused(self):
        source = self.write("prog.tok", "pl( 1 )\n")
        for words in (["fmt"], ["--dense"], ["--ast"], ["annotate"], ["--header"], ["-o", "prog.hpp"],
                      ["--interruptible"], ["check", "--dialect", "classic"]):
            with self.subTest(words):
                self.assert_fails(self.call(TOOL, *words, "prog.tok"), 1, "only for ilo")
        self.assert_fails(self.call(TOOL, "build", "prog.tok", "main"), 1, "only for ilo")
        self.assertEqual(source.read_text(), "pl( 1 )\n")

    def test_planned_modules_are_called_so(self):
        self.write("prog.tok", '@"http"\n')
        self.assert_fails(self.call(TOOL, "check", "prog.tok"), 1, "'http' is planned")

    def test_workloads_print_the_right_output(self):
        self.assertIn("5 passed", self.step(sys.executable, ROOT / "tests/bench/run-tok", TOOL, "--check"))


class Faults(Case):
    def test_a_fault_names_its_file_and_line(self):
        for message, source in FAULTS.items():
            with self.subTest(message):
                self.write("prog.tok", f'pl("before")\n{source}\npl("after")\n')
                done = self.call(TOOL, "run", "prog.tok")
                line = 2 if message == "division by zero" else 3
                self.assert_fails(done, 1, f"prog.tok:{line}: error: ", message)
                self.assertEqual(done.out, "before\n")

    def test_a_fault_in_an_import_names_that_file(self):
        self.write("lib.tok", "\nf first(x)=x[0]\n")
        self.write("prog.tok", '@"lib"\nfirst(N)\n')
        self.assert_fails(self.call(TOOL, "run", "prog.tok"), 1, "lib.tok:2: error: ")

    def test_recursion_without_a_guard_is_a_fault_too(self):
        self.write("prog.tok", "f depth(n)=n<1?0:1+depth(n-1)\npl(<-go{depth(1000000000)})\n")
        self.assert_fails(self.call(TOOL, "run", "prog.tok"), 1, "stack overflow")

    @slow
    def test_optimisation_does_not_turn_runaway_recursion_into_a_loop(self):
        self.write("prog.tok", "f spin(n)=spin(n+1)\nspin(0)\n")
        self.assert_fails(self.call(TOOL, "run", "prog.tok", env={"CXXFLAGS": ""}), 1, "prog.tok:1:", "stack overflow")


# No n is ever 1, since doubling makes it even. Each goroutine would report the end of its call.
ENDLESS = """
f plain(n){~(n!=1){n*=2};"plain"}
f breaks(n){~{n==1?!;n*=2};"breaks"}
f seldom(n loud){~(n!=1){loud?pl(n);n*=2};"seldom"}
f skips(n){i=0;~(i<n){i==0?>!;i+=1};"skips"}
f wraps(n){i=0;~(i<9223372036854775807){i+=2};"wraps"}
f noisy(){pl("too early");1}
f pair(a b)="ordered"
c=chan()
go{c<-plain(3)}
go{c<-breaks(3)}
go{c<-seldom(3 F)}
go{c<-skips(3)}
go{c<-wraps(3)}
go{c<-pair(plain(3) exit(noisy()))}
pl(<-c)
"""


class Endless(Case):
    def test_optimisation_does_not_end_a_loop(self):
        self.write("prog.tok", ENDLESS)
        self.step(TOOL, "build", "prog.tok", "-o", "prog", env={"CXXFLAGS": ""})
        self.assertEqual(self.call("prlimit", "--cpu=1", "./prog"), (-signal.SIGKILL, "", ""))

    def test_a_loop_that_must_end_is_left_alone(self):
        self.write("prog.tok", "f total(n){s=0;i=0;~(i<n){s+=i;i+=1};s}\npl(total(9))\n")
        self.assertNotIn("keep_alive", self.step(TOOL, "prog.tok"))

    def test_recursion_through_a_pipe_is_guarded(self):
        self.write("prog.tok", "f walk(n)=n<1?0:#([n]?>walk)\npl(walk(1))\n")
        self.assertIn("StackGuard", self.step(TOOL, "prog.tok"))


class Limits(Case):
    def test_deep_nesting_is_refused(self):
        for start, end in (("(", ")"), ("[", "]"), ("{", "}"), ("-", ""), ("1+", ""), ('"{', '}"'), ("\\=", ""),
                           ("T?", ""), ("", ".k"), ("", "|>str"), ("~{", "}"), ("go{", "}"), ("N??", "")):
            with self.subTest(start + end):
                self.write("prog.tok", "x=1\n" + start * 5000 + "x" + end * 5000)
                self.assert_fails(self.call(TOOL, "check", "prog.tok"), 1, "ILO-P102")

    def test_imports_nest_only_so_deep(self):
        for number in range(70):
            self.write(f"m{number}.tok", f'@"m{number + 1}"\n')
        self.assert_fails(self.call(TOOL, "check", "m0.tok"), 1, "ILO-P102")

    def test_only_the_first_errors_are_shown(self):
        self.write("prog.tok", "missing\n" * 500)
        done = self.call(TOOL, "check", "prog.tok")
        self.assert_fails(done, 1, "only the first 100 errors")
        self.assertEqual(done.err.count("ILO-T004"), 100)

    def test_a_long_chain_of_calls_is_lowered(self):
        self.write("prog.tok", "".join(f"f g{n}(x)=g{n + 1}(x)\n" for n in range(500)) + "f g500(x)=x\npl(g0(1))\n")
        self.assertIn("tok::Int g0(tok::Int x)", self.step(TOOL, "prog.tok"))


class Sanitizers(Case):
    def run_cases(self, *words):
        self.assertIn(" 0 failed", self.step(CASES / "run", TOOL, *words, "--jobs", "1"))

    def test_threads_do_not_race(self):
        self.run_cases(CASES / "tok/edges-threads.tok", "--only", ":threads", "--mode", "threads")

    @slow
    def test_boxing_everything_changes_nothing(self):
        self.run_cases(CASES / "tok", "--dynamic")


if __name__ == "__main__":
    main()
