"""The best mutation strength for each distance, under plus selection on OneMax.

The distance never grows, so the best choice at k depends only on the times from smaller distances:
T(k) = (1 + Σ_g p_g·T(k − g)) / Σ_g p_g, where p_g is the chance that the best offspring gains g > 0.
"""

import dataclasses
import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from simulate.algorithm import Algorithm
from simulate.jit import kernel
from simulate.law import row_at_rates, workspace
from simulate.parameters import MIN_RATE
from simulate.support.errors import InputError
from simulate.values import choice
from verify.chain.bounded import MIN_CUT, UNIT, Bounded, around, total
from verify.chain.states import States

LIMITS = {"rate": 20_000, "flips": 3000}
CUT = 1e-25

# The gains g > 0, their probabilities, and the law's rounding and cut as in a stored row.
Gains = tuple[np.ndarray, np.ndarray, float, float]


@dataclass(frozen=True, eq=False)
class Schedule:
    """By distance: the `choice` (0 at the optimum), its `drift`, and the expected `time` from there."""

    choice: np.ndarray
    drift: np.ndarray
    time: Bounded
    mean: float
    mean_bounds: tuple[float, float]


def best_schedule(
    algorithm: Algorithm,
    choose: str = "rate",
    objective: str = "time",
    progress: Callable[[int, int], None] | None = None,
) -> Schedule:
    """The "rate" or the number of "flips" at each distance that is best for the "time" or for the "drift".

    The algorithm gives n, λ and the start, and for rates the mutation. Every number of flips is tried;
    rates are searched on a grid and then refined. The bounds are those of the schedule returned.

    For ten bits, it is best to flip one bit near the optimum, and all of them far from it:

    >>> best = best_schedule(Algorithm(10, 1, "plus", rate="static"), "flips")
    >>> best.choice.tolist()  # by distance
    [0, 1, 1, 1, 3, 5, 8, 10, 10, 10, 10]
    """
    choose, objective = (
        choice(choose, "choose", tuple(LIMITS)),
        choice(objective, "objective", ("time", "drift")),
    )
    n = algorithm.n
    if algorithm.selection != "plus" or algorithm.fitness != "onemax":
        raise InputError("a best schedule needs plus selection on OneMax, where the distance never grows")
    if choose == "rate" and algorithm.mutation == "one-bit":
        raise InputError("one-bit mutation has no rate; choose the number of flips, or another mutation")
    if n > LIMITS[choose]:
        raise InputError(
            f"n = {n}: the best {choose} for each distance is searched up to n = {LIMITS[choose]}"
        )
    states = States(dataclasses.replace(algorithm, rate="static"))
    search = _rate_search(states) if choose == "rate" else _flips_search(n, algorithm.lam)

    choices, drifts, times, errors = np.zeros((4, n + 1))
    for k in range(1, n + 1):
        by_gain = times[k::-1].copy() if objective == "time" else -np.arange(k + 1.0)
        choices[k], (gains, masses, rounding, cut) = search(k, by_gain, objective == "time")
        leave, after = total(masses), times[k - gains]
        times[k], drifts[k] = (1 + total(masses * after)) / leave, masses @ gains
        slack = masses * rounding * (3 - np.log(masses)) @ np.abs(times[k] - after) + 2 * cut * times.max()
        errors[k] = (masses @ errors[k - gains] + 1.01 * slack) / leave + 6 * UNIT * times[k]
        if progress:
            progress(k, n)

    start = states.start()
    mean = total(start.masses * times[start.states])
    bounds = around(mean, 1.01 * start.masses @ errors[start.states] + mean * (start.rounding + 2 * UNIT))
    choices = choices if choose == "rate" else choices.astype(int)
    return Schedule(choices, drifts, around(times, 1.01 * errors), mean, (bounds.lower, bounds.upper))


