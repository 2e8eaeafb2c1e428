"""The values open to one variable, once those before it are chosen.

Every value made here is exact: a rational, or for giant sizes a ball of radius zero.
"""

import math
import random
from dataclasses import dataclass
from typing import Any

from flint import arb, ctx, fmpq, fmpz

from verify.arithmetic import elementary
from verify.arithmetic.values import ONE, ZERO, Number, ball, number

_RATIONAL_BITS = 4000
_TO_THE_END = 5
"""A step that would cover all but e^−5 of the way to an end goes there."""
_NUDGE = fmpq(1, 10**12)
"""How far inside an open end its nearest value lies, relative to the span."""


def short(x: Number, digits: int = 4, toward: int = 0) -> Number:
    """An exact number of few digits near x: at least x for toward = 1, at most x for −1."""
    if x == 0:
        return ZERO
    with ctx.workprec(4 * digits + 40):
        y = ball(x).upper() if toward > 0 else ball(x).lower() if toward < 0 else ball(x).mid()
    mantissa, exponent = y.man_exp()
    size = mantissa.bit_length() + exponent
    if abs(size) > _RATIONAL_BITS:
        with ctx.workprec(max(2, 4 * digits)):
            return (+y).upper() if toward > 0 else (+y).lower() if toward < 0 else (+y).mid()
    unit = fmpq(10) ** (math.floor(int(size) * math.log10(2)) - digits)
    count = (x if isinstance(x, fmpq) else y.fmpq()) / unit
    return unit * (count.ceil() if toward > 0 else count.floor() if toward < 0 else _rounded(count))


def _rounded(x: fmpq) -> fmpz:
    """Halves go to the even neighbour, as with fmpq's own `round`, which is slow."""
    whole, rest = divmod(2 * x.p + x.q, 2 * x.q)
    return whole if rest else whole - whole % 2


def settle(x: Number, toward: int = 0) -> Number:
    return x if isinstance(x, fmpq) and x.height_bits() < 4 * _RATIONAL_BITS else short(x, 15, toward)


@dataclass(frozen=True)
class Span:
    """From `low` to `high`, both attained; None is no bound."""

    low: Number | None
    high: Number | None
    integer: bool = False
    base: Number | None = None
    """If given, the span holds the exponents, and the variable is base^exponent."""
    choices: tuple[tuple[Number, Any], ...] = ()
    """If given, the span numbers these solutions of an equation: each roughly, and as an exact coordinate."""

    @classmethod
    def between(
        cls,
        lows: list[tuple[Number, bool]],
        highs: list[tuple[Number, bool]],
        integer: bool,
        base: Number | None,
        nudge: Number | None = None,
    ) -> "Span | None":
        """The span inside all the bounds, each with whether it is open. None if it is empty.

        A `nudge` lets it come closer to an open end than usual.
        """
        if base is not None:
            if any(not bound > 0 for bound, _ in highs):
                return None
            lows, highs = (
                [(number(elementary.log(bound, base)), is_open) for bound, is_open in side if bound > 0]
                for side in (lows, highs)
            )
        whole = integer or base is not None
        widths = [abs(high - low) for low, _ in lows for high, _ in highs]
        nudge = nudge if nudge is not None and nudge < _NUDGE else _NUDGE
        low = max((_inside(*end, 1, whole, widths, nudge) for end in lows), default=None)
        high = min((_inside(*end, -1, whole, widths, nudge) for end in highs), default=None)
        return None if low is not None and high is not None and low > high else cls(low, high, whole, base)

    @property
    def width(self) -> Number | None:
        return None if self.low is None or self.high is None else self.high - self.low

    def value(self, position: Number) -> Number:
        """The variable's value nearest to a position in the span."""
        x = settle(position)
        if self.integer and isinstance(x, fmpq):
            x = x if x.q == 1 else fmpq(_rounded(x))
        elif self.integer and abs(x) < 1:
            x = ZERO
        x = self.low if self.low is not None and x < self.low else x
        x = self.high if self.high is not None and x > self.high else x
        if self.choices:
            return self.choices[int(x)][1]
        return x if self.base is None else _whole_power(self.base, x)

    def position(self, value: Number) -> Number:
        if self.choices:
            return fmpq(
                min(range(len(self.choices)), key=lambda i: ball(abs(self.choices[i][0] - value)).mid())
            )
        return value if self.base is None else short(ball(value).log() / ball(self.base).log(), 15)

    def draw(self, rng: random.Random) -> Number:
        """A position at an end, close to one, anywhere, or at any order of magnitude."""
        x = self._round_draw(rng)
        # A large short number is divisible by 10, so half of them are moved to any residue.
        if self.integer and isinstance(x, fmpq) and abs(x) > 1000 and x not in (self.low, self.high):
            return x + rng.choice((0, rng.randint(-60, 60)))
        return x

    def _round_draw(self, rng: random.Random) -> Number:
        ends = [(end, inward) for end, inward in ((self.low, 1), (self.high, -1)) if end is not None]
        anchor, inward = rng.choice(ends) if ends else (ZERO, rng.choice((1, -1)))
        width, choice = self.width, rng.random()
        if choice < 0.24:
            return anchor
        if choice < 0.34 and not self.contains(ZERO, strictly=True):
            small = fmpq(rng.randint(1, 8)) if self.integer else _power_of_two(rng.uniform(-4, 5))
            return anchor + inward * small
        if width is not None and choice < 0.54:
            return anchor + inward * short(width * fmpq(rng.randrange(10**4), 10**4))
        if width is not None and choice < 0.68:
            return anchor + inward * short(width * _power_of_two(-_heavy_tailed(rng, 90)))
        if self.contains(ZERO, strictly=True):
            side = rng.choice((self.low, self.high))
            sign = -1 if side is self.low and (side is not None or self.high is not None or inward < 0) else 1
            return sign * self._magnitude(rng, ZERO, None if side is None else abs(side))
        if self.high is not None and self.high <= 0:
            return -self._magnitude(rng, -self.high, None if self.low is None else -self.low)
        return self._magnitude(rng, self.low, self.high)

    def stepped(self, here: Number, step: float) -> Number | None:
        """A position whose distances from the ends, or from 0, differ by the factor e^step. None if it has no scale."""
        marks = [mark for mark in (self.low, ZERO, self.high) if mark is not None and self.contains(mark)]
        way = 1 if step > 0 else -1
        if here == (self.high if way > 0 else self.low):
            return here
        if here in marks:
            return here + way * max(1, round(abs(step))) if self.integer else None
        behind, ahead = (
            min((abs(mark - here) for mark in marks if side * (mark - here) > 0), default=None)
            for side in (-way, way)
        )
        if ahead is not None and abs(step) > _TO_THE_END:
            return here + way * ahead
        growth = arb(abs(step)).expm1()
        if ahead is None:
            length = growth * (behind or ONE)
        else:
            length = growth * ahead / (1 + growth + (0 if behind is None else ahead / behind))
        return here + way * max(short(length, 2), ONE if self.integer else ZERO)

    def contains(self, x: Number, strictly: bool = False) -> bool:
        inside = (self.low is None or self.low <= x) and (self.high is None or x <= self.high)
        return inside and not (strictly and x in (self.low, self.high))

    def _magnitude(self, rng: random.Random, least: Number, most: Number | None) -> Number:
        if most is None:
            scale = _power_of_two(_heavy_tailed(rng, 6 if self.base is not None else 400))
            if not self.integer and rng.random() < 0.25:
                return least + short(max(least, ONE) * _power_of_two(-_heavy_tailed(rng, 90)))
            return short(max(least, ONE) * scale, 3)
        floor = ONE if self.integer else min(most, ONE) * _power_of_two(-_heavy_tailed(rng, 90))
        least = min(max(least, floor), most)
        if not least > 0:
            return most
        length = (ball(most) / least).log()
        # Over a giant range, most of the action is at a moderate factor from one end.
        part = length * rng.random() if rng.random() < 0.5 else (length.log1p() * rng.random()).expm1()
        factor = _exp(part)
        return short(least * factor if rng.random() < 0.6 else most / factor, 3)


