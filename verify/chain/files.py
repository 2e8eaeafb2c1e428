"""Results as files, and the rule that no file is replaced unasked."""

import csv
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from simulate.support.errors import InputError
from verify.chain.bounded import Bounded
from verify.chain.results import Curve, StateTable

FORMAT = 1
PICTURES = (".png", ".pdf", ".svg")


def claim_paths(paths: Sequence[str | Path], force: bool) -> list[Path]:
    """Check, before any work is done, that all these files may be written."""
    claimed = [Path(path) for path in paths]
    for path in claimed:
        if path.is_dir() or not path.parent.is_dir():
            raise InputError(f"{path}: must name a file in a directory that exists")
        if os.path.lexists(path) and not force:
            raise InputError(f"{path} exists: choose another name, or replace it with --force")
        if [other.resolve() for other in claimed].count(path.resolve()) > 1:
            raise InputError(f"{path} is named for two outputs")
    return claimed


def write_states(table: StateTable, path: str | Path, force: bool = False) -> None:
    """One line per state; of a large chain, per state that the run reaches."""
    listed = table.visits > 0 if table.time is None else np.ones(table.visits.shape, bool)
    distance, level = np.nonzero(listed)
    columns = {
        "distance": distance,
        "level": level,
        "rate": table.rates[listed],
        "visits": table.visits[listed],
    }
    if table.time is not None:
        columns |= bounded_columns("time", table.time[listed])
    write_columns(columns, path, force)


def write_heat_map(
    table: StateTable, path: str | Path, force: bool = False, curves: Sequence[Curve] = ()
) -> None:
    """The expected visits to each state."""
    from verify.chain.heat_map import heat_map  # matplotlib is slow to import

    check_picture_path(path)
    heat_map(table, curves).savefig(claim_paths([path], force)[0], dpi=150)


def check_picture_path(path: str | Path) -> None:
    if Path(path).suffix.lower() not in PICTURES:
        raise InputError(f"{path}: a heat map's name must end in one of {', '.join(PICTURES)}")


def bounded_columns(name: str, values: Bounded) -> dict[str, np.ndarray]:
    return {name: values.value, f"{name}_lower": values.lower, f"{name}_upper": values.upper}


def write_columns(columns: Mapping[str, np.ndarray], path: str | Path, force: bool = False) -> None:
    with claim_paths([path], force)[0].open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*columns, "lemmacheck_format"])
        rows = zip(*(column.tolist() for column in columns.values()), strict=True)
        writer.writerows((*row, FORMAT) for row in rows)
