"""The tree of a generated program, and its spelling in ilo."""

from typing import Any, NamedTuple


class Type(NamedTuple):
    kind: str  # One of `n t b _ L M O R F`, or the name of a record.
    parts: tuple = ()

    def __str__(self) -> str:
        return f"({self.kind} {' '.join(map(str, self.parts))})" if self.parts else self.kind


class Node(NamedTuple):
    kind: str
    value: Any = None
    kids: tuple = ()


N, T, B, ANY = Type("n"), Type("t"), Type("b"), Type("_")
ARITY = {"L": 1, "O": 1, "M": 2, "R": 2}
STATEMENTS = {"bind", "unpack", "if", "guard", "ret", "brk", "cnt", "each", "count", "while"}

# Stands in a function's name for the prefix that keeps the cases of one program apart.
OWN = "§"


def parse_type(text: str) -> Type:
    words = iter(text.split())

    def read() -> Type:
        kind = next(words)
        return Type(kind, tuple(read() for _ in range(int(kind[1:]) if kind[0] == "F" else ARITY.get(kind, 0))))

    def plain(of: Type) -> Type:
        return Type("F" if of.kind[0] == "F" else of.kind, tuple(map(plain, of.parts)))

    return plain(read())


def list_of(element: Type) -> Type:
    return Type("L", (element,))


def node(kind: str, value: Any, *kids: Node) -> Node:
    return Node(kind, value, kids)


def literal(value: Any) -> Node:
    return Node("literal", float(value) if type(value) is int else value)


def name(text: str) -> Node:
    return Node("name", text)


def call(callee: str, *arguments: Node) -> Node:
    return Node("call", callee, arguments)


def op(symbol: str, *operands: Node) -> Node:
    return Node("op", symbol, operands)


def block(*statements: Node) -> Node:
    return Node("block", None, statements)


def bind(variable: str, value: Node) -> Node:
    return node("bind", variable, value)


RECORDS = {record: {field: parse_type(of) for field, of in fields.items()} for record, fields in {
    "pt": {"y": "n", "x": "n"},
    "bag": {"tag": "t", "items": "L n", "seen": "M t n"},
    "nest": {"inner": "bag", "rows": "L L n", "spot": "O pt", "x": "n"},
    "link": {"tag": "t", "next": "O link"},
    "tree": {"x": "n", "kids": "L tree"},
    "crate": {"load": "_", "state": "R n t", "flag": "b"},
}.items()}

# `same` hides a type from the verifier, and `boxed` from the inference too.
PREAMBLE = [
    *(f"type {record}{{{';'.join(f'{field}:{of}' for field, of in fields.items())}}}"
      for record, fields in RECORDS.items()),
    "alias colour S red green",
    "same x:z>y;x",
    'boxed x:_>_;=x "never" 0;=x "not ever" true;x',
]


def spell_literal(value: Any) -> str:
    if isinstance(value, str):
        return '"' + value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'
    if isinstance(value, float):
        digits = repr(value).removesuffix(".0")
        return f"({digits})" if digits[0] == "-" else digits
    return {None: "nil", True: "true", False: "false"}[value]


def spell_pattern(pattern: tuple) -> str:
    form, detail = pattern
    return {"literal": lambda: spell_literal(detail), "_": lambda: "_"}.get(form, lambda: f"{form} {detail}")()


def spell_signature(parameters: tuple, result: Type) -> str:
    return " ".join(f"{parameter}:{of}" for parameter, of in parameters) + f">{result}"


def spell(tree: Node) -> str:
    """Every operand is an atom, so that no rule of precedence or arity is needed."""
    kind, value = tree.kind, tree.value
    kids = [spell(kid) for kid in tree.kids]

    def fields(names, values) -> str:
        return " ".join(f"{field}:{given}" for field, given in zip(names, values))

    def arms(bodies) -> str:
        return "{" + ";".join(f"{spell_pattern(pattern)}:{body}" for pattern, body in zip(value, bodies)) + "}"

    return {
        "literal": lambda: spell_literal(value),
        "name": lambda: value,
        "function-name": lambda: f"({value})",
        "call": lambda: f"({value} {' '.join(kids)})" if kids else f"{value}()",
        "pipe": lambda: f"({kids[-1]} >> {value} {' '.join(kids[:-1])})",
        "op": lambda: f"({kids[0]} ?? {kids[1]})" if value == "??" else f"({value} {' '.join(kids)})",
        "list": lambda: f"[{', '.join(kids)}]",
        "record": lambda: f"({value[0]} {fields(value[1], kids)})",
        "with": lambda: f"({kids[0]} with {fields(value, kids[1:])})",
        "step": lambda: f"({kids[0]}).{'?' * value[1]}{value[0]}",
        "ternary": lambda: f"(?({kids[0]}) {kids[1]} {kids[2]})",
        "match": lambda: f"(?({kids[0]}){arms(kids[1:])})",
        "match-previous": lambda: f"?{arms(kids)}",
        "lambda": lambda: f"({spell_signature(*value)};{kids[0][1:-1]})",
        "function": lambda: f"{value[0]} {spell_signature(*value[1:])};{kids[0][1:-1]}",
        "block": lambda: "{" + ";".join(kids) + "}",
        "bind": lambda: f"{value}={kids[0]}",
        "unpack": lambda: f"{{{';'.join(value)}}}={kids[0]}",
        "if": lambda: f"({kids[0]}){''.join(kids[1:])}",
        "guard": lambda: f"{kids[0]} {kids[1]}",
        "ret": lambda: f"ret {kids[0]}",
        "brk": lambda: " ".join(["brk", *kids]),
        "cnt": lambda: "cnt",
        "each": lambda: f"@{value} ({kids[0]}){kids[1]}",
        "count": lambda: f"@{value} ({kids[0]})..({kids[1]}){kids[2]}",
        "while": lambda: f"wh ({kids[0]}){kids[1]}",
        "case": lambda: "\n".join(kids),
    }[kind]()


def size(tree: Node) -> int:
    return 1 + sum(map(size, tree.kids))
