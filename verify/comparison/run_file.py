"""A file of run times: which column holds them, which runs finished, and which algorithm made them."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from simulate import Algorithm, InputError
from verify.comparison.logs import log_text, runs_of_file, runs_of_files
from verify.comparison.logs.iohprofiler import is_data_file
from verify.comparison.logs.times import chosen, times_of, unfinished_note
from verify.comparison.numerals import STOPPED, count_in, counts_in, has_no_time, is_counter, is_numeral
from verify.comparison.settings import OUR_MARK, rows_of_process, selected
from verify.comparison.table import Sheet, read_table
from verify.comparison.traces import looks_like_trace
from verify.processes.process import FixedProcess

# Headings of run times, the surest first.
_TIMES = (
    ("generations", r"generations|gens|iterations|iters|generationen"),
    ("generations", r"generation|gen|iteration|iter|steps"),
    ("evaluations", r"evaluations?|evals?|n?fevs?|fes|nfes?|fevals"),
    (None, r"runtimes?|times?|t"),
)
_NOT_TIMES = r"max|budget|limit|mean|avg|average|per|wall|cpu|clock|elapsed|s|secs?|seconds|ms|date|stamp"
_ENDED = r"finished|success|successful|solved|converged|done|completed?|found|optimum found|found optimum|hit|status"
_VALUE = r"\b(fitness|best|max|min|avg|value|distance|ones|f|y|fx|score|quality|objective)\b"
_YES = {"true", "t", "yes", "y", "1", "wahr", "vrai", "ja", "oui"}
_NO = {"false", "f", "no", "n", "0", "falsch", "faux", "nein", "non"}


@dataclass(frozen=True)
class RunFile:
    algorithm: Any  # an Algorithm, or a process at fixed parameters
    times: list[int | None]
    finished: list[bool]
    unit: str | None  # what the heading says
    notes: list[str]  # how the file was read
    start_counted: bool = False  # a logger sees every evaluation, the start's too


def read_runs(
    path: str | Path | Sequence[Path],
    fields: Mapping[str, Any],
    column: str | None = None,
    decimal: str | None = None,
    name: str | None = None,
    optimum: float | None = None,
    process: FixedProcess | None = None,
) -> RunFile:
    """`fields` of the algorithm select among the file's settings, and the file supplies those not given.

    Several paths, or a folder, must be logs.
    """
    paths = [Path(path)] if isinstance(path, str | Path) else path
    text = log_text(paths[0]) if len(paths) == 1 and not paths[0].is_dir() else None
    try:
        if text is None:
            logged = runs_of_files(paths)
        elif column and not is_data_file(text):
            logged = []  # the user has said how to read a table, whichever tool wrote it
        else:
            logged = runs_of_file(paths[0], text) or []
        if not logged:
            return _of_table(text or "", fields, column, decimal, optimum, process)
        if process:
            raise InputError(
                "a log is read only for a built-in algorithm; for a process, give one line a run"
            )
        notes: list[str] = []
        runs, algorithm = chosen(logged, fields, name, notes)
        times, finished = times_of(runs, algorithm, optimum, notes)
        return RunFile(algorithm, [*times], finished, runs[0].unit, notes, start_counted=True)
    except InputError as error:
        others = f" and {len(paths) - 1} more" * (len(paths) > 1)
        raise InputError(f"{paths[0]}{others}: {error}") from None


def _of_table(
    text: str,
    fields: Mapping[str, Any],
    column: str | None,
    decimal: str | None,
    optimum: float | None,
    process: FixedProcess | None,
) -> RunFile:
    grouped = False if column and column.strip().isdigit() else True if decimal else None
    table = read_table(
        text, lambda cell: _words(cell) == _words(column) if column else bool(_rank(cell)), grouped
    )
    notes = [f"lines that hold no run: {', '.join(map(str, table.skipped[:10]))}"] * bool(table.skipped)
    if not table.header and len(table.rows) == 1 and table.width > 2:  # one line of times
        [(line, row)] = table.rows.items()
        table = Sheet(None, {i: [cell] for i, cell in enumerate(row, line) if cell}, [])
    names = [_words(cell) for cell in table.header or []]
    subject: Any = process
    if process:
        table = rows_of_process(table, names, process.labels(), decimal, notes)
    else:
        table, subject = selected(table, names, fields, decimal, notes)
    index = _time_column(table, column)
    cells = table.column(index)
    if OUR_MARK in names and names[index] == "generations" and "generations spent" in names:
        cells = table.column(names.index("generations spent")) | {k: v for k, v in cells.items() if v}
    timed = {line: cell for line, cell in cells.items() if not has_no_time(cell)}
    counts = counts_in(timed, decimal)
    values = _fitness_columns(table, names, index, list(counts))
    if looks_like_trace(list(counts.values()), values):
        raise InputError(
            "it looks like a trace, with a line for each step of a run: the times keep rising. "
            "Give one line for each run, in the order in which they were made"
        )
    ended = _ended(table, names)
    if OUR_MARK not in names and (short := _short_of_optimum(table, names, subject, optimum)):
        notes.append(
            unfinished_note(len(short), "ends", "end", f"below the optimum (first on line {min(short)})")
        )
        ended = [done and line not in short for done, line in zip(ended, table.rows, strict=True)]
    heading = table.header[index] if table.header else ""
    notes.insert(
        0, f"the times are in column {heading[:60]!r}" if heading else f"the times are in column {index + 1}"
    )
    if marked := next((line for line, cell in timed.items() if re.search("[.,][0-9]{3}$", cell)), None):
        notes.append(f"{timed[marked]} on line {marked} is read as {counts[marked]}")
    if untimed := [line for line in cells if line not in timed]:
        notes.append(unfinished_note(len(untimed), "has", "have", f"no time (first on line {untimed[0]})"))
    unit = _TIMES[rank - 1][0] if (rank := _rank(heading)) else None
    return RunFile(subject, [counts.get(line) for line in cells], ended, unit, notes)


def _words(heading: str | None) -> str:
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", heading or "").lower()
    return re.sub(r"[\W_]+", " ", parted).strip().replace("λ", "lam").replace("lambda", "lam")


def _rank(heading: str) -> int:
    """1 for the surest heading of run times, and 0 for none."""
    words = _words(heading).split()
    if any(re.fullmatch(_NOT_TIMES, word) for word in words):
        return 0
    ranks = (i for i, (_, names) in enumerate(_TIMES, 1) if any(re.fullmatch(names, word) for word in words))
    return next(ranks, 0)


def _time_column(table: Sheet, column: str | None) -> int:
    header = table.header or [""] * table.width
    listed = ", ".join(repr(cell[:30]) for cell in header[:30] if cell) or f"1 to {table.width}"
    if column is not None:
        found = [i for i, cell in enumerate(header) if cell and cell == column.strip()]
        found = found or [i for i, cell in enumerate(header) if cell and _words(cell) == _words(column)]
        found = found or [i for i in range(table.width) if str(i + 1) == column.strip()]
        if len(found) != 1:
            problem = (
                "names several columns; give its number" if found else f"is not one of the columns, {listed}"
            )
            raise InputError(f"{column[:40]!r} {problem}")
        return found[0]
    if ranks := {
        i: (rank, len(_words(cell).split())) for i, cell in enumerate(header) if (rank := _rank(cell))
    }:
        best = min(ranks.values())
        found = [i for i, rank in ranks.items() if rank == best or (best[1] > 1 and rank[0] == best[0])]
    else:
        found = [i for i in range(table.width) if any(map(is_numeral, table.column(i).values()))]
        if len(table.rows) > 3 or len(found) > 1:
            found = [i for i in found if not is_counter(table.column(i).values())]
    if len(found) != 1:
        raise InputError(f"it is ambiguous which column holds the run times: give --column, one of {listed}")
    return found[0]


def _fitness_columns(table: Sheet, names: list[str], times: int, lines: list[int]) -> list[list[float]]:
    columns = []
    for index in range(table.width):
        if index != times and (not names or re.search(_VALUE, names[index])):
            cells = table.column(index)
            with suppress(ValueError):
                columns.append([float(cells[line].replace(",", ".")) for line in lines])
    return columns


def _short_of_optimum(
    table: Sheet, names: list[str], algorithm: Algorithm, optimum: float | None
) -> set[int]:
    """The lines whose final fitness is less than the optimum, if other lines show that it is on this scale."""
    if (
        optimum is None
        and isinstance(algorithm, Algorithm)
        and algorithm.fitness in ("onemax", "leadingones")
    ):
        optimum = algorithm.n
    for index, name in enumerate(names):
        if re.fullmatch(r"(final |best )*(fitness|best|value)", name):
            with suppress(ValueError):
                values = {line: float(cell.replace(",", ".")) for line, cell in table.column(index).items()}
                if max(values.values()) == optimum:
                    return {line for line, value in values.items() if value != optimum}
    return set()


def _ended(table: Sheet, names: list[str]) -> list[bool]:
    ended = [True] * len(table.rows)
    for index, name in enumerate(names):
        if not re.fullmatch(rf"(is )?({_ENDED}|{STOPPED})", name):
            continue
        positive = bool(re.fullmatch(rf"(is )?({_ENDED})", name))
        for run, (line, cell) in enumerate(table.column(index).items()):
            word = str(count_in(cell.replace(",", "."), ".")) if is_numeral(cell) else _words(cell)
            if name == "status" and is_numeral(cell):
                raise InputError(
                    f"line {line}: status {cell} is ambiguous: head the column finished or censored"
                )
            if word in _YES | _NO or (not word and not positive):
                ended[run] &= (word in _YES) == positive
            elif re.fullmatch(f"{STOPPED}|budget|fail|failure", word):
                ended[run] = False
            elif not re.fullmatch(f"{_ENDED}|ok|optimal|optimum", word):
                raise InputError(f"line {line}: {cell[:40]!r} under {name!r} must be true or false")
    return ended
