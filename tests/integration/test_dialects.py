"""Classic and verbose ilo: what the conformance cases cannot say."""

import re
import sys

import support
from support import ROOT, TOOL

sys.path.append(str(ROOT / "tests/conformance"))
import casefile  # noqa: E402

CLASSIC = "-- dialect: classic\n"
DOUBLE = "fn double\n\tx: number -> number\n\t? x: 2 == 4\n\t? x: 3 == 7\n\t* x 2\n"


def comments_of(text):
    return [comment for comment in re.findall(r"(?:^|\s)(--.*)$", text, re.MULTILINE) if comment != CLASSIC.strip()]


def directives(run):
    yield "-- run: " + " ".join(f"'{word}'" if not re.fullmatch(r"[\w-]+", word) else word for word in run.args)
    yield from (f"-- out: {line}" for line in run.out)
    yield from (f"-- err: {line}" for line in run.err)
    if run.fault:
        yield "-- fault: " + " ".join(run.fault)


class Conversion(support.Case):
    def convert(self, text, *flags):
        self.write("prog.ilo", text)
        self.step(TOOL, "fmt", "--to", "0.12", "prog.ilo", *flags)
        return self.read("prog.ilo")

    def test_every_case_keeps_its_behaviour_and_comments(self):
        files = casefile.find([ROOT / "tests/conformance/classic", ROOT / "tests/conformance/verbose"])
        programs = [program for file in files for program in casefile.parse(file) if program.runs]
        self.assertGreater(len(programs), 10)
        for program in programs:
            with self.subTest(program.label):
                program.write(self.folder)
                runs = [line for run in program.runs if run.args != ["--test"] for line in directives(run)]
                source = self.read("prog.ilo")
                older = source + "\n" + "\n".join(runs) + "\n"
                dense, expanded = self.convert(older), self.convert(older, "--expanded")
                self.step(TOOL, "check", "--dialect", "0.12", "prog.ilo")
                self.assertEqual(self.step(TOOL, "prog.ilo", "--dense"), dense)
                for comment in comments_of(source):
                    self.assertIn(comment, expanded)
                beside = [line for name, lines in program.files.items() if name != program.main
                          for line in [f"-- file: {name}", *lines]]
                self.write(f"converted/{program.name}.ilo", dense + "\n".join(beside) + "\n")
        self.step(ROOT / "tests/conformance/run", TOOL, "converted")

    def test_reserved_names_are_renamed_and_reported(self):
        self.write("prog.ilo", CLASSIC + "type job{use:n}\nsum my-sum:n>n;cnt=job use:my-sum;>cnt.use 0{1};2\n")
        done = self.call(TOOL, "fmt", "--to", "0.12", "prog.ilo")
        self.assertEqual(self.read("prog.ilo"),
                         "type job{my-use:n}\nmy-sum2 my-sum:n>n;my-cnt=job my-use:my-sum;>my-cnt.my-use 0 1;2\n")
        self.assertIn("the function is now 'my-sum2'", done.err)
        self.assertIn("the field is now 'my-use'", done.err)

    def test_inline_tests_become_comments(self):
        self.assertEqual(self.convert(DOUBLE), "-- ? x: 2 == 4\n-- ? x: 3 == 7\ndouble x:n>n;*x 2\n")

    def test_a_file_that_cannot_be_converted_is_left_alone(self):
        self.write("lib.ilo", CLASSIC + "sqrt x:n>n;x\n")
        for text, status, phrase in [
            ("fn f\n\t@ sqrt from lib\n\t-> number\n\tsqrt x: 4\n", 1, "imports 'sqrt'"),
            ("type unit\nfn f\n\t-> unit\n\tunit\n", 1, "would refuse the result"),
            ("fn f\n\t-> number\n\t\"one\"\n", 2, "ILO-T008"),
        ]:
            self.write("prog.ilo", text)
            done = self.call(TOOL, "fmt", "--to", "0.12", "--dialect", "verbose", "prog.ilo")
            self.assert_fails(done, status, phrase)
            self.assertEqual(self.read("prog.ilo"), text)

    def test_plain_fmt_keeps_the_dialect(self):
        for text in [DOUBLE, CLASSIC + "sum x:n>n;>x 0{1};2\n"]:
            self.write("prog.ilo", text)
            self.step(TOOL, "fmt", "prog.ilo")
            self.assertEqual(self.read("prog.ilo"), text)

    def test_a_converted_log_adds_to_a_redirected_stderr(self):
        self.convert("fn f\n\t-> number\n\tlog info 1\n\tlog error \"two\"\n\t3\n")
        self.step(TOOL, "build", "prog.ilo", "-o", "prog")
        self.step("sh", "-c", "./prog 2> log")
        self.assertEqual(self.read("log"), "[info] 1\n[error] two\n")


