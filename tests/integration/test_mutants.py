"""Whatever `check` accepts, both C++ compilers accept without a warning."""

import random
import re
import sys

from support import COMPILERS, FULL, PRELUDE, ROOT, TOOL, WARNINGS, Case, main

sys.path.append(str(ROOT / "tests/conformance"))
from casefile import find, parse  # noqa: E402

TRIES = 60
VALUES = ["[]", "nil", "mmap", '"x"', "[[]]", "0.5", "true"]
EDITS = [
    (r"(?<=[ =])\d+(?=[ ;)\]}\n])", VALUES),
    (r'(?<=[ =;])"[^"\\\n]*"', VALUES),
    (r"(?<==)\[[^][\n\"]*\]", VALUES),
    (r"(?<=[:>])[ntb](?=[ >;\n])|(?<=L )[nt]\b", ["_"]),
    (r"(?<=[;{])([a-z]\w*)=[^;{}\n]*(?=;)", [rf"\g<0>;\1={value}" for value in VALUES]),
]


class Mutants(Case):
    def mutate(self, name, dice):
        """Makes random edits, keeps those that `check` accepts, and returns their number."""
        kept = 0
        for _ in range(TRIES):
            text = self.read(name)
            pattern, replacements = dice.choice(EDITS)
            if places := list(re.finditer(pattern, text)):
                place = dice.choice(places)
                self.write(name, text[:place.start()] + place.expand(dice.choice(replacements)) + text[place.end():])
                status = self.call(TOOL, "check", name).status
                self.assertIn(status, (0, 1), self.read(name))
                kept += status == 0
                if status:
                    self.write(name, text)
        return kept

    def test_mutants_compile(self):
        files = find([ROOT / "tests/conformance" / folder for folder in ("semantics", "apps")])
        programs = [program for file in files for program in parse(file) if program.runs]
        kept = 0
        for program in programs if FULL else programs[::6]:
            with self.subTest(program.label):
                program.write(self.folder)
                kept += self.mutate(program.main, random.Random(program.label))
                self.step(TOOL, program.main, "-o", "prog.cpp")
                for compiler in COMPILERS:
                    self.step(compiler, "-std=c++20", *WARNINGS, "-I", PRELUDE, "-DILO_SEPARATE_COMPILATION",
                              "-fsyntax-only", "prog.cpp")
        self.assertGreater(kept, 50)


if __name__ == "__main__":
    main()
