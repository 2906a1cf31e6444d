"""The ways of making an executable from a case's program."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import COMPILERS, SANITIZERS, WARNINGS, flags_for, step


@dataclass
class Job:
    tool: str
    folder: Path
    source: str
    binary: Path
    options: list[str]


Builder = Callable[[Job], None]


def build(job: Job) -> None:
    step([job.tool, "build", job.source, *job.options, "-o", job.binary], job.folder)


def strict(compiler: str, options: list[str] = SANITIZERS) -> Builder:
    """Compiles the plain output as a user would, with warnings as errors, and by default with sanitizers."""
    def compile_output(job: Job) -> None:
        code = job.binary.with_suffix(".cpp")
        step([job.tool, job.source, *job.options, "-o", code], job.folder)
        flags = flags_for(job.tool, job.source, job.folder, job.options)
        step([compiler, code, *flags, *WARNINGS, *options, "-o", job.binary])
    return compile_output


def hosted(job: Job) -> None:
    """Compiles the header with a host whose command line calls the public functions."""
    header, host = job.binary.with_suffix(".hpp"), job.binary.with_suffix(".cpp")
    step([job.tool, job.source, *job.options, "-o", header], job.folder)
    declared, entries = header.read_text(), ""
    program = step([job.tool, job.source], job.folder)
    for name, echo in re.findall(r'>\(\s*"([^"]+)"(,\s*ilo::silent)?\)', program[program.rindex("int main("):]):
        function = name.replace("-", "_")
        if re.search(rf"(?<![:\w])(?<!constexpr auto ){function}_\(", declared):
            function += "_"
        entries += f'ilo::entry<prog::{function}>("{name}"{echo}),\n'
    host.write_text(f'#include "{header.name}"\n#include <ilo/program.hpp>\n'
                    f"int main(int argc, char** argv) {{ return ilo::run_program(argc, argv, {{\n{entries}}}); }}\n")
    # The other modes have simdjson, so this one shows that the cases pass without it.
    flags = [flag for flag in flags_for(job.tool, job.source, job.folder) if "simdjson" not in flag.lower()]
    step(["g++", host, *flags, *WARNINGS, "-o", job.binary])


MODES: dict[str, list[Builder]] = {
    "build": [build],
    "header": [hosted],
    "strict": [strict(compiler) for compiler in COMPILERS],
    "libc++": [strict("clang++-19", ["-stdlib=libc++"])],
    "threads": [strict("clang++-19", ["-fsanitize=thread"])],
}
