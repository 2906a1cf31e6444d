"""The judge's values, with their equality and their printed forms.

A number is a float, a list a tuple and a map a dict that is never changed.
"""

import json
import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Callable


class Fault(Exception):
    """Its argument is the code, such as R009."""


class Unspecified(Exception):
    """The language leaves the outcome open, or the run is too long to judge."""


@dataclass
class Record:
    name: str
    fields: dict
    declared: tuple = ()


@dataclass
class Result:
    ok: bool
    payload: Any


@dataclass
class Function:
    name: str
    count: int
    run: Callable

    def __call__(self, *arguments):
        require(len(arguments) == self.count, "R004")
        return self.run(*arguments)


def require(holds, code="R009"):
    if not holds:
        raise Fault(code)


def specified(holds):
    if not holds:
        raise Unspecified


def of_kind(value, *kinds, code="R009"):
    require(type(value) in kinds, code)
    return value


def truthy(value):
    return bool(value) if type(value) in (bool, float, str, tuple) else value is not None


def equal(a, b, tolerance=2.0 ** -52):
    if type(a) is not type(b) or isinstance(a, Function):
        return False
    if isinstance(a, float):
        return a == b or abs(a - b) < tolerance
    if isinstance(a, tuple):
        return len(a) == len(b) and all(equal(x, y, tolerance) for x, y in zip(a, b))
    if isinstance(a, dict):
        return a.keys() == b.keys() and all(equal(a[key], b[key], tolerance) for key in a)
    if isinstance(a, Record):
        return a.name == b.name and equal(a.fields, b.fields, tolerance)
    if isinstance(a, Result):
        return a.ok == b.ok and equal(a.payload, b.payload, tolerance)
    return a == b


def parts(value):
    """The value and all that it holds."""
    yield value
    inside = value.fields if isinstance(value, Record) else (value.payload,) if isinstance(value, Result) else value
    if isinstance(inside, (tuple, dict)):
        for part in inside.values() if isinstance(inside, dict) else inside:
            yield from parts(part)


def sorted_keys(entries):
    return tuple(sorted(entries, key=lambda key: (isinstance(key, str), key)))


def digits(number):
    if not math.isfinite(number):
        return "NaN" if math.isnan(number) else repr(number)
    return format(Decimal(repr(number + 0.0)), "f").removesuffix(".0")


def show(value):
    if isinstance(value, float):
        specified(abs(value) != 2.0 ** 63)
        return str(int(value)) if 2.0 ** 53 <= abs(value) < 2.0 ** 63 else digits(value)
    if isinstance(value, tuple):
        return "[" + ", ".join(map(show, value)) + "]"
    if isinstance(value, dict):
        return "{" + "; ".join(f"{show(key)}: {show(value[key])}" for key in sorted_keys(value)) + "}"
    if isinstance(value, Record):
        order = [*value.declared, *sorted(set(value.fields) - set(value.declared))]
        return value.name + " {" + ", ".join(f"{field}: {show(value.fields[field])}" for field in order) + "}"
    if isinstance(value, Result):
        return "^~"[value.ok] + show(value.payload)
    if isinstance(value, Function):
        return f"<fn:{value.name}>" if value.name else "<fn>"
    return value if isinstance(value, str) else {None: "nil", True: "true", False: "false"}[value]


def dump_number(number):
    if not math.isfinite(number):
        return "null"
    if number == 0 or 1e-5 <= abs(number) < 1e16:
        return digits(number) + (".0" if abs(number) >= 1e15 and number.is_integer() else "")
    return format(Decimal(repr(number)).normalize(), "e")


def dump(value):
    specified(not isinstance(value, Function))
    if isinstance(value, float):
        return dump_number(value)
    if isinstance(value, tuple):
        return "[" + ",".join(map(dump, value)) + "]"
    if isinstance(value, dict):
        members = {show(key): member for key, member in value.items()}
        specified(len(members) == len(value))
        return "{" + ",".join(f"{dump(key)}:{dump(members[key])}" for key in sorted(members)) + "}"
    if isinstance(value, (Record, Result)):
        return dump(value.fields if isinstance(value, Record) else value.payload)
    return json.dumps(value, ensure_ascii=False)
