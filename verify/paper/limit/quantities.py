"""The limit's quantities, for claims. Their enclosures have a fixed width, which more precision does not narrow."""

from collections.abc import Callable
from functools import lru_cache

from flint import arb, ctx, fmpq

from verify import Undefined, quantity
from verify.paper.limit.generation import Distance, beats
from verify.paper.limit.offspring import ONE, ZERO, Bounds
from verify.paper.limit.run import adaptive_speed, crossing_time, flows, static_speed
from verify.paper.numbers import Number

START = fmpq(49, 100)
"""Toward x = 1/2 the rates grow without limit, so the integral begins here."""
TOLERANCE = 0.1
"""The relative width of a time. Its cost grows as 1/TOLERANCE, and from ln λ = 100 on the static EA is 30% off."""
LARGEST_LOG = 10**11
"""Beyond this ln λ or ln(1/x), floats no longer find the gains at which to look."""
BITS = 128


@quantity(latex=r"\tau")
def limit_time(x: Number, *, lam: Number, F: Number) -> Number:
    """The limit of T/n, for the generations T from the distance 0.49n to xn."""
    return _time(adaptive_speed, _share(x), _offspring(lam), _factor(F))


@quantity(latex=r"\tau_{\text{static}}")
def static_limit_time(x: Number, *, lam: Number) -> Number:
    """The limit of T/n from the distance 0.49n to xn, for the (1,λ) EA with the static rate 1."""
    return _time(static_speed, _share(x), _offspring(lam), fmpq(2))


@quantity(latex=r"\pi_{>}", probability=True)
def share_above(x: Number, r: Number, *, lam: Number, F: Number) -> Number:
    """The share of the generations at the distance xn whose rate exceeds r, in the limit."""
    least = (arb(r).log() / arb(F).log()).floor().unique_fmpz() if r >= F else 0 if r < F else None
    with ctx.workprec(BITS):
        here = _distance(_share(x), _offspring(lam), _factor(F))
        if least is None or (bounds := flows(here, here)) is None:
            return ZERO.union(ONE)
        # Level i has the chance f_(i−1) + f_i, and the last flow stands for all further ones.
        level = min(int(least), len(bounds) - 1)
        above = bounds[level] + 2 * sum(bounds[level + 1 :], ZERO) + bounds[-1]
        others = 2 * sum(bounds[: level + 1], ZERO) if level < len(bounds) - 1 else ONE
        return (1 - others).lower().max(ZERO).union(above.upper().min(ONE)) if level else ONE


@quantity(latex=r"\Delta_{\infty}")
def limit_gain(x: Number, r: Number, *, lam: Number, F: Number) -> Number:
    """The mean gain of a generation at the distance xn and the rate r, in the limit."""
    level = _level(r, F)
    with ctx.workprec(BITS):
        gain = _distance(_share(x), _offspring(lam), _factor(F)).gain((level - 1, level + 1))
        return gain.lower.union(gain.upper)


@quantity(latex=r"P_{\uparrow,\infty}", probability=True)
def limit_rise(x: Number, r: Number, *, lam: Number, F: Number) -> Number:
    """The chance that the rate r rises at the distance xn, in the limit."""
    level = _level(r, F)
    with ctx.workprec(BITS):
        here = _distance(_share(x), _offspring(lam), _factor(F))
        falls = beats(here, level - 1, here, level + 1, ties=True)
        return (1 - falls).lower().union(beats(here, level + 1, here, level - 1, ties=False))


@lru_cache(256)
def _time(speed: Callable[[Distance, Distance], Bounds], log_x: float, log_lam: float, F: fmpq) -> arb:
    with ctx.workprec(BITS):
        target = _distance(log_x, log_lam, F)
        if not target.x < START:
            raise Undefined("x must be below 0.49, where the run starts")
        time = crossing_time(speed, target, Distance(arb(START), target.lam, target.F), TOLERANCE)
        return time.lower.union(time.upper)


@lru_cache(256)
def _distance(log_x: float, log_lam: float, F: fmpq) -> Distance:
    return Distance(_around(log_x).exp(), _around(log_lam).exp(), arb(F))


def _around(log: float) -> arb:
    return arb(log, 1e-14 * (1 + abs(log)))


def _logarithm(name: str, value: Number) -> float:
    """A float that stands for the ball `_around` it, so that results can be cached."""
    log = arb(value).log()
    rounded = float(f"{float(log):.15g}")
    if not (abs(log) < LARGEST_LOG and _around(rounded).contains(log)):
        raise Undefined(f"the limit needs ln {name} to 14 digits, and below 10^11 in size")
    return rounded


def _share(x: Number) -> float:
    if not (x > 0 and 2 * x < 1):
        raise Undefined(f"x = {x}, but it must be between 0 and 1/2")
    return _logarithm("x", x)


def _offspring(lam: Number) -> float:
    if not lam >= 2:
        raise Undefined(f"lam = {lam}, but it must be at least 2")
    return _logarithm("λ", lam)


def _factor(F: Number) -> fmpq:
    if not (isinstance(F, fmpq) and 2 <= F <= 1000):
        raise Undefined(f"F = {F}, but the limit needs a rational from 2 to 1000")
    return F


def _level(r: Number, F: Number) -> int:
    level = round(float(arb(r).log() / arb(_factor(F)).log())) if r > 0 else 0
    if level < 1 or r != F**level:
        raise Undefined(f"r = {r}, but it must be a power of F")
    return level
