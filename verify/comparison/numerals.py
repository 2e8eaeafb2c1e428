"""Counts as they are written in different countries. A whole column decides what its marks mean."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import pairwise

from simulate.support.errors import InputError

MARKS = {"point": ".", "comma": ","}
MOST = 2**53 - 1
STOPPED = "censored|unfinished|timeout|timed out|failed|aborted"

_NO_TIME = re.compile(rf"|-|#?n/?a|nan|none|null|inf|infinity|∞|dnf|{STOPPED}", re.IGNORECASE)
_NUMERAL = re.compile(r"[-+]?(?:[0-9]+(?:[., '’_][0-9]+)*[.,]?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,4})?")
_WRITTEN = {
    mark: re.compile(
        rf"(?P<whole>[-+]?(?:[0-9]*|[1-9][0-9]{{0,2}}(?:(?:[{other} '’_][0-9]{{2,3}})*[{other} '’_][0-9]{{3}})))"
        rf"(?:[{mark}](?P<part>[0-9]*))?(?P<power>[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}


def is_numeral(cell: str) -> bool:
    return len(cell) < 100 and bool(_NUMERAL.fullmatch(cell))


def has_no_time(cell: str) -> bool:
    return bool(_NO_TIME.fullmatch(cell))


def is_counter(cells: Iterable[str]) -> bool:
    """Whether the cells count up in ones, as the numbers of runs and their seeds do."""
    numbers = [count_in(cell, ".") for cell in cells]
    return all(a is not None and a + 1 == b for a, b in pairwise(numbers))


def count_in(cell: str, mark: str) -> int | None:
    """The whole number that the cell is, if `mark` is the decimal mark."""
    if cell.isascii() and cell.isdigit() and len(cell) < 16:
        return int(cell)
    found = _WRITTEN[mark].fullmatch(cell) if is_numeral(cell) else None
    if not found:
        return None
    value = Decimal(f"{re.sub(r'[^-0-9]', '', found['whole'])}.{found['part'] or 0}{found['power'] or ''}")
    return int(value) if 0 <= value <= MOST and value == value.to_integral_value() else None


def counts_in(cells: Mapping[int, str], decimal: str | None) -> dict[int, int]:
    """The cells by line, under the one decimal mark that makes them all whole numbers."""
    readings = [
        {line: count_in(cell, mark) for line, cell in cells.items()}
        for mark in ([MARKS[decimal]] if decimal else MARKS.values())
    ]
    whole = [
        counts
        for reading in readings
        if len(counts := {line: count for line, count in reading.items() if count is not None}) == len(cells)
    ]
    if not whole:
        line = min(([line for line, count in r.items() if count is None] for r in readings), key=len)[0]
        advice = "; for a run that did not finish, write NA" if cells[line].startswith("-") else ""
        raise InputError(f"line {line}: {cells[line][:40]!r} is not a whole number from 0 to 9e15{advice}")
    if whole[0] != whole[-1]:
        line = next(line for line in cells if whole[0][line] != whole[1][line])
        raise InputError(
            f"line {line}: {cells[line]!r} is ambiguous: it is {whole[0][line]} with --decimal point, "
            f"and {whole[1][line]} with --decimal comma"
        )
    return whole[0]
