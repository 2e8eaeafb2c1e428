"""DEAP's logbook as it prints: one line a generation. A new run begins where `gen` starts again."""

import re

from simulate import InputError
from verify.comparison.logs.logged_run import LoggedRun, count, number

_BEST = ("max", "best", "fitness", "min")  # in the order of trust


def runs(text: str) -> list[LoggedRun] | None:
    rows = {
        i: re.split(r"\s*[\t,;]\s*|(?<!\[) +(?!\])", line.strip())
        for i, line in enumerate(text.split("\n"), 1)
    }
    start = next(
        (i for i, row in rows.items() if i <= 5 and "gen" in row), None
    )  # after the chapters' titles
    header = [cell.lower() for cell in rows[start]] if start else []
    best = next((name for name in _BEST if name in header), None)
    if not best or not ({"nevals", "evals"} & set(header) or "\t" in text):
        return None
    gen, column = header.index("gen"), header.index(best)
    values = [
        (count(row[gen], f"line {i}"), number(row[column].strip("[] "), f"line {i}"))
        for i, row in rows.items()
        if len(row) == len(header) and re.fullmatch(r"[\d.]+", row[gen])
    ]
    traces: list[list[tuple[int, float]]] = []
    for generation, value in values:
        if not traces or generation <= traces[-1][-1][0]:
            traces.append([])
        traces[-1].append((generation, value))
    if any(trace[0][0] > 1 for trace in traces):
        return None  # one record for each run, which is an ordinary table
    if len({trace[0][0] for trace in traces}) > 1:
        raise InputError("some logbooks start at gen 0 and some at gen 1, so it is unclear what gen counts")
    maximised = {"max": True, "min": False}.get(best) if not {"max", "min"} <= set(header) else None
    return [LoggedRun("DEAP", trace, trace[-1][0], "generations", maximised=maximised) for trace in traces]
