"""Finds which generated functions a run has called. No output shows a call that has no effect."""

import re
from pathlib import Path

from harness import step

# An instance has its function's name, and a suffix.
FUNCTION = re.compile(r"^(\w+) \w cases::(?:detail::)?(c\d+)_(f\d+)", re.MULTILINE)


class Tracer:
    def __init__(self, folder: Path, compiler: str):
        library = folder / "tracer.so"
        step([compiler, "-shared", "-fPIC", Path(__file__).with_suffix(".cpp"), "-o", library])
        self.calls_file = folder / "calls"
        self.env = {"LD_PRELOAD": str(library), "CALLS_FILE": str(self.calls_file)}
        self.flags = ["-finstrument-functions-after-inlining"] if "clang" in compiler else [
            "-finstrument-functions", "-finstrument-functions-exclude-file-list=/include/,/ilo/"]
        self.names: dict[int, str] = {}

    def read_symbols(self, program: Path) -> None:
        found = FUNCTION.findall(step(["nm", "--demangle", program]))
        self.names = {int(offset, 16): f"{case}-{function}" for offset, case, function in found}

    def called(self) -> set[str]:
        """In the last run."""
        offsets = {int(line, 16) for line in self.calls_file.read_text().split()}
        return {self.names[offset] for offset in offsets & self.names.keys()}
