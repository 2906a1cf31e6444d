"""Generates a case: an entry and the functions that it calls."""

from random import Random

from expressions import Scope
from forms import EDGES, NAMES, TYPES
from idioms import MOST_FUNCTIONS, Idioms
from tree import ANY, OWN, RECORDS, B, N, Node, T, Type, bind, block, call, list_of, literal, name, node, op

ENTRY = OWN + "main"
PARAMETERS = {"a": N, "c": N, "s": T, "ns": list_of(N)}

EMPTY, NIL, ONE, WORD = node("list", None), literal(None), literal(1), literal("a")
ODD_VALUES = [
    EMPTY, EMPTY, NIL, ONE, WORD, literal(True), call("mmap"), call("mmap"), op("~", ONE), op("^", EMPTY), op("~", NIL),
    call("len", name("s")), call("mget", call("frq", name("ns")), ONE), node("function-name", "abs"),
    call("mset", call("mmap"), WORD, NIL), call("mset", call("frq", name("ns")), WORD, EMPTY),
    call("enumerate", name("ns")), call("boxed", name("ns")), call("boxed", name("s")), call("boxed", NIL),
    *(node("list", None, *elements) for elements in [
        [NIL], [EMPTY], [ONE, WORD], [ONE, NIL], [literal(True)], [call("mmap")], [op("~", ONE)], [name("ns"), ONE],
        [node("record", ("pt", ("x", "y")), ONE, WORD)], [node("function-name", "abs")]]),
]


