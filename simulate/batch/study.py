"""The runs of a sweep or of a store, each counted once, and their summary."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np

from simulate.algorithm import Algorithm
from simulate.batch import ioh, tidy
from simulate.batch.pieces import Piece, Setting


@dataclass(frozen=True, eq=False)
class Series:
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
    def of(cls, setting: Setting, pieces: Sequence[Piece], runs: int | None = None) -> Series:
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
class Summary:
    """The runs of one algorithm, engine and budget, over all their seeds."""

    algorithm: Algorithm
    engine: str
    budget: int | None
    series: tuple[Series, ...]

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
    def unfinished(self) -> int:
        return int(np.count_nonzero(~self.finished))

    @property
    def missing(self) -> int:
        return sum(series.missing for series in self.series)

    @property
    def mean(self) -> float | None:
        """None if any run is unfinished, since the others alone are the lucky ones."""
        return None if self.unfinished else float(self.generations.mean())

    @property
    def sd(self) -> float | None:
        return None if self.unfinished or len(self.generations) < 2 else float(self.generations.std(ddof=1))


@dataclass(frozen=True, eq=False)
class Study:
    series: tuple[Series, ...]

    @property
    def summaries(self) -> list[Summary]:
        """Runs under different budgets or engines are never pooled: the same seed may be behind both."""
        groups = defaultdict(list)
        for series in self.series:
            groups[series.setting.algorithm, series.setting.engine, series.setting.budget].append(series)
        return [Summary(*key, tuple(members)) for key, members in groups.items()]

    def write_csv(self, path: str | Path, force: bool = False) -> None:
        """One line a run."""
        tidy.write_csv(self.series, Path(path), force)

    def write_ioh(self, directory: str | Path, force: bool = False) -> None:
        """In the IOHprofiler format, which IOHanalyzer and iohinspector read."""
        ioh.write_ioh(self.summaries, Path(directory), force)


def in_order(series: Iterable[Series]) -> tuple[Series, ...]:
    def rank(one: Series) -> list[tuple[Any, str]]:
        setting = one.setting
        values = [getattr(setting.algorithm, name) for name in tidy.FIELDS]
        values += [setting.engine, setting.budget, setting.seed, setting.key]
        return [(v, "") if isinstance(v, int | Fraction) else (-1, str(v)) for v in values]

    return tuple(sorted(series, key=rank))
