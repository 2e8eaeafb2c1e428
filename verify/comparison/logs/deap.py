"""DEAP's logbook, with one line a generation: printed, or saved as CSV or JSON.

A new run begins where `gen` starts again, and a column such as `run` tells runs apart whose lines are mixed.
"""

import csv
import json
import re
from contextlib import suppress
from itertools import pairwise

from simulate import InputError
from verify.comparison.logs.logged_run import LoggedRun, count, number
from verify.comparison.table import MOST_PREAMBLE, Rows

_BEST = ("max", "best", "fitness", "min")  # in the order of trust
_SYNONYMS = {"generation": "gen", "evals": "nevals", "lambda": "lam", "lambda_": "lam", "λ": "lam"}
_LABELS = ("run", "run_id", "seed", "trial", "repetition", "n", "lam", "algorithm")
_WRAPPED = re.compile(r"np\.\w+\(|[\[(]|,?\s*[)\]]")  # a fitness is a tuple, so it prints as (9.0,) or [9.]
_DECIMAL_COMMA = re.compile(r",(?!\d{3}$)")  # 1,000 could be a thousand, so it stays unreadable

Trace = list[tuple[int, float]]


def runs(text: str) -> list[LoggedRun] | None:
    lines = _as_lines(text)
    start = next((i for i, line in enumerate(lines[:MOST_PREAMBLE]) if _is_header(line)), None)
    if start is None:
        return None
    separator, header = _separator(lines[start]), _header(lines[start])
    best, gen = next(name for name in _BEST if name in header), header.index("gen")
    rows = _rows(lines, start, separator, len(header), gen)
    keys = {name: header.index(name) for name in _LABELS if name in header}

    by_labels: dict[tuple[str, ...], list[list[int]]] = {}
    for line, row in rows.items():
        own = by_labels.setdefault(tuple(row[i] for i in keys.values()), [])
        if not own or _generation(row[gen]) <= _generation(rows[own[-1][-1]][gen]):
            own.append([])
        own[-1].append(line)
    books = [book for own in by_labels.values() for book in own]
    starts = {_generation(rows[book[0]][gen]) for book in books}
    doubtful = len(books) == len(rows) or len(starts) > 1
    if not books or max(starts) > 1 or (doubtful and "nevals" not in header):
        return None  # one record for each run, which is an ordinary table
    if len(starts) > 1:
        raise InputError("some logbooks start at gen 0 and some at gen 1, so it is unclear what gen counts")

    column = _column([i for i, name in enumerate(header) if name == best], lines[max(start - 2, 0)], rows)
    traces = [
        [(_generation(rows[i][gen]), number(rows[i][column], f"line {i}")) for i in book] for book in books
    ]
    if any(map(_has_gaps, traces)):
        if "nevals" not in header and len(books) == 1:
            return None  # perhaps a sorted table
        _require_improvements(traces)
    maximised = {"max": True, "min": False}.get(best) if not {"max", "min"} <= set(header) else None
    labels = ({name: rows[book[0]][i] for name, i in keys.items()} for book in books)
    return [_run(trace, maximised, named) for trace, named in zip(traces, labels, strict=True)]


def _run(trace: Trace, maximised: bool | None, labels: dict[str, str]) -> LoggedRun:
    return LoggedRun(
        "DEAP",
        trace,
        trace[-1][0],
        "generations",
        maximised=maximised,
        n=count(labels["n"], "n") if "n" in labels else None,
        name=labels.get("algorithm", ""),
        setting={"lam": count(labels["lam"], "lam")} if "lam" in labels else {},
    )


def _as_lines(text: str) -> list[str]:
    """In JSON a logbook is a list of records, and several are a list of such lists."""
    if re.match(r"[\s\[]*\[\s*\{", text):
        with suppress(ValueError, TypeError, KeyError, RecursionError):
            records = [
                one for part in json.loads(text) for one in (part if isinstance(part, list) else [part])
            ]
            names = list(records[0])
            return ["\t".join(names), *("\t".join(str(one[name]) for name in names) for one in records)]
    return text.split("\n")


def _is_header(line: str) -> bool:
    header = _header(line)
    return "gen" in header and bool(set(header) & set(_BEST)) and not any(map(str.isdigit, header))


def _separator(line: str) -> str:
    return next((mark for mark in "\t;," if mark in line), " ")


def _header(line: str) -> list[str]:
    return [_SYNONYMS.get(cell, cell) for cell in _cells(line.lstrip("# ").lower(), _separator(line))]


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        return _WRAPPED.sub("", line).split()
    with suppress(csv.Error):
        cells = [_WRAPPED.sub("", cell).strip() for cell in next(csv.reader([line], delimiter=separator))]
        return [_DECIMAL_COMMA.sub(".", cell) for cell in cells] if separator != "," else cells
    return []


def _rows(lines: list[str], start: int, separator: str, width: int, gen: int) -> Rows:
    """The lines of generations, without whatever else the program printed."""
    rows = {}
    for line_number, line in enumerate(lines[start + 1 :], start + 2):
        row = _cells(line, separator)
        row = row[1:] if separator == " " and len(row) == width + 1 else row  # pandas prints its index first
        if len(row) == width and re.fullmatch(r"\d{1,15}(\.0*|\.\d+e\+(0\d|1[0-4]))?", row[gen]):
            rows[line_number] = row
    return rows


def _generation(cell: str) -> int:
    return round(float(cell))


def _column(candidates: list[int], titles: str, rows: Rows) -> int:
    """A logbook with chapters has a column of that name in each, under the chapters' titles."""
    chapters = titles.lower().split()
    if len(chapters) == len(candidates) > 1 and any("fit" in title for title in chapters):
        candidates = [i for i, title in zip(candidates, chapters, strict=True) if "fit" in title]
    varying = [i for i in candidates if len({row[i] for row in rows.values()}) > 1] or candidates
    if len({tuple(row[i] for row in rows.values()) for i in varying}) > 1:
        raise InputError("it is ambiguous which chapter of the logbook holds the fitness: call it `fitness`")
    return varying[0]


def _has_gaps(trace: Trace) -> bool:
    return any(later - earlier > 1 for (earlier, _), (later, _) in pairwise(trace))


def _require_improvements(traces: list[Trace]) -> None:
    """Generations may be missing if only the improvements were logged, and perhaps the end."""
    if any(before == after for trace in traces for (_, before), (_, after) in pairwise(trace[:-1])):
        raise InputError(
            "some generations are missing, so it does not show when a run found the optimum: "
            "log every generation"
        )
