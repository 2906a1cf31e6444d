"""The examples of `--explain`, and what the tool says about them."""

import re
import shlex
import tempfile
from pathlib import Path
from typing import NamedTuple

from harness import Done, call, step

# These are about the program as a whole, so they cannot share one with the others.
ALONE = ("R012", "E801")


class Example(NamedTuple):
    code: str
    files: dict[str, str]
    flags: list[str]
    arguments: list[str] | None  # None unless the example has to run.


def read_example(code: str, block: str) -> Example:
    text = re.sub(r"(?m)^    ", "", block)
    flags, run = (re.search(rf"(?m)^-- {word}:(.*)$", text) for word in ("flags", "run"))
    main, *others = re.split(r"(?m)^-- file: (.*)\n", re.sub(r"(?m)^-- (flags|run):.*\n", "", text))
    files = {f"{code}.ilo": main, **dict(zip(others[::2], others[1::2]))}
    return Example(code, files, shlex.split(flags[1]) if flags else [], shlex.split(run[1]) if run else None)


def examples(tool: str, heading: str) -> list[Example]:
    """Returns the example under this heading, Wrong or Mended, of every code."""
    found = []
    for code in re.findall(r"(?m)^ILO-(\w+):", step([tool, "--explain"])):
        block = re.search(rf"(?m)^{heading}:\n\n((?:    .*\n)+)", step([tool, "--explain", code]))
        assert block, f"ILO-{code} has no example under {heading}"
        found.append(read_example(code, block[1]))
    return found


def outcomes(tool: str, heading: str, styles: list[str]) -> dict[tuple[str, str], Done]:
    """Checks or runs each example in each style. Those that run share one build where they can."""
    every = examples(tool, heading)
    shared = [example for example in every if example.arguments is not None and example.code not in ALONE]
    results = {}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "all.ilo").write_text("".join(f'use "{example.code}.ilo"\n' for example in shared))
        for example in shared:
            for name, text in example.files.items():
                (folder / name).write_text(text)
        for example in every:
            for name, text in example.files.items():
                (folder / name).write_text(text)
            source = "all.ilo" if example in shared else f"{example.code}.ilo"
            words = ["check", source] if example.arguments is None else ["run", source, "--no-hints"]
            for style in styles:
                command = [tool, *words, f"--{style}", *example.flags, *(example.arguments or [])]
                results[example.code, style] = call(command, folder, env={"CXXFLAGS": "-O0"})
    return results


def diagnostic_goldens(tool: str) -> dict[str, str]:
    """Returns what each wrong example draws, by the name of its golden."""
    suffixes = {"text": "txt", "json": "json"}
    return {f"{code}.{suffixes[style]}": done.err
            for (code, style), done in outcomes(tool, "Wrong", list(suffixes)).items()}
