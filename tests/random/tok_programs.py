"""Generates Tok programs that mix kinds freely, and seldom fault.

A variable's first letter says what it holds: `a` is always an array and `m` a map. The others usually hold an int
(`i`), a float (`x`) or a string (`s`), or hold anything (`v`). Only scalars are stored into containers, so nothing
is cyclic.
"""

import re
from random import Random

LITERALS = {
    "i": ["0", "1", "2", "3", "7", "(-1)", "(-4)", "64", "9007199254740993", "9223372036854775807"],
    "x": ["0.0", "0.5", "2.0", "(-1.5)", "1.0e10"],
    "s": ['""', '"a"', '"7"', '"é,b"', '" a text that lives on the heap "'],
    "b": ["T", "F"],
    "a": ["[]", "[1 2 3]", "[0.5 2.0]", '["b" "a"]', '[1 "a" N]', "[[1] [2 3]]"],
    "m": ["{}", "{k:1}", '{k:1 j:"a"}', "{k:0.5 j:1.5}"],
    "v": ["N", "1", '"v"', "(1 N)", '(N "e")'],
}
# Each capital after `$` stands for an expression of that kind. `$K` is a scalar, and `$W` a variable's name.
FORMS = {
    "i": ["($I+$I)", "($I-$I)", "($I*$I)", "($I/($I||1))", "($I%($I||1))", "($I**2)", "(-$I)", "($I&&$I)", "($I^^$I)",
          "($I<<$I)", "($I>>$I)", "(#($A))", "(#($V))", "int($K)", "abs($I)", "floor(2.5)", "($B?$I:$I)",
          "sum($A)", "($A/>0 \\(t e)=t+1)"],
    "x": ["($X+$X)", "($X*$I)", "($I-$X)", "($X/$X)", "($X%$X)", "float($K)", "abs($X)", "($B?$X:$X)"],
    "s": ["($S+$K)", "($K+$S)", "str($V)", "type($V)", '"<{$V}>"', 'join($A ",")', "trim(str($S))", "str($S)[1]",
          "slice(str($S) 1 3)", '($I?={0:"z" 1:$S _:"o"})'],
    "b": ["($I<$I)", "($V==$V)", "($V!=$V)", "($X>=$I)", "($V<$V)", "($V&$V)", "($V|$B)", "(!$V)", 'has($M "k")'],
    "a": ["[$I $I]", "[$V $V]", "[$X $I]", "[..$A $K]", "sort($A)", "rev($A)", "flat($A)", "uniq($A)", "keys($M)",
          "vals($M)", "slice($A 1 3)", "($A|>\\(e)=e+$K)", "($A?>\\(e)=e!=$K)", "(~(e:$A)=[e $K])", "(~(e:0..3)=e*$I)",
          'split(str($S) ",")', "($B?$A:$A)", "pmap($A \\(e)=[e $W])", "push($A $K)"],
    "m": ["({k:$V j:$V})", "({k:$I})", "({..$M n:$K})", 'del($M "k")', "($B?($M):($M))"],
    "v": ["$I", "$X", "$S", "$B", "$A", "$M", "($A)[0]", "($A)[(-1)]", "($A)[5]", "($M).k", '($M)["j"]', "($V??$V)",
          "($B?($V):($V))", "($B?($V))", "($V $V)", "min($A)", "max($A)", "($V+$V)", "($V*$V)", "($A/>\\(t e)=t+e)",
          "(\\(e)=[e $W])($V)", "(<-go{[$W $K]})", "(($V $V)?={(e N):e (N e):[e] _:0})", "($V?={N:0 1:$V})"],
}
UPDATES = {
    "i": ["@+=$I", "@*=$I", "@-=1"],
    "x": ["@+=$X", "@/=$X"],
    "s": ["@+=$K"],
    "a": ["push(@ $K)", "@[0]=$K", "@[(-1)]=$K"],
    "m": ["@.k=$K", "@[$K]=$K"],
    "v": ["@+=$K"],
}
STRAY = 0.06  # How often a scalar is of another kind than its place suggests.


