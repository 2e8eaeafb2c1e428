"""Claims without variables, or with a few values: ties, cancellation and roundings."""

import math
import operator
from fractions import Fraction

from tests.fuzz.case import explicit

RELATIONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}
ODD = ["sinh({})", "tanh({})", "atan({})", "erf({})", "({})^3", "3 ({})", "{}"]
"""Increasing, and 0 at 0."""
SMALL = [*ODD, "sin({})", "tan({})", "asin({})", "ln(1 + ({}))", "exp({}) - 1", "sqrt(1 + ({})) - 1"]
"""The same, near 0."""
IDENTITIES = [
    ("ln({a} * {b})", "ln({a}) + ln({b})"),
    ("exp({a} + {b})", "exp({a}) exp({b})"),
    ("sqrt({a}) sqrt({b})", "sqrt({a} * {b})"),
    ("({a} - {b})^2", "{a}^2 - 2 * {a} * {b} + {b}^2"),
    ("sqrt(({a} - {b})^2)", "abs({b} - {a})"),
    ("sqrt(({a} - {b})^2)", "2 max({a}, {b}) - {a} - {b}"),
    ("{a}^ln({b})", "{b}^ln({a})"),
    ("ln({a}^{k})", "{k} ln({a})"),
    ("ln((-{a})^(2 * {k}))", "2 * {k} ln({a})"),
    ("log({a}, 2) ln(2)", "ln({a})"),
    ("(sqrt({a}) + sqrt({b})) (sqrt({a}) - sqrt({b}))", "{a} - {b}"),
    ("1/{a} + 1/{b}", "({a} + {b})/({a} * {b})"),
    ("sin({a} + {b})", "sin({a}) cos({b}) + cos({a}) sin({b})"),
    ("cos(2 * {a})", "1 - 2 sin({a})^2"),
    ("sin({a} + {k} pi)", "(-1)^{k} sin({a})"),
    ("cos(atan({a}))", "1/sqrt(1 + {a}^2)"),
    ("atan({a}) + atan(1/{a})", "pi/2"),
    ("cosh({a})^2 - 1", "sinh({a})^2"),
    ("Gamma({a} + 1)", "{a} Gamma({a})"),
    ("sum({a}^j, j = 0..{k}) (1 - {a})", "1 - {a}^({k} + 1)"),
    ("erf({a} - {b})", "-erf({b} - {a})"),
]


def ordered(rng, left, right, side):
    """A random relation between two values, of which the left one is smaller, equal or larger for −1, 0 or 1."""
    sign = rng.choice(list(RELATIONS))
    if rng.random() < 0.5:
        left, right, side = right, left, -side
    return explicit(RELATIONS[sign](side, 0), f"{left} {sign} {right}")


def positive(rng):
    x = f"({Fraction(rng.randint(1, 30), rng.choice((1, 1, 2, 3, 7, 10)))})"
    return rng.choice((x, x, x, f"(sqrt{x})", f"(e * {x})", f"(pi/{x})", f"(ln(1 + {x}))"))


def tiny(rng):
    """Positive, and below 0.01."""
    m = rng.choice((rng.randint(5, 30), rng.randint(30, 200)))
    return rng.choice(
        (
            f"10^(-{m})",
            f"exp(-{m})",
            f"(1 - tanh({m}))",
            f"(-ln(tanh({m})))",
            f"(1 - cos(1/2^{m}))",
            f"(sqrt(4^{m} + 1) - 2^{m})",
            f"(exp(2^(-{m})) - 1 - 2^(-{m}))",
            f"(1 - erf(sqrt({m})))",
            f"(pi/2 - atan(3^{m}))",
            f"(e - (1 + 4^(-{m}))^(4^{m}))",
        )
    )


def identity(rng):
    """Equal sides, or sides a hair apart."""
    values = {"a": positive(rng), "b": positive(rng), "k": rng.randint(1, 7)}
    left, right = (side.format(**values) for side in rng.choice(IDENTITIES))
    side = rng.choice((-1, 0, 0, 1))
    left += f" {'+' if side > 0 else '-'} {tiny(rng)}" * abs(side)
    if rng.random() < 0.4:
        left, right = rng.choice(ODD).format(f"({left}) - ({right})"), "0"
    return ordered(rng, left, right, side)


