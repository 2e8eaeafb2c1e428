"""Each quantity by simulation, sharing no formula with its exact value.

A sampler gets a generator, a number of trials and the quantity's arguments; see `verify.sampling`.
The simulator's own refusal of a size means that there is no estimate.
"""

import math
from typing import Any

import numpy as np
from numpy.random import Generator

import simulate
from simulate import rare
from simulate.rare import Outcomes, seed_from
from simulate.support.errors import InputError
from verify.probability.samplers import (
    CLIPPED,
    OFFSPRING_PER_TRIAL,
    Sampler,
    clipped,
    event,
    gain_between,
    offspring,
    reach,
    require_floats_serve,
    within_limits,
)

MOST_OFFSPRING_PER_TRIAL = 16
"""Generations are not: with a larger λ there are fewer of them than trials."""
FEWEST_GENERATIONS = 30

# One offspring


def q(rng: Generator, trials: int, k: int, i: int, r: float, *, n: int) -> Outcomes | None:
    return gain_between(rng, trials, n, k, r, i, i)


def Q(rng: Generator, trials: int, k: int, i: float, r: float, *, n: int) -> Outcomes | None:
    return gain_between(rng, trials, n, k, r, i, math.inf)


def p_minus(rng: Generator, trials: int, k: int, r: float, *, n: int) -> Outcomes | None:
    return gain_between(rng, trials, n, k, r, 1, math.inf)


def p_zero(rng: Generator, trials: int, k: int, r: float, *, n: int) -> Outcomes | None:
    return gain_between(rng, trials, n, k, r, 0, 0)


@within_limits
def p_prime(rng: Generator, trials: int, k: int, r: float, *, n: int) -> Outcomes:
    samples = trials * OFFSPRING_PER_TRIAL
    if k < n and (tilted := rare.offspring_event(n - k, 0, r / n * (n - k), 0, 0, samples, rng)):
        return tilted
    return event(offspring(rng, trials, n, k, r).flipped_ones == 0)


# One generation


def _generations(trials: int, lam: int) -> int:
    count = min(trials, trials * MOST_OFFSPRING_PER_TRIAL // lam)
    if count < FEWEST_GENERATIONS:
        raise InputError(f"λ = {lam}: too many offspring to sample one by one")
    return count


def _step(rng: Generator, trials: int, k: int, r: float, *, ties: str = "low", **sizes: Any) -> Any:
    require_floats_serve(r * sizes["F"])
    algorithm = simulate.Algorithm(**sizes, ties=ties)
    return simulate.step(algorithm, k, r, samples=_generations(trials, sizes["lam"]), seed=seed_from(rng))


@within_limits
def all_best_high(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    tilted = rare.all_best_high(**sizes, k=k, r=r, samples=_generations(trials, sizes["lam"]), rng=rng)
    return tilted or event(_step(rng, trials, k, r, **sizes).all_best_high)


@within_limits
def all_best_low(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return event(_step(rng, trials, k, r, **sizes).all_best_low)


@within_limits
def any_best_high(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return event(~_step(rng, trials, k, r, **sizes).all_best_low)


@within_limits
def any_best_low(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return event(~_step(rng, trials, k, r, **sizes).all_best_high)


def _next_rates(r: float, *, n: int, lam: int, F: float) -> tuple[float, float]:
    cap = float(simulate.Algorithm(n, lam, F=F).r_max)
    return min(max(F, r / F), cap), min(max(F, r * F), cap)


def _rate_rises(ties: str) -> Sampler:
    @within_limits
    def sampler(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes | None:
        low, high = _next_rates(r, **sizes)
        if low == high:  # the clamp hides which rate won
            return None
        return event(_step(rng, trials, k, r, ties=ties, **sizes).rate > (low + high) / 2)

    return sampler


rate_up, rate_up_random = _rate_rises("low"), _rate_rises("random")


@within_limits
def best_tail(rng: Generator, trials: int, k: int, i: float, r: float, **sizes: Any) -> Outcomes:
    return event(k - _step(rng, trials, k, r, **sizes).best >= i)


def _gain_range(k: int, r: float, *, n: int, lam: int, F: float) -> tuple[float, float]:
    laws = [((2 * k - n) * rate / n, rate) for rate in (r / F, r * F)]
    high = max(mean + reach(rate, lam * n) for mean, rate in laws)
    # By Cantelli's inequality, an offspring takes a given rate and passes its mean − σ with probability ≥ 1/4.
    if 0.75**lam * n < CLIPPED / 4:
        low = max(mean - math.sqrt(rate) for mean, rate in laws)
    else:
        low = min(mean - reach(rate, n) for mean, rate in laws)
    return max(low, k - n), min(high, k)


@within_limits
def gain(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    return clipped(k - _step(rng, trials, k, r, **sizes).best, *_gain_range(k, r, **sizes))


@within_limits
def loss(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    losses = _step(rng, trials, k, r, **sizes).best - k
    low, high = _gain_range(k, r, **sizes)
    return clipped(losses, max(0, -high), max(1, -low))


@within_limits
def g_drift(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes:
    steps, weight = _step(rng, trials, k, r, **sizes), 2 * sizes["F"]
    (least, most), (low, high) = _gain_range(k, r, **sizes), _next_rates(r, **sizes)
    drifts = np.clip(k - steps.distance, least, most) + weight * (r - steps.rate)
    return clipped(drifts, least + weight * (r - high), most + weight * (r - low))


def next_g(rng: Generator, trials: int, k: int, r: float, **sizes: Any) -> Outcomes | None:
    now, drift = k + 2 * sizes["F"] * (r - sizes["F"]), g_drift(rng, trials, k, r, **sizes)
    return drift and drift._replace(values=now - drift.values, low=now - drift.high, high=now - drift.low)
