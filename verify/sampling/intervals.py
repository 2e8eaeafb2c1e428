"""Confidence intervals for a mean in [0, 1] that hold at every sample size."""

import math

import numpy as np
from scipy.special import betainccinv, betaincinv

_STAKES = 0.9 * 0.5 ** np.arange(16)


def mean_interval(values: np.ndarray, counts: np.ndarray, alpha: float) -> tuple[float, float]:
    """Misses the mean with probability at most alpha. Each of the values in [0, 1] was seen `counts` times."""
    return _least_mean(values, counts, alpha / 2), 1 - _least_mean(1 - values, counts, alpha / 2)


def event_interval(hits: int, trials: int, alpha: float) -> tuple[float, float]:
    """Clopper and Pearson's exact interval."""
    low = betaincinv(hits, trials - hits + 1, alpha / 2) if hits else 0.0
    high = betainccinv(hits + 1, trials - hits, alpha / 2) if hits < trials else 1.0
    return float(low), float(high)


def _least_mean(values: np.ndarray, counts: np.ndarray, alpha: float) -> float:
    """A lower limit by betting.

    Staking a share c of one's capital on each value at the price m multiplies it by 1 + c·(x/m − 1). If m
    is the mean the game is fair, and by Markov's inequality the capital, spread evenly over some shares c,
    reaches 1/alpha with probability at most alpha. It falls as m grows, so the refuted m form an interval.
    """
    needed = math.log(len(_STAKES) / alpha)
    refuted, plausible = 0.0, float(values @ counts / max(counts.sum(), 1))
    for _ in range(30 if plausible else 0):
        price = (refuted + plausible) / 2
        capital = np.log1p(np.outer(_STAKES, values / price - 1)) @ counts
        refuted, plausible = (price, plausible) if capital.max() >= needed else (refuted, price)
    return refuted