def cancellation(rng):
    """The sign of a tiny number after functions that keep it, or against its own first-order term."""
    side = rng.choice((1, -1))
    u = f"{'-' * (side < 0)}{tiny(rng)}"
    for _ in range(rng.randint(0, 2)):
        u = rng.choice(SMALL).format(u)
    left, right, side = rng.choice(
        (
            (u, "0", side),
            (f"abs({u})", u, int(side < 0)),
            (f"sqrt(({u})^2)", f"-({u})", int(side > 0)),
            (f"max({u}, 0)", "0", int(side > 0)),
            (f"ln(1 + ({u}))", u, -1),
            (f"exp({u})", f"1 + ({u})", 1),
            (f"sin({u})", u, -side),
            (f"floor({u})", "0", -int(side < 0)),
        )
    )
    return ordered(rng, left, right, side)


def rounding(rng):
    """A whole number in disguise, or one just beside it."""
    m, b, side = (
        rng.choice((rng.randint(2, 12), rng.randint(12, 150))),
        rng.randint(2, 10),
        rng.choice((-1, 0, 1)),
    )
    inside, whole = rng.choice(
        (
            (f"ln({b}^{m} + ({side}))/ln({b})", m),
            (f"log({b}^{m} + ({side}), {b})", m),
            (f"sqrt({b}^(2 * {m}) + ({side}))", b**m),
            (f"({b}^(3 * {m}) + ({side}))^(1/3)", b**m),
            (f"exp(ln({m})) + ({side}) {tiny(rng)}", m),
            (f"-sqrt({b}) sqrt({b} * {m}^2) + ({side}) {tiny(rng)}", -b * m),
            (f"2 * {m} sin(pi/6) + ({side}) {tiny(rng)}", m),
        )
    )
    if rng.random() < 0.5:
        return ordered(rng, f"floor({inside})", str(whole), -int(side < 0))
    return ordered(rng, f"ceil({inside})", str(whole), int(side > 0))


def finite(rng):
    """A bound at, or next to, the largest value on a small domain. Python's integers say what that is."""
    a, b, last = rng.randint(2, 9), rng.randint(1, 9), rng.randint(3, 14)
    text, value = rng.choice(
        (
            (f"n - {a} floor(n/{a})", lambda n: n % a),
            (f"ceil({b} n/{a}) - floor(sqrt(n))", lambda n: -(-b * n // a) - math.isqrt(n)),
            (f"binomial(n + {b}, {a})/2^n", lambda n: Fraction(math.comb(n + b, a), 2**n)),
            (
                f"sum((-1)^j/(j + {b}), j = 1..n)",
                lambda n: sum(Fraction((-1) ** j, j + b) for j in range(1, n + 1)),
            ),
            (f"n^{a}/n!", lambda n: Fraction(n**a, math.factorial(n))),
            (f"floor(log2({b} n)) - n/{a}", lambda n: (b * n).bit_length() - 1 - Fraction(n, a)),
        )
    )
    where, admitted = rng.choice(
        (
            ([], lambda n: True),
            ([f"n != {a}"], lambda n: n != a),
            ([f"n^2 < {a * b + 1}"], lambda n: n * n <= a * b),
        )
    )
    top = max(value(n) for n in range(1, last + 1) if admitted(n))
    if rng.random() < 0.25 and top:
        return explicit(
            False, f"{text} <= {top - abs(Fraction(top)) / 100}", f"n in 1..{last}", where=where, flaw="1%"
        )
    sign, side = rng.choice(("<", "<=")), rng.choice((-1, 0, 1))
    holds = f"{text} {sign} {top} + ({side}) {tiny(rng)}"
    return explicit(RELATIONS[sign](0, side), holds, f"n in 1..{last}", where=where)


GENERATORS = {identity: 270, cancellation: 230, rounding: 200, finite: 130}
