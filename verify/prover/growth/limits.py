"""Interval arithmetic on limits.

Take any sequence of admissible points whose sizes tend to infinity, thinned out until every expression has a limit
in [−∞, ∞] and one sign. A `Limits` holds all limits and signs that an expression can have on such a sequence. What
is true on every sequence is true uniformly, from some size on.

An open end is not attained: (0, ∞) holds a positive constant, and [0, ∞] holds anything that is not negative.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import inf
from typing import NamedTuple

from flint import arb, fmpq

from verify.prover.growth.interning import Interned, remembered

_LARGEST = 2**12
"""An end is rounded outward when it has more bits than this, so that exp(exp(1000)) costs nothing."""


class NotShown(Exception):
    """A rule does not apply, or an expression was not shown to be defined."""


class End(NamedTuple):
    value: Fraction | float
    """A float only if it is infinite."""
    open: bool = False

    def __neg__(self) -> "End":
        return End(-self.value, self.open)


_ZERO, _TOP = End(Fraction(0)), End(inf)


@dataclass(frozen=True, eq=False)
class Limits(metaclass=Interned):
    """Made by `limits` alone."""

    low: End
    high: End
    signs: frozenset[int]
    """Of the expression itself: 1/n has the limit 0 and the sign 1."""

    @cached_property
    def key(self) -> str:
        return f"<{self.low.value}{'(' * self.low.open},{self.high.value}{')' * self.high.open},{sorted(self.signs)}>"

    @cached_property
    def positive(self) -> bool:
        return self.signs == {1}

    @cached_property
    def nonnegative(self) -> bool:
        return -1 not in self.signs

    @cached_property
    def sign(self) -> int | None:
        return min(self.signs) if len(self.signs) == 1 else None

    @cached_property
    def vanishes(self) -> bool:
        return self.low.value == 0 == self.high.value

    @cached_property
    def bounded(self) -> bool:
        return self.low != -_TOP and self.high != _TOP

    @cached_property
    def sharp(self) -> bool:
        """Whether the ends differ by rounding at most."""
        low, high = self.low.value, self.high.value
        finite = isinstance(low, Fraction) and isinstance(high, Fraction)
        return low == high or (finite and (high - low) * 2**60 < max(high, -high))

    @cached_property
    def away_from_zero(self) -> bool:
        return self.low > _ZERO or -self.high > _ZERO

    @remembered
    def __neg__(self) -> "Limits":
        return limits(-self.high, -self.low, [-sign for sign in self.signs])

    @remembered
    def __and__(self, other: "Limits") -> "Limits":
        return limits(max(self.low, other.low), -max(-self.high, -other.high), self.signs & other.signs)

    @remembered
    def __or__(self, other: "Limits") -> "Limits":
        return limits(min(self.low, other.low), -min(-self.high, -other.high), self.signs | other.signs)

    @remembered
    def __add__(self, other: "Limits") -> "Limits":
        signs = {a or b for a in self.signs for b in other.signs}
        cancels = any(a * b < 0 for a in self.signs for b in other.signs)
        low, high = _lower_sum(self.low, other.low), -_lower_sum(-self.high, -other.high)
        return limits(low, high, _ANY_SIGN if cancels else signs)

    @remembered
    def __mul__(self, other: "Limits") -> "Limits":
        ends = [
            end for a in (self.low, self.high) for b in (other.low, other.high) for end in _products(a, b)
        ]
        return limits(min(ends), -min(-end for end in ends), {a * b for a in self.signs for b in other.signs})

    def __pow__(self, power: fmpq) -> "Limits":
        """For an expression at which the power is defined."""
        return self._power(*_integers(power))

    @remembered
    def _power(self, top: int, bottom: int) -> "Limits":
        if (exponent := Fraction(top, bottom)) == 1:
            return self
        odd = exponent.denominator == 1 and exponent.numerator % 2
        parts = []
        if 1 in self.signs:
            parts.append(_positive_power(self & POSITIVE, exponent))
        if -1 in self.signs and exponent.denominator == 1:
            size = _positive_power(-self & POSITIVE, exponent)
            parts.append(-size if odd else size)
        if 0 in self.signs and exponent > 0:
            parts.append(exactly(0))
        return union(parts)

    @remembered
    def exp(self) -> "Limits":
        return _increasing(self, arb.exp, {-inf: Fraction(0), 0: Fraction(1), inf: inf}) & POSITIVE

    @remembered
    def log(self) -> "Limits":
        return _increasing(self & POSITIVE, arb.log, {0: -inf, 1: Fraction(0), inf: inf})

    @remembered
    def or_more(self, strictly: bool = False) -> "Limits":
        """What is known of an expression that is at least this one."""
        least = min(self.signs)
        return limits(self.low, _TOP, range(least + (strictly and least == 0), 2))

    def or_less(self, strictly: bool = False) -> "Limits":
        return -(-self).or_more(strictly)


_ANY_SIGN = frozenset({-1, 0, 1})


def limits(low: End, high: End, signs: Iterable[int] = _ANY_SIGN) -> Limits:
    """With the ends and the signs narrowed by each other."""
    low, high = _shortened(low), -_shortened(-high)
    signs = frozenset(signs)
    if low > _ZERO:
        signs &= {1}
    if -high > _ZERO:
        signs &= {-1}
    low, high = low if -1 in signs else max(low, _ZERO), high if 1 in signs else -max(-high, _ZERO)
    if not signs or low.value > high.value or (low.value == high.value and (low.open or high.open)):
        raise NotShown("the ranges admit no point")
    return Limits(low, high, signs)


def exactly(value: fmpq | Fraction | int) -> Limits:
    return _exactly(*_integers(value))


@remembered
def _exactly(top: int, bottom: int) -> Limits:
    x = Fraction(top, bottom)
    return limits(End(x), End(x), [(x > 0) - (x < 0)])


def _integers(x: fmpq | Fraction | int) -> tuple[int, int]:
    """As a key of a cache, these hash far faster than the rational does."""
    return int(x.numerator), int(x.denominator)


def within(ball: arb) -> Limits:
    return limits(_below(ball), -_below(-ball))


def union(parts: Iterable[Limits]) -> Limits:
    whole = None
    for part in parts:
        whole = part if whole is None else whole | part
    if whole is None:
        raise NotShown("the ranges admit no point")
    return whole


def _lower_sum(a: End, b: End) -> End:
    for absorbing in (-_TOP, _TOP, End(-inf, True)):
        if absorbing in (a, b):
            return absorbing
    return End(a.value + b.value, a.open or b.open)


def _products(a: End, b: End) -> list[End]:
    zero, other = (a, b) if a.value == 0 else (b, a)
    if zero.value == 0 and abs(other.value) == inf:
        if zero.open:
            return []  # the neighbouring corners say what a small constant times this can be
        return [_ZERO] if other.open else [-_TOP, _TOP]  # 0·∞ can be anything
    attained = not (a.open or b.open) or any(not end.open and abs(end.value) in (0, inf) for end in (a, b))
    if inf in (abs(a.value), abs(b.value)):
        return [End(inf if (a.value > 0) == (b.value > 0) else -inf, not attained)]
    return [End(a.value * b.value, not attained)]


def _positive_power(base: Limits, exponent: Fraction) -> Limits:
    if exponent < 0:
        low, high = (
            End(inf if x == 0 else Fraction(0) if x == inf else 1 / x, o) for x, o in (base.high, base.low)
        )
        return _positive_power(limits(low, high, [1]), -exponent)
    # Small whole powers stay exact, which keeps 1 − 3x at 0 for x = 1/3.
    if exponent.denominator == 1 and exponent <= 8:
        low, high = (End(x**exponent.numerator, o) for x, o in (base.low, base.high))
        return limits(low, high, [1])
    return (base.log() * exactly(exponent)).exp()


def _increasing(x: Limits, function: Callable[[arb], arb], known: dict[float, Fraction | float]) -> Limits:
    """The image under a strictly increasing function, which has the values `known` exactly."""

    def image(end: End, side: int) -> End:
        if end.value in known:
            return End(known[end.value], end.open)  # type: ignore[index]
        rounded = _below(side * function(arb(fmpq(*end.value.as_integer_ratio()))))
        return rounded if side > 0 else -rounded

    return limits(image(x.low, 1), image(x.high, -1))


def _below(ball: arb) -> End:
    """A lower end for a finite number in the ball."""
    if not ball.is_finite() or (low := ball.lower()) < -(2**_LARGEST):
        return End(-inf, True)
    if low > 2**_LARGEST:
        return End(Fraction(2**_LARGEST))
    if abs(low) * 2**_LARGEST < 1:
        return End(Fraction(0), low > 0) if low >= 0 else End(Fraction(-1, 2**_LARGEST))
    return End(Fraction(*_integers(low.fmpq())))


def _shortened(low: End) -> End:
    x = low.value
    if isinstance(x, float) or max(x.numerator.bit_length(), x.denominator.bit_length()) <= 2 * _LARGEST:
        return low
    return _below(arb(fmpq(x.numerator, x.denominator)))


ANYTHING = limits(-_TOP, _TOP)
POSITIVE = limits(_ZERO, _TOP, [1])
NONNEGATIVE = limits(_ZERO, _TOP, [0, 1])
LARGE = limits(_TOP, _TOP)
VANISHING = limits(_ZERO, _ZERO)
BOUNDED = limits(End(-inf, True), End(inf, True))
CONSTANT = limits(End(Fraction(0), True), End(inf, True))
NOT_SMALL = limits(End(Fraction(0), True), _TOP)