class Running(support.Case):
    def test_a_failed_inline_test_is_reported(self):
        self.write("double.ilo", DOUBLE.replace("\n", "\r\n"))
        done = self.call(TOOL, "run", "double.ilo", "--test")
        self.assert_fails(done, 1, "double.ilo:4: double: expected 7, got 6")
        self.assertEqual(done.out, "tests: 1 passed, 1 failed\n")
        self.assertEqual(self.step(TOOL, "run", "double.ilo", "21"), "42\n")

    def test_the_flag_does_what_the_marker_does(self):
        self.assertEqual(self.step(TOOL, "run", "--dialect", "classic", "f x:n>n;>x 0{1};2", "5"), "1\n")
        self.assert_fails(self.call(TOOL, "check", "--dialect", "old", "f>n;1"), 1, "0.12, classic or verbose")

    def test_verbose_rules_need_no_boxes(self):
        rules = ROOT / "tests/bench/verbose/rules.ilo"
        self.assertNotIn("ilo::Value", self.step(TOOL, "--header", rules))
        self.assertEqual(self.step(TOOL, "run", rules, "main", "10000"), "815316897 3532 55806\n")


class Advice(support.Case):
    def advice(self, text):
        self.write("prog.ilo", text)
        done = self.call(TOOL, "check", "--text", "prog.ilo")
        self.assertEqual(len(re.findall("^(?:error|warning)", done.err, re.MULTILINE)), 1, done.err)
        return done.err

    def test_a_file_that_is_valid_as_classic_is_told_so(self):
        self.assertIn("-- dialect: classic", self.advice("sum x:n>n;x\n"))
        self.assertNotIn("classic", self.advice("f x:n>t;x\n"))

    def test_verbose_slips_are_mended_in_verbose_words(self):
        for body, phrase in [
            ("x + 1", "an operator comes first: `+ a b`"),
            ("y = 2", "let name = value"),
            ("return x", "drop the `return`"),
            ("f 3", "pass arguments by name"),
            ("f y: 3", "did you mean 'x'?"),
            ("- x", "`- 0 x`"),
            ("% x 2", "0.12 module"),
            ("[x]", "must be number, but this is list number"),
            ("g", "add `@ g from self` below `fn f`"),
            ("match > x 0\n\t\ttrue: 1", "add the arm `false:`"),
            ("if > x 0\n\t\t1\n\telse\n\t\t2", "no 'else'"),
            ("let y = 1\n\t\ty", "indented too far"),
        ]:
            with self.subTest(body):
                self.assertIn(phrase, self.advice(f"fn f\n\tx: number -> number\n\t{body}\nfn g\n\t-> number\n\t1\n"))
        self.assertIn("indent with tabs", self.advice("fn f\n    -> number\n    1\n"))

    def test_classic_advice_offers_only_what_classic_has(self):
        for code, phrase in [
            ("f x:n>n;x % 2", "flr"),
            ("f x:O n>n;1", "only the types"),
            ("f s:t>n;@c s{c};1", "spl"),
            ("f x:n>n;>x 0{y=1};x", "a braced guard returns"),
        ]:
            with self.subTest(code):
                self.assertIn(phrase, self.advice(CLASSIC + code + "\n"))

    def test_deep_nesting_is_refused(self):
        for body in ["not " * 5000 + "true", "(" * 5000 + "true", "match true\n" + "\t\tnot true: true\n" * 5000]:
            self.assertIn("ILO-P102", self.advice(f"fn f\n\t-> bool\n\t{body}\n"))


if __name__ == "__main__":
    support.main()
