"""Measures one process, for the benchmarks in this folder."""

import os
import subprocess
import sys
from dataclasses import dataclass

CXX = [os.environ.get("CXX", "g++"), "-std=c++20", "-ffp-contract=off"]


@dataclass
class Cost:
    seconds: float
    megabytes: float


def measure(command: list[str], wanted: str | None = None, quiet: bool = False) -> Cost:
    """Gives the CPU time and peak memory of the command and its children. It must succeed, and print `wanted`."""
    errors = subprocess.STDOUT if quiet else None
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=errors, text=True)
    with process:
        assert process.stdout
        printed = process.stdout.read().strip()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode or wanted not in (None, printed):
        sys.exit(f"{' '.join(command)}: exit {process.returncode}, printed {printed[:2000]!r}, wanted {wanted!r}")
    return Cost(max(usage.ru_utime + usage.ru_stime, 0.0001), usage.ru_maxrss / 1024)
