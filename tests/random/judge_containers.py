"""The judge's builtins on lists and maps."""

import math
from functools import reduce

from judge_numbers import in_order, number, whole
from values import Function, Record, Result, equal, of_kind, parts, require, show, sorted_keys, specified


def items(value):
    return of_kind(value, tuple)


def sequence(value):
    return of_kind(value, tuple, str)


def entries(value):
    return of_kind(value, dict)


def like(model, elements):
    return "".join(elements) if isinstance(model, str) else tuple(elements)


def at(xs, index):
    index = 0.0 if math.isnan(number(index)) else index
    require(-len(sequence(xs)) <= index < len(xs))
    return xs[math.floor(index)]


def tail(xs):
    require(sequence(xs))
    return xs[1:]


def replace(xs, index, value):
    require(0 <= whole(index) < len(items(xs)))
    return (*xs[:int(index)], value, *xs[int(index) + 1:])


def has(xs, wanted):
    if isinstance(sequence(xs), str):
        return of_kind(wanted, str) in xs
    return any(equal(x, wanted, 0) for x in xs)


def sort(descending, *arguments):
    if len(arguments) == 1:
        xs = sequence(arguments[0])
        kinds = set(map(type, xs))
        specified(len(xs) != 1 or kinds <= {float, str})
        require(kinds <= {float} or kinds == {str})
        return like(xs, sorted(in_order(xs), reverse=descending))
    pairs = list(applied(*arguments))
    kinds = {type(key) for _, key in pairs}
    specified(all(key == key for _, key in pairs) and (len(kinds) < 2 or not kinds & {float, str}))
    return tuple(x for x, _ in sorted(pairs, key=lambda pair: pair[1] if kinds <= {float, str} else 0,
                                      reverse=descending))


def unique(xs):
    specified(not any(isinstance(part, (dict, Record, Function)) or repr(part) in ("nan", "-0.0")
                      for part in parts(sequence(xs))))
    return like(xs, (x for i, x in enumerate(xs) if not has(xs[:i], x)))


def count_up(start, end):
    require(whole(end) - whole(start) <= 100_000_000)
    specified(end - start < 1000 and max(abs(start), abs(end)) < 2.0 ** 53)
    return tuple(map(float, range(int(start), int(end))))


def pieces(width, xs, overlapping):
    require(whole(width) >= 1)
    width = int(width)
    starts = range(len(items(xs)) - width + 1) if overlapping else range(0, len(items(xs)), width)
    return tuple(xs[start:start + width] for start in starts)


def identity(value):
    return (bool, float, str).index(type(of_kind(value, bool, float, str))), show(value)


def set_operation(combine):
    def run(a, b):
        first, second = ({identity(x): x for x in items(side)} for side in (a, b))
        specified("-0.0" not in map(repr, a + b))
        return tuple({**second, **first}[key] for key in sorted(combine(set(first), set(second))))
    return run


def map_key(key):
    if isinstance(of_kind(key, float, str), str):
        return key
    require(math.isfinite(key))
    specified(abs(key) < 2.0 ** 63)
    return float(math.floor(key))


def group(pairs):
    groups = {}
    for x, key in pairs:
        key = show(key) if isinstance(key, bool) else map_key(key)
        groups[key] = (*groups.get(key, ()), x)
    return groups


def applied(function, *rest):
    """Each element with the callback's answer, which is asked only when it is needed."""
    specified(isinstance(function, Function))
    return ((x, function(x, *rest[:-1])) for x in items(rest[-1]))


def partition(*arguments):
    verdicts = [(x, of_kind(verdict, bool)) for x, verdict in applied(*arguments)]
    return tuple(tuple(x for x, verdict in verdicts if verdict == side) for side in (True, False))


def fold(function, *rest):
    specified(isinstance(function, Function))
    return reduce(lambda accumulator, x: function(accumulator, x, *rest[:-2]), items(rest[-2]), rest[-1])


def try_map(function, xs):
    payloads = []
    for _, answer in applied(function, xs):
        if not of_kind(answer, Result).ok:
            return answer
        payloads.append(answer.payload)
    return Result(True, tuple(payloads))


def unique_by(function, xs):
    firsts = {}
    for x, key in applied(function, xs):
        firsts.setdefault(identity(key), x)
    return tuple(firsts.values())


def erase(m, key):
    key = map_key(key)
    return {other: value for other, value in entries(m).items() if other != key}


BUILTINS = {
    "len": lambda xs: float(len(xs.encode() if isinstance(xs, str) else of_kind(xs, tuple, dict))),
    "hd": lambda xs: at(xs, 0.0),
    "slc": lambda xs, start, end: sequence(xs)[whole(start):whole(end)],
    "take": lambda count, xs: sequence(xs)[:whole(count)],
    "drop": lambda count, xs: sequence(xs)[whole(count):],
    "rev": lambda xs: sequence(xs)[::-1],
    "srt": lambda *arguments: sort(False, *arguments),
    "rsrt": lambda *arguments: sort(True, *arguments),
    "flat": lambda xs: tuple(y for x in items(xs) for y in (x if isinstance(x, tuple) else (x,))),
    "zip": lambda a, b: tuple(zip(items(a), items(b))),
    "enumerate": lambda xs: tuple((float(i), x) for i, x in enumerate(items(xs))),
    "chunks": lambda width, xs: pieces(width, xs, False),
    "window": lambda width, xs: pieces(width, xs, True),
    "setunion": set_operation(set.union),
    "setinter": set_operation(set.intersection),
    "setdiff": set_operation(set.difference),
    "frq": lambda xs: {key: float(len(alike)) for key, alike in group(zip(items(xs), xs)).items()},
    "map": lambda *arguments: tuple(answer for _, answer in applied(*arguments)),
    "flt": lambda *arguments: partition(*arguments)[0],
    "ct": lambda *arguments: float(len(partition(*arguments)[0])),
    "flatmap": lambda *arguments: tuple(y for _, answer in applied(*arguments) for y in items(answer)),
    "grp": lambda *arguments: group(applied(*arguments)),
    "at": at, "tl": tail, "lst": replace, "has": has, "unq": unique, "range": count_up,
    "fld": fold, "mapr": try_map, "partition": partition, "uniqby": unique_by,
    "mmap": dict,
    "mget": lambda m, key: entries(m).get(map_key(key)),
    "mset": lambda m, key, value: {**entries(m), map_key(key): value},
    "mhas": lambda m, key: map_key(key) in entries(m),
    "mdel": erase,
    "mkeys": lambda m: sorted_keys(entries(m)),
    "mvals": lambda m: tuple(m[key] for key in sorted_keys(entries(m))),
}
