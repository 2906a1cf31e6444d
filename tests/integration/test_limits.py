"""Each limit, at its edge and far past it, under a cap on memory and CPU time."""

import re

from support import CONSUMERS, ROOT, TOOL, Case, main

CAPPED = ["prlimit", f"--as={1 << 30}", "--cpu=30"]


def nested(depth):
    return "f>n;" + "(" * depth + "1" + ")" * depth


def match(arms, last="0"):
    return "?x{" + "".join(f"{i}:{i};" for i in range(arms - 1)) + f"_:{last}}}"


# Each gives a source that grows in one way.
SHAPES = {
    "functions": lambda n: "".join(f"f{i} x:n>n;+1 (f{i + 1} x)\n" for i in range(n)) + f"f{n} x:n>n;x",
    "a cycle": lambda n: "".join(f"f{i} x:n xs:L n>L n;<x 0 xs;f{(i + 1) % n} (-x 1) (+=xs x)\n" for i in range(n)),
    "records": lambda n: "".join(f"type r{i}{{a:n}}\nf{i}>r{i};r{i} a:1\n" for i in range(n)),
    "variables": lambda n: "f v0:n>n;" + "".join(f"v{i + 1}=+v{i} {i};" for i in range(n)) + f"v{n}",
    "guards": lambda n: "f x:n>n;" + "".join(f"=x {i} {i};" for i in range(n)) + "0",
    "loops": lambda n: "f x:n>n;s=0;" + "".join(f"@i 0..x{{s=+s *i {i}}};" for i in range(n)) + "s",
    "lambdas": lambda n: "f xs:L n>L n;" + "".join(f"xs=map (x:n>n;+x {i}) xs;" for i in range(n)) + "xs",
}


class Sources(Case):
    def transpile(self, source):
        self.write("p.ilo", source)
        return self.call(*CAPPED, TOOL, "p.ilo", "--text")

    def assert_accepted(self, source):
        done = self.transpile(source)
        self.assertEqual((done.status, done.err), (0, ""))
        return done.out

    def test_size(self):
        program = "f>n;1\n-- "
        self.assert_accepted(program.ljust(64 << 20, "x"))
        self.assert_fails(self.transpile(program.ljust((64 << 20) + 1, "x")), 1, "limit of 64 MiB")
        self.assert_fails(self.call(*CAPPED, TOOL, "/dev/zero", "--text"), 1, "limit of 64 MiB")

    def test_nesting(self):
        self.assert_accepted(nested(250))
        self.assert_fails(self.transpile(nested(1_000_000)), 2, "ILO-P102", "limit of 256 levels")

    def test_arms(self):
        self.assertIn("x == 998", self.assert_accepted(f"f x:n>n;a={match(1000)};b={match(1000)};+a b"))
        for source in (match(1001), match(100_000), match(600, match(600))):
            self.assert_fails(self.transpile(f"f x:n>n;{source}"), 2, "ILO-P102", "limit of 1000 arms")

    def test_aliases_that_double(self):
        aliases = "alias a0 n\n" + "".join(f"alias a{i + 1} R a{i} a{i}\n" for i in range(60))
        self.assert_fails(self.transpile(aliases + "f x:a60>n;1"), 2, "ILO-P102", "more than 256 parts")

    def test_imports(self):
        for i in range(200):
            self.write(f"m{i}.ilo", f'use "m{i - 1}.ilo"\nuse "m{max(i - 2, 0)}.ilo"\nf{i}>n;1' if i else "f0>n;1")
        self.assertIn("double f0()", self.assert_accepted('use "m62.ilo"\nf>n;1'))
        self.assert_fails(self.transpile('use "m199.ilo"\nf>n;1'), 2, "ILO-P102", "64")

    def test_instances(self):
        code = self.assert_accepted("wrap x:_ k:n>_;<k 1 x;y=wrap [x] (-k 1);z=wrap ~x (-k 1);[y z]\nf>_;wrap 1 3")
        self.assertIn(len(set(re.findall(r"\b(wrap\w*)\(", code))), range(1, 15))

    def test_diagnostics(self):
        done = self.transpile("".join(f"f{i}>n;nope{i}\n" for i in range(50_000)))
        self.assert_fails(done, 2, "only the first 100 errors")
        self.assertEqual(done.err.count("error[ILO-T004]"), 100)

    def test_large_sources_of_each_shape(self):
        for name, shape in SHAPES.items():
            with self.subTest(name):
                self.assertGreater(self.assert_accepted(shape(20_000)).count("\n"), 20_000)


PROGRAM = """
tower k:n>_;v=0;@i 0..k{v=[v]};v
free k:n>n;len (tower k)
same k:n>b;=(tower k) (tower k)
show k:n>n;len (fmt "{}" (tower k))
dump k:n>n;len (jdmp (tower k))
hoard>n;s="x";wh >(len s) 0{s=+s s};1
dig k:n>n;+1 (show k)
dig-down v:_ k:n>n;+(dig 1) (dig-down [k] k)
start>n;dig-down "top" 1
"""


class Programs(Case):
    def test_deep_values_and_no_memory(self):
        self.step(TOOL, "build", PROGRAM, "-o", "p")
        self.assertEqual(self.step(*CAPPED, "./p", "free", "3000000"), "1\n")
        for function, result in (("same", "true\n"), ("show", "6000001\n"), ("dump", "6000001\n")):
            with self.subTest(function):
                done = self.call(*CAPPED, "./p", function, "3000000")
                if done.status == 0:
                    self.assertEqual(done.out, result)
                else:
                    self.assert_fails(done, 139, "ILO-R015", "too deep")
        self.assert_fails(self.call(*CAPPED, "./p", "hoard"), 1, "ILO-R017", "out of memory")
        self.assert_fails(self.call(*CAPPED, "./p", "start"), 139, "ILO-R015", "the recursion of 'dig-down' is")


class Hosts(Case):
    def test_limits_and_calls_at_exit_under_asan(self):
        self.step(TOOL, ROOT / "tests/bench/limits/overruns.ilo", "--interruptible", "-o", "overruns.hpp")
        self.step(TOOL, CONSUMERS / "limits/lookup.ilo", "-o", "lookup.hpp")
        host = self.host((CONSUMERS / "limits/host.cpp").read_text(), "clang++-19", ["-fsanitize=address", "-lre2"])
        self.assertEqual(self.step(host, "deadline").split(), 7 * ["ILO-R016"])
        self.assertEqual(self.step(host, "memory").split(), 4 * ["ILO-R017"])
        self.assertEqual(self.step(host, "exit"), 2 * "[true, 2, 2, [a, b], nil]\n")


if __name__ == "__main__":
    main()
