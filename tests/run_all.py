"""Runs every suite against a build folder, and closes with the count of all their tests."""

import argparse
import json
import os
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from harness import COUNT, JOBS, ROOT, SANITIZERS, WARNINGS, Word, call, step

TESTS = ROOT / "tests"
QUICK_BUILDS = {"CXXFLAGS": "-O0"}
# The flags of `random-sanitized`, so that both use one build of the runtime.
SANITIZED_BUILDS = {"CXX": "g++", "CXXFLAGS": " ".join([*WARNINGS, "-O2", *SANITIZERS])}
# The cases that are aimed at moves, references and updates in place.
RISKY = [TESTS / "conformance" / name for name in ("optimisations", "regressions", "semantics/aliasing.ilo")]
STRICT_SAMPLE = 8
# None has a regex, since the system's RE2 is built for libstdc++.
LIBCXX_SAMPLE = [TESTS / f"conformance/apps/{name}.ilo" for name in ("csv-report", "json-reshape")]


@dataclass
class Suite:
    name: str
    command: list[Word]
    env: dict[str, str] = field(default_factory=dict)
    uses_every_core: bool = False


def unit_suites(build: Path) -> list[Suite]:
    tests = json.loads(step(["meson", "introspect", "--tests", build]))
    return [Suite(f"unit/{test['name']}", [*test["cmd"], "--reporter", "xml"]) for test in tests]


def integration_suites() -> list[Suite]:
    files = sorted(TESTS.glob("integration/test_*.py"))
    return [Suite(f"integration/{file.stem.removeprefix('test_')}", [sys.executable, "-B", file]) for file in files]


def case_suites(tool: Path, full: bool) -> list[Suite]:
    run: list[Word] = [TESTS / "conformance/run", tool]
    programs: list[Word] = [TESTS / "conformance/semantics", TESTS / "conformance/apps"]
    quick = {} if full else QUICK_BUILDS
    sample = [] if full else ["--sample", str(STRICT_SAMPLE)]
    suites = [
        Suite("golden", [ROOT / "scripts/golden", tool]),
        Suite("conformance", [tool, "test", TESTS / "conformance"]),
        Suite("dynamic", [tool, "test", *programs, TESTS / "conformance/regressions", "--dynamic"], quick),
        Suite("strict", [*run, "--mode", "strict", *sample]),
        Suite("sanitized", [*run, *RISKY], SANITIZED_BUILDS),
        Suite("libc++", [*run, *LIBCXX_SAMPLE, "--mode", "libc++"]),
        Suite("header", [*run, *programs, "--mode", "header"]),
        Suite("examples", [tool, "test", "examples"]),
        Suite("random", [TESTS / "random/run", tool, "--cases", "100", "--programs", "10" if full else "1"]),
        Suite("random-short", [TESTS / "random/run", tool, "--short", "--programs", "10" if full else "1"]),
        Suite("random-sanitized", [TESTS / "random/run", tool, "--seed", "20", "-O2", "--sanitize", "--only", "typed"]),
        Suite("random-tok", [TESTS / "random/run-tok", tool, "--programs", "30" if full else "3"]),
        Suite("workloads", [sys.executable, "-B", TESTS / "bench/check.py", tool]),
    ]
    for suite in suites:
        suite.uses_every_core = True
    return suites


def count(output: str) -> tuple[int, int]:
    """Reads a closing line of ours, or counts the test cases of a Catch2 report."""
    if lines := COUNT.findall(output):
        return int(lines[-1][0]), int(lines[-1][1])
    verdicts = re.findall(r'<OverallResult success="(\w+)"', output)
    return verdicts.count("true"), verdicts.count("false")


def run_suite(suite: Suite) -> tuple[int, int]:
    start = time.monotonic()
    done = call(suite.command, ROOT, seconds=3600, env=suite.env)
    passed, failed = count(done.out)
    if done.status != 0 or not passed:
        failed = max(failed, 1)
    details = done.out + done.err if failed else ""
    print(f"{details}{suite.name:<32}{passed:>6} ok {failed:>4} failed {time.monotonic() - start:>6.0f} s", flush=True)
    return passed, failed


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/test", description=__doc__)
    parser.add_argument("build", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("names", nargs="*", metavar="SUITE", help="run the suites whose names start so")
    parser.add_argument("--full", action="store_true", help="add the slow, exhaustive checks")
    options = parser.parse_intermixed_args()
    build = options.build.resolve()
    tool = build / "ilo2cpp"
    os.environ.update(ILO2CPP=str(tool), ILO2CPP_CHECK_PASSES="1", ILO2CPP_FULL_TESTS="1" if options.full else "")
    os.environ.setdefault("ILO2CPP_CACHE", str(build / "cache"))

    suites = [*integration_suites(), *unit_suites(build), *case_suites(tool, options.full)]
    suites = [suite for suite in suites if suite.name.startswith(tuple(options.names or [""]))]
    if not suites:
        parser.error("no suite has such a name")
    with ThreadPoolExecutor(JOBS) as pool:
        counts = list(pool.map(run_suite, [suite for suite in suites if not suite.uses_every_core]))
    counts += [run_suite(suite) for suite in suites if suite.uses_every_core]
    passed, failed = map(sum, zip(*counts))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
