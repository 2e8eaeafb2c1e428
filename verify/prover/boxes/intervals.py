"""Intervals by their two ends, which may be infinite. Arb's balls are too coarse on wide ranges.

An interval encloses real numbers: an infinite end only says that there is no bound.
"""

from collections.abc import Callable
from typing import NamedTuple

from flint import arb, ctx, fmpq

INFINITY = arb.pos_inf()
_ZERO, _HUGE = arb(0), arb(2**60)


class MaybeUndefined(Exception):
    """Part of the interval may lie outside the operation's definition."""


class Interval(NamedTuple):
    """Both ends are exact balls."""

    low: arb
    high: arb

    def holds_zero(self) -> bool:
        return self.low <= 0 <= self.high

    def is_bounded(self) -> bool:
        return self.low.is_finite() and self.high.is_finite()

    def signs(self) -> set[int]:
        possible = ((-1, self.low < 0), (0, self.holds_zero()), (1, self.high > 0))
        return {side for side, occurs in possible if occurs}


def _down(x: arb) -> arb:
    return x.lower() if x.is_finite() else -INFINITY


def _up(x: arb) -> arb:
    return x.upper() if x.is_finite() else INFINITY


def between(low: arb | fmpq | int | None, high: arb | fmpq | int | None) -> Interval:
    return Interval(
        -INFINITY if low is None else _down(arb(low)), INFINITY if high is None else _up(arb(high))
    )


def around(x: arb | fmpq | int) -> Interval:
    return between(x, x)


ZERO, ONE, EVERYTHING = around(0), around(1), between(None, None)


def hull(x: Interval, y: Interval) -> Interval:
    return Interval(min(x.low, y.low), max(x.high, y.high))


def meet(x: Interval, y: Interval) -> Interval:
    return Interval(max(x.low, y.low), min(x.high, y.high))


def add(x: Interval, y: Interval) -> Interval:
    return Interval(_down(x.low + y.low), _up(x.high + y.high))


def negate(x: Interval) -> Interval:
    return Interval(_down(-x.high), _up(-x.low))


def multiply(x: Interval, y: Interval) -> Interval:
    if x.low >= 0 and y.low >= 0:
        return Interval(_down(x.low * y.low), _up(_times(x.high, y.high)))
    corners = [_times(a, b) for a in x for b in y]
    return Interval(
        min(c.lower() if c.is_finite() else _infinite(c, -INFINITY) for c in corners),
        max(c.upper() if c.is_finite() else _infinite(c, INFINITY) for c in corners),
    )


def _times(a: arb, b: arb) -> arb:
    if a.is_finite() and b.is_finite():
        return a * b
    return _ZERO if a.is_zero() or b.is_zero() else INFINITY if (a > 0) == (b > 0) else -INFINITY


def _infinite(x: arb, otherwise: arb) -> arb:
    return x if x.is_exact() and not x.is_nan() else otherwise


def invert(x: Interval) -> Interval:
    if x.holds_zero():
        raise MaybeUndefined
    return Interval(_down(1 / x.high), _up(1 / x.low))


def absolute(x: Interval) -> Interval:
    return x if x.low >= 0 else negate(x) if x.high <= 0 else Interval(_ZERO, max(_up(-x.low), x.high))


def rising(function: Callable[[arb], arb], x: Interval, image: Interval = EVERYTHING) -> Interval:
    """A function that never falls, and whose values lie in `image`."""
    low = _down(function(x.low)) if x.low.is_finite() else image.low
    high = _up(function(x.high)) if x.high.is_finite() else image.high
    return meet(Interval(low, high), image)


def exp(x: Interval) -> Interval:
    clipped = Interval(min(x.low, _HUGE), max(x.high, -_HUGE))
    return rising(arb.exp, clipped, Interval(_ZERO, INFINITY))


def log(x: Interval) -> Interval:
    if not x.low > 0:
        raise MaybeUndefined
    return rising(arb.log, x)


def whole_power(x: Interval, exponent: int) -> Interval:
    if exponent <= 0:
        return whole_power(invert(x), -exponent) if exponent else ONE
    if exponent % 2:
        return rising(lambda end: end**exponent, x)
    return rising(lambda end: end**exponent, absolute(x), Interval(_ZERO, INFINITY))


def power(x: Interval, y: Interval) -> Interval:
    if x.low > 0:
        return exp(multiply(y, log(x)))
    if not (x.low >= 0 and y.low >= 0):
        raise MaybeUndefined
    # For y ≥ 0 the power rises with x, and 0^0 is 1.
    top = power(Interval(x.high, x.high), y).high if 0 < x.high < INFINITY else x.high
    return Interval(_ZERO, top if y.low > 0 else max(top, ONE.high))


def wave(function: Callable[[arb], arb], slope: Callable[[arb], arb], x: Interval) -> Interval:
    """sin or cos, given its derivative up to sign."""
    if not x.is_bounded():
        return between(-1, 1)
    whole = x.low.union(x.high)
    if slope(whole).contains(0):
        return meet(around(function(whole)), between(-1, 1))
    return meet(hull(around(function(x.low)), around(function(x.high))), between(-1, 1))


def gamma(x: Interval) -> Interval:
    """On the positive reals Γ is convex, and least near 1.46, where it exceeds 7/8."""
    if not x.low > 0:
        raise MaybeUndefined
    with ctx.workprec(min(ctx.prec, 256)):  # more is slow
        ends = hull(around(x.low.gamma()), around(x.high.gamma()))
        if 2 * x.low >= 3:
            return Interval(_down(min(x.low, _HUGE).gamma()), ends.high)
    return ends if x.high <= 1.25 else Interval(arb(0.875), ends.high)
