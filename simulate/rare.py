"""Importance sampling: probabilities far too small to meet by chance, with bounded weights.

Flip zeros with odds e^t times the true ones, and ones with odds e^−t times. An offspring with gain G is
then e^(tG)/M(t) times as likely, where M(t) = E[e^(tG)]. Choose t so that gain i is typical. On G ≥ i the
weight that undoes the tilt is at most M(t)·e^(−ti), so in that unit every outcome lies in [0, 1].
"""

import math
from typing import NamedTuple

import numpy as np

import simulate
from simulate.support.errors import InputError
from simulate.values import integer

MOST_FLIPS = 10**9
"""Beyond this, and for p next to 1, rounding to float64 would move a weight by more than sampling does."""
_RARE, _NEGLIGIBLE = math.log(1e-2), math.log(1e-3)


class Outcomes(NamedTuple):
    """Independent values in [low, high]. What they estimate is e^log_scale·(their expectation ± bias)."""

    values: np.ndarray
    low: float = 0.0
    high: float = 1.0
    bias: float = 0.0
    log_scale: float = 0.0
    method: str = "own sampler"


class Mutation(NamedTuple):
    """Standard bit mutation with probability p of a parent with these numbers of zeros and ones."""

    zeros: int
    ones: int
    p: float

    def log_moment(self, t: float) -> float:
        """ln M(t)"""
        return self.zeros * self._log_factor(t) + self.ones * self._log_factor(-t)

    def tilted(self, t: float) -> float:
        return math.exp(math.log(self.p) + t - self._log_factor(t))

    def mean(self, t: float) -> float:
        return self.zeros * self.tilted(t) - self.ones * self.tilted(-t)

    def tilt_to(self, gain: float) -> float:
        """The t under which this gain is the mean, or half a step from it at the ends of the range."""
        gain, low, high = min(max(gain, 0.5 - self.ones), self.zeros - 0.5), -300.0, 300.0
        for _ in range(50):
            t = (low + high) / 2
            low, high = (t, high) if self.mean(t) < gain else (low, t)
        return t

    def gains(self, t: float, samples: int, rng: np.random.Generator) -> np.ndarray:
        return _flips(self.zeros, self.tilted(t), samples, rng) - _flips(
            self.ones, self.tilted(-t), samples, rng
        )

    def _log_factor(self, t: float) -> float:
        step = self.p * math.expm1(t)
        return math.log1p(step) if step > -0.5 else math.log(1 - self.p + self.p * math.exp(t))


def offspring_event(
    n: int, k: int, r: float, low: float, high: float, samples: int, rng: np.random.Generator
) -> Outcomes | None:
    """Estimates P[low ≤ gain ≤ high] for one offspring. None if plain sampling serves as well."""
    mutation = _mutation(n, k, r)
    if mutation is None or low > k or high < k - n:
        return None
    low, high = math.ceil(max(low, k - n)), math.floor(min(high, k))
    edge = min(max(mutation.mean(0), low), high)
    if low > high or abs(edge) > MOST_FLIPS:
        return None
    t = mutation.tilt_to(edge)
    log_scale = mutation.log_moment(t) - t * edge
    if log_scale > _RARE or t * (edge - mutation.mean(0)) <= 0:
        return None
    gains = mutation.gains(t, samples, rng)
    weights = np.exp(-np.abs(t * (gains - edge))) * ((low <= gains) & (gains <= high))
    return Outcomes(weights, log_scale=log_scale, method="counts, tilted")


def all_best_high(
    n: int, lam: int, F: float, k: int, r: float, samples: int, rng: np.random.Generator
) -> Outcomes | None:
    """Estimates the probability that all best offspring have rate Fr, where one way of it dominates.

    Either no offspring takes the low rate, or one with the high rate improves and beats the rest. The
    other ways are bounded and enter as bias. None if the event is not rare, or neither way dominates.
    """
    low, high = _mutation(n, k, r / F), _mutation(n, k, F * r)
    if low is None or high is None or lam < 2:
        return None
    # With a low offspring present, some high one must beat the first of them.
    overtakes = math.log(lam) + min(
        high.log_moment(t) + low.log_moment(-t) - t for t in np.geomspace(1e-4, 50, 100)
    )
    if -lam * math.log(2) < _RARE and overtakes + lam * math.log(2) < _NEGLIGIBLE:
        return _no_low_offspring(lam, overtakes, samples, rng)
    if k == 0:
        return None
    t = high.tilt_to(1)
    log_scale = math.log(lam / 2) + high.log_moment(t) - t
    # Without an improvement, no low offspring may copy the parent. Two improvements are the rest.
    no_copy = lam * math.log1p(-math.exp(n * math.log1p(-low.p)) / 2)
    if t <= 0 or max(no_copy - log_scale, log_scale) > _NEGLIGIBLE:
        return None
    gains = high.gains(t, samples, rng)
    others = simulate.step(simulate.Algorithm(n, lam - 1, F=F), k, r, samples=samples, seed=seed_from(rng))
    weights = np.exp(-t * np.abs(gains - 1)) * ((gains >= 1) & (gains > k - others.best))
    bias = math.exp(no_copy - log_scale) + math.exp(log_scale)
    return Outcomes(weights, bias=bias, log_scale=log_scale, method="counts, one offspring tilted")


def _no_low_offspring(lam: int, log_rest: float, samples: int, rng: np.random.Generator) -> Outcomes:
    """The coin that picks the rate is tilted, so that a generation has one low offspring on average."""
    log_scale = -lam * (math.log(2) + math.log1p(-1 / lam))
    none = _flips(lam, 1 / lam, samples, rng) == 0
    return Outcomes(
        none, bias=math.exp(log_rest - log_scale), log_scale=log_scale, method="counts, choice of rate tilted"
    )


def seed_from(rng: np.random.Generator) -> int:
    return int(rng.integers(2**63))


def _mutation(n: int, k: int, r: float) -> Mutation | None:
    k = integer(k, "k", 0, integer(n, "n", 1, 10**15))
    if not 0 <= r <= n:
        raise InputError(f"r = {r}: a rate must lie between 0 and n = {n}")
    return Mutation(k, n - k, r / n) if 1e-100 < r / n < 0.999 and r <= MOST_FLIPS else None


def _flips(bits: int, p: float, samples: int, rng: np.random.Generator) -> np.ndarray:
    """Bin(bits, p) from the `counts` engine, whose public call has a floor on the rate."""
    from simulate.engines import counts
    from simulate.engines.streams import streams_for
    from simulate.model import STANDARD

    out = np.zeros((samples, 2), np.int64)
    if bits:
        stream = streams_for(["rare", seed_from(rng)], [0])[0]
        counts.offspring(bits, bits, bits * min(p, 1.0), STANDARD, stream, out)
    return out[:, 0]
