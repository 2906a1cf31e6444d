"""The cache of build and run, through the tool. tests/unit/driver_test.cpp has its finer points."""

import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

from support import TOOL, Case, main


class Cache(Case):
    def setUp(self):
        super().setUp()
        self.write("launcher", '#!/bin/sh\necho "$*" >> "$0.log"\nexec "$@"\n').chmod(0o755)
        self.write("launcher.log", "")
        self.env = {"CXX": "./launcher g++", "CXXFLAGS": "-O0", "ILO2CPP_CACHE": str(self.folder / "cache")}

    def answer(self, number):
        return self.step(TOOL, "run", f"main>n;{number}", env=self.env)

    def compilations(self):
        """Returns the compiler's command lines since the last call."""
        lines = self.read("launcher.log").splitlines()
        self.write("launcher.log", "")
        return lines

    def entries(self, pattern):
        return sorted(self.folder.glob(f"cache/*/{pattern}"))

    def interrupt_a_build(self):
        with subprocess.Popen([TOOL, "run", "main>n;0"], cwd=self.folder, env={**os.environ, **self.env},
                              start_new_session=True) as process:
            while not self.read("launcher.log") and process.poll() is None:
                time.sleep(0.01)
            os.killpg(process.pid, signal.SIGKILL)
        self.assertEqual(process.returncode, -signal.SIGKILL)
        self.compilations()

    def test_life_of_a_cache(self):
        self.interrupt_a_build()

        with self.subTest("eight runs on a cold cache build each entry once"), ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(self.answer, [0, 1] * 4)), ["0\n", "1\n"] * 4)
            self.assertEqual(len(self.compilations()), len(self.entries("*")))

        with self.subTest("an unchanged run starts no compiler, and an edit starts one"):
            self.assertEqual((self.answer(1), self.compilations()), ("1\n", []))
            self.assertEqual((self.answer(2), len(self.compilations())), ("2\n", 1))

        with self.subTest("damaged entries are built again"):
            for file in self.entries("*/program") + self.entries("*/part.o"):
                with open(file, "r+b") as damaged:
                    damaged.write(b"junk")
            os.truncate(self.entries("*/*.gch")[0], 1000)
            self.assertEqual(self.answer(2), "2\n")

        with self.subTest("only entries in use outlive the limit"):
            self.env["ILO2CPP_CACHE_MB"] = "0"
            self.assertEqual(self.answer(3), "3\n")
            self.assertEqual(len(self.entries("program-*")), 1)

    def test_clang_uses_its_precompiled_header(self):
        self.env["CXX"] = "./launcher clang++-19"
        self.assertEqual(self.answer(1), "1\n")
        self.assertIn("-include", self.compilations()[-1])

    def test_refuses_a_cache_that_others_can_write(self):
        entries = self.folder / "cache/ilo2cpp-entries"
        entries.mkdir(parents=True)
        entries.chmod(0o777)
        self.assert_fails(self.call(TOOL, "run", "main>n;1", env=self.env), 1, "only you can write")

    def test_default_place(self):
        places = {"xdg/ilo2cpp": {"XDG_CACHE_HOME": str(self.folder / "xdg")},
                  "home/.cache/ilo2cpp": {"HOME": str(self.folder / "home")},
                  f"ilo2cpp-{os.geteuid()}": {"TMPDIR": str(self.folder)}}
        for place, variables in places.items():
            env = {"CXX": "false", "ILO2CPP_CACHE": "", "XDG_CACHE_HOME": "", "HOME": "", **variables}
            self.assert_fails(self.call(TOOL, "run", "main>n;1", env=env), 1, "compiler failed")
            self.assertTrue(list((self.folder / place).rglob("program.cpp")), place)


if __name__ == "__main__":
    main()
