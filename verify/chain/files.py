"""A chain's results as tables and pictures."""

import io
from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from simulate.support.errors import InputError
from simulate.support.files import free_paths, write_whole
from verify.chain.bounded import Bounded
from verify.chain.results import Curve, StateTable

FORMAT = 1
PICTURES = (".png", ".pdf", ".svg")


def write_states(table: StateTable, path: str | Path, force: bool = False) -> None:
    """Write a `state_table` as CSV, with a line for each state. Only `force` replaces a file.

    Of a large chain, only the states that the run reaches are listed.

    >>> from pathlib import Path
    >>> write_states(state_table(Algorithm(10, 1, "plus", rate="static")), "states.csv")
    >>> Path("states.csv").read_text().splitlines()[0]
    'distance,level,rate,visits,time,time_lower,time_upper,lemmacheck_format'
    """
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
    (place,), image = free_paths([path], force), io.BytesIO()
    heat_map(table, curves).savefig(image, format=place.suffix[1:].lower(), dpi=150)
    write_whole({place: [image.getvalue()]}, force)


def check_picture_path(path: str | Path) -> None:
    if Path(path).suffix.lower() not in PICTURES:
        raise InputError(f"{path}: a heat map's name must end in one of {', '.join(PICTURES)}")


def bounded_columns(name: str, values: Bounded) -> dict[str, np.ndarray]:
    return {name: values.value, f"{name}_lower": values.lower, f"{name}_upper": values.upper}


def write_columns(columns: Mapping[str, np.ndarray], path: str | Path, force: bool = False) -> None:
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    # Names and numbers alone, so that no cell needs quoting.
    lines = chain([[*columns, "lemmacheck_format"]], ((*row, FORMAT) for row in rows))
    write_whole(
        {free_paths([path], force)[0]: (f"{','.join(map(str, line))}\r\n".encode() for line in lines)}, force
    )