class Generator(Idioms):
    """A method that makes statements gives a list of them, and adds what they bind to the scope."""

    def __init__(self, random: Random, short: bool = False):
        super().__init__(random)
        self.short = short
        self.signatures: dict[str, Type] = {}
        self.functions: list[Node] = []
        self.counters = 0
        weights = {
            self.declare: 8, self.assign: 3, self.modify: 8, self.retype: 1, self.unpack: 1, self.show: 2,
            self.conditional: 3, self.each: 2, self.count: 2, self.repeat: 1.5, self.leave: 1.5, self.jump: 2,
            self.discard: 1, self.match_previous: 0.5, self.round_trip: 1.5, self.pipeline: 1.5, self.integers: 3,
            self.recurse: 1.5, self.spare: 1.5, self.rank: 1.5, **dict.fromkeys(self.idioms(), 1.5),
        }
        self.weights = {make: weight * random.choice([0.2, 1, 1, 3]) for make, weight in weights.items()}

    def case(self) -> Node:
        make = self.calls if self.short else self.misuse if self.chance(0.2) else self.work
        body = make(Scope(ANY, dict(PARAMETERS)))
        return node("case", None, *self.functions, node("function", (ENTRY, tuple(PARAMETERS.items()), ANY), body))

    def misuse(self, scope):
        """A single operation for each run, on operands that are often empty or of an odd type."""
        guards = []
        for first in (2, 0, -1.5, 1):
            wanted = self.pick(TYPES)
            made = self.pick([self.apply, self.apply, self.update])(scope, wanted, 1)
            odd = [call("same", self.pick(ODD_VALUES)) if self.chance(0.35) and kid.kind != "block" else kid
                   for kid in made.kids]
            guards.append(node("guard", None, op("=", name("a"), literal(first)), made._replace(kids=tuple(odd))))
        return block(*guards, literal(0))

    def work(self, scope):
        statements = [made for of in self.types[1:4] for made in self.declare(scope, 1, of)]
        statements += self.statements(scope, self.random.randint(2, 5), 2)
        shown = [name(each) for each in scope.variables if self.chance(0.3 if each in PARAMETERS else 0.7)]
        return block(*statements, *(call("prnt", each) for each in shown[:-1]), *shown[-1:] or [literal(0)])

    def calls(self, scope):
        """Leaves the work to short functions, as most programs do, and passes results from one to the next."""
        statements = []
        while len(self.signatures) < MOST_FUNCTIONS:
            of = self.some_type()
            value = self.call_new_function(scope, of, 1)
            variable = self.fresh(scope)
            scope.variables[variable] = of
            statements.append(bind(variable, value))
        return block(*statements, *(call("prnt", name(each)) for each in scope.variables if each not in PARAMETERS))

    def declared(self, of):
        return self.pick([ANY, Type("colour") if of == T else Type("z")]) if self.chance(0.08) else of

    def define(self, signature, recursive=False):
        function = f"{OWN}f{len(self.signatures)}"
        self.signatures[function] = Type("unfinished")
        parameters = dict(zip(self.random.sample(NAMES, len(signature.parts) - 1), signature.parts))
        scope = Scope(signature.parts[-1], dict(parameters))
        header = tuple((each, self.declared(of)) for each, of in parameters.items())
        if recursive:
            body = self.recursion(scope, function, parameters)
            header = (("rounds", N), *header)
        else:
            count, depth = (self.pick([0, 0, 1]), 1) if self.short else (self.pick([0, 1, 2, 3]), 2)
            body = block(*self.statements(scope, count, depth), *self.ending(scope, scope.result, depth))
            self.signatures[function] = signature
        self.functions.append(node("function", (function, header, self.declared(scope.result)), body))
        return function

    def recursion(self, scope, function, parameters):
        base = node("guard", None, op("<=", name("rounds"), literal(0)), self.unchecked(scope, scope.result, 1))
        scope.variables["rounds"] = N
        statements = self.statements(scope, self.pick([0, 0, 1] if self.short else [0, 0, 1, 2]), 1)
        arguments = [self.update(scope, of, 1) if self.chance(0.5) else self.expr(scope, of, 0)
                     for of in parameters.values()]
        again = call(function, op("-", name("rounds"), literal(1)), *arguments)
        return block(base, *statements, again if self.chance(0.7) else self.updated(scope, again, scope.result, 0))

    def function_for(self, scope, wanted, depth):
        known = [function for function, signature in self.signatures.items() if signature == wanted]
        if not known and len(self.signatures) >= MOST_FUNCTIONS:
            return self.callback(scope, wanted, 0)
        return node("function-name", self.pick(known) if known else self.define(wanted))

    def call_function(self, scope, wanted, depth):
        known = [pair for pair in self.signatures.items() if pair[1].parts[-1:] == (wanted,)]
        if known and self.chance(0.6):
            function, signature = self.pick(known)
            return call(function, *self.arguments_for(scope, signature, depth))
        if len(self.signatures) < MOST_FUNCTIONS:
            return self.call_new_function(scope, wanted, depth)
        return self.apply(scope, wanted, depth)

    def call_new_function(self, scope, wanted, depth):
        others = [self.pick([wanted, N, self.some_type()]) for _ in range(self.pick([0, 1, 1, 2]))]
        parameters = [wanted] * self.chance(0.7) + others
        signature = Type("F", (*parameters, wanted))
        rounds = [literal(self.pick([1, 2, 3]))] * self.chance(0.45)
        return call(self.define(signature, bool(rounds)), *rounds, *self.arguments_for(scope, signature, depth))

    def arguments_for(self, scope, signature, depth):
        return [self.expr(scope, of, depth - 1) for of in signature.parts[:-1]]

    def statements(self, scope, count, depth):
        nested = (self.conditional, self.each, self.count, self.repeat, self.pipeline, self.integers,
                  *self.idioms())
        weights = {make: weight for make, weight in self.weights.items() if depth > 0 or make not in nested}
        return [made for _ in range(count) for made in self.weighted(weights)(scope, depth)]

    def inner_block(self, scope, depth, variables=None, **changes):
        return block(*self.statements(scope.inner(variables, **changes), self.pick([1, 1, 2, 3]), depth - 1))

    def body(self, scope, wanted, depth):
        statements = self.statements(scope, self.pick([0, 0, 0, 1, 2]), depth - 1) if depth >= 0 else []
        return block(*statements, *self.ending(scope, wanted, depth))

    def ending(self, scope, wanted, depth):
        if depth > 0 and self.chance(0.15):
            sides = [self.body(scope.inner(), wanted, depth - 1), block(self.unchecked(scope, wanted, depth))]
            return [node("if", None, self.condition(scope, 1), *sides[:1 if self.chance(0.15) else 2])]
        if depth > 0 and self.chance(0.06):
            inner = scope.inner({"i": N}, in_loop=True)
            return [node("count", "i", literal(0), self.argument(scope, Type("width"), 0), self.body(inner, wanted, 1))]
        return [self.expr(scope, wanted, depth)]

    def variable(self, scope, kinds=None):
        found = [pair for pair in scope.variables.items()
                 if pair[0] != "_" and not pair[0].startswith("round") and (not kinds or pair[1].kind in kinds)]
        return self.pick(found[-4:] if self.chance(0.6) else found) if found else (None, None)

    def fresh(self, scope):
        return self.pick([each for each in NAMES if each not in scope.variables] or NAMES)

    def declare(self, scope, depth, of=None):
        of = of or self.some_type()
        value = self.expr(scope, of, self.pick([0, depth, depth + 1]))
        variable = self.fresh(scope)
        scope.variables[variable] = of
        return [bind(variable, value)]

    def assign(self, scope, depth):
        variable, of = self.variable(scope)
        return [bind(variable, self.unchecked(scope, of, depth + 1))] if of else []

    def modify(self, scope, depth):
        variable, of = self.variable(scope)
        return [bind(variable, self.updated(scope, name(variable), of, max(depth, 1)))] if of else []

    def retype(self, scope, depth):
        variable, of = self.variable(scope)[0] or "p", self.some_type()
        value = self.expr(scope, of, depth)
        scope.variables[variable] = of
        return [bind(variable, value)]

    def unpack(self, scope, depth):
        record = self.pick([of.kind for of in self.types if of.kind in RECORDS] or ["pt"])
        fields = dict(self.random.sample(list(RECORDS[record].items()), self.pick([1, 2])))
        value = self.expr(scope, Type(record), depth)
        scope.variables.update(fields)
        return [node("unpack", tuple(fields), value)]

    def show(self, scope, depth):
        return [call("prnt", self.expr(scope, self.some_type(), self.pick([0, depth + 1])))]

    def recurse(self, scope, depth):
        """Shows what a new recursive function gives, whose parameters can take each other's values."""
        if len(self.signatures) >= MOST_FUNCTIONS:
            return []
        of = self.some_type()
        function = self.define(Type("F", (of, of, of)), True)
        return [call("prnt", call(function, literal(2), self.expr(scope, of, 0), self.expr(scope, of, 0)))]

    def spare(self, scope, depth):
        """Calls a new function that has no effect, at a place that the run may not come to."""
        if len(self.signatures) >= MOST_FUNCTIONS:
            return []
        function = f"{OWN}f{len(self.signatures)}"
        self.signatures[function] = Type("used once")
        self.functions.append(node("function", (function, (("k", N),), N), block(op("*", name("k"), name("k")))))
        spared, test = call(function, self.expr(scope, N, 0)), self.condition(scope, 0)
        table = call("mset", call("mmap"), WORD, ONE)
        return [self.pick([
            call("prnt", op("??", self.expr(scope, Type("O", (N,)), depth), spared)),
            call("prnt", op("??", call("mget", table, self.pick([WORD, self.expr(scope, T, 0)])), spared)),
            call("prnt", op(self.pick("&|"), test, op(">", spared, ONE))),
            call("prnt", node("ternary", None, test, spared, ONE)),
            node("count", "i", literal(0), self.pick([literal(0), ONE]), block(call("prnt", spared))),
        ])]

    def discard(self, scope, depth):
        return [self.pick([self.expr, self.match])(scope, self.some_type(), depth + 1)]

    def match_previous(self, scope, depth):
        subject = self.some_type()
        return [*self.ending(scope, subject, depth), node("match-previous", *self.arms(scope, subject, N, depth))]

    def conditional(self, scope, depth):
        sides = [self.inner_block(scope, depth) for _ in range(self.pick([1, 1, 2]))]
        return [node("if", None, self.condition(scope, depth), *sides)]

    def leave(self, scope, depth):
        value = self.unchecked(scope, scope.result, depth)
        if self.chance(0.5):
            return [node("if", None, self.condition(scope, 1), block(*self.modify(scope, 0), node("ret", None, value)))]
        return [node("guard", None, op(self.pick("=<>"), self.expr(scope, N, 1), self.number()), value)]

    def jump(self, scope, depth):
        if not scope.in_loop:
            return self.modify(scope, depth)
        jump = self.pick([node("cnt", None), node("brk", None), node("brk", None, self.expr(scope, N, 1))])
        before = self.statements(scope.inner(), self.pick([0, 1]), 0)
        return [node("if", None, self.condition(scope, 1), block(*before, jump))]

    def each(self, scope, depth):
        variable, of = self.variable(scope, "L")
        if not of or self.chance(0.5):
            variable, of = None, list_of(self.some_type())
        walked, item = name(variable) if variable else self.expr(scope, of, depth), self.some_name()
        changes = []
        if variable and self.chance(0.4):
            changes = [bind(variable, self.updated(scope, walked, of, 1)), call("prnt", name(item))]
            chosen = node("ternary", None, self.condition(scope, 1), walked, self.expr(scope, of, 0))
            walked = self.pick([walked, chosen, call("prnt", walked)])
        body = self.inner_block(scope, depth, {item: of.parts[0]}, in_loop=True)
        return [node("each", item, walked, block(*changes, *body.kids))]

    def count(self, scope, depth):
        start = self.pick([literal(0), literal(0), self.number(), self.expr(scope, N, 1)])
        end = self.expr(scope, N, 1) if self.chance(0.3) else op("+", start, literal(self.pick([1, 2, 3, 4])))
        counter = self.pick(["i", "j", "k"])
        return [node("count", counter, start, end, self.inner_block(scope, depth, {counter: N}, in_loop=True))]

    def repeat(self, scope, depth):
        self.counters += 1
        counter = f"round{self.counters}"
        scope.variables[counter] = N
        start, test, sign, end = self.pick([(0, "<", "+", 3), (1, "<=", "+", 4), (3, ">", "-", 0), (2, ">=", "-", -1),
                                            (0, "!=", "+", 2), (0, "<", "+", 0)])
        condition = op(test, name(counter), literal(end))
        if self.chance(0.3):
            condition = op("&", condition, self.condition(scope, depth))
        inner = scope.inner(in_loop=True)
        body = self.statements(inner, self.pick([1, 2, 3]), depth - 1)
        body.insert(self.pick([0, len(body)]), bind(counter, op(sign, name(counter), literal(1))))
        if self.chance(0.4):
            scope.variables.update(inner.variables)
        return [bind(counter, literal(start)), node("while", None, condition, block(*body))]

    def round_trip(self, scope, depth):
        """Takes an element out, changes it and puts it back, with other work in between."""
        container, of = self.variable(scope, "LM")
        if not of:
            return []
        key, element = self.element(scope, name(container), of)
        part = self.fresh(scope)
        scope.variables[part] = of.parts[-1]
        between = self.statements(scope, self.pick([0, 0, 1]), depth - 1)
        value = self.updated(scope, name(part), of.parts[-1], 1)
        if self.chance(0.6):
            between, value = [*between, bind(part, value)], name(part)
        if self.chance(0.6):
            scope.variables.pop(part)
        store = call("lst" if of.kind == "L" else "mset", name(container), key, value)
        return [bind(part, element), *between, bind(container, store)]

    def pipeline(self, scope, depth):
        """Lists that are each read once, which invites fusion."""
        made, of = [], self.some_type()
        source = self.expr(scope, list_of(of), 1)
        for _ in range(self.pick([1, 2, 3])):
            stage, result = self.pick([("map", self.some_type()), ("flt", B)])
            source = call(stage, self.callback(scope, Type("F", (of, result)), 1), source)
            of = result if stage == "map" else of
            if self.chance(0.5):
                self.counters += 1
                made += [bind(f"stage{self.counters}", source)]
                source = name(made[-1].value)
                made += self.statements(scope, self.pick([0, 0, 1]), 0)
        if self.chance(0.2):
            source, of = call("enumerate", source), list_of(ANY)
        if self.chance(0.5):
            return [*made, node("each", "e", source, self.inner_block(scope, depth, {"e": of}, in_loop=True))]
        total = call("fld", self.callback(scope, Type("F", (N, of, N)), 1), source, self.expr(scope, N, 0))
        readers = ["sum", "sum", "min", "max", "avg", "unq", "frq"] if of == N else ["len", "unq"]
        read = [call(self.pick(readers), source) for _ in range(2)]
        return [*made, call("prnt", self.pick([total, *read]))]

    def rank(self, scope, depth):
        """Takes the start of a sorted list, at once or from a variable."""
        of, key = self.some_type(), self.pick([N, T])
        by_key = [self.callback(scope, Type("F", (of, key)), 1)] if self.chance(0.6) else []
        ranked = call(self.pick(["srt", "rsrt"]), *by_key, self.expr(scope, list_of(of if by_key else key), 1))
        made = []
        if self.chance(0.5):
            self.counters += 1
            made, ranked = [bind(f"ranked{self.counters}", ranked)], name(f"ranked{self.counters}")
        start = call("take", self.pick([ONE, literal(2), self.expr(scope, N, 0)]), ranked)
        again = [call("prnt", ranked)] if made and self.chance(0.3) else []
        return [*made, call("prnt", self.pick([start, start, call("hd", ranked)])), *again]

    def integer(self, variables, depth):
        if depth == 0 or self.chance(0.2):
            constants = EDGES if self.chance(0.3) else [0, 1, 2, -1, -3]
            return name(self.pick(variables)) if self.chance(0.6) else literal(self.pick(constants))
        a, b = self.integer(variables, depth - 1), self.integer(variables, depth - 1)
        divisor = self.pick([b, literal(2), literal(7), literal(65536), op("+", b, literal(1))])
        chosen = node("ternary", None, op(self.pick(["<", "<=", ">", "=", "!="]), a, b), b, self.integer(variables, 0))
        return self.pick([op("+", a, b), op("-", a, b), op("*", a, b), op("*", a, b), op("-", a), op("/", a, divisor),
                          call("mod", a, divisor), call("flr", op("/", a, divisor)),
                          call(self.pick(["min", "max"]), a, b), call("abs", a), chosen])

    def integers(self, scope, depth):
        """Arithmetic that is nearly all whole, at the edges of what is exact. `atan2` shows the sign of a zero."""
        total, other = self.fresh(scope), self.fresh(scope)
        starts = [self.number(), call("len", self.expr(scope, list_of(N), 0))]
        scope.variables.update({total: N, other: N})
        variables = ["i", "i", total, other]
        change = bind(total, self.pick([self.integer(variables, 2), op(self.pick("+-*"), name(total), self.number())]))
        test = op(self.pick(["<", "<=", ">", ">=", "=", "!="]), self.integer(variables, 0), self.integer(variables, 1))
        shown = self.integer(variables, self.pick([1, 2]))
        body = [node("if", None, test, block(change)) if self.chance(0.5) else change,
                call("prnt", node("list", None, shown, op("<", call("atan2", shown, literal(-1)), literal(0))))]
        start = self.pick([0, 0, 1, -2, 2 ** 31 - 2, 2 ** 53 - 3])
        return [bind(total, starts[0]), bind(other, starts[1]),
                node("count", "i", literal(start), literal(start + 4), block(*body))]
