"""Runs a generated tree by the rules of the language alone. It shares nothing with the transpiler."""

import math
import operator
from collections import ChainMap
from itertools import islice
from typing import Any, Callable, NamedTuple

import judge_containers
import judge_numbers
import judge_text
from tree import OWN, RECORDS, Node
from values import (Fault, Function, Record, Result, Unspecified, equal, of_kind, parts, require, show, specified,
                    truthy)

BUILTINS: dict[str, Any] = {
    **judge_numbers.BUILTINS, **judge_text.BUILTINS, **judge_containers.BUILTINS,
    "same": lambda x: x, "boxed": lambda x: x,
}
BINARY_AS_VALUES = {"min", "max", "mod", "padl", "padr"}
ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
ARITHMETIC: dict[str, Callable] = {"-": operator.sub, "*": operator.mul, "/": operator.truediv}
KINDS = {"n": float, "t": str, "b": bool, "l": tuple}
MOST_STEPS = 20_000
LARGEST_VALUE = 2000


class Outcome(NamedTuple):
    status: int
    out: str
    err: str  # An Err result, or the code of a fault.


class Return(Exception):
    pass


class Break(Exception):
    pass


class Continue(Exception):
    pass


def operate(symbol, a, b):
    if symbol in ("=", "!="):
        return equal(a, b) == (symbol == "=")
    if symbol == "+=":
        return (*of_kind(a, tuple, code="R004"), b)
    require(type(a) is type(b), "R004")
    if symbol == "+":
        return of_kind(a, float, str, tuple, code="R004") + b
    if symbol in ORDERINGS:
        return ORDERINGS[symbol](of_kind(a, float, str, code="R004"), b)
    of_kind(a, float, code="R004")
    require(symbol != "/" or b != 0, "R003")
    return ARITHMETIC[symbol](a, b)


def unwrap(value, bang):
    if value is None or (isinstance(value, Result) and not value.ok):
        raise Return(value) if bang == "!" else Fault("R026")
    return value.payload if isinstance(value, Result) else value


def take_step(value, step, safe):
    if isinstance(step, int):
        if safe and value is None:
            return None
        require(step < len(of_kind(value, tuple, code="R006")), "R006")
        return value[step]
    fields = value.fields if isinstance(value, Record) else {}
    require(safe or step in fields, "R005")
    return fields.get(step)


def bound_by(pattern, subject):
    """The names that a pattern binds, or None when it does not fit."""
    form, detail = pattern
    if form == "literal":
        return {} if equal(subject, detail) else None
    if form in "~^":
        return {detail: subject.payload} if isinstance(subject, Result) and subject.ok == (form == "~") else None
    return {detail: subject} if form == "_" or type(subject) is KINDS[form] else None


def assign(scopes, variable, value):
    next((scope for scope in scopes.maps if variable in scope), scopes)[variable] = value


def truncate(bound):
    return 0 if math.isnan(of_kind(bound, float, code="R007")) else int(min(max(bound, -2 ** 63), 2 ** 63 - 1))


def returns_early(tree):
    return tree.kind in ("ret", "guard") or (tree.kind != "lambda" and any(map(returns_early, tree.kids)))


def ends_in_silent_loop(body):
    return body.kids and body.kids[-1].kind in ("each", "count", "while") and not returns_early(body)


