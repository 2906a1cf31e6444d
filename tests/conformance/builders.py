"""The ways of making an executable from a case's program."""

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


def strict(compiler: str) -> Builder:
    """Compiles the plain output as a user would, with warnings as errors and with sanitizers."""
    def compile_output(job: Job) -> None:
        code = job.binary.with_suffix(".cpp")
        step([job.tool, job.source, *job.options, "-o", code], job.folder)
        flags = flags_for(job.tool, job.source, job.folder, job.options)
        step([compiler, code, *flags, *WARNINGS, *SANITIZERS, "-o", job.binary])
    return compile_output


MODES: dict[str, list[Builder]] = {
    "build": [build],
    "strict": [strict(compiler) for compiler in COMPILERS],
}
