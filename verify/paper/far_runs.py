"""Quantities of whole runs of Algorithm 1, from the exact chain, and the paths of Theorems 8 and 16."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from flint import arb, fmpq

from simulate import Algorithm, run
from verify import Bounded, Chain, Undefined, path, quantity, solve
from verify.paper.numbers import Number, fraction

LOGS = [100 * 32**i for i in range(6)]
"""Values of ln λ. The rates are powers of F, so the time ripples with the period F in ln λ; these are in one phase."""
ADAPTING = path("λ → ∞", size="lam", sizes=[f"exp({log})" for log in LOGS])
EVERY_PHASE = [
    path(f"ln λ = {LOGS[0] * shift}·32^i", size="lam", sizes=[f"exp({shift * log})" for log in LOGS])
    for shift in (1, 2, 4, 8, 16)
]
_ONE_RATE = {"quick": [2**i for i in range(11, 16)], "thorough": [2**16, 2**17]}
"""At F = 32 the algorithm has a second rate from n = 2^16 on, where a solution costs several times more."""
LOGARITHMIC, HALF_AS_MANY = (path(f"λ = {c} ln n", lam=f"ceil({c} ln(n))", sizes=_ONE_RATE) for c in (20, 10))
SHORT = path("λ = n", lam="n", sizes={"quick": [2048, 3072, 4608, 6912], "thorough": [10368, 15552]})

IN_THE_LIMIT = (
    "This tests a model of the run. Both sides are divided by n, and the time is its limit for n → ∞ at a fixed λ and "
    "k/n, from the distance 0.49n. Only then does λ grow, so the model cannot see the condition λ ≥ C ln n. "
    "In that limit the rate has its stationary law at each distance, whatever it started with. The value is enclosed "
    "to 10%; that the run converges to it is the averaging principle, which theorem-16.limit-and-chain tests. "
    "The time ripples as ln λ grows by the factor F. No trend can be read across ripples, so a path takes "
    "the same point of each. "
    "The control is the static (1,λ) EA, which takes a factor of order ln ln λ longer."
)
FOLLOWED = (
    "The enclosure assumes nothing. The chain is solved on the states that runs reach, and the time of the other "
    "runs is bounded by a drift that is verified in every state. Where none is found, the whole chain is solved."
)
FEW_RATES = (
    "Below n = 2^16 the only rate is F, and at the larger sizes that a chain can hold it is F nearly all the time. "
    "So this is evidence about those sizes; what the adaptation of the rate does is tested by the steps of the proofs."
)

SAMPLED_OFFSPRING, FEWEST_RUNS = 10**7, 30


def _sample_time(rng: np.random.Generator, trials: int, d: float, **sizes: Any) -> Any:
    """Times are clipped to a factor of 2 around the mean, which the tails allow only if λ is not too small."""
    algorithm = Algorithm(**sizes)
    if algorithm.lam < 6 * math.log(algorithm.n):
        return None
    slowest, time = _slowest_start(algorithm, int(d))
    times = _simulated(rng, trials, slowest, int(d), math.ceil(2 * time.value))
    return (
        None
        if times is None
        else (np.clip(times, time.value / 2, 2 * time.value), time.value / 2, 2 * time.value)
    )


def _simulated(rng: np.random.Generator, trials: int, algorithm: Algorithm, d: int, budget: int) -> Any:
    """Times to the distance d in runs of the `counts` engine; the budget for a run that needs longer."""
    runs = min(trials, 2 * SAMPLED_OFFSPRING // (algorithm.lam * max(budget, 1)))
    if runs < FEWEST_RUNS:
        return None
    played = run(algorithm, runs, int(rng.integers(2**31)), engine="counts", budget=budget, targets=[d])
    return np.where(played.target_times[:, 0] < 0, budget, played.target_times[:, 0])


@quantity(latex=r"\mathrm{E}\,T", sample=_sample_time)
def time_to(d: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The expected generations from a random string to a distance of at most d, for the worst start rate."""
    return _slowest_start(_algorithm(n, lam, F), _floor(d))[1].ball()


