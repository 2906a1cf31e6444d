"""Runs each program in examples/ as its `-- run:` comments say, from the root of the checkout."""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))
from casefile import judge, parse  # noqa: E402
from harness import JOBS, ROOT, call, conclude, executable  # noqa: E402


def verdicts(tool: str, example: Path) -> list[str | None]:
    runs = [run for program in parse(example) for run in program.runs]
    if not runs:
        return ["it has no `-- run:` comment"]
    return [judge(run, *call([tool, "run", "--no-hints", example.relative_to(ROOT), *run.args], ROOT)) for run in runs]


def main() -> int:
    tool, examples = executable(sys.argv[1]), sorted(ROOT.glob("examples/*.ilo"))
    with ThreadPoolExecutor(JOBS) as pool:
        results = list(pool.map(lambda example: verdicts(tool, example), examples))
    failures = [f"FAIL {e.name}: {problem}" for e, result in zip(examples, results) for problem in result if problem]
    for failure in failures:
        print(failure)
    return conclude("examples", sum(map(len, results)), len(failures))


if __name__ == "__main__":
    sys.exit(main())
