"""The tables that several formats show, as cells that each format sets in its own way."""

from collections.abc import Sequence
from typing import NamedTuple

from verify.report import numbers, wording
from verify.report.outline import Outline, name_of
from verify.results import Constants, Estimate, Formula, Result, Table


class Verdict(NamedTuple):
    status: str | None
    """pass, fail, open, repaired, or None where nothing was checked."""
    word: str = ""

    def __str__(self) -> str:
        return self.word or self.status or "–"


Cell = str | Formula | Verdict


class Grid(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[Cell]]


def plain(cell: Cell) -> str:
    return cell.text if isinstance(cell, Formula) else str(cell)


def _grid(title: str, columns: list[str], rows: list[list[Cell]]) -> Grid:
    """The table without its empty columns."""
    kept = [i for i in range(len(columns)) if any(plain(row[i]) for row in rows)]
    return Grid(title, [columns[i] for i in kept], [[row[i] for i in kept] for row in rows])


def stored(table: Table) -> Grid:
    width = max([len(table.columns), *map(len, table.rows)])
    columns, *rows = ([*row, *[""] * (width - len(row))] for row in [table.columns, *table.rows])
    return Grid(table.title, columns, [list(row) for row in rows])


def statements(outline: Outline, subjects: bool = True) -> Grid:
    rows: list[list[Cell]] = [
        [
            section.name,
            section.subject if subjects else "",
            Verdict(section.statement.status),
            Verdict(section.statement.as_meant),
            Verdict(section.inherited),
            wording.tally(section.results),
        ]
        for section in outline.sections
    ]
    return _grid("", ["Statement", "About", "As printed", "As meant", "Proof", "Claims"], rows)


def claims(results: Sequence[Result], roles: bool = True) -> Grid:
    rows: list[list[Cell]] = [
        [
            result.id,
            result.role if roles else "",
            Verdict(result.status, wording.verdict(result)),
            f"{result.points:,}" if result.points else "",
            wording.relative_slack(result),
        ]
        for result in results
    ]
    return _grid("", ["Claim", "Role", "Verdict", "Points", "Rel. slack"], rows)


def estimates(found: Sequence[Estimate], title: str = "") -> Grid:
    status = {"agrees": "pass", "disagrees": "fail", "too rare": "open"}
    rows: list[list[Cell]] = [
        [
            estimate.quantity,
            numbers.point(estimate.point),
            numbers.brief(estimate.exact, 4),
            numbers.brief(estimate.bound or "", 4),
            _estimated(estimate),
            f"{estimate.samples:,} ({estimate.method})",
            Verdict(status[estimate.outcome], estimate.outcome),
        ]
        for estimate in found
    ]
    return _grid(title, ["Quantity", "At", "Exact", "Bound", "Estimate", "Samples", "Outcome"], rows)


def _estimated(estimate: Estimate) -> str:
    parts = [numbers.brief(estimate.estimate, 4)] if estimate.estimate else []
    if estimate.interval:
        parts.append(f"in {numbers.interval(estimate.interval, 4)}")
    if estimate.relative_error is not None:
        parts.append(f"(relative error {estimate.relative_error:.2g})")
    return " ".join(parts)


def constants(found: Constants) -> list[Grid]:
    holds = {True: Verdict("pass", "holds"), False: Verdict("fail", "fails"), None: Verdict("open")}
    conditions: list[list[Cell]] = [
        [
            name_of(condition.statement),
            condition.formula,
            holds[condition.holds],
            (condition.smallest_F or "–") + (" (binds)" if condition.binds else ""),
            condition.note,
        ]
        for condition in found.conditions
    ]
    tuned: list[list[Cell]] = [
        [name_of(c.statement), c.formula, c.printed, c.best or "–", numbers.brief(c.slack or "–", 3), c.note]
        for c in found.tuned
    ]
    grids = [
        _grid("Conditions on F", ["In", "Condition", f"At F = {found.F}", "Smallest F", "Note"], conditions),
        _grid("Tuned constants", ["In", "Inequality", "Printed", "Best", "Slack", "Note"], tuned),
    ]
    return [grid for grid in grids if grid.rows]


def constants_summary(found: Constants) -> str:
    if not found.conditions:
        return ""
    met = sum(condition.holds is True for condition in found.conditions)
    sentences = [f"F = {found.F} meets {met} of {wording.count(len(found.conditions), 'condition')} on F."]
    sentences += [
        f"The one that binds is {c.id}, in {name_of(c.statement)}: it holds from F = {c.smallest_F}."
        for c in found.conditions
        if c.binds and c.smallest_F
    ]
    return " ".join(sentences)
