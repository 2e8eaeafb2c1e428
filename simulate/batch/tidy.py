"""Runs as tidy CSV: one line a run, with its whole set-up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from simulate.algorithm import Algorithm
from simulate.batch.labels import FIELDS, RUN_COLUMNS, labels
from simulate.support.files import check_plain, check_writable, exists, write_whole

if TYPE_CHECKING:
    from simulate.batch.stored_runs import StoredRuns

FORMAT_VERSION = 1
COLUMNS = (*FIELDS, *RUN_COLUMNS)
_HEADER = (",".join(COLUMNS) + "\n").encode()


def write_csv(series: Sequence[StoredRuns], path: Path, force: bool) -> None:
    write_whole({path: _lines(series)}, force)


def check_csv_destination(path: Path, force: bool) -> None:
    """Refuse, before any work is done, what `write_csv` is certain to refuse."""
    check_writable(path.parent)
    check_plain(path)
    if path.exists() and not force:
        with path.open("rb") as file:
            if file.read(len(_HEADER)) not in (_HEADER, _HEADER.replace(b"\n", b",")):
                raise exists(path)


def _lines(series: Sequence[StoredRuns]) -> Iterator[bytes]:
    """Processes add columns at the end: `process`, and the parameters that have no column yet."""
    added = list(
        dict.fromkeys(name for one in series for name in labels(one.setting.algorithm) if name not in FIELDS)
    )
    yield (",".join([*COLUMNS, *map(_inert, added)]) + "\n").encode()
    for one in series:
        setting, named = one.setting, labels(one.setting.algorithm)
        cells = [named.get(name, "") for name in FIELDS]
        cells += [setting.engine, "" if setting.budget is None else str(setting.budget), str(setting.seed)]
        start = ",".join(map(_inert, cells))
        end = "".join(f",{_inert(named.get(name, ''))}" for name in added)
        lam = setting.algorithm.lam if isinstance(setting.algorithm, Algorithm) else None
        columns = (one.numbers, one.finished, one.generations, one.distances)
        for number, finished, time, distance in zip(*(column.tolist() for column in columns), strict=True):
            outcome = f"true,{time},{lam * time + 1 if lam else ''}" if finished else "false,,"
            yield f"{start},{number},{outcome},{time},{distance},{FORMAT_VERSION}{end}\n".encode()


def _inert(cell: str) -> str:
    """A spreadsheet would take 4/3 for a date, round a long seed, and run what starts like a formula."""
    if (
        "/" in cell
        or (cell.isdigit() and len(cell) > 15)
        or cell.startswith(("=", "+", "-", "@", "\t", "\r"))
    ):
        cell = f"'{cell}"
    return '"{}"'.format(cell.replace('"', '""')) if set(cell) & set(',;"\r\n') else cell
