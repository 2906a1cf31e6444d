"""The judge's builtins on text. Patterns, dates and CSV are judged only where Python's own rules are ilo's."""

import json
import re
from datetime import datetime, timedelta

from judge_numbers import number, whole
from values import Record, Result, Unspecified, dump, of_kind, require, show, specified

PATTERNS = ["[a-c]+", "([a-z])([0-9])?", "(b)", "[0-9]+|é"]
DATE = "%Y-%m-%d %H:%M"
EPOCH = datetime(1970, 1, 1)


def text(value):
    return of_kind(value, str)


def ascii_only(change):
    return lambda s: "".join(change(char) if char.isascii() else char for char in text(s))


def padding(s, width, pad=" "):
    require(whole(width) >= 0 and len(text(pad)) == 1)
    specified(width < 1000)
    return pad * (int(width) - len(text(s)))


def character(code):
    require(0 <= whole(code) <= 0x10FFFF and not 0xD800 <= code <= 0xDFFF)
    specified(code >= 32 and not chr(int(code)).isspace())
    return chr(int(code))


def ordinal(s):
    require(text(s))
    return float(ord(s[0]))


def parse_number(s):
    form = r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|inf|infinity|nan)"
    trimmed = text(s).strip(" \t\n\f\r")
    return Result(True, float(trimmed)) if re.fullmatch(form, trimmed, re.I | re.A) else Result(False, s)


def fill(template, *values):
    require("{:" not in text(template))
    waiting = [show(value) for value in values]
    return re.sub(r"\{\}", lambda hole: waiting.pop(0) if waiting else "{}", template)


def matches(pattern, s):
    text(s)
    specified(text(pattern) in PATTERNS)
    return [tuple(group for group in found.groups() if group is not None) or (found[0],)
            for found in re.finditer(pattern, s)]


def first_groups(pattern, s):
    found = matches(pattern, s)
    require(re.compile(pattern).groups < 2)
    return tuple(groups[0] for groups in found)


def find(pattern, s):
    found = matches(pattern, s)
    return found[0] if found and "(" in pattern else tuple(groups[0] for groups in found)


def substitute(pattern, replacement, s):
    matches(pattern, s)
    specified("$" not in text(replacement))
    return re.sub(pattern, lambda found: replacement, s)


def from_json(value):
    if isinstance(value, dict):
        return Record("json", {key: from_json(member) for key, member in value.items()})
    return tuple(map(from_json, value)) if isinstance(value, list) else value


def parse_json(s):
    """The wording of its Err is free."""
    try:
        return Result(True, from_json(json.loads(text(s), parse_int=float, parse_constant=lambda word: int(word))))
    except ValueError:
        raise Unspecified from None


def json_path(s, path):
    specified(re.fullmatch("[a-z0-9.]*", text(path)))
    value = parse_json(s).payload
    for segment in path.split("."):
        if segment.isdigit() and isinstance(value, tuple) and int(segment) < len(value):
            value = value[int(segment)]
        elif not segment.isdigit() and isinstance(value, Record) and segment in value.fields:
            value = value.fields[segment]
        else:
            return Result(False, f"key not found: {segment}")
    return Result(True, value)


def json_keys(s, path):
    found = json_path(s, path) if text(path) else parse_json(s)
    if isinstance(found.payload, Record):
        return Result(True, tuple(sorted(found.payload.fields)))
    return Result(False, "jkeys: value at path is not a JSON object") if found.ok else found


def parse_csv(s, form):
    specified(not re.search('[";\t\r]|^sep=', text(s)) and text(form) == "csv")
    lines = s.removesuffix("\n").split("\n") if s else []
    return Result(True, tuple(tuple(line.split(",")) for line in lines if line.strip(" ") or "," not in s))


def format_time(seconds, form):
    specified(abs(number(seconds)) < 1e10 and text(form) == DATE)
    return Result(True, (EPOCH + timedelta(seconds=int(seconds))).strftime(form))


def parse_time(s, form):
    specified(re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d", text(s)) and text(form) == DATE)
    return Result(True, (datetime.strptime(s, form) - EPOCH).total_seconds())


BUILTINS = {
    "trm": lambda s: text(s).strip(),
    "upr": ascii_only(str.upper),
    "lwr": ascii_only(str.lower),
    "cap": lambda s: ascii_only(str.upper)(text(s)[:1]) + s[1:],
    "padl": lambda s, *rest: padding(s, *rest) + s,
    "padr": lambda s, *rest: text(s) + padding(s, *rest),
    "chars": lambda s: tuple(text(s)),
    "spl": lambda s, by: tuple(text(s).split(by)) if text(by) else ("", *text(s), ""),
    "cat": lambda pieces, by: text(by).join(map(text, of_kind(pieces, tuple))),
    "ord": ordinal, "chr": character, "num": parse_number, "fmt": fill,
    "rgx": find, "rgxall": lambda pattern, s: tuple(matches(pattern, s)), "rgxall1": first_groups, "rgxsub": substitute,
    "jdmp": dump, "jpar": parse_json, "jpth": json_path, "jkeys": json_keys,
    "rdb": parse_csv, "dtfmt": format_time, "dtparse": parse_time,
}
