"""moptipy's end results: one line a run, with its best value and when that was found. It always minimises."""

import re

from simulate import InputError
from verify.comparison.logs.logged_run import LoggedRun, count, number
from verify.comparison.table import MOST_PREAMBLE

_NEEDED = {"bestf", "lastimprovementfe", "totalfes"}


def runs(text: str) -> list[LoggedRun] | None:
    if re.search("^BEGIN_STATE$", text, re.MULTILINE):
        raise InputError("it is the log of a single run of moptipy: give the end results of all the runs")
    lines = text.split("\n")
    start = next((i for i, line in enumerate(lines[:MOST_PREAMBLE]) if _is_header(line)), None)
    if start is None:
        return None
    separator = max(";,\t", key=lines[start].count)
    header = [cell.strip(' "').lower() for cell in lines[start].split(separator)]
    return [
        _run(
            dict(zip(header, (cell.strip(' "') for cell in line.split(separator)), strict=False)), f"line {i}"
        )
        for i, line in enumerate(lines[start:], start + 1)
        if re.search(r"\w", line) and not line.startswith("#") and not _is_header(line)
    ]


def _is_header(line: str) -> bool:
    return not line.startswith("#") and set(re.findall(r"\w+", line.lower())) >= _NEEDED


def _run(cells: dict[str, str], place: str) -> LoggedRun:
    instance = cells.get("instance", "")
    named = re.fullmatch(r"([a-zA-Z]+)_?(\d+)(?:_(\d+))?", instance)  # as in onemax_30 and jump_30_4
    return LoggedRun(
        "moptipy",
        [(count(cells.get("lastimprovementfe"), place), number(cells.get("bestf"), place))],
        count(cells.get("totalfes"), place),
        whole=False,
        maximised=False,
        optimum=0,
        n=int(named[2]) if named else None,
        function=named[1] + (named[3] or "") if named else instance or None,
        name=cells.get("algorithm", ""),
    )
