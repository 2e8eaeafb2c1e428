"""A second evaluator, in mpmath, and random expressions to hold the two against each other."""

from fractions import Fraction

import mpmath
from flint import fmpq
from hypothesis import settings
from hypothesis import strategies as st

from verify.arithmetic.values import Offset


def examples(count):
    return settings(max_examples=count, deadline=None, derandomize=True, database=None)


def rationals(low=-50, high=50):
    return st.fractions(Fraction(low), Fraction(high), max_denominator=1000)


def q(x):
    x = Fraction(x)
    return fmpq(x.numerator, x.denominator)


def real(x):
    """A rational, or a ball's midpoint, at mpmath's current precision."""
    if isinstance(x, Offset):
        return real(x.base) + real(x.rest)
    if isinstance(x, Fraction | fmpq | int):
        return mpmath.mpf(int(x.numerator)) / int(x.denominator)
    return mpmath.mpf(tuple(map(int, x.mid().man_exp())))


def radius(value):
    x = value.rest if isinstance(value, Offset) else value
    return mpmath.mpf(0) if isinstance(x, fmpq) else real(x.rad())


def assert_encloses(value, truth, bits):
    """The value encloses truth(), and its radius is below 2^-bits of it."""
    with mpmath.workprec(1500):
        expected = truth()
        assert abs(real(value) - expected) <= radius(value) + mpmath.ldexp(abs(expected), -1300)
        assert radius(value) <= mpmath.ldexp(abs(expected), -bits)


def _unary(template, function):
    return lambda a: (template.format(a[0]), lambda at: function(a[1](at)))


def _binary(template, function):
    return lambda a, b: (template.format(a[0], b[0]), lambda at: function(a[1](at), b[1](at)))


_UNARY = [
    _unary("(-{})", lambda a: -a),
    _unary("abs({})", abs),
    _unary("({})^2", lambda a: a**2),
    _unary("(1 + abs({}))^-3", lambda a: (1 + abs(a)) ** -3),
    _unary("sqrt(1 + abs({}))", lambda a: mpmath.sqrt(1 + abs(a))),
    _unary("ln(2 + abs({}))", lambda a: mpmath.log(2 + abs(a))),
    _unary("log2(3 + abs({}))", lambda a: mpmath.log(3 + abs(a), 2)),
    _unary("e^(sin({}))", lambda a: mpmath.exp(mpmath.sin(a))),
    _unary("(2 + cos({}))!", lambda a: mpmath.factorial(2 + mpmath.cos(a))),
    _unary("sum(j*{}, j=1..3)", lambda a: 6 * a),
]
_BINARY = [
    _binary("({} + {})", lambda a, b: a + b),
    _binary("({} - {})", lambda a, b: a - b),
    _binary("({}*{})", lambda a, b: a * b),
    _binary("({}/(1 + ({})^2))", lambda a, b: a / (1 + b**2)),
    _binary("({}/7*{})", lambda a, b: a / 7 * b),
    _binary("(1 + abs({}))^(atan({}))", lambda a, b: (1 + abs(a)) ** mpmath.atan(b)),
    _binary("min({}, {})", min),
    _binary("max({}, {})", max),
    _binary("cases({}, x < y, {})", lambda a, b: a),
]
POINT = {"x": Fraction(3, 7), "y": Fraction(11, 5)}
_LEAVES = [
    *[(name, lambda at, name=name: real(at[name])) for name in POINT],
    *[(t, lambda at, t=t: mpmath.mpf(t)) for t in ("0", "1", "2", "0.5", "0.84", "0.02", "1e-4", "2.5e7")],
    ("pi", lambda at: +mpmath.pi),
]
formulas = st.recursive(
    st.sampled_from(_LEAVES),
    lambda inner: (
        st.builds(lambda f, a: f(a), st.sampled_from(_UNARY), inner)
        | st.builds(lambda f, a, b: f(a, b), st.sampled_from(_BINARY), inner, inner)
    ),
    max_leaves=6,
)
"""A text, and its value in mpmath as a function of the point."""
