"""The judge's builtins on numbers: arithmetic, statistics, matrices and the FFT."""

import ctypes
import math
from functools import reduce
from operator import add

from values import digits, of_kind, require, specified

LIBM = ctypes.CDLL("libm.so.6")


def number(value):
    return of_kind(value, float)


def numbers(values, least=0):
    require(len(of_kind(values, tuple)) >= least)
    return tuple(map(number, values))


def whole(value):
    require(number(value).is_integer())
    return int(value)


def from_c(name, count=1):
    """Python's own functions raise where those of C give NaN or an infinity."""
    function = getattr(LIBM, name)
    function.restype, function.argtypes = ctypes.c_double, [ctypes.c_double] * count
    return lambda *arguments: function(*map(number, arguments))


def mod(a, b):
    require(numbers((a, b))[1] != 0, "R003")
    return from_c("fmod", 2)(a, b)


def extreme(pick, *arguments):
    values = numbers(arguments[0] if len(arguments) == 1 else arguments, 1)
    real = [value for value in values if not math.isnan(value)]
    if not real or (len(arguments) == 1 and len(real) < len(values)):
        return math.nan
    specified(pick(real) != 0 or len({repr(value) for value in real if value == 0}) == 1)
    return pick(real)


def in_order(values):
    specified(all(value == value for value in values) and len({repr(value) for value in values if value == 0}) < 2)
    return sorted(values)


def fixed(x, places):
    places = min(max(int(places), 0), 20) if math.isfinite(number(places)) else 0
    return f"{x:.{places}f}" if math.isfinite(number(x)) else digits(x)


def total(values):
    return reduce(add, values, 0.0)


def median(values):
    ordered, half = in_order(numbers(values, 1)), len(values) // 2
    return ordered[half] if len(values) % 2 else (ordered[half - 1] + ordered[half]) / 2


def quantile(values, p):
    ordered = in_order(numbers(values, 1))
    specified(not math.isnan(number(p)))
    at = min(max(p, 0.0), 1.0) * (len(values) - 1)
    low, high = ordered[math.floor(at)], ordered[math.ceil(at)]
    return low if len(values) == 1 else low + (at - math.floor(at)) * (high - low)


def variance(values):
    specified(all(map(math.isfinite, numbers(values))))
    mean = total(numbers(values, 2)) / len(values)
    return total((x - mean) * (x - mean) for x in values) / (len(values) - 1)


def dot(a, b):
    require(len(numbers(a)) == len(numbers(b)))
    return total(x * y for x, y in zip(a, b))


def transpose(rows):
    require(len({len(of_kind(row, tuple)) for row in of_kind(rows, tuple)}) < 2)
    return tuple(zip(*rows))


def matmul(a, b):
    for column in transpose(a) + transpose(b):
        numbers(column)
    require(len(transpose(a)) == len(b))
    return tuple(tuple(dot(row, column) for column in transpose(b)) for row in a)


def eliminate(matrix, right):
    """Gives the upper triangle with `right` as its last column, and the sign. Nothing when singular."""
    require(len(transpose(matrix)) == len(matrix) == len(right) > 0)
    rows, sign = [[*numbers(row), value] for row, value in zip(matrix, right)], 1.0
    for k in range(len(rows)):
        specified(all(math.isfinite(cell) for row in rows for cell in row))
        pivot = max(range(k, len(rows)), key=lambda i: abs(rows[i][k]))
        if abs(rows[pivot][k]) < 1e-12:
            return None, 0.0
        rows[k], rows[pivot], sign = rows[pivot], rows[k], sign if pivot == k else -sign
        for row in rows[k + 1:]:
            factor = row[k] / rows[k][k]
            row[k:] = [cell - factor * above for cell, above in zip(row[k:], rows[k][k:])]
    return rows, sign


def determinant(matrix):
    rows, sign = eliminate(matrix, [0.0] * len(of_kind(matrix, tuple)))
    return math.prod((row[i] for i, row in enumerate(rows or ())), start=sign)


def solve(matrix, vector):
    rows, _ = eliminate(matrix, numbers(vector))
    require(rows)
    solution = [row[-1] for row in rows]
    for i in reversed(range(len(rows))):
        for j in range(i + 1, len(rows)):
            solution[i] -= rows[i][j] * solution[j]
        solution[i] /= rows[i][i]
    return tuple(solution)


def inverse(matrix):
    require(of_kind(matrix, tuple))
    indexes = range(len(matrix))
    return transpose(tuple(solve(matrix, tuple(float(i == j) for i in indexes)) for j in indexes))


def fourier(points, sign):
    if len(points) == 1:
        return points
    points = points + [0j] * ((1 << (len(points) - 1).bit_length()) - len(points))
    angle = sign * 2 * math.pi / len(points)
    twiddle, sums, differences = 1 + 0j, [], []
    for even, odd in zip(fourier(points[::2], sign), fourier(points[1::2], sign)):
        sums.append(even + odd * twiddle)
        differences.append(even - odd * twiddle)
        twiddle *= complex(math.cos(angle), math.sin(angle))
    return sums + differences


def inverse_fourier(pairs):
    require(of_kind(pairs, tuple) and all(len(numbers(pair)) == 2 for pair in pairs))
    points = fourier([complex(*pair) for pair in pairs], 1)
    return tuple(point.real * (1 / len(points)) for point in points)


BUILTINS = {
    **{name: from_c(name) for name in "sqrt exp log log10 log2 sin cos tan asin acos atan".split()},
    "abs": from_c("fabs"), "flr": from_c("floor"), "cel": from_c("ceil"), "rou": from_c("rint"),
    "pow": from_c("pow", 2), "atan2": from_c("atan2", 2), "mod": mod, "fmt2": fixed,
    "min": lambda *arguments: extreme(min, *arguments),
    "max": lambda *arguments: extreme(max, *arguments),
    "clamp": lambda x, low, high: extreme(max, extreme(min, x, high), low),
    "str": lambda x: digits(number(x)),
    "sum": lambda xs: total(numbers(xs)),
    "avg": lambda xs: total(numbers(xs, 1)) / len(xs),
    "cumsum": lambda xs: tuple(total(xs[:i + 1]) for i in range(len(numbers(xs)))),
    "median": median, "quantile": quantile, "variance": variance,
    "stdev": lambda xs: math.sqrt(variance(xs)),
    "transpose": transpose, "matmul": matmul, "dot": dot, "det": determinant, "solve": solve, "inv": inverse,
    "fft": lambda xs: tuple((point.real, point.imag) for point in fourier(list(map(complex, numbers(xs, 1))), -1)),
    "ifft": inverse_fourier,
}