class Generator:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.names = 0
        self.functions: list[tuple[str, str]] = []  # Each with the kinds of its parameters.

    def fresh(self, kind: str) -> str:
        self.names += 1
        return f"{kind}{self.names}"

    def fill(self, form: str, scope: list[str], depth: int) -> str:
        return re.sub(r"\$([A-Z])", lambda slot: self.expression(slot[1].lower(), scope, depth), form)

    def expression(self, kind: str, scope: list[str], depth: int) -> str:
        if kind == "w":
            return self.random.choice(scope or ["0"])
        if kind == "k" or (kind in "ixs" and self.random.random() < STRAY):
            kind = self.random.choice("iiixsb")
        if depth > 0 and self.random.random() < 0.7:
            return self.fill(self.random.choice(FORMS[kind]), scope, depth - 1)
        known = [name for name in scope if kind in (name[0], "v")]
        return self.random.choice(known if known and self.random.random() < 0.75 else LITERALS[kind])

    def call(self, scope: list[str], function: tuple[str, str]) -> str:
        name, kinds = function
        return f"{name}({' '.join(self.expression(kind, scope, 1) for kind in kinds)})"

    def block(self, scope: list[str], depth: int, jumps: list[str]) -> str:
        inner = list(scope)
        lines = [self.statement(inner, depth, jumps) for _ in range(self.random.randint(1, 3))]
        return "\n".join(["{", *lines, "}"])

    def compound(self, scope: list[str], depth: int, jumps: list[str]) -> str:
        choice = self.random.randrange(3)
        if choice == 0:
            then, otherwise = (self.block(scope, depth, jumps).removesuffix("}") + "N}" for _ in range(2))
            return f"{self.expression('b', scope, 2)}?{then}:{otherwise}"
        if choice == 1:
            names, walked = [self.fresh("i")], "0..3"
        else:
            names = [self.fresh("v") for _ in range(self.random.randint(1, 2))]
            walked = self.fill(self.random.choice(["slice($A 0 3)", "({..$M})", '"aé"']), scope, 1)
        return f"~({' '.join(names)}:{walked}){self.block(scope + names, depth, [*jumps, '$B?!', '$B?>!'])}"

    def statement(self, scope: list[str], depth: int, jumps: list[str]) -> str:
        roll = self.random.random()
        if roll < 0.25 or not scope:
            name = self.fresh(self.random.choice("iixsamv"))
            line = f"{name}={self.expression(name[0], scope, 2)}"
            scope.append(name)
            return line
        if roll < 0.55:
            name = self.random.choice(scope)
            form = self.random.choice([f"@=${name[0].upper()}", *UPDATES[name[0]]])
            return self.fill(form.replace("@", name), scope, 2)
        if roll < 0.7 and depth > 0:
            return self.compound(scope, depth - 1, jumps)
        if roll < 0.75 and jumps:
            return self.fill(self.random.choice(jumps), scope, 1)
        if roll < 0.8:
            names = [self.fresh("v"), self.fresh("v")]
            line = self.fill(self.random.choice(["{} {}=($V $V)", "[{} ..{}]=$A"]).format(*names), scope, 1)
            scope += names
            return line
        if roll < 0.85 and self.functions:
            return f"pl({self.call(scope, self.random.choice(self.functions[:4]))})"
        return f"pl({self.expression('v', scope, 3)})"

    def function(self, outer: list[str]) -> str:
        kinds = "".join(self.random.choices("ixsamv", k=self.random.randint(1, 3)))
        parameters = [self.fresh(kind) for kind in kinds]
        scope = [*outer, *parameters]
        body = [self.statement(scope, 2, ["$B?^$V"]) for _ in range(self.random.randint(2, 6))]
        name = self.fresh("g")
        self.functions.append((name, kinds))
        return "\n".join([f"f {name}({' '.join(parameters)}){{", *body, f"[{' '.join(scope[-3:])}]", "}"])

    def program(self, functions: int) -> str:
        scope: list[str] = []
        lines = [self.statement(scope, 1, []) for _ in range(4)]
        for _ in range(functions):
            lines.append(self.function(self.random.sample(scope, min(2, len(scope)))))
            lines += [f"pl({self.call(scope, self.functions[-1])})" for _ in range(2)]
            lines.append(self.statement(scope, 1, []))
        return "\n".join([*lines, f"pl([{' '.join(scope)}])", ""])
