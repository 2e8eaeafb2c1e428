"""Bounds on the distribution function of an algorithm's run time."""

import math
from dataclasses import dataclass

import numpy as np

import simulate
from simulate import Algorithm, InputError
from verify.chain import Chain
from verify.processes.process import FixedProcess

CUT, TAIL_CUT = 1e-14, 1e-20
MOST_WORK = 1e8  # about a minute
LEAST_REFERENCE, MOST_REFERENCE = 2000, 20_000


@dataclass(frozen=True, eq=False)
class Band:
    """lower ≤ P[T ≤ t] ≤ upper at the ascending `times`. A simulated band is wrong with probability `risk`."""

    times: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    risk: float = 0.0
    reference_runs: int | None = None

    def least(self, times: np.ndarray) -> np.ndarray:
        return self._at(self.lower, times)

    def most(self, times: np.ndarray) -> np.ndarray:
        return self._at(self.upper, times)

    def _at(self, bounds: np.ndarray, times: np.ndarray) -> np.ndarray:
        """Each time is one of the band's own, or infinite."""
        return np.append(bounds, 1.0)[np.searchsorted(self.times, times)]


def exact_band(algorithm: Algorithm | FixedProcess, times: np.ndarray) -> Band:
    """Raises InputError where the chain cannot serve."""
    # For about n generations, the mass is spread over about √n distances at each level.
    if isinstance(algorithm, Algorithm) and algorithm.n**1.5 * algorithm.policy.levels > MOST_WORK:
        raise InputError(f"n = {algorithm.n}: too large to follow the whole distribution")
    lower, upper = np.zeros((2, len(times)))
    possible = times >= 0
    if possible.any():
        chain = Chain(algorithm, cut=CUT) if isinstance(algorithm, Algorithm) else algorithm
        bounds = chain.distribution([int(time) for time in times[possible]])
        lower[possible], upper[possible] = bounds.lower, bounds.upper
    return Band(times, lower, upper)


def sharpened(band: Band, algorithm: Algorithm | FixedProcess, time: float) -> Band:
    """The band with P[T > time] computed directly, since 1 − P[T ≤ time] is mostly rounding far out."""
    if isinstance(algorithm, Algorithm):
        beyond = Chain(algorithm, cut=TAIL_CUT).occupation(int(time)).upper.sum()
    else:
        beyond = algorithm.chain.survival(int(time)).upper
    lower = np.where(band.times >= time, np.maximum(band.lower, 1 - beyond - 1e-15), band.lower)
    return Band(band.times, lower, band.upper)


def simulated_band(algorithm: Algorithm | FixedProcess, times: np.ndarray, runs: int, risk: float) -> Band:
    """For an algorithm past the chain's reach: our own runs, widened by the DKW inequality."""
    count = min(max(25 * runs, LEAST_REFERENCE), MOST_REFERENCE)
    # A seed of its own, so that the reference shares no run with a sweep that is being compared.
    reference = simulate.run(algorithm, count, int.from_bytes(b"reference"))
    width = math.sqrt(math.log(2 / risk) / (2 * count))
    surely = np.searchsorted(np.sort(reference.generations[reference.finished]), times, "right") / count
    perhaps = np.searchsorted(np.sort(reference.generations + ~reference.finished), times, "right") / count
    return Band(
        times, (surely - width).clip(0, 1), ((perhaps + width) * (times >= 0)).clip(0, 1), risk, count
    )
