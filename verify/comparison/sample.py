"""Run times as intervals, since an unfinished run or a count of evaluations does not fix the generation."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Sample:
    """Run i took from low[i] to high[i], which is infinite if the run is unfinished."""

    low: np.ndarray
    high: np.ndarray

    @property
    def finished(self) -> np.ndarray:
        """The times of the finished runs."""
        return self.high[np.isfinite(self.high)]

    @property
    def points(self) -> np.ndarray:
        """Where the test needs the distribution function."""
        ends = np.concatenate([self.low, self.finished])
        return np.unique(np.concatenate([ends, ends - 1]))

    def counted_as(self, factor: int, offset: int) -> "Sample":
        """The generations T, if these times are factor·T + offset."""
        return Sample(np.ceil((self.low - offset) / factor), np.ceil((self.high - offset) / factor))

    def remainder(self, factor: int) -> int | None:
        """The remainder modulo `factor`, if all finished runs have the same."""
        remainders = np.unique(self.finished % factor)
        return int(remainders[0]) if len(remainders) == 1 else None

    def from_evaluations(self, lam: int, start_counted: bool = False) -> "Sample":
        """The start's evaluation may be counted or not, and the count may stop within a generation."""
        counted, uncounted = self.counted_as(lam, 1), self.counted_as(lam, 0)
        return (
            counted
            if start_counted or (lam > 1 and self.remainder(lam) == 1)
            else Sample(counted.low, uncounted.high)
        )
