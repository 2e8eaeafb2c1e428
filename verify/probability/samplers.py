"""Binomial and Poisson probabilities by simulation, sharing no formula with their exact values.

A sampler gets a generator, a number of trials and the quantity's arguments; see `verify.sampling`.
The simulator's own refusal of a size means that there is no estimate.
"""

import math
from collections.abc import Callable
from functools import wraps
from typing import Any

import numpy as np
from numpy.random import Generator

import simulate
from simulate import rare
from simulate.rare import Outcomes, seed_from
from simulate.support.errors import InputError

OFFSPRING_PER_TRIAL = 4
"""Single offspring are cheap."""
MOST_RATE = 10**11
CLIPPED = 1e-12
"""Expectations are taken of values clipped to a range, which moves them by at most this."""

Sampler = Callable[..., Outcomes | None]


def within_limits(sampler: Sampler) -> Sampler:
    @wraps(sampler)
    def guarded(*arguments: Any, **ambient: Any) -> Outcomes | None:
        try:
            return sampler(*arguments, **ambient)
        except InputError:
            return None

    return guarded


def require_floats_serve(rate: float) -> None:
    if rate > MOST_RATE:
        raise InputError(f"r = {rate}: rounding it to float64 would move the law")


def event(happened: np.ndarray) -> Outcomes:
    return Outcomes(happened, method="counts")


def clipped(values: np.ndarray, low: float, high: float) -> Outcomes:
    return Outcomes(np.clip(values, low, high), low, high, CLIPPED, method="counts")


def reach(rate: float, stake: float) -> float:
    """So far from its mean that, by Bernstein, `stake` times the chance of a gain there is negligible."""
    u = math.log(4 * stake / CLIPPED)
    return math.sqrt(2 * rate * u) + u / 3


# One offspring


def offspring(rng: Generator, trials: int, n: int, k: int, r: float) -> Any:
    require_floats_serve(r)
    return simulate.offspring(n, k, r, samples=trials * OFFSPRING_PER_TRIAL, seed=seed_from(rng))


@within_limits
def gain_between(rng: Generator, trials: int, n: int, k: int, r: float, low: float, high: float) -> Outcomes:
    if tilted := rare.offspring_event(n, k, r, low, high, trials * OFFSPRING_PER_TRIAL, rng):
        return tilted
    gains = offspring(rng, trials, n, k, r).gain
    return event((low <= gains) & (gains <= high))


# Distributions. A binomial variable is the gain of an offspring whose parent has only zeros.


def binom_pmf(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes | None:
    return gain_between(rng, trials, n, n, n * p, k, k)


def binom_cdf(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes | None:
    return gain_between(rng, trials, n, n, n * p, -math.inf, k)


def binom_tail(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes | None:
    return gain_between(rng, trials, n, n, n * p, k, math.inf)


@within_limits
def binom_mean_above(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes:
    draws = offspring(rng, trials, n, n, n * p).gain
    # The law is log-concave, so it passes a threshold above its mean by less than it passes the mean.
    most = reach(n * p, 2 * n) + 1
    return clipped(draws[draws >= k], max(k, n * p - most, 0), min(max(k, n * p) + most, n))


def _poisson(relation: Callable[..., np.ndarray]) -> Sampler:
    def sampler(rng: Generator, trials: int, k: float, mu: float) -> Outcomes | None:
        if mu > rare.MOST_FLIPS:
            return None
        return Outcomes(relation(rng.poisson(mu, trials * OFFSPRING_PER_TRIAL), k), method="numpy")

    return sampler


poisson_pmf, poisson_cdf, poisson_tail = map(_poisson, (np.equal, np.less_equal, np.greater_equal))
