"""Shrinks a failing case. Each round tries many smaller ones in a single build."""

from collections.abc import Iterator

from tree import STATEMENTS, Node, literal, size
from trial import Case, Trial

CANDIDATES = 24


def smaller(tree: Node) -> Iterator[Node]:
    """Every tree that is one cut away."""
    for at, kid in enumerate(tree.kids):
        def replaced(*others: Node) -> Node:
            return tree._replace(kids=(*tree.kids[:at], *others, *tree.kids[at + 1:]))

        if tree.kind in ("case", "block", "list"):
            yield replaced()
        if tree.kind == "block":
            yield from (replaced(*inner.kids) for inner in kid.kids if inner.kind == "block")
        if kid.kids and kid.kind not in (*STATEMENTS, "block", "function"):
            yield from (replaced(inner) for inner in (*kid.kids, literal(1)) if inner.kind != "block")
        yield from map(replaced, smaller(kid))


def shrink(trial: Trial, case: Case) -> Case:
    kind = case.failure.split("\n")[0]
    while True:
        trees = sorted(smaller(case.tree), key=size)
        candidates = [Case(tree, f"s{number}-") for number, tree in enumerate(trees[:10 * CANDIDATES])]
        candidates = trial.verified([candidate for candidate in candidates if candidate.expected])
        for start in range(0, len(candidates), CANDIDATES):
            batch = candidates[start:start + CANDIDATES]
            trial.run(batch, case.flags)
            if found := next((each for each in batch if each.failure.split("\n")[0] == kind), None):
                case = found
                break
        else:
            return case
