"""The commands, their flags and their exit codes."""

import json
import os

from support import TOOL, Case, flags_for, main

AREA = "area w:n h:n>n;*w h\n"
BROKEN = "area w:n>n;*w height\n"


class Transpiling(Case):
    def test_file_inline_code_and_stdin(self):
        self.write("shapes.ilo", AREA)
        self.assertIn("namespace shapes {", self.step(TOOL, "shapes.ilo"))
        self.assertIn("namespace program {", self.step(TOOL, AREA))
        self.assertIn("namespace program {", self.call(TOOL, "-", stdin=AREA.encode()).out)
        self.assertIn("namespace geo {", self.step(TOOL, "shapes.ilo", "--namespace", "geo"))

    def test_hpp_implies_header(self):
        self.step(TOOL, AREA, "-o", "a.hpp")
        self.step(TOOL, AREA, "-o", "a.cpp")
        self.assertEqual(self.read("a.hpp"), self.step(TOOL, AREA, "--header"))
        self.assertNotIn("int main(", self.read("a.hpp"))
        self.assertIn("int main(", self.read("a.cpp"))

    def test_output_compiles_with_its_flags(self):
        self.write("p.ilo", 'digits s:t>L t;rgx "[0-9]+" s\n')
        self.write("p.cpp", self.step(TOOL, "p.ilo"))
        self.step("g++", "p.cpp", *flags_for(TOOL, "p.ilo", self.folder))
        self.assertEqual(self.step("./a.out", "a1b22"), "[1, 22]\n")
        self.assertFalse([flag for flag in flags_for(TOOL, AREA) if flag.startswith("-l")])

    def test_failure_leaves_the_old_output(self):
        self.write("out.cpp", "old")
        self.assert_fails(self.call(TOOL, BROKEN, "-o", "out.cpp", "--depfile", "out.d"), 2, "ILO-T004")
        self.assertEqual(self.read("out.cpp"), "old")
        self.assertEqual(os.listdir(self.folder), ["out.cpp"])

    def test_never_overwrites_a_source(self):
        self.write("lib.ilo", AREA)
        self.write("app.ilo", 'use "lib.ilo"\nmain>n;area 1 2\n')
        (self.folder / "link").symlink_to("lib.ilo")
        for words in (["-o", "./app.ilo"], ["-o", "link"], ["-o", "x", "--depfile", "lib.ilo"]):
            self.assert_fails(self.call(TOOL, "app.ilo", *words), 1, "is the source")
        self.assert_fails(self.call(TOOL, "build", "lib.ilo", "-o", "lib.ilo"), 1, "is the source")
        self.assertEqual(self.read("lib.ilo"), AREA)

    def test_writes_through_links_and_to_devices(self):
        (self.folder / "link.cpp").symlink_to("real.cpp")
        self.step(TOOL, AREA, "-o", "link.cpp")
        self.assertEqual(self.read("real.cpp"), self.step(TOOL, AREA, "-o", "/dev/stdout"))
        self.assert_fails(self.call(TOOL, AREA, "-o", "/dev/full"), 1, "No space left")
        self.assert_fails(self.call(TOOL, AREA, "-o", "absent/a.cpp"), 1, "absent/a.cpp")

    def test_depfile_lists_imports(self):
        self.write("my lib/$a#.ilo", AREA)
        self.write("app.ilo", 'use "my lib/$a#.ilo"\nmain>n;area 1 2\n')
        self.step(TOOL, "app.ilo", "-o", "app.hpp", "--depfile", "app.d")
        self.assertEqual(self.read("app.d"), "app.hpp: \\\n  app.ilo \\\n  my\\ lib/$$a\\#.ilo\n")
        self.assert_fails(self.call(TOOL, "app.ilo", "--depfile", "app.d"), 1, "needs -o")

    def test_deny(self):
        uses = {"files": 'rdl "x"', "network": 'get "x"', "process": 'run "x" []', "env": 'env "X"'}
        for kind, use in uses.items():
            self.write("p.ilo", f"f>_\n  {use}\n")
            self.assert_fails(self.call(TOOL, "p.ilo", "--deny", kind, "--build-log"), 2, "p.ilo:2:3: error:", kind)
            self.step(TOOL, "--deny", ",".join(other for other in uses if other != kind), "p.ilo")
        self.assert_fails(self.call(TOOL, AREA, "--deny", "disk"), 1, "'disk'")

    def test_same_bytes_from_any_folder_time_and_locale(self):
        outputs = set()
        for folder, locale, time in (("a", "C", 1e9), ("b/c", "C.UTF-8", 2e9)):
            path = self.write(f"{folder}/p.ilo", 'type pt{x:n}\nf p:pt>t;fmt "ž {}" *p.x 1234.5\n')
            os.utime(path, (time, time))
            outputs.add(self.step(TOOL, path, "--standalone", env={"LC_ALL": locale, "TZ": folder}))
        self.assertEqual(len(outputs), 1)


