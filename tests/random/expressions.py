"""Generates an expression whose value is of a wanted type, unless it takes one of the verifier's holes."""

from dataclasses import dataclass, field, replace
from functools import cache
from random import Random

from forms import CHOICES, EDGES, FORMS, FUNCTION_VALUES, INEXACT, NAMES, SMALL, TEXTS, TYPES
from tree import ANY, RECORDS, B, N, T, Type, call, list_of, literal, name, node, op


@dataclass
class Scope:
    result: Type
    variables: dict[str, Type] = field(default_factory=dict)
    in_loop: bool = False

    def inner(self, variables=None, **changes):
        return replace(self, variables={**self.variables, **(variables or {})}, **changes)


def unify(pattern, wanted, bound):
    if pattern.kind in ("A", "Z", "K"):
        return (pattern.kind != "K" or wanted in (N, T)) and bound.setdefault(pattern.kind, wanted) == wanted
    return pattern.kind == wanted.kind and all(unify(*pair, bound) for pair in zip(pattern.parts, wanted.parts))


@cache
def forms_for(wanted):
    return [form for form in FORMS if unify(form.result, wanted, {})]


def step(of, part, safe=False):
    return node("step", (part, safe), of)


class Expressions:
    """Each case draws its own few types and its own rates, so that its variables meet often."""

    def __init__(self, random: Random):
        self.random = random
        self.types = [N, *random.sample(TYPES, random.randint(1, 3))]
        self.types += [part for of in self.types for part in (*of.parts, *RECORDS.get(of.kind, {}).values())]
        self.slips = random.choice([0, 0, 0, 0.01, 0.04])
        self.hiding = random.choice([0, 0, 0.03, 0.1])
        self.printing = random.choice([0, 0, 0.03, 0.15])
        self.edges = random.choice([0, 0.05, 0.3])

    def body(self, scope, wanted, depth):
        raise NotImplementedError

    def function_for(self, scope, wanted, depth):
        raise NotImplementedError

    def call_function(self, scope, wanted, depth):
        raise NotImplementedError

    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, choices):
        return self.random.choice(list(choices))

    def weighted(self, weights):
        return self.random.choices(list(weights), list(weights.values()))[0]

    def some_type(self):
        return self.pick(TYPES if self.chance(0.1) else self.types)

    def some_name(self):
        return self.pick(NAMES)

    def number(self):
        return literal(self.pick(EDGES if self.chance(self.edges) else SMALL))

    def unchecked(self, scope, wanted, depth):
        """For a place that the verifier does not look at."""
        return self.expr(scope, self.some_type() if self.chance(self.slips * 6) else wanted, depth)

    def expr(self, scope, wanted, depth):
        if self.chance(self.slips):
            return call(self.pick(["same", "boxed"]), self.expr(scope, self.some_type(), depth - 1))
        if self.chance(self.hiding):
            return call(self.pick(["same", "boxed"]), self.expr(scope, wanted, depth))
        if self.chance(self.printing):
            return call("prnt", self.expr(scope, wanted, depth - 1))
        if depth <= 0 or self.chance(0.2):
            return self.place(scope, wanted) or self.construct(scope, wanted, depth)
        return self.weighted({
            self.apply: 14 if wanted in (N, T, B) or wanted.kind in "LM" else 4, self.construct: 2, self.update: 2,
            self.ternary: 1.5, self.match: 1, self.call_function: 2, self.call_local: 1, self.unwrap: 0.7,
            self.project: 1,
        })(scope, wanted, depth)

    def place(self, scope, wanted):
        """A variable, or a part of one."""
        found = []

        def look(path, of, steps):
            if of == wanted:
                found.extend([path] * (1 if steps else 4))
            if steps == 2:
                return
            for part, inner in RECORDS.get(of.kind, {}).items():
                look(step(path, part), inner, steps + 1)
            if of.kind == "L" and self.chance(0.4):
                lookups = [step(path, 0), call("hd", path), call("at", path, literal(-1))]
                look(self.pick(lookups), of.parts[0], steps + 1)
            if of.kind == "O" and self.chance(0.3):
                look(call(self.pick(["same", "same!!"]), path), of.parts[0], steps + 1)

        for variable, of in scope.variables.items():
            look(name(variable), of, 0)
        return self.pick(found) if found and self.chance(0.85) else None

    def construct(self, scope, wanted, depth):
        kind, parts = wanted

        def part(of):
            return self.expr(scope, of, depth - 1)

        if wanted == N:
            return self.number()
        if wanted in (T, B):
            return literal(self.pick(TEXTS) if wanted == T else self.chance(0.5))
        if wanted == ANY:
            return call(self.pick(["same", "boxed"]), part(self.some_type()) if depth > -2 else self.number())
        if kind == "L":
            return node("list", None, *(part(parts[0]) for _ in range(self.pick([0, 1, 2, 2, 3, 3]) * (depth > -2))))
        if kind == "M":
            empty = depth < -1 or self.chance(0.3)
            return call("mmap") if empty else call("mset", part(wanted), *map(part, parts))
        if kind == "O":
            return literal(None) if depth < -2 or self.chance(0.35) else part(parts[0])
        if kind == "R":
            return op("~", part(parts[0])) if self.chance(0.7) else op("^", part(parts[1]))
        if kind == "F":
            return self.callback(scope, wanted, depth)
        fields = list(RECORDS[kind])
        if self.chance(0.3):
            self.random.shuffle(fields)
        return node("record", (kind, tuple(fields)), *(part(RECORDS[kind][each]) for each in fields))

    def callback(self, scope, wanted, depth):
        if wanted in FUNCTION_VALUES and self.chance(0.15):
            return node("function-name", self.pick(FUNCTION_VALUES[wanted]))
        if depth > 0 and self.chance(0.2):
            return self.function_for(scope, wanted, depth)
        parameters = dict(zip(self.random.sample(NAMES, len(wanted.parts) - 1), wanted.parts))
        inner = scope.inner(parameters, result=wanted.parts[-1], in_loop=False)
        declared = tuple((each, self.some_type() if self.chance(self.slips) else of) for each, of in parameters.items())
        return node("lambda", (declared, inner.result), self.body(inner, inner.result, max(depth - 1, 0) or depth))

    def argument(self, scope, wanted, depth):
        if wanted.kind in CHOICES:
            choice = literal(self.pick(CHOICES[wanted.kind]))
            if isinstance(choice.value, float) and self.chance(0.25):
                return call("mod", self.expr(scope, N, depth), literal(self.pick([2, 3])))
            return choice
        if wanted.kind in ("pair", "matrix"):
            inner = N if wanted.kind == "pair" else Type("pair")
            return node("list", None, self.argument(scope, inner, 0), self.argument(scope, inner, 0))
        if wanted.kind == "json":
            return call("jdmp", self.expr(scope, self.some_type(), depth))
        if wanted.kind == "F" and self.chance(0.8):
            return self.callback(scope, wanted, depth)
        return self.expr(scope, wanted, depth)

    def apply(self, scope, wanted, depth):
        forms = forms_for(wanted)
        form = self.random.choices(forms, [each.weight for each in forms])[0]
        bound = {}
        unify(form.result, wanted, bound)
        bound = {"A": self.some_type(), "Z": self.some_type(), "K": self.pick([N, T]), **bound}

        def concrete(of):
            return bound.get(of.kind) or Type(of.kind, tuple(map(concrete, of.parts)))

        callee = self.pick(form.names)
        arguments = [self.argument(scope, concrete(of), depth - 1) for of in form.parameters]
        if not callee[0].isalpha():
            return call("same", op(callee, *arguments)) if callee in "&|" and wanted != B else op(callee, *arguments)
        applied = node("pipe" if self.chance(0.1) and callee != "fmt" else "call", callee, *arguments)
        return call("rou", op("*", applied, literal(1000))) if callee in INEXACT else applied

    def condition(self, scope, depth):
        return self.expr(scope, self.some_type() if self.chance(0.2) else B, max(depth, 1))

    def ternary(self, scope, wanted, depth):
        sides = [self.expr(scope, wanted, depth - 1) for _ in range(2)]
        if wanted.kind == "O":
            sides[0] = call("same", sides[0])
        return node("ternary", None, self.condition(scope, depth - 1), *sides)

    def patterns(self, subject):
        """Each with the type that it binds."""
        literals = {"n": [0.0, 1.0, 2.0, 3.0], "t": TEXTS[:5], "b": [True, False]}
        rest = [(("_", "_"), subject)]
        if subject.kind == "R":
            return self.random.sample([((form, self.some_name()), of) for form, of in zip("~^", subject.parts)], 2)
        if subject.kind == "O":
            inside = self.patterns(subject.parts[0])[:self.pick([0, 0, 1])]
            return [*inside, (("literal", None), None), (("_", "_"), subject.parts[0])]
        if subject.kind in literals and self.chance(0.9):
            return [(("literal", self.pick(literals[subject.kind])), None) for _ in range(self.pick([1, 2]))] + rest
        kinds = [("n", N), ("t", T), ("b", B), ("l", list_of(ANY)), ("~", ANY), ("^", ANY)]
        typed = [((form, self.some_name()), of) for form, of in self.random.sample(kinds, 2)]
        return typed + rest * self.chance(0.9)

    def arms(self, scope, subject, wanted, depth):
        patterns = self.patterns(subject)
        bodies = [self.body(scope.inner({pattern[1]: of} if of else {}), wanted, depth - 1) for pattern, of in patterns]
        return tuple(pattern for pattern, _ in patterns), *bodies

    def match(self, scope, wanted, depth):
        subject = self.some_type()
        patterns, *bodies = self.arms(scope, subject, wanted, depth)
        return node("match", patterns, self.expr(scope, subject, depth - 1), *bodies)

    def call_local(self, scope, wanted, depth):
        callees = [(each, of) for each, of in scope.variables.items() if of.kind == "F" and of.parts[-1] == wanted]
        if not callees:
            return self.expr(scope, wanted, depth)
        callee, of = self.pick(callees)
        return call(callee, *(self.expr(scope, parameter, depth - 1) for parameter in of.parts[:-1]))

    def unwrap(self, scope, wanted, depth):
        returns = scope.result.kind in "OR"
        error = scope.result.parts[1] if scope.result.kind == "R" else T
        wrapper = Type("O", (wanted,)) if scope.result.kind == "O" else Type("R", (wanted, error))
        return call("same!" if returns or self.chance(0.2) else "same!!", self.expr(scope, wrapper, depth - 1))

    def project(self, scope, wanted, depth):
        """A part of a value that no variable holds."""
        holders = [(record, each) for record, fields in RECORDS.items() for each, of in fields.items() if of == wanted]
        if holders and self.chance(0.5):
            record, part = self.pick(holders)
            if self.chance(0.3):
                safely = step(self.expr(scope, Type("O", (Type(record),)), depth - 1), part, True)
                return op("??", safely, self.expr(scope, wanted, depth - 1))
            holder = self.expr(scope, Type(record), depth - 1)
            return step(call("jpar!!", call("jdmp", holder)) if self.chance(0.1) else holder, part)
        elements = [self.expr(scope, of, depth - 1) for of in (wanted, self.some_type())]
        index = self.pick([0, 1])
        return step(node("list", None, *elements[::1 - 2 * index]), index, self.chance(0.1))

    def update(self, scope, wanted, depth):
        return self.updated(scope, self.place(scope, wanted) or self.expr(scope, wanted, depth - 1), wanted, depth)

    def updated(self, scope, old, of, depth):
        """A new value made from `old`, in the shapes that can be done in place."""
        def other(wanted):
            return self.expr(scope, wanted, depth - 1)

        if depth > 0 and self.chance(0.1):
            return node("ternary", None, self.condition(scope, 1), self.updated(scope, old, of, depth - 1), old)
        if depth > 0 and self.chance(0.12):
            return self.updated(scope, self.updated(scope, old, of, depth - 1), of, depth - 1)
        if of == N:
            return op(self.pick("+++--*"), old, self.number() if self.chance(0.5) else other(N))
        if of == T or (of.kind == "L" and self.chance(0.15)):
            return op("+", old, other(of))
        if of.kind == "L" and self.chance(0.12):
            count = literal(self.pick([-1, 1, 2]))
            return self.pick([call("tl", old), call("take", count, old), call("drop", count, old)])
        if of.kind == "L" and self.chance(0.5):
            return op("+=", old, other(of.parts[0]))
        if of.kind in "LM":
            key, element = self.element(scope, old, of)
            value = self.updated(scope, element, of.parts[-1], depth - 1) if self.chance(0.7) else other(of.parts[-1])
            return call("lst" if of.kind == "L" else "mset", old, key, value)
        if of.kind in RECORDS and depth > -2:
            fields = self.random.sample(list(RECORDS[of.kind].items()), self.pick([1, 1, 2]))
            values = [self.updated(scope, step(old, each), inner, depth - 1) if self.chance(0.6) else other(inner)
                      for each, inner in fields]
            return node("with", tuple(each for each, _ in fields), old, *values)
        return other(of)

    def element(self, scope, container, of):
        """A key, and the lookup of that key."""
        if of.kind == "L":
            index = self.argument(scope, Type("place"), 0)
            return index, call("at", container, index)
        key = self.expr(scope, of.parts[0], 0)
        return key, op("??", call("mget", container, key), self.expr(scope, of.parts[1], -1))
