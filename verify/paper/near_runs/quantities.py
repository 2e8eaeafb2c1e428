"""The probabilities and times that the statements speak of."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np
from flint import arb, fmpq

from simulate import Algorithm
from verify import Bounded, Chain, Undefined, afford, quantity
from verify.paper.near_runs import samplers
from verify.paper.near_runs.paths import ONE, Paths
from verify.paper.numbers import Number, fraction

LARGEST_SIZE, MOST_STATES = 10**15, 10**6
COARSE_CUT = 1e-15


@quantity(latex=r"P_{\text{rate}}", sample=samplers.rate_chance, probability=True)
def rate_chance(k: Number, i: Number, t: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The probability that the run from (k, F) still goes on after t generations, and then has the rate F^i."""
    _paths(k, F, n, lam, F)
    level, time = _count("i", i, 1), _count("t", t, 0)
    if k == 0 or time < level - 1 or 2 * F ** (level + 1) > n:
        return fmpq(0)
    if (region := _region(n, lam, F)) is None:
        return arb(0).union(ONE)
    # The first generation needs one row of the chain, and later ones a row for each distance reached.
    # The rows are long unless a further rise, at 2^−λ, is below the cut.
    rows = (time - 1) * min(region.edge, int(F**level))
    afford(rows * (1 if 2.0**-region.algorithm.lam < COARSE_CUT else F), "following the rate")
    return _occupation(region, _count("k", k, 1), level, time).ball()


