"""The commands test, serv and annotate, and debugging."""

import json
import os
import re
import shutil
import xml.etree.ElementTree as ElementTree
from urllib.parse import unquote

from support import ROOT, TOOL, Case, install, main


class Test(Case):
    def test_reports_each_failure_with_its_difference(self):
        self.write("cases/twice.ilo", 'twice x:n>n;prnt "<&>";*x 2\n'
                   "-- run: 2\n-- out: <&>\n-- out: 4\n-- run: 3\n-- out: <&>\n-- out: 7\n-- run: 1\n-- fault: any\n")
        self.write("cases/several.ilo", "-- program: bad\nf>n;y\n-- reject: ILO-T005\n"
                   "-- program: endless\nf>n;wh true{};1\n-- run:\n-- out: 1\n")
        done = self.call(TOOL, "test", "cases", "--junit", "report.xml", "--timeout", "2")
        self.assertEqual(done.status, 1)
        for phrase in ("FAIL cases/twice.ilo: run 3", "      <&>\n    - 7\n    + 6", "exit code 0, wanted 1",
                       "wanted the error ILO-T005", "no answer in 2 s", "1 passed, 4 failed"):
            self.assertIn(phrase, done.out)
        report = ElementTree.parse(self.folder / "report.xml")
        self.assertEqual((len(report.findall(".//testcase")), len(report.findall(".//failure"))), (5, 4))

    def test_names_the_cause_of_bad_input(self):
        self.write("none.ilo", "f>n;1\n")
        self.write("early.ilo", "f>n;1\n-- out: 1\n")
        self.write("outside.ilo", "f>n;1\n-- file: ../x\n")
        self.assert_fails(self.call(TOOL, "test", "none.ilo"), 1, "no cases found")
        self.assert_fails(self.call(TOOL, "test", "early.ilo"), 1, "early.ilo:2", "needs a `run:`")
        self.assert_fails(self.call(TOOL, "test", "outside.ilo"), 1, "inside the program's folder")
        self.assert_fails(self.call(TOOL, "test", "missing.ilo"), 1, "missing.ilo")


SERVED = """
twice x:n>n;prnt "seen";*x 2
refuse>R n t;^"no"
divide x:n>n;/1 x
deep k:n>n;+1 (deep (+k 1))
spin>n;wh true{};1
"""


def exchanges():
    """Yields each request with the phase, or the value, of its right reply."""
    for i in range(25):
        yield json.dumps({"program": SERVED, "args": [str(i)]}), {"ok": 2 * i, "output": "seen\n"}
        yield json.dumps({"program": SERVED, "func": "refuse"}), "program"
        yield json.dumps({"program": SERVED, "func": "divide", "args": ["0"]}), "ILO-R003"
        yield '{"program": ' + "[" * i, "request"
        yield json.dumps({"program": SERVED, "func": f"missing{i}"}), "request"
        yield json.dumps({"program": f"f>n;{i} #"}), "lex"
        yield json.dumps({"program": f"f>n;y{i}"}), "verify"
        if i % 12 == 0:
            yield json.dumps({"program": SERVED, "func": "spin"}), "ILO-R016"
        elif i == 1:
            yield json.dumps({"program": SERVED, "func": "deep", "args": ["0"]}), "ILO-R015"
        else:
            yield json.dumps({"program": "f x:>n;1", "args": []}), "parse"


class Serv(Case):
    def test_answers_200_mixed_requests(self):
        requests, wanted = zip(*exchanges())
        done = self.call(TOOL, "serv", "--timeout", "5", stdin="\n\n".join(requests).encode())
        ready, *replies = map(json.loads, done.out.splitlines())
        self.assertEqual((done.status, ready, len(replies)), (0, {"ready": True}, 200))
        for request, reply, expected in zip(requests, replies, wanted):
            if "ok" in reply:
                self.assertGreaterEqual(reply.pop("ms"), 0)
                self.assertEqual(reply, expected, request)
            elif reply["error"]["phase"] == "runtime":
                self.assertEqual(reply["error"]["diagnostics"][0]["code"], expected, request)
            else:
                self.assertEqual(reply["error"]["phase"], expected, request)

    def test_what_a_program_writes_to_its_streams_stays_out_of_the_reply(self):
        program = ('f s:t k:n>R t t;a=wr! "/dev/stdout" s;b=wr! "/dev/stderr" s;'
                   '=k 1 ^s;=k 2 ~(str (/1 0));~s')
        texts = ["no line break", '{"ok":"', 'a\\"}\\', '{"code":404}\n']
        requests = [json.dumps({"program": program, "args": [text, kind]}) for text in texts for kind in "012"]
        done = self.call(TOOL, "serv", stdin="\n".join(requests).encode())
        replies = [json.loads(line) for line in done.out.splitlines()[1:]]
        self.assertEqual(len(replies), len(requests))
        for at, text in enumerate(texts):
            ok, err, fault = replies[3 * at:3 * at + 3]
            self.assertEqual([reply["output"] for reply in (ok, err, fault)], [text] * 3)
            self.assertEqual(ok["ok"], text)
            self.assertEqual(err["error"], {"phase": "program", "value": text})
            self.assertEqual(fault["error"]["diagnostics"][0]["code"], "ILO-R003")


