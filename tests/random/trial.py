"""Puts cases into one program, builds it, and compares each run with the judge's."""

import json
import re
import shlex
from dataclasses import dataclass, field
from pathlib import Path

from generate import ENTRY
from harness import WARNINGS, Done, StepFailed, call
from judge import Judge, Outcome
from tracer import Tracer
from tree import OWN, PREAMBLE, Node, spell
from values import Unspecified

ARGUMENTS = [
    (2.0, 3.0, "ab", (3.0, 1.0, 2.0)),
    (0.0, 1.0, "a text that lives on the heap, é", (0.0, 5.0, 5.0, -1.0)),
    (-1.5, 2.0 ** 53, "", ()),
    (1.0, -0.0, "7", (2.0,)),
]


@dataclass
class Case:
    tree: Node
    prefix: str
    expected: dict[tuple, Outcome] = field(default_factory=dict)
    entered: dict[tuple, set[str]] = field(default_factory=dict)  # The functions that each run calls.
    failure: str = ""  # Its first line is the kind of failure.
    flags: tuple[str, ...] = ()  # Those of the build that failed.

    def __post_init__(self) -> None:
        for arguments in ARGUMENTS:
            judge = Judge(self.tree, self.prefix)
            try:
                self.expected[arguments] = judge.run(ENTRY, arguments)
            except Unspecified:
                continue
            self.entered[arguments] = {name.replace(OWN, self.prefix) for name in judge.entered if name}

    def source(self) -> str:
        return spell(self.tree).replace(OWN, self.prefix)

    def words(self, arguments: tuple) -> list[str]:
        a, c, s, ns = arguments
        return [ENTRY.replace(OWN, self.prefix), repr(a), repr(c), s, str(list(ns))]


def outcome_of(done: Done) -> Outcome:
    fault = re.match(r"error\[ILO-(R\d+)\]", done.err)
    return Outcome(done.status, done.out, fault[1] if fault and done.status == 1 else done.err)


@dataclass
class Trial:
    tool: str
    folder: Path
    compiler: str
    level: str
    compiler_flags: list[str]
    tracer: Tracer | None = None
    traced_calls: int = 0

    def write(self, cases: list[Case]) -> dict[int, Case]:
        """Returns the case on each line."""
        lines = [(line, case) for case in cases for line in case.source().split("\n")]
        text = "\n".join([*PREAMBLE, *(line for line, _ in lines)]) + "\n"
        (self.folder / "cases.ilo").write_text(text, encoding="utf-8")
        return {number: case for number, (_, case) in enumerate(lines, len(PREAMBLE) + 1)}

    def verified(self, cases: list[Case]) -> list[Case]:
        while cases:
            owners = self.write(cases)
            done = call([self.tool, "check", "cases.ilo", "--build-log"], self.folder)
            if done.status == 0:
                break
            refused = {owners[int(line)].prefix for line in re.findall(r"^cases.ilo:(\d+):\d+: error", done.err, re.M)}
            if not refused:
                raise StepFailed(f"check ends with {done.status}: {done.err[:2000]}")
            cases = [case for case in cases if case.prefix not in refused]
        return cases

    def build(self, cases: list[Case], flags: tuple[str, ...]) -> list[Case]:
        """Returns the cases that the executable holds. The others are marked as failed."""
        # The boxed build is an oracle, and optimising it would take most of the time.
        level = "-O0" if "--dynamic" in flags else f"-O{self.level}"
        tracing = self.tracer.flags if self.tracer else []
        env = {"CXX": self.compiler, "CXXFLAGS": shlex.join([*WARNINGS, level, *self.compiler_flags, *tracing])}
        while cases:
            owners = self.write(cases)
            done = call([self.tool, "build", "cases.ilo", "-o", "cases", "--text", *flags], self.folder, env=env)
            if done.status == 0:
                break
            self.blame(cases, owners, done, flags)
            cases = [case for case in cases if not case.failure]
        return cases

    def blame(self, cases: list[Case], owners: dict[int, Case], done: Done, flags: tuple[str, ...]) -> None:
        lines = done.err.splitlines()
        errors = [at for at, line in enumerate(lines) if " error: " in line]
        places = {at: owners[int(found[1])] for at, line in enumerate(lines)
                  if (found := re.search(r"cases\.ilo:(\d+):", line)) and int(found[1]) in owners}
        # A warning about a whole function may carry another case's line, but GCC names the function above it.
        prefixes = {case.prefix: case for case in cases}
        named = {at + 1: prefixes[f"{found[1]}-"] for at, line in enumerate(lines)
                 if (found := re.search(r"In function .*?::(c\d+)_", line)) and f"{found[1]}-" in prefixes}
        places |= named
        for at in errors if places else ():
            near = min(places, key=lambda place: abs(place - at))
            context = "\n".join(lines[each][:400] for each in sorted({near, at}))
            places[near].failure = places[near].failure or f"does not compile\n{context}"
        if any(case.failure for case in cases):
            return
        for case in cases:
            self.write([case])
            alone = call([self.tool, "cases.ilo", *flags], self.folder, seconds=20)
            if alone.status != 0:
                case.failure = f"does not transpile\nexit {alone.status}: {alone.err[:500]}"
        if not any(case.failure for case in cases):
            self.write(cases)
            raise StepFailed(f"the build ends with {done.status}, and no one case is the cause:\n{done.err[:3000]}")

    def compare(self, case: Case) -> str:
        env = self.tracer.env if self.tracer else None
        for arguments, expected in case.expected.items():
            words = case.words(arguments)
            got = outcome_of(call(["./cases", "--", *words], self.folder, seconds=20, env=env))
            if got != expected:
                shown = [json.dumps(outcome, ensure_ascii=False)[:1500] for outcome in (expected, got)]
                return f"runs wrongly\n{shlex.join(words)}\nexpected {shown[0]}\n     got {shown[1]}"
            # An operand that has no effect may come before the fault of the one beside it.
            if self.tracer and not expected.err.startswith("R"):
                called = self.tracer.called()
                self.traced_calls += len(called)
                if skipped := sorted(called - case.entered[arguments]):
                    return f"runs wrongly\n{shlex.join(words)}\ncalls {', '.join(skipped)}, which the language skips"
        return ""

    def run(self, cases: list[Case], flags: tuple[str, ...]) -> None:
        cases = [case for case in cases if not case.failure]
        for case in cases:
            case.flags = flags
        built = self.build(cases, flags)
        if built and self.tracer:
            self.tracer.read_symbols(self.folder / "cases")
        for case in built:
            case.failure = self.compare(case)
