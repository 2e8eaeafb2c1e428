"""moptipy's end results: one line a run, with its best value and when that was found. It always minimises."""

import re

from simulate import InputError
from verify.comparison.logs.logged_run import LoggedRun, count, number

_NEEDED = {"bestF", "lastImprovementFE", "totalFEs"}


def runs(text: str) -> list[LoggedRun] | None:
    if re.search("^BEGIN_STATE$", text, re.MULTILINE):
        raise InputError("it is the log of a single run of moptipy: give the end results of all the runs")
    lines = {
        i: line for i, line in enumerate(text.split("\n"), 1) if line.strip() and not line.startswith("#")
    }
    first = next(iter(lines.values()), "")
    separator = max(";,\t", key=first.count)
    rows = {i: [cell.strip(' "') for cell in line.split(separator)] for i, line in lines.items()}
    header = next(iter(rows.values()), [])
    if not set(header) >= _NEEDED:
        return None
    return [
        _run(dict(zip(header, row, strict=False)), f"line {i}") for i, row in rows.items() if row != header
    ]


def _run(cells: dict[str, str], place: str) -> LoggedRun:
    instance = cells.get("instance", "")
    named = re.fullmatch(r"([a-zA-Z]+)_?(\d+)(?:_(\d+))?", instance)  # as in onemax_30 and jump_30_4
    return LoggedRun(
        "moptipy",
        [(count(cells.get("lastImprovementFE"), place), number(cells.get("bestF"), place))],
        count(cells.get("totalFEs"), place),
        whole=False,
        maximised=False,
        optimum=0,
        n=int(named[2]) if named else None,
        function=named[1] + (named[3] or "") if named else instance or None,
        name=cells.get("algorithm", ""),
    )