@quantity(latex=r"\mathrm{E}\,T_{\text{worst}}")
def worst_time_to(d: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The expected generations to a distance of at most d, from the worst distance and rate."""
    return _slowest_state(_algorithm(n, lam, F), _floor(d)).ball()


@quantity(latex=r"\mathrm{E}\,T")
def time_between(k: Number, d: Number, *, n: Number, lam: Number, F: Number) -> Number:
    """The expected generations from the distance k and the rate F to a distance of at most d."""
    return _time_from_start(replace(_algorithm(n, lam, F), start_distance=_floor(k)), _floor(d))


@quantity(latex=r"\frac{\mathrm{E}\,T}{n/\ln\lambda + n\ln(n)/\lambda}")
def time_quotient(*, n: Number, lam: Number, F: Number) -> Number:
    """The mean run time over n/ln λ + n ln(n)/λ, for the worst start rate. Its enclosure assumes nothing."""
    algorithm = _algorithm(n, lam, F)
    return _slowest_start(algorithm, 0, whole=True)[1].ball() / _scale(algorithm.n, algorithm.lam)


@quantity(latex=r"\lambda_{\min}")
def fewest_offspring(c: Number, *, n: Number, F: Number) -> Number:
    """The λ at which the mean run time, which rises as λ falls, is last below c (n/ln λ + n ln(n)/λ)."""
    algorithm = _algorithm(n, fmpq(2), F)

    def fast(lam: int) -> bool:
        time, bound = (
            _slowest_start(replace(algorithm, lam=lam), 0, True)[1].ball(),
            c * _scale(algorithm.n, lam),
        )
        if time.overlaps(bound):
            raise Undefined(f"at λ = {lam} the mean run time cannot be told from the bound")
        return bool(time < bound)

    lam = max(2, round(3.6 * math.log(algorithm.n)))  # a first guess
    while not fast(lam):
        lam += 1
        if lam > algorithm.n:
            raise Undefined(f"c = {c}, but no λ up to n makes the run that fast")
    while lam > 2 and fast(lam - 1):
        lam -= 1
    return fmpq(lam)


def _scale(n: int, lam: int) -> arb:
    return n / arb(lam).log() + n * arb(n).log() / lam


def _starts(algorithm: Algorithm) -> list[Algorithm]:
    return [replace(algorithm, init=algorithm.F**i) for i in range(1, algorithm.max_exponent + 1)]


@lru_cache(256)
def _slowest_start(algorithm: Algorithm, d: int, whole: bool = False) -> tuple[Algorithm, Bounded]:
    times = {start: solve(start, target=min(d, algorithm.n), whole=whole) for start in _starts(algorithm)}
    if any(time.assumes for time in times.values()):
        return _slowest_start(algorithm, d, whole=True)
    ends = np.max([(time.mean, *time.mean_bounds) for time in times.values()], axis=0)
    return max(times, key=lambda start: times[start].mean), Bounded(*ends)


@lru_cache(256)
def _slowest_state(algorithm: Algorithm, d: int) -> Bounded:
    times = Chain(algorithm).time(lambda k, _: k <= d)
    return Bounded(times.value.max(), times.lower.max(), times.upper.max())


@lru_cache(256)
def _time_from_start(algorithm: Algorithm, d: int) -> arb:
    return solve(algorithm, target=min(d, algorithm.n), whole=True).ball()


def _algorithm(n: Number, lam: Number, F: Number) -> Algorithm:
    if not all(isinstance(x, fmpq) for x in (n, lam, F)):
        raise Undefined(f"n = {n}, λ = {lam} and F = {F}, but a chain needs them as exact numbers")
    sizes: dict[str, Any] = {"n": fraction(n), "lam": fraction(lam), "F": fraction(F)}
    return Algorithm(**sizes)


def _floor(x: Number) -> int:
    whole = x.floor() if isinstance(x, fmpq) else x.floor().unique_fmpz()
    if whole is None or whole < 0:
        raise Undefined(
            f"{x} is given as a distance or a time, but it must have an integer part of at least 0"
        )
    return int(whole)
