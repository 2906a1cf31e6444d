"""What the test runners share: compilers, flags, running commands and counting results."""

import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
COMPILERS = ("g++", "clang++-19")
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Wshadow", "-Wconversion", "-Werror"]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
JOBS = len(os.sched_getaffinity(0))
COUNT = re.compile(r"^(?:\S+: )?(\d+) passed, (\d+) failed$", re.MULTILINE)

Word = str | Path


class Done(NamedTuple):
    status: int
    out: str
    err: str


class StepFailed(AssertionError):
    """A command that a test depends on did not succeed."""


def call(command: Sequence[Word], folder: Path | None = None, seconds: int = 600,
         env: Mapping[str, str] | None = None, stdin: bytes = b"") -> Done:
    """Runs a command, with `env` added to the environment."""
    try:
        done = subprocess.run(command, cwd=folder, input=stdin, capture_output=True, timeout=seconds,
                              env={**os.environ, **(env or {})})
    except subprocess.TimeoutExpired:
        return Done(-1, "", f"no answer in {seconds} s")
    return Done(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))


def step(command: Sequence[Word], folder: Path | None = None, env: Mapping[str, str] | None = None,
         seconds: int = 600) -> str:
    """Runs a command that must succeed, and returns its standard output."""
    done = call(command, folder, seconds, env)
    if done.status != 0:
        words = shlex.join(map(str, command))
        raise StepFailed(f"{words}: exit {done.status}\n{done.out[-2000:]}{done.err[:3000]}")
    return done.out


def flags_for(tool: Word, source: Word, folder: Path | None = None, options: Sequence[str] = ()) -> list[str]:
    return shlex.split(step([tool, "flags", source, *options], folder))


def executable(name: str) -> str:
    """Returns the absolute path of a program, for use from any folder."""
    path = shutil.which(name) or shutil.which(os.path.abspath(name))
    if not path:
        raise SystemExit(f"{name} is not an executable")
    return os.path.abspath(path)


def conclude(suite: str, total: int, failed: int) -> int:
    """Prints the closing line of a suite, and returns its exit code."""
    print(f"{suite}: {total - failed} passed, {failed} failed")
    return 1 if failed or not total else 0
