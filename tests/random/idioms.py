"""Statements in the shapes that the passes for speed look for, and in shapes that only nearly are."""

from expressions import Expressions, Scope
from forms import TEXTS
from tree import OWN, B, N, T, Type, bind, block, call, list_of, literal, name, node, op

MOST_FUNCTIONS = 5
ZERO, ONE = literal(0), literal(1)


def show(value):
    return call("prnt", value)


def show_exactly(number):
    """`atan2` shows the sign of a zero."""
    return show(node("list", None, number, op("<", call("atan2", number, literal(-1)), ZERO)))


class Idioms(Expressions):
    """Each method gives a list of statements. The Generator supplies those that they call in turn."""

    def idioms(self):
        return [self.whole_calls, self.lend, self.backtrack, self.put_back, self.elementwise, self.change_element,
                self.letters, self.look_up, self.test_text, self.stale_view]

    def own_name(self, stem):
        """No other statement picks such a variable by itself."""
        self.counters += 1
        return f"{stem}{self.counters}"

    def new_function(self, parameters, result, make_body):
        """Returns its name, or None when the case has enough. The body is made knowing that name."""
        if len(self.signatures) >= MOST_FUNCTIONS:
            return None
        function = f"{OWN}f{len(self.signatures)}"
        self.signatures[function] = Type("used once")
        body = make_body(Scope(result, dict(parameters)), function)
        self.functions.append(node("function", (function, tuple(parameters.items()), result), block(*body)))
        return function

    def new_list(self, scope, element):
        """A list that is seldom short, and has only one owner."""
        variable = self.own_name("row")
        elements = [self.expr(scope, element, 0) for _ in range(self.pick([1, 3, 4, 5]))]
        value = node("list", None, *elements)
        if self.chance(0.3):
            value = op("+", value, self.expr(scope, list_of(element), 0))
        return variable, bind(variable, value)

    def small(self):
        return literal(self.pick([0, 1, 1, 2, 2, 3, -1, -2]))

    def whole_calls(self, scope, depth):
        """Whole numbers that pass through a function, in a loop, into an index or a remainder."""
        def body(inner, itself):
            last = self.integer(["i", "k"], self.pick([1, 2]))
            steps = [bind("u", self.integer(["i", "k"], 1)), show_exactly(call("mod", name("u"), literal(5)))]
            if self.chance(0.3):
                steps = [node("count", "j", ZERO, literal(2), block(*steps))]
            if self.chance(0.3):
                again = call(itself, op("+", name("i"), ONE), self.integer(["i", "k"], 1))
                return [node("guard", None, op(">", call("abs", name("i")), ONE), last), *steps, again]
            return [*steps * self.chance(0.6), last]

        function = self.new_function({"i": N, "k": N}, N, body)
        if not function:
            return []
        given = self.pick([self.number(), self.small(), name("i"), self.expr(scope, N, 0)])
        result = call(function, name("i"), given)
        table = node("list", None, *(self.small() for _ in range(3)))
        used = self.pick([call("mod", result, self.pick([literal(7), name("i"), op("+", name("i"), ONE)])),
                          call("mod", op("*", result, result), literal(10)),
                          op("*", call("at", table, call("mod", result, literal(3))), name("i"))])
        if self.chance(0.25):
            each = node("lambda", ((("i", N),), N), block(used))
            return [show(call("map", each, call("range", self.small(), literal(3))))]
        return [node("count", "i", self.small(), literal(3), block(show_exactly(used)))]

    def slice_of(self, sequence):
        return self.pick([call("slc", sequence, self.small(), self.small()), call("take", self.small(), sequence),
                          call("drop", self.small(), sequence), call("tl", sequence)])

    def change(self, scope, variable, element):
        other = self.expr(scope, element, 0)
        changes = [call("lst", name(variable), self.pick([ZERO, ONE]), other), op("+=", name(variable), other),
                   call("rev", name(variable)), self.slice_of(name(variable))]
        return bind(variable, self.pick([changes[0], *changes]))

    def lend(self, scope, depth):
        """A slice that is only read, or kept, while the whole may change."""
        of = self.some_type()
        whole, declaration = self.new_list(scope, of)
        part = self.own_name("part")
        keeper = self.new_function({"xs": list_of(of)}, list_of(list_of(of)),
                                   lambda inner, itself: [node("list", None, name("xs"))]) if self.chance(0.5) else None
        piece = self.slice_of(name(whole))
        change = [self.change(scope, whole, of)]
        if self.chance(0.3):
            return [declaration, node("each", "e", piece, block(*change * self.chance(0.6), show(name("e"))))]
        return [declaration, bind(part, call(keeper, piece) if keeper else piece), *change * self.chance(0.7),
                show(name(part)), *change * self.chance(0.3), show(name(whole))]

    def backtrack(self, scope, depth):
        """A recursion that extends a path for each call, and keeps some of the paths."""
        of = self.some_type()
        paths = list_of(list_of(of))

        def body(inner, itself):
            done = op(">=", call("len", name("xs")), literal(self.pick([3, 4, 5])))
            kept = node("ternary", None, op("=", name("k"), self.pick([ZERO, ONE])), node("list", None, name("xs")),
                        node("list", None))
            step = call("at", node("list", None, *(self.expr(inner, of, 0) for _ in range(2))), name("i"))
            longer = op("+=", name("xs"), step)
            first = [bind("ys", longer)] if self.chance(0.3) else []
            deeper = bind("found", op("+", name("found"), call(itself, name("ys") if first else longer, name("i"))))
            return [node("guard", None, done, kept), bind("found", node("list", None)),
                    node("count", "i", ZERO, literal(2), block(*first, deeper)), name("found")]

        function = self.new_function({"xs": list_of(of), "k": N}, paths, body)
        return [show(call(function, node("list", None, self.expr(scope, of, 0)), ZERO))] if function else []

    def put_back(self, scope, depth):
        """A function's result replaces its argument, in a variable or a field."""
        variable, of = self.variable(scope)
        if not of:
            return []
        other = self.pick([of, N])

        def body(inner, itself):
            steps = [*self.statements(inner, self.pick([0, 1]), 0), bind("xs", self.updated(inner, name("xs"), of, 1))]
            inner.variables["xs"] = of
            return [*steps, self.pick([name("xs"), self.updated(inner, name("xs"), of, 1), self.expr(inner, of, 1)])]

        function = self.new_function({"xs": of, "k": other}, of, body)
        if not function:
            return []
        value = call(function, name(variable), self.expr(scope, other, 0))
        if self.chance(0.3):
            value = call(function, self.updated(scope, value, of, 0), self.expr(scope, other, 0))
        again = [bind(self.own_name("copy"), call(function, name(variable), self.expr(scope, other, 0)))]
        return [bind(variable, value), *[*again, show(name(again[0].value))] * self.chance(0.4), show(name(variable))]

    def elementwise(self, scope, depth):
        """A counted loop over lists of numbers, whose indexes may run out."""
        (source, first), (target, second) = self.new_list(scope, N), self.new_list(scope, N)
        grown, shared = self.own_name("grown"), self.own_name("shared")

        def index():
            return self.pick([name("i")] * 3 + [op(self.pick("+-"), name("i"), ONE)])

        def value(*lists):
            left, right = (call("at", name(self.pick(lists)), index()) for _ in range(2))
            return self.pick([op(self.pick("+-*/"), left, right), left, self.number()])

        latest = call("at", name(grown), literal(-1))
        steps = [bind(target, call("lst", name(target), index(), value(source, target))),
                 bind(grown, op("+=", name(grown), value(source, grown))),
                 bind(grown, op("+=", name(grown), self.pick([self.number(), name("i"), latest]))),
                 show(name("i")), bind(shared, name(target))]
        body = [self.pick(steps[:3]), *(self.pick(steps) for _ in range(self.pick([0, 0, 1])))]
        self.random.shuffle(body)
        end = self.pick([call("len", name(source)), call("len", name(target)), ONE, literal(3), self.expr(scope, N, 0)])
        return [first, second, bind(shared, name(self.pick([source, target]))),
                bind(grown, node("list", None, *[self.number()] * self.pick([0, 1, 2]))),
                node("count", "i", self.pick([ZERO, ZERO, ONE]), end, block(*body)),
                show(node("list", None, name(target), name(grown), name(shared)))]

    def change_element(self, scope, depth):
        """A copy of an element is looked at, changed, and perhaps put back."""
        of = self.pick([Type("pt"), Type("bag"), list_of(N)])
        rows, declaration = self.new_list(scope, of)
        part, place = self.own_name("part"), self.pick([ZERO, ZERO, literal(-1), name("i")])
        change = bind(part, self.updated(scope, name(part), of, 1))
        others = [show(name(rows)), self.change(scope, rows, of), show(name(part)), change]
        store = bind(rows, call("lst", name(rows), place, name(part)))
        steps = [change, *[self.pick(others)] * self.chance(0.3), store]
        if self.chance(0.5):
            steps = [node("if", None, self.condition(scope, 0), block(*steps))]
        body = [bind(part, call("at", name(rows), place)), *[self.pick(others)] * self.chance(0.5), *steps,
                *[self.change(scope, rows, of), show(name(part))] * self.chance(0.3)]
        return [declaration, node("count", "i", ZERO, self.pick([ONE, literal(2)]), block(*body)), show(name(rows))]

    def read_letters(self, letters):
        is_a = node("lambda", ((("e", T),), B), block(op("<=", name("e"), literal("a"))))
        joined = node("lambda", ((("w", list_of(T)),), T), block(call("cat", name("w"), literal(self.pick(["", "-"])))))
        return self.pick([
            call("len", letters), call("at", letters, self.small()), call("hd", letters), call("unq", letters),
            call("cat", self.slice_of(letters), literal("")), call("has", letters, literal(self.pick("aé"))),
            call("ct", is_a, letters), call("map", joined, call("window", self.pick([ONE, literal(2)]), letters)),
            call("len", call("flt", is_a, self.slice_of(letters))), call("frq", letters), letters,
        ])

    def letters(self, scope, depth):
        """The characters of a text, which are mostly only read."""
        letters = self.own_name("letters")
        text = op("+", self.expr(scope, T, 0), literal(self.pick(["ba", "né€a", ""])))
        reader = self.new_function({"xs": list_of(T)}, Type("_"),
                                   lambda inner, itself: [self.read_letters(name("xs"))]) if self.chance(0.5) else None
        given = self.pick([name(letters), self.slice_of(name(letters))])
        return [bind(letters, call("chars", text)), show(self.read_letters(name(letters))),
                show(call(reader, given) if reader else self.read_letters(name(letters)))]

    def look_up(self, scope, depth):
        """A test for a key, and then its value, with or without a change in between."""
        table, key = self.own_name("table"), self.own_name("key")
        found = show(op("??", call("mget", name(table), name(key)), literal(9)))
        changes = [bind(table, call("mset", name(table), name(key), literal(5))), bind(key, literal("b")),
                   bind(table, call("mdel", name(table), name(key)))]
        test = call("mhas", name(table), name(key))
        return [bind(table, call("mset", call("mmap"), literal("a"), self.expr(scope, N, 0))),
                bind(key, self.pick([literal("a"), self.expr(scope, T, 0)])),
                node("if", None, test, block(*[self.pick(changes)] * self.chance(0.5), found)), found]

    def test_text(self, scope, depth):
        text, word = self.expr(scope, T, 0), self.pick(TEXTS)
        prefix = word[:self.pick([1, 2, 3])]
        count = literal(self.pick([len(prefix), len(prefix), len(prefix.encode()), 1]))
        subject = self.pick([text, op("+", literal(word), text)])
        start = self.pick([call("take", count, subject), call("slc", subject, self.pick([ZERO, ZERO, ONE]), count)])
        words = node("list", None, *(literal(self.pick(TEXTS)) for _ in range(2)))
        pieces = node("list", None, self.expr(scope, T, 1), literal(self.pick([word, "{}"])), self.expr(scope, T, 1))
        return [show(self.pick([op(self.pick(["=", "!="]), start, literal(prefix))] * 3 + [
            call("has", words, text), call("cat", pieces, literal(self.pick(["", ", ", "{}"]))),
            op(self.pick(["<", "<=", ">", ">="]), text, literal(self.pick("a7 ")))]))]

    def stale_view(self, scope, depth):
        """A list changes after something has been made from it, and before that is read."""
        of = self.some_type()
        source, declaration = self.new_list(scope, of)
        same = node("lambda", ((("e", of),), of), block(name("e")))
        made = self.pick([call("map", same, name(source)), call("zip", name(source), call("tl", name(source))),
                          call("window", ONE, name(source)), call("enumerate", name(source))])
        change, view = self.change(scope, source, of), self.own_name("view")
        if self.chance(0.5):
            return [declaration, node("each", "e", made, block(change, show(name("e")))), show(name(source))]
        return [declaration, bind(view, made), change, node("each", "e", name(view), block(show(name("e"))))]