class Usage(Case):
    def test_help_and_version(self):
        for command in ("run", "build", "check", "flags"):
            self.assertIn(f"\n  {command} ", self.step(TOOL, "--help"))
            self.assertIn(f"ilo2cpp {command}", self.step(TOOL, command, "--help"))
        self.assertRegex(self.step(TOOL, "--version"), r"^ilo2cpp \d+\.\d+\.\d+\n$")

    def test_wrong_usage_exits_1(self):
        self.assert_fails(self.call(TOOL), 1, "--help")
        self.assert_fails(self.call(TOOL, AREA, "--fast"), 1, "unrecognised flag '--fast'")
        self.assert_fails(self.call(TOOL, AREA, "more"), 1, "extra word 'more'")
        self.assert_fails(self.call(TOOL, AREA, "--json", "--text"), 1, "mutually exclusive")
        for command in ([], ["check"], ["flags"], ["build"], ["run"]):
            self.assert_fails(self.call(TOOL, *command, "absent.ilo"), 1, "absent.ilo")

    def test_source_errors(self):
        for command in ([], ["flags"], ["build"], ["run"]):
            self.assert_fails(self.call(TOOL, *command, BROKEN), 2, "ILO-T004")
        self.assertEqual(json.loads(self.call(TOOL, "check", BROKEN).err)["code"], "ILO-T004")
        self.assert_fails(self.call(TOOL, "--text", "check", BROKEN), 1, "error[ILO-T004]")
        self.assert_fails(self.call(TOOL, "check", BROKEN, "--ansi"), 1, "\x1b[")
        self.assertEqual(self.step(TOOL, "check", AREA, "--json"), '{"ok":true}\n')

    def test_inline_code_may_start_with_a_comment(self):
        for comment in ("-- note", "--note"):
            self.assertEqual(self.step(TOOL, "check", f"{comment}\n{AREA}"), "")


class Running(Case):
    def test_words_reach_the_program(self):
        self.write("p.ilo", AREA + "echo s:t>t;s\nrefuse>R n t;^\"no\"\n")
        self.assertEqual(self.step(TOOL, "run", "p.ilo", "area", "-3", "4", "--run-vm", "-nh"), "-12\n")
        self.assertEqual(self.step(TOOL, "run", "--json", "p.ilo", "area", "3", "4"), '{"ok":12}\n')
        self.assertEqual(self.step(TOOL, "run", "p.ilo", "echo", "--", "--version"), "--version\n")
        self.assert_fails(self.call(TOOL, "run", "p.ilo", "echo", "--fast"), 1, "--fast")
        self.assert_fails(self.call(TOOL, "run", "p.ilo", "refuse"), 1, "^no")

    def test_named_ilo_it_runs(self):
        (self.folder / "ilo").symlink_to(TOOL)
        self.assertEqual(self.step("./ilo", AREA, "3", "4"), "12\n")
        self.assertEqual(self.step("./ilo", "check", AREA, "--json"), '{"ok":true}\n')

    def test_hints_follow_success(self):
        source = "size xs:L n>n;length xs"
        self.assertIn("`len`", json.loads(self.call(TOOL, "run", source, "1,2").err)["hints"][0])
        self.assertRegex(self.call(TOOL, "run", source, "1,2", "--text").err, "^hint: ")
        self.assertEqual(self.call(TOOL, "run", source, "1,2", "--no-hints"), (0, "2\n", ""))
        self.assertNotIn("hint", self.call(TOOL, "run", source).err)

    def test_fault_names_the_ilo_line(self):
        self.write("p.ilo", "ratio a:n b:n>n\n  c=+a 1\n  /c b\n")
        self.assert_fails(self.call(TOOL, "run", "p.ilo", "1", "0", "--text"), 1, "ILO-R003", "p.ilo:3")

    def test_an_index_that_is_tested_before_its_loop_keeps_its_line(self):
        self.write("p.ilo", "copy xs:L n ys:L n>L n\n  @i 0..3{\n    x=at xs i\n    ys=lst ys i x\n  }\n  ys\n")
        self.assertIn("ilo::within", self.step(TOOL, "p.ilo"))
        self.assert_fails(self.call(TOOL, "run", "p.ilo", "[1]", "[1,2]", "--text"), 1, "index 1", "p.ilo:3")
        self.assert_fails(self.call(TOOL, "run", "p.ilo", "[1,2]", "[1]", "--text"), 1, "index 1", "p.ilo:4")

    def test_build_with_a_default_entry(self):
        self.write("p.ilo", AREA + "twice x:n>n;*x 2\n")
        self.assertIn("this machine's CPU", self.call(TOOL, "compile", "p.ilo", "twice").err)
        self.assertEqual(self.step("./p", "21"), "42\n")
        self.assertEqual(self.step("./p", "area", "2", "3"), "6\n")
        self.assert_fails(self.call(TOOL, "build", "p.ilo", "thrice"), 1, "'thrice'", "area twice")

    def test_cpu_reaches_the_compiler(self):
        self.assert_fails(self.call(TOOL, "build", AREA, "--cpu", "abacus"), 1, "compiler failed", "=abacus")

    def test_a_compiler_from_elsewhere_keeps_its_own_linker(self):
        script = '#!/bin/sh\necho "$*" >> "$0.log"\nwhile [ "$1" != -o ]; do shift; done\ntouch "$2"\n'
        self.write("own/g++", script).chmod(0o755)
        self.call(TOOL, "build", AREA, env={"CXX": "env own/g++", "ILO2CPP_CACHE": "cache"})
        self.assertIn("--gc-sections", self.read("own/g++.log"))
        self.assertNotIn("-fuse-ld", self.read("own/g++.log"))

    def test_missing_compiler_names_its_package(self):
        self.assert_fails(self.call(TOOL, "run", AREA, env={"CXX": "", "PATH": "/absent"}), 1, "package g++")
        self.assert_fails(self.call(TOOL, "run", AREA, env={"CXX": "absent++"}), 1, "'absent++'", "package g++")

    def test_missing_library_names_its_package(self):
        self.write("hidden/re2/re2.h", "#include <no/such/file.h>\n")
        env = {"CXXFLAGS": "-O0 -Ihidden", "ILO2CPP_CACHE": "cache"}
        self.assert_fails(self.call(TOOL, "run", 'f>L t;rgx "a" "a"', env=env), 1, "libre2-dev")


if __name__ == "__main__":
    main()
