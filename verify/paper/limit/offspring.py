"""One offspring with the rate s gains Z = Poi(sx) − Poi(s(1 − x)). This bounds the tail of Z at any size."""

import math
from functools import cache
from typing import NamedTuple

from flint import arb

ZERO, ONE = arb(0), arb(1)
SHORT_SERIES = 100
"""Up to this product of the two means, Arb sums the series of P[Z = j] in a few dozen terms."""


class Bounds(NamedTuple):
    """Two numbers around a value. Unlike a ball, they keep a tiny lower bound apart from 0."""

    lower: arb
    upper: arb


class LimitOffspring:
    def __init__(self, x: arb, rate: arb) -> None:
        self.rate, self.good, self.bad = rate, rate * x, rate * (1 - x)
        self._rough = float(rate), float(self.good.log()), float(self.bad)
        self.tail, self.reach = cache(self._tail), cache(self._reach)

    def tilt(self, j: int) -> tuple[arb, arb]:
        """The z for which the law weighted by z^Z has the mean j, and the variance of that law."""
        variance = (j * j + 4 * self.good * self.bad).sqrt()
        return (j + variance) / (2 * self.good) if j >= 0 else 2 * self.bad / (variance - j), variance

    def _tail(self, j: int) -> Bounds:
        """P[Z ≥ j].

        Z is a limit of sums of independent indicators, up to a shift, and so is each weighted law. For such
        sums a whole mean is both a median and a mode. So P[Z = i + 1]/P[Z = i] lies between 1/z at i + 1
        and 1/z at i, and the tail lies between two geometric series.
        """
        z, variance = self.tilt(j)
        if not z > 1:
            return Bounds(ONE / 2 if j <= self.good - self.bad else ZERO, ONE)
        first = self._point(j, z, variance)
        terms = math.ceil(4 / float(z.log()))  # the rest of the series is about e^−4 of it
        ratio = 1 / self.tilt(j + terms)[0]
        lower = first.lower * (1 - ratio ** (terms + 1)) / (1 - ratio)
        return Bounds(lower.lower().max(ZERO), (first.upper / (1 - 1 / z)).upper().min(ONE))

    def excess(self, j: int) -> arb:
        """An upper bound on the sum of P[Z ≥ i] over i ≥ j."""
        z, variance = self.tilt(j)
        return self._point(j, z, variance).upper / (1 - 1 / z) ** 2 if z > 1 else arb("inf")

    def _point(self, j: int, z: arb, variance: arb) -> Bounds:
        """P[Z = j], from its series if that is short, and otherwise from the mode of the weighted law.

        A whole-numbered variable has a mode of probability at least 1/√(1 + 12 variance). Fourier inversion
        with 1 − cos t ≥ 2t²/π² gives the upper bound.
        """
        product = self.good * self.bad
        if product < SHORT_SERIES:
            series = product.hypgeom_0f1(abs(j) + 1, regularized=True)
            exact = (-self.rate).exp() * (self.good if j >= 0 else self.bad) ** abs(j) * series
            return Bounds(exact, exact)
        chernoff = (variance - self.rate - j * z.log()).exp()
        return Bounds(chernoff / (1 + 12 * variance).sqrt(), chernoff * (arb.pi() / (8 * variance)).sqrt())

    def _reach(self, rarity: float) -> int:
        """About the largest j with P[Z ≥ j] ≥ e^−rarity. Nothing rests on its accuracy."""
        rate, log_good, bad = self._rough
        good = math.exp(log_good)
        low = math.floor(good - bad)
        high = low + math.ceil(2 * math.sqrt(max(rarity, 0) * rate) + max(rarity, 0)) + 2  # by Bernstein
        j = high
        while high - low > 1:
            j = min(max(j, low + 1), high - 1)
            variance = math.sqrt(j * j + 4 * good * bad)
            if j > 0:
                tilt = math.log((j + variance) / 2) - log_good
            else:
                tilt = math.log(2 * bad / (variance - j)) if j else (math.log(bad) - log_good) / 2
            spread = max(1.0, math.sqrt(2 * math.pi * variance) * -math.expm1(-tilt))
            excess = j * tilt + rate - variance + math.log(spread) - rarity
            low, high = (j, high) if excess <= 0 else (low, j)
            # Newton's step, since the tilt is about the slope.
            j = j - round(excess / tilt) if tilt > 0 else (low + high) // 2
        return low
