"""The stored runs of one setting, each counted once, and their summary over several seeds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simulate.algorithm import Algorithm
from simulate.batch.pieces import Piece, Setting
from simulate.program import Program
from simulate.runs import RunStatistics


@dataclass(frozen=True, eq=False)
class StoredRuns:
    """The runs of one setting, by ascending number."""

    setting: Setting
    numbers: np.ndarray
    generations: np.ndarray  # of an unfinished run, those that it was given
    finished: np.ndarray
    distances: np.ndarray
    milestones: list[int]
    milestone_times: np.ndarray  # [run, milestone]: the first generation at or below that distance, or −1
    missing: int  # runs that a sweep asked for and has not stored

    @classmethod
    def of(cls, setting: Setting, pieces: Sequence[Piece], runs: int | None = None) -> StoredRuns:
        """The pieces may overlap. With `runs`, only the numbers below it are taken."""
        planned = runs or max(piece.planned for piece in pieces)
        every = np.concatenate([np.arange(piece.numbers.start, piece.numbers.stop) for piece in pieces])
        numbers, rows = np.unique(every, return_index=True)
        numbers, rows = numbers[numbers < planned], rows[numbers < planned]
        columns = {
            name: np.concatenate([getattr(piece, name) for piece in pieces])[rows]
            for name in ("generations", "finished", "distances", "milestone_times")
        }
        return cls(
            setting, numbers, milestones=pieces[0].milestones, missing=planned - len(numbers), **columns
        )


@dataclass(frozen=True, eq=False)
class Summary(RunStatistics):
    """The runs of one algorithm, engine and budget, over all their seeds."""

    algorithm: Algorithm | Program
    engine: str
    budget: int | None
    series: tuple[StoredRuns, ...]

    @property
    def seeds(self) -> list[int]:
        return [series.setting.seed for series in self.series]

    @property
    def generations(self) -> np.ndarray:
        return np.concatenate([series.generations for series in self.series])

    @property
    def finished(self) -> np.ndarray:
        return np.concatenate([series.finished for series in self.series])

    @property
    def missing(self) -> int:
        return sum(series.missing for series in self.series)