def _rate_search(states: States) -> Callable[[int, np.ndarray, bool], tuple[float, Gains]]:
    from scipy.optimize import minimize_scalar  # slow to import, and nothing else needs it

    model, n = states.model, states.algorithm.n
    work = workspace(model, CUT, max_rate=n)
    # Close to n, the rate that matters is that of the bits left alone.
    lower_half = np.geomspace(min(1, n) / 4, n / 2, 3 * n.bit_length())
    grid = np.unique(np.concatenate([[float(MIN_RATE), n], lower_half, n - lower_half]))

    def search(k: int, by_gain: np.ndarray, for_time: bool) -> tuple[float, Gains]:
        def cost(rate: float) -> float:
            count = row_at_rates(model, k, 0, rate, rate, work)[0]
            return _cost(k, work.distances[:count], work.masses[:count], by_gain, for_time)

        best = int(np.argmin([cost(rate) for rate in grid]))
        bracket = grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]
        refined = minimize_scalar(cost, bounds=bracket, method="bounded", options={"xatol": 1e-7}).x
        rate = min(grid[best], refined, key=cost)
        count, cut, rounding = row_at_rates(model, k, 0, rate, rate, work)
        better = work.distances[:count] < k
        return rate, (k - work.distances[:count][better], work.masses[:count][better], rounding, cut)

    return search


def _flips_search(n: int, lam: int) -> Callable[[int, np.ndarray, bool], tuple[float, Gains]]:
    scratch = (np.empty(n + 2), np.empty(n + 2), np.empty(n + 1, np.int64), np.empty(n + 1))

    def search(k: int, by_gain: np.ndarray, for_time: bool) -> tuple[float, Gains]:
        flips = _best_flips(n, lam, k, by_gain, for_time, scratch)
        count = _flips_law(n, lam, k, flips, scratch)
        distances, masses = scratch[2][:count], scratch[3][:count]
        return flips, (k - distances, masses, 16 * UNIT * (flips + 4), CUT)

    return search


@kernel
def _cost(k: int, distances: np.ndarray, masses: np.ndarray, by_gain: np.ndarray, for_time: bool) -> float:
    leave = weighted = 0.0
    for i in range(len(masses)):
        if distances[i] < k:
            leave += masses[i]
            weighted += masses[i] * by_gain[k - distances[i]]
    return (1 + weighted) / max(leave, 1e-100) if for_time else weighted


@kernel
def _best_flips(n: int, lam: int, k: int, by_gain: np.ndarray, for_time: bool, scratch: Any) -> int:
    """Of choices that are equal up to rounding, the largest. From 2k flips on, no offspring is better."""
    best, least = 1, np.inf
    for flips in range(1, min(2 * k - 1, n) + 1):
        count = _flips_law(n, lam, k, flips, scratch)
        cost = _cost(k, scratch[2][:count], scratch[3][:count], by_gain, for_time)
        if cost - 1e-13 * abs(cost) <= least:
            best, least = flips, min(cost, least)
    return best


@kernel
def _flips_law(n: int, lam: int, k: int, flips: int, scratch: Any) -> int:
    """List the improvements by the best of λ offspring that each flip so many bits, and their chances."""
    weights, below, distances, masses = scratch
    # The number j of wrong bits among them is hypergeometric, so its tails fall at least geometrically.
    least, most, negligible = max(0, flips - (n - k)), min(k, flips), CUT / (2.0 * n * lam)
    low = high = min(max((flips + 1) * (k + 1) // (n + 2), least), most)
    weights[low] = 1.0
    while high < most and weights[high] > negligible:
        ratio = (k - high) * (flips - high) / ((high + 1) * (n - k - flips + high + 1))
        weights[high + 1] = weights[high] * ratio
        high += 1
    while low > least and weights[low] > negligible:
        weights[low - 1] = weights[low] * (low * (n - k - flips + low) / ((k - low + 1) * (flips - low + 1)))
        low -= 1
    below[low] = 0.0
    for j in range(low, high):
        below[j + 1] = below[j] + weights[j]

    count, reached = 0, 1.0
    for j in range(high, max(low - 1, flips // 2), -1):
        exponent = lam * math.log1p(weights[j] / below[j])
        distances[count], masses[count] = k - (2 * j - flips), -reached * math.expm1(-exponent)
        count += masses[count] > MIN_CUT
        reached *= math.exp(-exponent)
    return count
