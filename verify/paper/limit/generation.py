"""The best of λ offspring in the limit: bounds on its mean gain, and on the chance that the rate rises."""

import math
from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from flint import arb

from verify.paper.limit.offspring import ONE, ZERO, Bounds, LimitOffspring

BLOCKS = 8
"""The sum for the mean gain has about so many terms. Its error is then near 1/ln λ of the gain."""


class Distance:
    """The generations at one share x < 1/2 of wrong bits. Rates are powers of F, and are named by the exponent."""

    def __init__(self, x: arb, lam: arb, F: arb) -> None:
        self.x, self.lam, self.F = x, lam, F
        self.log_lam, self.depth = float(lam.log()), -float(x.log())
        self.offspring = cache(lambda level: LimitOffspring(x, F**level))
        self.gain, self.rough_gain = cache(self._gain), cache(self._rough_gain)

    def reached_by(self, count: float, levels: Sequence[int]) -> int:
        """About the largest gain that `count` offspring with one of these rates reach."""
        return max(self.offspring(level).reach(self.log_lam - math.log(count)) for level in levels)

    def sure_gain(self, levels: Sequence[int]) -> int:
        """A gain that is missed far less often than 1/λ and x, which are the sizes of the least mean gains."""
        return self.reached_by(20 * (self.log_lam + self.depth + 20), levels)

    def greatest_gain(self) -> arb:
        """At z = (1 − x)/x the mean of z^Z is 1, so Jensen's inequality bounds the gain at every rate."""
        return (self.lam.log() / ((1 - self.x) / self.x).log()).upper()

    def _rough_gain(self, levels: Sequence[int]) -> Bounds:
        """The best falls short of j by no more than the first offspring does, and only if all others do too."""
        j = self.sure_gain(levels)
        others_miss = ((self.lam - 1) * (-self._tail(j, levels).lower).log1p()).exp()
        return Bounds((j - (abs(j) + self.F ** max(levels)) * others_miss).lower(), self.greatest_gain())

    def _gain(self, levels: Sequence[int]) -> Bounds:
        """The mean gain of the best, if each offspring draws one of these rates. It grows with x."""
        first, last = self.reached_by(12, levels), self.reached_by(1 / 100, levels) + 1
        grid = [*range(first, last, max(1, (last - first) // BLOCKS)), last]
        lower, upper = self.rough_gain(levels).lower, arb(first)
        for before, j in pairwise([self.sure_gain(levels), *grid]):
            lower += (j - before) * self._some(self._tail(j, levels).lower)
        for before, j in pairwise(grid):
            upper += (j - before) * self._some(self._tail(before + 1, levels).upper)
        upper += self.lam * sum(self.offspring(level).excess(last + 1) for level in levels) / len(levels)
        return Bounds(lower.lower(), upper.upper() if upper.is_finite() else self.greatest_gain())

    def _tail(self, j: int, levels: Sequence[int]) -> Bounds:
        tails = [self.offspring(level).tail(j) for level in levels]
        return Bounds(*(sum(ends, ZERO) / len(levels) for ends in zip(*tails, strict=True)))

    def _some(self, chance: arb) -> arb:
        """The chance that one of λ offspring has a property."""
        return -(self.lam * (-chance).log1p()).expm1() if chance < 1 else ONE


def beats(one: Distance, level: int, other: Distance, other_level: int, ties: bool) -> arb:
    """An upper bound on P[the best offspring with one rate beats the best with the other], each at its distance.

    For any j, either the first reaches j or the second stays below it. `ties` says who wins a tie.
    """
    sure, hoped = other.sure_gain([other_level]), one.reached_by(1, [level])
    likely = other.reached_by(8, [other_level])
    bounds = [ONE]
    for j in {sure, likely, (likely + hoped + 1) // 2} if hoped <= likely + 1 else ():
        reaches = one.lam * one.offspring(level).tail(j if ties else j + 1).upper / 2
        misses = (other.lam * (-other.offspring(other_level).tail(j).lower / 2).log1p()).exp()
        bounds.append((reaches + misses).upper())
    return min(bounds)


def rises_from(level: int, nearer: Distance, farther: Distance) -> arb:
    """An upper bound on the chance of a rise at this level and at all higher ones, between two distances.

    By Cantelli's inequality, an offspring draws the low rate ρ and gains −(1 − 2x)ρ − √ρ with probability 1/4.
    Chernoff's bound for the high rate to reach that is exp(−cρ), where c grows with ρ.
    """
    low, x = nearer.F ** (level - 1), farther.x
    tilt = ((1 - x) / x).log().min(ONE) / 2
    cost = 1 - x * tilt.exp() - (1 - x) * (-tilt).exp()
    exponent = nearer.F**2 * cost - tilt * (1 - 2 * nearer.x + 1 / low.sqrt())
    bound = nearer.lam * (-exponent * low).exp() + (nearer.lam * (ONE * 3 / 4).log()).exp()
    return bound.upper() if exponent > 0 else ONE