ANNOTATED = """-- </code><script>document.title="broken"</script> {{cpp}}
steps xs:L n>n
  k=0
  @x xs{k=+k (len (+=xs x))}
  k
mixed c:b>t
  v=0
  c{v="some"}
  fmt "{}" v
"""

# Focuses an ilo line as the keyboard would, and leaves what it sees in the page.
PROBE = """<script>
const line = document.getElementById("ilo-0-4");
line.focus();
line.dispatchEvent(new FocusEvent("focusin", {bubbles: true}));
document.body.dataset.seen = encodeURIComponent(JSON.stringify({
  title: document.title,
  focused: document.activeElement.id,
  chosen: [...document.querySelectorAll(".chosen code")].map(code => code.textContent.trim()),
  first: document.querySelector("#ilo-0-1 code").textContent,
  overflows: document.documentElement.scrollWidth > innerWidth,
}));
</script>"""


class Annotate(Case):
    def test_lists_signatures_boxes_and_copies(self):
        self.write("a.ilo", ANNOTATED)
        listing = self.step(TOOL, "annotate", "a.ilo")
        for phrase in ("a.ilo:2: double steps(const ilo::List<double>& xs)", "a.ilo:4: 'xs' is copied in a loop",
                       "a.ilo:7: 'v' is boxed"):
            self.assertIn(phrase, listing)
        self.assertIn("No value is boxed", self.step(TOOL, "annotate", ROOT / "golden/updates.ilo"))

    def test_page_links_lines_in_a_narrow_browser(self):
        self.write("a.ilo", ANNOTATED)
        page = self.write("a.html", self.step(TOOL, "annotate", "a.ilo", "--html") + PROBE)
        dom = self.step(
            shutil.which("chromium"), "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
            "--disable-background-networking", "--disable-component-update", "--disable-sync",
            f"--user-data-dir={self.folder}/profile", *(["--no-sandbox"] if os.geteuid() == 0 else []),
            "--window-size=500,800", "--dump-dom", page.as_uri())
        seen = json.loads(unquote(re.search(r'data-seen="([^"]*)"', dom)[1]))
        self.assertEqual((seen["title"], seen["focused"], seen["overflows"]), ("a.ilo as C++", "ilo-0-4", False))
        self.assertEqual(seen["first"], ANNOTATED.splitlines()[0])
        self.assertTrue(any("ilo::append(xs, x)" in line for line in seen["chosen"]), seen)


class Debugging(Case):
    def test_gdb_stops_on_an_ilo_line_and_prints_values(self):
        self.write("d.ilo", 'main k:n>n\n  xs=range 0 k\n  m=mset mmap (str k) ["a"]\n  r=num "x"\n'
                   '  prnt [m r]\n  len xs\n')
        self.step(TOOL, "build", "-g", "d.ilo", "-o", "d")
        session = self.step("gdb", "-batch", "-nx", "-x", "d.gdb.py", "-ex", "break d.ilo:5", "-ex", "run 3",
                            "-ex", "print xs", "-ex", "print m", "-ex", "print r", "./d")
        for phrase in ("prnt [m r]", "list of 3 = {0, 1, 2}", '["3"] = list of 1 = {"a"}', 'err = "x"'):
            self.assertIn(phrase, session)


class Installed(Case):
    def test_manual_completions_and_ctest(self):
        prefix = install(self.folder / "prefix")
        commands = re.findall(r"^  ([a-z]+) ", self.step(TOOL, "--help").partition("Commands")[2], re.MULTILINE)
        manual = (prefix / "share/man/man1/ilo2cpp.1").read_text()
        self.assertIn("serv", commands)
        for command in commands:
            self.assertRegex(manual, rf"(?m)^\.B[IR]? {command}\b")

        script = 'source "$1"; COMP_WORDS=("$2" test --ju); COMP_CWORD=2; _ilo2cpp; echo "${COMPREPLY[*]}"'
        completions = prefix / "share/bash-completion/completions/ilo2cpp"
        self.assertEqual(self.step("bash", "-c", script, "bash", completions, TOOL), "--junit\n")

        self.write("fees.ilo", "fee x:n>n;+x 1\n-- run: 1\n-- out: 2\n")
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.20)\nproject(shop CXX)\nenable_testing()\n"
                   "find_package(ilo2cpp REQUIRED)\nilo2cpp_add_library(fees fees.ilo TESTS)\n")
        self.step("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assertIn("0 tests failed out of 1", self.step("ctest", "--test-dir", "out"))


if __name__ == "__main__":
    main()
