"""Checks that each workload prints the right output at its small size. Nothing is timed."""

import csv
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
from harness import JOBS, call, conclude, executable  # noqa: E402

FOLDER = Path(__file__).parent


def is_right(tool: str, row: dict[str, str]) -> bool:
    done = call([tool, "run", "--no-hints", FOLDER / f"{row['name']}.ilo", "main", row["small"]])
    right = done.status == 0 and done.out.strip() == row["output at small"]
    if not right:
        print(f"FAIL {row['name']}: {done}, wanted {row['output at small']!r}")
    return right


def main() -> int:
    tool = executable(sys.argv[1])
    with open(FOLDER / "sizes.tsv", newline="") as table, ThreadPoolExecutor(JOBS) as pool:
        verdicts = list(pool.map(lambda row: is_right(tool, row), csv.DictReader(table, delimiter="\t")))
    return conclude("workloads", len(verdicts), verdicts.count(False))


if __name__ == "__main__":
    sys.exit(main())
