"""The test of N independent run times against a distribution function G.

Each of three p-values is a bound that holds for every N and every G, ties included:

    largest gap   2·exp(−2N·D²), with D = max |empirical − G|     (Dvoretzky, Kiefer, Wolfowitz; Massart)
    mean rank     2·exp(−6N·d²), with d = |mean of (G(t−1) + G(t))/2 − 1/2|
    extremes      2N·min(P[T ≤ shortest], P[T ≥ longest])

A mid-rank is a conditional expectation of a uniform variable, so it is sub-Gaussian with variance 1/12.
Where a time or G is known only within bounds, each statistic takes its most favourable value, which keeps
the test valid under any rule for stopping runs. The p-value is three times the least (Bonferroni).
"""

import math
from dataclasses import dataclass

import numpy as np

from verify.comparison.law import Band
from verify.comparison.sample import Sample


@dataclass(frozen=True)
class Departure:
    test: str
    p_value: float
    text: str


@dataclass(frozen=True)
class Fit:
    departures: tuple[Departure, ...]
    risk: float

    @property
    def worst(self) -> Departure:
        return min(self.departures, key=lambda departure: departure.p_value)

    @property
    def p_value(self) -> float:
        return min(len(self.departures) * self.worst.p_value + self.risk, 1.0)


def fit(sample: Sample, band: Band) -> Fit:
    return Fit(tuple(test(sample, band) for test in (_largest_gap, _mean_rank, _extremes)), band.risk)


def noticed_gap(runs: int, alpha: float) -> float:
    """The gap between the two distribution functions from which the test rejects."""
    return math.sqrt(math.log(6 / alpha) / (2 * runs))


def _largest_gap(sample: Sample, band: Band) -> Departure:
    count = len(sample.low)
    ended, before = np.sort(sample.high), np.sort(sample.low) - 1
    times = np.concatenate([ended, before])
    shares = np.concatenate([np.searchsorted(ended, ended, "right"), np.searchsorted(before, before)]) / count
    expected = np.concatenate([band.most(ended), band.least(before)])
    gaps = (shares - expected) * np.repeat([1, -1], count)
    at = int(np.argmax(gaps))
    gap = max(gaps[at], 0)
    text = f"{shares[at]:.1%} of the runs had ended by generation {times[at]:.0f}, where {expected[at]:.1%} should"
    return Departure("largest gap", min(2 * math.exp(-2 * count * gap**2), 1), text if gap else "no gap")


def _mean_rank(sample: Sample, band: Band) -> Departure:
    least = np.mean(band.least(sample.low - 1) + band.least(sample.low)) / 2
    most = np.mean(band.most(sample.high - 1) + band.most(sample.high)) / 2
    rank = float(np.clip(0.5, least, most))
    text = f"a run is longer than a correct one with probability {rank:.1%}, where 50% is right"
    return Departure("mean rank", min(2 * math.exp(-6 * len(sample.low) * (rank - 0.5) ** 2), 1), text)


def _extremes(sample: Sample, band: Band) -> Departure:
    shortest, longest = sample.high.min(), sample.low.max()
    short, long = float(band.most(shortest)), float(1 - band.least(longest - 1))
    time, side = (shortest, "fewer") if short < long else (longest, "more")
    chance = min(short, long)
    text = f"a run took {time:.0f} generations or {side}, which has probability at most {chance:.2g}"
    return Departure("extremes", min(2 * len(sample.low) * chance, 1), text)
