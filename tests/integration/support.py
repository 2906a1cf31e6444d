"""What the integration tests share. Each test file is a program: ILO2CPP=build/ilo2cpp python3 FILE [-k NAME]."""

import os
import sys
import tempfile
import unittest
from collections.abc import Mapping, Sequence
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parent.parent))
from harness import (  # noqa: E402
    COMPILERS, ROOT, SANITIZERS, WARNINGS, Done, Word, call, conclude, executable, flags_for, step)

__all__ = ["COMPILERS", "ROOT", "SANITIZERS", "WARNINGS", "call", "flags_for", "step"]

TOOL = executable(os.environ.get("ILO2CPP", str(ROOT / "build/ilo2cpp")))
BUILD = Path(TOOL).parent
PRELUDE = ROOT / "prelude"
CONSUMERS = ROOT / "tests/consumers"
FULL = bool(os.environ.get("ILO2CPP_FULL_TESTS"))

slow = unittest.skipUnless(FULL, "only with --full")


def install(prefix: Path, build: Path = BUILD) -> Path:
    """Installs the build, and then moves the tree to `prefix`."""
    with tempfile.TemporaryDirectory(dir=prefix.parent) as stage:
        step(["meson", "install", "-C", build, "--destdir", stage, "--no-rebuild", "--quiet"])
        next(Path(stage).rglob("include/ilo")).parent.parent.rename(prefix)
    return prefix


class Case(unittest.TestCase):
    """Each test works in an empty folder whose name holds a space."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="ilo test ")))

    def write(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def call(self, *command: Word, env: Mapping[str, str] | None = None, stdin: bytes = b"") -> Done:
        """Unless `env` says otherwise, ilo programs are built without optimisation, which is quicker."""
        return call(command, self.folder, env={"CXXFLAGS": "-O0", **(env or {})}, stdin=stdin)

    def step(self, *command: Word, env: Mapping[str, str] | None = None) -> str:
        return step(command, self.folder, env={"CXXFLAGS": "-O0", **(env or {})})

    def header(self, name: str, source: str, *flags: str) -> None:
        """Transpiles the source, as NAME.ilo, to NAME.hpp."""
        self.write(f"{name}.ilo", source)
        self.step(TOOL, f"{name}.ilo", "-o", f"{name}.hpp", "--text", *flags)

    def host(self, code: str, compiler: str = "g++", flags: Sequence[Word] = ()) -> Path:
        """Compiles a host program against the prelude, with warnings as errors."""
        self.write("host.cpp", code)
        self.step(compiler, "-std=c++20", "-ffp-contract=off", "-pthread", *WARNINGS, "-I", PRELUDE, "-I.",
                  "host.cpp", *flags, "-o", "host")
        return self.folder / "host"

    def assert_fails(self, done: Done, status: int, *phrases: str) -> None:
        self.assertEqual(done.status, status, done)
        for phrase in phrases:
            self.assertIn(phrase, done.err)


def main() -> None:
    result = unittest.main(exit=False).result
    failed = {getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors}
    total = max(result.testsRun - len(result.skipped), len(failed))
    sys.exit(conclude(Path(sys.argv[0]).stem, total, len(failed)))