class Judge:
    """One run of a case. The method `on_KIND` gives the value of a node of that kind."""

    def __init__(self, case: Node, prefix: str):
        self.functions = {function.value[0]: function for function in case.kids}
        self.prefix = prefix
        self.entered: set[str] = set()
        self.lines: list[str] = []
        self.steps = 0
        self.previous = None

    def run(self, entry: str, arguments: tuple) -> Outcome:
        try:
            result = self.named(entry)(*arguments)
            if isinstance(result, Result) and not result.ok:
                return Outcome(1, "".join(self.lines), show(result) + "\n")
            if not ends_in_silent_loop(self.functions[entry].kids[0]):
                self.print(result.payload if isinstance(result, Result) else result)
            return Outcome(0, "".join(self.lines), "")
        except Fault as fault:
            return Outcome(1, "".join(self.lines), fault.args[0])
        except (RecursionError, Break, Continue):
            raise Unspecified from None

    def print(self, value):
        self.lines.append(show(value) + "\n")
        return value

    def value(self, tree, scopes):
        self.steps += 1
        specified(self.steps < MOST_STEPS)
        value = getattr(self, "on_" + tree.kind.replace("-", "_"))(tree.value, tree.kids, scopes)
        if tree.kind in ("op", "call", "list", "record", "with") and not isinstance(value, float):
            weights = (1 + len(part) if isinstance(part, str) else 1 for part in islice(parts(value), LARGEST_VALUE))
            specified(sum(weights) < LARGEST_VALUE)
        return value

    def values(self, trees, scopes):
        return tuple(self.value(tree, scopes) for tree in trees)

    def closure(self, name, parameters, body, captured):
        def run(*arguments):
            self.entered.add(name)
            received = {parameter: value for (parameter, _), value in zip(parameters, arguments)}
            try:
                return self.value(body, ChainMap({**captured, **received}))
            except Return as leaving:
                return leaving.args[0]
        return Function(name.replace(OWN, self.prefix), len(parameters), run)

    def named(self, name):
        if name in BUILTINS:
            return Function(name, 2 if name in BINARY_AS_VALUES else 1, BUILTINS[name])
        specified(name in self.functions)
        function = self.functions[name]
        return self.closure(name, function.value[1], function.kids[0], {})

    def on_literal(self, value, kids, scopes):
        return value

    def on_name(self, name, kids, scopes):
        # Whether a lambda that captures an unbound name faults when made or when called is open.
        specified(name in scopes or "in a lambda" not in scopes)
        require(name in scopes, "R001")
        return scopes[name]

    def on_function_name(self, name, kids, scopes):
        return scopes[name] if name in scopes else self.named(name)

    def on_lambda(self, signature, kids, scopes):
        return self.closure("", signature[0], kids[0], {**scopes, "in a lambda": True})

    def on_call(self, spelling, kids, scopes):
        name = spelling.rstrip("!")
        arguments = self.values(kids, scopes)
        if name == "prnt" or name in BUILTINS:
            callee = BUILTINS.get(name, self.print)
        elif isinstance(scopes.get(name), Function):
            callee = scopes[name]
        else:
            specified(name in self.functions or name in scopes)
            require(name in self.functions, "R002")
            callee = self.named(name)
        result = callee(*arguments)
        return result if name == spelling else unwrap(result, spelling[len(name):])

    on_pipe = on_call

    def on_op(self, symbol, kids, scopes):
        first = self.value(kids[0], scopes)
        if len(kids) == 1 and symbol == "-":
            return -of_kind(first, float, code="R004")
        if len(kids) == 1:
            return not truthy(first) if symbol == "!" else Result(symbol == "~", first)
        if symbol in ("&", "|", "??"):
            settled = first is not None if symbol == "??" else truthy(first) == (symbol == "|")
            return first if settled else self.value(kids[1], scopes)
        return operate(symbol, first, self.value(kids[1], scopes))

    def on_list(self, _, kids, scopes):
        return self.values(kids, scopes)

    def on_record(self, written, kids, scopes):
        return Record(written[0], dict(zip(written[1], self.values(kids, scopes))), tuple(RECORDS[written[0]]))

    def on_with(self, fields, kids, scopes):
        record = of_kind(self.value(kids[0], scopes), Record, code="R008")
        changes = dict(zip(fields, self.values(kids[1:], scopes)))
        return Record(record.name, {**record.fields, **changes}, record.declared)

    def on_step(self, step, kids, scopes):
        return take_step(self.value(kids[0], scopes), *step)

    def on_ternary(self, _, kids, scopes):
        return self.value(kids[1 if truthy(self.value(kids[0], scopes)) else 2], scopes)

    def arms(self, subject, patterns, bodies, scopes):
        for pattern, body in zip(patterns, bodies):
            if (bound := bound_by(pattern, subject)) is not None:
                return self.value(body, scopes.new_child(bound))
        return None

    def on_match(self, patterns, kids, scopes):
        return self.arms(self.value(kids[0], scopes), patterns, kids[1:], scopes)

    def on_match_previous(self, patterns, kids, scopes):
        return self.arms(self.previous, patterns, kids, scopes)

    def on_block(self, _, kids, scopes):
        last = None
        for statement in kids:
            self.previous = last
            last = self.value(statement, scopes)
        return last

    def on_bind(self, variable, kids, scopes):
        assign(scopes, variable, self.value(kids[0], scopes))

    def on_unpack(self, fields, kids, scopes):
        record = self.value(kids[0], scopes)
        for field in fields:
            assign(scopes, field, take_step(record, field, False))

    def on_if(self, _, kids, scopes):
        side = 1 if truthy(self.value(kids[0], scopes)) else 2
        return self.value(kids[side], scopes.new_child()) if side < len(kids) else None

    def on_guard(self, _, kids, scopes):
        if truthy(self.value(kids[0], scopes)):
            raise Return(self.value(kids[1], scopes))

    def on_ret(self, _, kids, scopes):
        raise Return(self.value(kids[0], scopes))

    def on_brk(self, _, kids, scopes):
        self.values(kids, scopes)
        raise Break

    def on_cnt(self, _, kids, scopes):
        raise Continue

    def loop(self, rounds, body):
        last = None
        for scopes in rounds:
            try:
                last = self.value(body, scopes)
            except Continue:
                continue
            except Break:
                break
        return last

    def on_each(self, variable, kids, scopes):
        elements = of_kind(self.value(kids[0], scopes), tuple, code="R007")
        return self.loop((scopes.new_child({variable: element}) for element in elements), kids[1])

    def on_count(self, variable, kids, scopes):
        counts = range(*map(truncate, self.values(kids[:2], scopes)))
        return self.loop((scopes.new_child({variable: float(count)}) for count in counts), kids[2])

    def on_while(self, _, kids, scopes):
        return self.loop((scopes for _ in iter(lambda: truthy(self.value(kids[0], scopes)), False)), kids[1])