def between(a: Number, b: Number) -> Number:
    """A short number about halfway, by ratio where the two differ by orders of magnitude."""
    small, large = sorted((abs(a), abs(b)))
    if a * b > 0 and large > 8 * small:
        return short((ball(a) * b).sqrt(), 2) * (1 if a > 0 else -1)
    return settle(a + short((b - a) / 2, 1))


def _inside(
    bound: Number, is_open: bool, inward: int, whole: bool, widths: list[Number], nudge: Number
) -> Number:
    """The exact value nearest to a bound, on its inner side."""
    x = settle(bound, inward)
    if whole and isinstance(x, fmpq):
        nearest = fmpq(x.ceil() if inward > 0 else x.floor())
        return nearest + inward if is_open and nearest == bound else nearest
    if whole and abs(x) < 1:
        return fmpq(inward) if x * inward > 0 else ZERO
    if not is_open:
        return x
    scale = min([short(w) for w in (*widths, abs(x) if isinstance(x, arb) or x != 0 else ONE) if w > 0])
    return settle(x + inward * short(nudge * (abs(x) if isinstance(x, arb) else scale), 1), inward)


def _whole_power(base: Number, exponent: Number) -> Number:
    """Exact wherever that can be written down; otherwise a wide ball, which no hypothesis admits."""
    if isinstance(base, fmpq) and base.q == 1 and int(base.p).bit_count() == 1:
        base, exponent = fmpq(2), exponent * (base.p.bit_length() - 1)
    with ctx.workprec(1024):
        return number(elementary.power(base, exponent))


def _heavy_tailed(rng: random.Random, most: float) -> float:
    return rng.uniform(0, min(most, rng.choice((6, 6, 14, 14, 24, 44, 130, most))))


def _power_of_two(exponent: float) -> Number:
    return short(arb(2.0**exponent), 3)


def _exp(x: arb) -> arb:
    """Roughly exp(x), also where x is too large for Arb's exp at this precision."""
    return x.exp() if x < 1e9 else arb((1, int((x / arb(2).log()).mid().floor().fmpq().p)))
