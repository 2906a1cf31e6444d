"""What the generator draws from: literals, names, types and the signatures of operators and builtins."""

from typing import NamedTuple

from judge_text import DATE, PATTERNS
from tree import Type, parse_type

SMALL = [0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 7, 10, -1, -2, -3]
EDGES = [-0.0, 0.5, -0.5, 2.5, 0.1, 1e-17, 1 + 2.0 ** -52, 255, 65536, 100000, 2 ** 31 - 1, 2 ** 31, -2 ** 31, 2 ** 32,
         94906267, 10 ** 15, 2 ** 52, 2 ** 53 - 1, 2 ** 53 - 2, 2 ** 53, 2 ** 53 + 2, 1 - 2 ** 53, 1e19, 1e308]
TEXTS = ["", "a", "a", "b", "ab", "b1,a2", " 12 ", "7", "é→", "red", 'q"\\{}\n', "a text that is too long to be inline"]

# Among them are fields, words of C++, and names that the transpiler gives to its own variables.
NAMES = ("p q r u v w xs ys zs g m k j x y tag items item value result acc updated chosen last found text "
         "int new std ilo bag pt initial-p").split()

TYPES = [parse_type(text) for text in (
    "n, n, t, b, L n, L n, L t, L L n, L L t, M t n, M n t, M t L n, M n M t n, L M t n, O n, O t, O b, O L n, O pt, "
    "L O n, R n t, R L n t, R t n, O R n t, R O n t, L R n t, pt, L pt, bag, L bag, M t bag, nest, link, O link, tree, "
    "crate, _, L _, M t _, F2 n n, F2 t t, F3 n n n, F2 L n L n, L F2 n n, O F2 n n, L b").split(", ")]

# Arguments that would nearly always fault if they were any number or text.
CHOICES = {
    "index": [0, 0, 0, 0, 1, -1], "place": [0, 0, 0, 1], "width": [1, 2, 3], "bound": [0, 1, 2, 3, -1, -2, 9],
    "code": [65, 97, 233, 0x1F600], "share": [0, 0.25, 0.5, 2], "divisor": [1, 2, 3, 7, -2, 0.5],
    "pattern": PATTERNS, "template": ["{}", "<{}|{}>", "{} {} {}", "{{}}"], "pad": ["0", "é"],
    "path": ["x", "items.0", "inner.tag", "0"], "root": ["", "inner"], "csv": ["csv"], "date": [DATE],
    "stamp": ["2024-02-29 07:08"], "separator": [",", "", "a"],
}

# The builtins that are values, by their types.
FUNCTION_VALUES = {parse_type(of): names.split() for of, names in {
    "F2 n n": "abs flr cel rou", "F3 n n n": "min max mod", "F2 L n n": "sum len avg median",
    "F2 t t": "trm upr lwr cap jdmp", "F2 n t": "str jdmp", "F2 t n": "ord", "F2 t L t": "chars",
    "F2 t R n t": "num"}.items()}

# WEIGHT NAMES: PARAMETERS > RESULT. `A` and `Z` are any types, `K` is a number or a text, and `F2` has two parts.
TABLE = """
30 + - *: n, n > n
4 / mod: n, n > n
8 / mod: n, divisor > n
5 - abs flr cel rou: n > n
2 min max atan2: n, n > n
1 clamp: n, n, n > n
1 sqrt: n > n
.3 exp log log10 log2 sin cos tan asin acos atan: n > n
.5 pow: n, width > n
6 sum: L n > n
.4 min max avg median variance stdev: L n > n
.3 quantile: L n, share > n
.3 dot: L n, L n > n
.2 det: matrix > n
.2 inv: matrix > L L n
.2 matmul: matrix, matrix > L L n
.2 solve: matrix, pair > L n
.2 fft: L n > L L n
.2 ifft: matrix > L n
.5 transpose: L L A > L L A
1 cumsum: L n > L n
10 len: L A > n
3 len: t > n
2 len: M K A > n
1 ord: t > n
20 < <= > >= = !=: n, n > b
3 < <= > >=: t, t > b
8 = !=: A, A > b
2 = !=: A, Z > b
8 & |: b, b > b
1 & |: A, A > A
5 !: b > b
3 !: A > b
4 has: L A, A > b
2 has: t, t > b
4 mhas: M K A, K > b
20 +: t, t > t
8 str: n > t
5 fmt: template, A, Z > t
.5 fmt: t, A > t
1 fmt2: n, bound > t
2 jdmp: A > t
1 trm upr lwr cap rev srt rsrt unq hd tl: t > t
1 padl padr: t, width > t
.5 padl padr: t, width, pad > t
1 at: t, index > t
1 slc: t, bound, bound > t
1 take drop: bound, t > t
1 chr: code > t
5 cat: L t, separator > t
.5 rgxsub: pattern, t, t > t
4 chars: t > L t
4 spl: t, separator > L t
.5 rgx rgxall1: pattern, t > L t
.5 rgxall: pattern, t > L L t
9 num: t > R n t
.3 dtparse: stamp, date > R n t
.05 dtfmt!!: n, date > t
.2 rdb!!: t, csv > L L t
.2 jkeys!!: json, root > L t
.3 jpth: json, path > _
1 jpar!!: json > _
12 range: bound, bound > L n
10 +=: L A, A > L A
6 +: L A, L A > L A
2 hd: L A > A
3 at: L A, index > A
2 tl rev: L A > L A
1 unq: L A > L A
1 srt rsrt: L K > L K
3 lst: L A, place, A > L A
2 slc: L A, bound, bound > L A
1.5 take drop: bound, L A > L A
2 flat: L L A > L A
4 zip: L A, L A > L L A
3 zip: L A, L Z > L _
3 enumerate: L A > L _
3 enumerate: L n > L L n
3 chunks window: width, L A > L L A
.5 setunion setinter setdiff: L K, L K > L K
3 frq: L K > M K n
14 map: F2 Z A, L Z > L A
2 map: F3 Z K A, K, L Z > L A
8 flt: F2 A b, L A > L A
1 flt: F3 A Z b, Z, L A > L A
3 ct: F2 A b, L A > n
.5 ct: F3 A Z b, Z, L A > n
4 fld: F3 A Z A, L Z, A > A
.5 fld: F4 A Z K A, K, L Z, A > A
2 flatmap: F2 Z L A, L Z > L A
8 mapr: F2 K R A Z, L K > R L A Z
3 partition: F2 A b, L A > L L A
1 srt rsrt uniqby: F2 A K, L A > L A
.3 srt rsrt: F3 A Z K, Z, L A > L A
6 grp: F2 A K, L A > M K L A
20 mset: M K A, K, A > M K A
5 mdel: M K A, K > M K A
20 mget: M K A, K > O A
2 mkeys: M K A > L K
2 mvals: M K A > L A
5 ??: O A, A > A
4 prnt: A > A
"""


class Form(NamedTuple):
    weight: float
    names: list[str]
    parameters: list[Type]
    result: Type


def read_form(line: str) -> Form:
    head, signature = line.split(": ")
    weight, *names = head.split()
    parameters, result = signature.split(" > ")
    return Form(float(weight), names, [parse_type(text) for text in parameters.split(", ")], parse_type(result))


FORMS = [read_form(line) for line in TABLE.strip().splitlines()]

# A compiler folds these more exactly than the C library computes them, so only their first digits are compared.
INEXACT = set("exp log log10 log2 sin cos tan asin acos atan atan2 pow".split())
