"""All the runs of a sweep or of a store, and their exports."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from simulate.batch import ioh, tidy
from simulate.batch.labels import FIELDS
from simulate.batch.stored_runs import StoredRuns, Summary
from simulate.program import Program


@dataclass(frozen=True, eq=False)
class Study:
    series: tuple[StoredRuns, ...]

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


def in_order(series: Iterable[StoredRuns]) -> tuple[StoredRuns, ...]:
    def rank(one: StoredRuns) -> list[tuple[Any, str]]:
        setting = one.setting
        if isinstance(setting.algorithm, Program):
            values: list[Any] = [
                setting.algorithm.name,
                *(_number(text) for _, text in setting.algorithm.values),
            ]
        else:
            values = [getattr(setting.algorithm, name) for name in FIELDS]
        values += [setting.engine, setting.budget, setting.seed, setting.key]
        return [(v, "") if isinstance(v, int | Fraction) else (-1, str(v)) for v in values]

    return tuple(sorted(series, key=rank))


def _number(text: str) -> Fraction | str:
    return Fraction(text) if re.fullmatch(r"-?\d{1,100}(/[1-9]\d{0,100})?", text) else text
