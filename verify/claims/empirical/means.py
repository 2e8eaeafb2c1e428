"""What is known of a mean, and the confidence interval for the ratio of two."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from scipy.special import ndtri, stdtrit

from simulate.runs import Runs
from simulate.support.errors import InputError
from verify.chain.bounded import Bounded
from verify.chain.results import RunTime

Interval = tuple[float, float]
ANYTHING: Interval = (-math.inf, math.inf)


@dataclass(frozen=True)
class Mean:
    """Either bounds that hold for certain, or a sample's mean, which is then `lower` and `upper` too."""

    value: float
    lower: float
    upper: float
    count: int | None = None
    """The size of the sample; None for bounds."""
    error: float = 0.0
    """The standard error."""
    skewness: float = 0.0
    flaw: str = ""
    """Why the sample says nothing, if so."""
    assumes: bool = False
    """Whether the bounds rest on the assumption of a large chain."""

    def quantile(self, tail: float) -> float:
        """Student's quantile, which is too small for skewed data, plus twice the first Cornish–Fisher term.

        Twice, because a sample that misses the long tail has both a low mean and too little skewness.
        """
        if self.count is None:
            return 0.0
        widening = 2 * abs(self.skewness) * (2 * ndtri(tail) ** 2 + 1) / (6 * math.sqrt(self.count))
        return float(widening - stdtrit(self.count - 1, tail))


def mean_of(measured: Any, name: str) -> Mean:
    """From a sample, `Runs`, a result of the exact chain, or a number."""
    if isinstance(measured, RunTime):
        return Mean(measured.mean, *measured.mean_bounds, assumes=measured.assumes is not None)
    if isinstance(measured, Bounded) and np.ndim(measured.value) == 0:
        return Mean(float(measured.value), float(measured.lower), float(measured.upper))
    if isinstance(measured, Real) and not math.isnan(measured):
        return Mean(float(measured), float(measured), float(measured))
    if isinstance(measured, Runs):
        measured = np.where(measured.finished, measured.generations, np.nan)
    try:
        sample = np.asarray(measured, float)
    except (TypeError, ValueError):
        sample = np.empty(())
    if sample.ndim != 1:
        raise InputError(
            f"{name} is a {type(measured).__name__}, but it must be a list of numbers, "
            "the result of run or solve, or a number"
        )
    return _of_sample(sample)


def _of_sample(sample: np.ndarray) -> Mean:
    count = len(sample)
    if missing := int(np.count_nonzero(~np.isfinite(sample))):
        return Mean(math.nan, *ANYTHING, count, flaw=f"{missing} of {count} are unfinished or not finite")
    if count < 2 or sample.min() == sample.max():
        # Equal values do not show that the variance is 0: the others may just be rare.
        return Mean(math.nan, *ANYTHING, count, flaw="the sample has no two different values")
    mean, sd = float(sample.mean()), float(sample.std(ddof=1))
    skewness = float(np.mean(((sample - mean) / sd) ** 3))
    return Mean(mean, mean, mean, count, sd / math.sqrt(count), skewness)


def ratio_interval(top: Mean, bottom: Mean, tail: float) -> Interval:
    """Fieller's interval for independent means: the c for which a t test does not reject top − c·bottom = 0.

    Each end is wrong with probability `tail`. The larger of the two quantiles is used, which is conservative
    for normal samples with any two variances.
    """
    if top.flaw or bottom.flaw:
        return ANYTHING
    quantile = max(top.quantile(tail), bottom.quantile(tail))
    if bottom.lower <= quantile * bottom.error:
        return ANYTHING
    ends = [
        end
        for a in (top.lower, top.upper)
        for b in (bottom.lower, bottom.upper)
        for end in _fieller(a / b, quantile * top.error / b, quantile * bottom.error / b)
    ]
    if any(map(math.isnan, ends)):
        return ANYTHING
    return math.nextafter(min(ends), -math.inf), math.nextafter(max(ends), math.inf)


def _fieller(ratio: float, u: float, v: float) -> Interval:
    """The roots c of (ratio − c)² = u² + c²v², for v < 1."""
    reach = math.hypot(u * math.sqrt(1 - v * v), v and ratio * v)
    return (ratio - reach) / (1 - v * v), (ratio + reach) / (1 - v * v)
