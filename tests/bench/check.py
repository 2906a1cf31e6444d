"""Checks that each workload prints the right output at its small size. Nothing is timed."""

import csv
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
from harness import JOBS, call, conclude, executable  # noqa: E402

FOLDER = Path(__file__).parent


def is_right(tool: str, folder: Path, row: dict[str, str]) -> bool:
    done = call([tool, "run", "--no-hints", folder / f"{row['name']}.ilo", "main", row["small"]])
    right = done.status == 0 and done.out.strip() == row["output at small"]
    if not right:
        print(f"FAIL {row['name']}: {done}, wanted {row['output at small']!r}")
    return right


def main() -> int:
    tool = executable(sys.argv[1])
    workloads = [(table.parent, row) for table in sorted(FOLDER.rglob("sizes.tsv"))
                 for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t")]
    with ThreadPoolExecutor(JOBS) as pool:
        verdicts = list(pool.map(lambda workload: is_right(tool, *workload), workloads))
    return conclude("workloads", len(verdicts), verdicts.count(False))


if __name__ == "__main__":
    sys.exit(main())
