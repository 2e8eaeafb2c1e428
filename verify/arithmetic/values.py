"""Values: exact rationals while they are affordable, Arb balls otherwise.

One contract holds everywhere: a value encloses the truth. A ball that is not finite means "unknown at this
precision". `Undefined` is raised only where an operation is certainly outside its definition.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq, fmpz

from simulate.support.errors import InputError


class Undefined(InputError):
    """The point is outside an operation's definition.

    Raise it in a quantity of your own. A claim whose domain holds such a point cannot pass, and names the point.

    >>> @quantity
    ... def odds(p):
    ...     if p == 1:
    ...         raise Undefined("a sure event has no odds")
    ...     return p / (1 - p)
    >>> lemma = claim("lemma-1", over="p in 0..1", using=[odds], holds="odds(p) >= p")
    >>> check(lemma)["lemma-1"].undefined.point
    {'p': '1'}
    """


class Diverges(Undefined):
    def __init__(self, what: str, side: int, end: str = "") -> None:
        """The side is 1 for +∞, −1 for −∞, and 0 for no limit at all. An integral names the end at fault."""
        ending = {1: " to +inf", -1: " to -inf", 0: ": its terms do not tend to 0"}[side]
        super().__init__(f"{what} diverges{f' at {end},' if end else ''}{ending}")
        self.what, self.side, self.end = what, side, end


class TooCostly(InputError):
    """The value exists, but computing it would pass a stated limit."""


class Unsettled(Exception):
    """Raised inside a quantity that needs more precision to go on. Its value is then UNKNOWN."""


@dataclass(slots=True)
class Offset:
    """`base + rest` with a small rest, kept apart so that 1 − 1e-5000 is not 1 at every precision."""

    base: fmpq
    rest: arb


Number: TypeAlias = fmpq | arb
Value: TypeAlias = fmpq | arb | Offset
Rational: TypeAlias = int | Fraction

ZERO, ONE = fmpq(0), fmpq(1)
UNKNOWN = arb.nan()
_ALWAYS_EXACT = 4096


def exact_bits() -> int:
    """The size up to which rationals stay exact. It grows with the precision, so doubling settles ties."""
    return max(_ALWAYS_EXACT, 64 * ctx.prec)


def offset(base: fmpq, rest: arb) -> Value:
    if not base:
        return rest
    return Offset(base, rest) if abs(rest) * 1024 < abs(base) else base + rest


def one_minus(value: Value) -> Value:
    """1 − value, losing nothing. Probabilities close to 1 are returned this way."""
    return add(ONE, negate(value))


def number(value: Value) -> Number:
    return value.base + value.rest if isinstance(value, Offset) else value


def ball(value: Value) -> arb:
    if type(value) is arb:
        return value
    return arb(value) if type(value) is fmpq else number(value)


def as_value(given: Any, name: str = "a quantity") -> Value:
    """What a quantity's function returned, as a value. Floats are refused: they enclose nothing."""
    if isinstance(given, fmpq | arb | Offset):
        return given
    if isinstance(given, int | fmpz):
        return fmpq(given)
    if isinstance(given, Fraction):
        return to_flint(given)
    raise InputError(
        f"{name} returned {given!r}, but it must return an int, a Fraction or an Arb ball; "
        "a float encloses nothing, so write arb(x).exp() for math.exp(x)"
    )


def to_rational(x: fmpq) -> Rational:
    """Python's own numbers, for keys: flint's hash slowly."""
    return int(x.p) if x.q == 1 else Fraction(int(x.p), int(x.q))


def to_flint(x: Rational) -> fmpq:
    return fmpq(x.numerator, x.denominator)


def sign(value: Value) -> int | None:
    """−1, 0 or 1 where that is certain."""
    x = value.p if isinstance(value, fmpq) else number(value)  # FLINT compares integers three times as fast
    return 1 if x > 0 else -1 if x < 0 else 0 if x == 0 else None


def negate(x: Value) -> Value:
    return Offset(-x.base, -x.rest) if isinstance(x, Offset) else -x


def add(x: Value, y: Value) -> Value:
    if type(x) is type(y) and not isinstance(x, Offset):
        return _affordable(x + y)
    if type(x) is fmpq and type(y) is arb:
        return offset(x, y)
    if type(x) is arb and type(y) is fmpq:
        return offset(y, x)
    (a, s), (b, t) = _parts(x), _parts(y)
    return offset(a + b, s + t)


def subtract(x: Value, y: Value) -> Value:
    return add(x, negate(y))


def multiply(x: Value, y: Value) -> Value:
    if isinstance(x, Offset) or isinstance(y, Offset):
        (a, s), (b, t) = _parts(x), _parts(y)
        return offset(a * b, a * t + b * s + s * t)
    return _affordable(x * y)


def invert(x: Value) -> Value:
    if isinstance(x, Offset):
        return Offset(1 / x.base, -x.rest / (x.base * number(x)))
    if x == 0:
        raise Undefined("division by zero")
    return 1 / x


def _parts(x: Value) -> tuple[fmpq, arb]:
    if isinstance(x, Offset):
        return x.base, x.rest
    return (x, arb(0)) if isinstance(x, fmpq) else (ZERO, x)


def _affordable(x: Number) -> Number:
    """Round a long rational, and give an exact ball of moderate size back its exactness."""
    if type(x) is fmpq:
        bits = x.height_bits()
        return x if bits <= _ALWAYS_EXACT or bits <= exact_bits() else arb(x)
    if x.is_exact() and x.is_finite() and abs(x.man_exp()[1]) < 1024:
        return x.fmpq()
    return x