@quantity(latex=r"P_{\text{climb}}", probability=True)
def straight_climb(k: Number, i: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The part of rate_chance(k, i, i − 1) in which every offspring draws the high rate.

    It has no size limit.
    """
    paths, level = _paths(k, F, n, lam, F), _count("i", i, 1)
    return fmpq(0) if k == 0 or 2 * F ** (level + 1) > n else paths.climbs(level - 1)


@quantity(latex=r"P_{\text{leave}}", sample=samplers.leaves, probability=True)
def leaves(k: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The probability that the run from (k, F) passes the distance 3n/λ before it finds the optimum."""
    _paths(k, F, n, lam, F)
    if k == 0:
        return fmpq(0)
    if (region := _region(n, lam, F)) is None:
        return arb(0).union(ONE)
    region.afford()
    return _leaves(region, _count("k", k, 1)).ball()


@quantity(latex=r"P_{\text{found}}", sample=samplers.found_within, probability=True)
def found_within(k: Number, r: Number, t: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The probability that the run from (k, r) finds the optimum within t generations."""
    paths = _paths(k, r, n, lam, F)
    _whole("t", t, 0)
    if k == 0:
        return fmpq(1)
    if (region := _region(n, lam, F)) is None:
        return paths.finishes_within(arb(t)).union(ONE)
    region.afford()
    return _found(region, _count("k", k, 1), paths.level, _count("t", t, 0)).ball()


@quantity(latex=r"P_{\text{down}}", probability=True)
def comes_down(k: Number, r: Number, t: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The probability that from (k, r) the rate falls straight to F within t generations, without a loss."""
    paths = _paths(k, r, n, lam, F)
    if t < paths.level - 1:
        return fmpq(0)
    chance = (1 - paths.descent_fails()).lower()
    return ONE.union(chance if chance > 0 and t >= paths.level - 1 else arb(0))


@quantity(latex="T")
def time_quantile(k: Number, r: Number, p: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The least t for which the run from (k, r) finds the optimum within t generations with probability p."""
    paths = _paths(k, r, n, lam, F)
    if p <= 0 or p >= 1:
        raise Undefined(f"p = {p}, but it must be between 0 and 1")
    if k == 0:
        return fmpq(0)
    if (region := _region(n, lam, F)) is None or not isinstance(p, fmpq):
        return arb(paths.level if paths.finishes_early() < p else 1).union(paths.time_for(arb(p)))
    region.afford()
    time = _quantile(region, _count("k", k, 1), paths.level, fraction(p))
    if time == float("inf"):
        raise Undefined(f"the optimum is found with a probability below p = {p}")
    return fmpq(int(time))


@quantity(latex=r"\delta_{\min}")
def least_drift(gamma: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The least of E[g − g′]/g over all states with 1 ≤ k ≤ 3n/λ, for g = k + γ(r − F)."""
    _paths(fmpq(1), F, n, lam, F)
    if gamma < 0:
        raise Undefined(f"gamma = {gamma}, but it must be at least 0")
    if (region := _region(n, lam, F)) is None:
        return arb.nan()
    afford(region.edge * region.levels // 6, "the drift at every state")  # one generation is cheap
    return _least_drift(region, float(gamma)).ball()


@dataclass(frozen=True)
class _Region:
    algorithm: Algorithm

    @property
    def edge(self) -> int:
        return min(3 * self.algorithm.n // self.algorithm.lam, self.algorithm.n)

    @property
    def levels(self) -> int:
        return self.algorithm.max_exponent

    def chain(self, cut: float = COARSE_CUT) -> Chain:
        return Chain(self.algorithm, max_distance=self.edge, cut=cut)

    def fine_chain(self, rises: int) -> Chain:
        """It resolves so many rises of the rate at 2^−λ each, as far as floats reach."""
        return self.chain(max(COARSE_CUT * 2.0 ** (-rises * self.algorithm.lam), 1e-280))

    def afford(self) -> None:
        afford(self.edge * self.levels, "the chain of the near region")


@lru_cache(256)
def _occupation(region: _Region, k: int, level: int, t: int) -> Bounded:
    return region.fine_chain(level - 1).occupation(t, start=(k, region.algorithm.F))[level - 1]


@lru_cache(1024)
def _leaves(region: _Region, k: int) -> Bounded:
    return region.fine_chain(1).probability(
        lambda d, _: d > region.edge, avoid=lambda d, _: d == 0, start=(k, region.algorithm.F)
    )


@lru_cache(1024)
def _found(region: _Region, k: int, level: int, t: int) -> Bounded:
    return region.chain().distribution(t, start=(k, region.algorithm.F**level))


@lru_cache(1024)
def _quantile(region: _Region, k: int, level: int, p: Fraction) -> float:
    return region.chain().quantiles([p], start=(k, region.algorithm.F**level))[0]  # type: ignore[list-item]


@lru_cache(256)
def _least_drift(region: _Region, gamma: float) -> Bounded:
    chain, F = region.chain(1e-40), float(region.algorithm.F)
    rise = chain.drift(lambda k, r: k + gamma * (r - F))[1:]
    g = np.arange(1, region.edge + 1)[:, None] + gamma * (chain.rates - F)
    value, lower, upper = ((-part / g).min() for part in (rise.value, rise.upper, rise.lower))
    return Bounded(value, lower - 1e-14 * abs(lower), upper + 1e-14 * abs(upper))


def _region(n: Number, lam: Number, F: Number) -> _Region | None:
    """None at sizes that the chain cannot hold."""
    if not isinstance(F, fmpq) or not (n <= LARGEST_SIZE and lam <= LARGEST_SIZE):
        return None
    region = _Region(Algorithm(_count("n", n, 1), _count("lam", lam, 1), F=fraction(F)))
    return region if region.edge * region.levels <= MOST_STATES else None


def _paths(k: Number, r: Number, n: Number, lam: Number, F: Number) -> Paths:
    """Checks that (k, r) is a state of the near region."""
    for name, size, least in (("n", n, 1), ("lam", lam, 1), ("k", k, 0)):
        _whole(name, size, least)
    if F <= 1 or n < 2 * F * F:
        raise Undefined(f"n = {n} and F = {F}, but they must meet F > 1 and n ≥ 2F²")
    if k > n or k * lam > 3 * n:
        raise Undefined(f"k = {k}, but it must be at most n and 3n/λ")
    level = (arb(r).log() / arb(F).log()).unique_fmpz() if r >= F and not 2 * F * r > n else None
    if level is None:
        raise Undefined(f"r = {r}, but it must be a power of F from F to n/(2F)")
    return Paths(arb(n), arb(lam), arb(F), arb(k), int(level))


def _whole(name: str, x: Number, least: int) -> None:
    if x < least or not (x.q == 1 if isinstance(x, fmpq) else x.contains_integer()):
        raise Undefined(f"{name} = {x}, but it must be a whole number, at least {least}")


def _count(name: str, x: Number, least: int) -> int:
    _whole(name, x, least)
    only = x.p if isinstance(x, fmpq) else x.unique_fmpz()
    if only is None:
        afford(x, f"a run with this {name}")
    return int(only)
