"""What solving a chain gives."""

from dataclasses import dataclass

import numpy as np
from flint import arb

from simulate.algorithm import Algorithm
from verify.chain.bounded import Bounded


@dataclass(frozen=True)
class RunTime:
    """In generations. `assumes` is None, or the one assumption that `mean_bounds` needs.

    `sd` is None where runs too rare to follow may dominate it.
    """

    mean: float
    sd: float | None
    mean_bounds: tuple[float, float]
    basis: str
    assumes: str | None = None

    def ball(self) -> arb:
        """The mean as an Arb ball, which a `@quantity` may return."""
        return Bounded(self.mean, *self.mean_bounds).ball()


@dataclass(frozen=True, eq=False)
class StateTable:
    """Arrays by [distance, level]. `time` is the mean from each state, or None for a large chain."""

    algorithm: Algorithm
    run_time: RunTime
    rates: np.ndarray
    visits: np.ndarray
    time: Bounded | None


@dataclass(frozen=True)
class Curve:
    """A bound on the rate as a function of the distance, to draw over a heat map."""

    label: str
    distances: np.ndarray
    rates: np.ndarray
    upper: bool
    dashed: bool
