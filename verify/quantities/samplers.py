"""Each quantity by simulation, sharing no formula with its exact value.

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
MOST_OFFSPRING_PER_TRIAL = 16
"""Generations are not: with a larger λ there are fewer of them than trials."""
FEWEST_GENERATIONS = 30
MOST_RATE = 10**11
CLIPPED = 1e-12
"""Expectations are taken of values clipped to a range, which moves them by at most this."""

Sampler = Callable[..., Outcomes | None]


def _within_limits(sampler: Sampler) -> Sampler:
    @wraps(sampler)
    def guarded(*arguments: Any, **ambient: Any) -> Outcomes | None:
        try:
            return sampler(*arguments, **ambient)
        except InputError:
            return None

    return guarded


def _require_floats_serve(rate: float) -> None:
    if rate > MOST_RATE:
        raise InputError(f"r = {rate}: rounding it to float64 would move the law")


def _event(happened: np.ndarray) -> Outcomes:
    return Outcomes(happened, method="counts")


def _clipped(values: np.ndarray, low: float, high: float) -> Outcomes:
    return Outcomes(np.clip(values, low, high), low, high, CLIPPED, method="counts")


def _reach(rate: float, stake: float) -> float:
    """So far from its mean that, by Bernstein, `stake` times the chance of a gain there is negligible."""
    u = math.log(4 * stake / CLIPPED)
    return math.sqrt(2 * rate * u) + u / 3


# One offspring


def _offspring(rng: Generator, trials: int, n: int, k: int, r: float) -> Any:
    _require_floats_serve(r)
    return simulate.offspring(n, k, r, samples=trials * OFFSPRING_PER_TRIAL, seed=seed_from(rng))


@_within_limits
def _gain_between(rng: Generator, trials: int, n: int, k: int, r: float, low: float, high: float) -> Outcomes:
    if tilted := rare.offspring_event(n, k, r, low, high, trials * OFFSPRING_PER_TRIAL, rng):
        return tilted
    gains = _offspring(rng, trials, n, k, r).gain
    return _event((low <= gains) & (gains <= high))


def q(rng: Generator, trials: int, k: int, i: int, r: float, *, n: int) -> Outcomes | None:
    return _gain_between(rng, trials, n, k, r, i, i)


def Q(rng: Generator, trials: int, k: int, i: float, r: float, *, n: int) -> Outcomes | None:
    return _gain_between(rng, trials, n, k, r, i, math.inf)


def p_minus(rng: Generator, trials: int, k: int, r: float, *, n: int) -> Outcomes | None:
    return _gain_between(rng, trials, n, k, r, 1, math.inf)


def p_zero(rng: Generator, trials: int, k: int, r: float, *, n: int) -> Outcomes | None:
    return _gain_between(rng, trials, n, k, r, 0, 0)


@_within_limits
def p_prime(rng: Generator, trials: int, k: int, r: float, *, n: int) -> Outcomes:
    samples = trials * OFFSPRING_PER_TRIAL
    if k < n and (tilted := rare.offspring_event(n - k, 0, r / n * (n - k), 0, 0, samples, rng)):
        return tilted
    return _event(_offspring(rng, trials, n, k, r).flipped_ones == 0)


# One generation


def _generations(trials: int, lam: int) -> int:
    count = min(trials, trials * MOST_OFFSPRING_PER_TRIAL // lam)
    if count < FEWEST_GENERATIONS:
        raise InputError(f"λ = {lam}: too many offspring to sample one by one")
    return count


def _step(rng: Generator, trials: int, k: int, r: float, *, ties: str = "low", **sizes: Any) -> Any:
    _require_floats_serve(r * sizes["F"])
    algorithm = simulate.Algorithm(**sizes, ties=ties)
    return simulate.step(algorithm, k, r, samples=_generations(trials, sizes["lam"]), seed=seed_from(rng))


@_within_limits
def all_best_high(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    tilted = rare.all_best_high(**sizes, k=k, r=r, samples=_generations(trials, sizes["lam"]), rng=rng)
    return tilted or _event(_step(rng, trials, k, r, **sizes).all_best_high)


@_within_limits
def all_best_low(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return _event(_step(rng, trials, k, r, **sizes).all_best_low)


@_within_limits
def any_best_high(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return _event(~_step(rng, trials, k, r, **sizes).all_best_low)


@_within_limits
def any_best_low(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return _event(~_step(rng, trials, k, r, **sizes).all_best_high)


def _next_rates(r: float, *, n: int, lam: int, F: float) -> tuple[float, float]:
    cap = float(simulate.Algorithm(n, lam, F=F).r_max)
    return min(max(F, r / F), cap), min(max(F, r * F), cap)


def _rate_rises(ties: str) -> Sampler:
    @_within_limits
    def sampler(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes | None:
        low, high = _next_rates(r, **sizes)
        if low == high:  # the clamp hides which rate won
            return None
        return _event(_step(rng, trials, k, r, ties=ties, **sizes).rate > (low + high) / 2)

    return sampler


rate_up, rate_up_random = _rate_rises("low"), _rate_rises("random")


@_within_limits
def best_tail(rng: Generator, trials: int, k: int, i: float, r: float, **sizes: Any) -> Outcomes:
    return _event(k - _step(rng, trials, k, r, **sizes).best >= i)


def _gain_range(k: int, r: float, *, n: int, lam: int, F: float) -> tuple[float, float]:
    laws = [((2 * k - n) * rate / n, rate) for rate in (r / F, r * F)]
    high = max(mean + _reach(rate, lam * n) for mean, rate in laws)
    # By Cantelli's inequality, an offspring takes a given rate and passes its mean − σ with probability ≥ 1/4.
    if 0.75**lam * n < CLIPPED / 4:
        low = max(mean - math.sqrt(rate) for mean, rate in laws)
    else:
        low = min(mean - _reach(rate, n) for mean, rate in laws)
    return max(low, k - n), min(high, k)


@_within_limits
def gain(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return _clipped(k - _step(rng, trials, k, r, **sizes).best, *_gain_range(k, r, **sizes))


@_within_limits
def loss(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    losses = _step(rng, trials, k, r, **sizes).best - k
    low, high = _gain_range(k, r, **sizes)
    return _clipped(losses, max(0, -high), max(1, -low))


@_within_limits
def g_drift(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    steps, weight = _step(rng, trials, k, r, **sizes), 2 * sizes["F"]
    (least, most), (low, high) = _gain_range(k, r, **sizes), _next_rates(r, **sizes)
    drifts = np.clip(k - steps.distance, least, most) + weight * (r - steps.rate)
    return _clipped(drifts, least + weight * (r - high), most + weight * (r - low))


def next_g(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes | None:
    now, drift = k + 2 * sizes["F"] * (r - sizes["F"]), g_drift(rng, trials, k, r, **sizes)
    return drift and drift._replace(values=now - drift.values, low=now - drift.high, high=now - drift.low)


# Distributions. A binomial variable is the gain of an offspring whose parent has only zeros.


def binom_pmf(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes | None:
    return _gain_between(rng, trials, n, n, n * p, k, k)


def binom_cdf(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes | None:
    return _gain_between(rng, trials, n, n, n * p, -math.inf, k)


def binom_tail(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes | None:
    return _gain_between(rng, trials, n, n, n * p, k, math.inf)


@_within_limits
def binom_mean_above(rng: Generator, trials: int, k: float, n: int, p: float) -> Outcomes:
    draws = _offspring(rng, trials, n, n, n * p).gain
    # The law is log-concave, so it passes a threshold above its mean by less than it passes the mean.
    reach = _reach(n * p, 2 * n) + 1
    return _clipped(draws[draws >= k], max(k, n * p - reach, 0), min(max(k, n * p) + reach, n))


def _poisson(relation: Callable[..., np.ndarray]) -> Sampler:
    def sampler(rng: Generator, trials: int, k: float, mu: float) -> Outcomes | None:
        if mu > rare.MOST_FLIPS:
            return None
        return Outcomes(relation(rng.poisson(mu, trials * OFFSPRING_PER_TRIAL), k), method="numpy")

    return sampler


poisson_pmf, poisson_cdf, poisson_tail = map(_poisson, (np.equal, np.less_equal, np.greater_equal))
