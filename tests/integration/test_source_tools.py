"""fmt, --ast, --explain and help."""

import json
import re

from support import ROOT, TOOL, Case, main

from explanations import examples, outcomes

LOOSE = "-- Twice.\ntwice x:n > n\n  * x 2\n"
DENSE = "-- Twice.\ntwice x:n>n;*x 2\n"


class Formatting(Case):
    def test_layouts_are_printed(self):
        for flag in ("--dense", "-d", "--fmt"):
            self.assertEqual(self.step(TOOL, LOOSE.split("\n", 1)[1], flag), DENSE.split("\n", 1)[1])
        self.write("a.ilo", DENSE)
        for flag in ("--expanded", "-e", "--fmt-expanded"):
            self.assertEqual(self.step(TOOL, "a.ilo", flag), LOOSE)

    def test_check_reports_and_fmt_rewrites(self):
        self.write("src/a.ilo", LOOSE)
        self.assertEqual(self.call(TOOL, "fmt", "--check", "src")[:2], (1, "src/a.ilo is not formatted\n"))
        self.assertEqual(self.read("src/a.ilo"), LOOSE)
        self.step(TOOL, "fmt", "src")
        self.assertEqual(self.read("src/a.ilo"), DENSE)
        self.step(TOOL, "fmt", "--check", "src")

    def test_encoding_and_line_ends_stay(self):
        for encoding in ("utf-8-sig", "utf-16"):
            (self.folder / "a.ilo").write_bytes(LOOSE.replace("\n", "\r\n").encode(encoding))
            self.step(TOOL, "fmt", "a.ilo")
            self.assertEqual((self.folder / "a.ilo").read_bytes(), DENSE.replace("\n", "\r\n").encode(encoding))

    def test_a_bad_file_is_left_alone_and_stops_nothing(self):
        self.write("bad.ilo", "f x:n>n;+x\n")
        self.write("good.ilo", LOOSE)
        self.assert_fails(self.call(TOOL, "fmt", "bad.ilo", "absent.ilo", "good.ilo"), 2, "ILO-P010", "absent.ilo")
        self.assertEqual((self.read("bad.ilo"), self.read("good.ilo")), ("f x:n>n;+x\n", DENSE))


class Describing(Case):
    def test_ast_needs_no_valid_types(self):
        function = json.loads(self.step(TOOL, "f>t;1", "--ast"))["declarations"][0]["Function"]
        self.assertEqual(function["body"], [{"Expr": {"Literal": {"Number": 1.0}}}])

    def test_the_examples_of_the_help_are_valid(self):
        brief, full = self.step(TOOL, "help", "ai"), self.step(TOOL, "help", "lang")
        for text in (brief, full):
            self.assertIn("rgxsub", text)
        for source in (brief.split("EXAMPLE\n")[1].split("\n\n")[0], *re.findall(r"(?s)```ilo\n(.*?)```", full)):
            self.assertEqual(self.call(TOOL, "check", "-", "--strict", stdin=source.encode()), (0, "", ""))

    def test_each_wrong_example_draws_its_code_and_is_documented(self):
        page = (ROOT / "docs/diagnostics.md").read_text()
        for example in examples(TOOL, "Wrong"):
            golden = (ROOT / f"golden/diagnostics/{example.code}.json").read_text()
            self.assertEqual(json.loads(golden.splitlines()[0])["code"], f"ILO-{example.code}")
            self.assertIn(f"| {example.code} |", page)

    def test_each_mended_example_is_clean(self):
        for (code, _), done in outcomes(TOOL, "Mended", ["text"]).items():
            self.assertEqual((done.status, done.err), (0, ""), code)

    def test_unknown_code_and_topic(self):
        self.assert_fails(self.call(TOOL, "--explain", "ILO-Z999"), 1, "ILO-Z999")
        self.assert_fails(self.call(TOOL, "help", "weather"), 1, "weather")


if __name__ == "__main__":
    main()
