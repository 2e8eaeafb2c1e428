"""The tables that several formats show, as cells that each format sets in its own way."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from verify.report import numbers, wording
from verify.report.labelled import Content, Verdict, plain
from verify.report.wording import name_of
from verify.results import Condition, Constants, Estimate, Result, Table, TunedConstant


class CellGrid(NamedTuple):
    title: str
    columns: list[str]
    rows: list[list[Content]]


def filled(title: str, columns: list[str], rows: list[list[Content]]) -> CellGrid:
    """The table without its empty columns."""
    kept = [i for i in range(len(columns)) if any(plain(row[i]) for row in rows)]
    return CellGrid(title, [columns[i] for i in kept], [[row[i] for i in kept] for row in rows])


def stored(table: Table) -> CellGrid:
    width = max([len(table.columns), *map(len, table.rows)])
    columns, *rows = ([*row, *[""] * (width - len(row))] for row in [table.columns, *table.rows])
    columns = ["λ" if column == "lam" else column for column in columns]
    return filled(table.title, columns, [list(row) for row in rows])


def claims(results: Sequence[Result], roles: bool = True) -> CellGrid:
    rows: list[list[Content]] = [
        [
            result.id,
            result.role if roles else "",
            Verdict(result.status, wording.verdict(result)),
            wording.relative_slack(result),
        ]
        for result in results
    ]
    return filled("", ["Claim", "Role", "Verdict", "Rel. slack"], rows)


def estimates(found: Sequence[Estimate], title: str = "") -> CellGrid:
    status = {"agrees": "pass", "disagrees": "fail", "too rare": "open"}
    rows: list[list[Content]] = [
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
    return filled(title, ["Quantity", "At", "Exact", "Bound", "Estimate", "Samples", "Outcome"], rows)


def _estimated(estimate: Estimate) -> str:
    parts = [numbers.brief(estimate.estimate, 4)] if estimate.estimate else []
    if estimate.interval:
        parts.append(f"in {numbers.interval(estimate.interval, 4)}")
    if estimate.relative_error is not None:
        parts.append(f"(relative error {estimate.relative_error:.2g})")
    return " ".join(parts)


_KINDS = {
    "needed": "Conditions on {name} that the argument needs",
    "printed": "Conditions on {name} that only a printed number needs",
    "erratum": "Printed steps that fail at the paper's own {name}",
}


def constants(found: Constants) -> list[CellGrid]:
    """The conditions by kind, those that ask most first, and then the tuned constants."""
    holds = {True: Verdict("pass", "holds"), False: Verdict("fail", "fails"), None: Verdict("open")}
    by_id = {c.id: c for c in found.conditions}
    grids = [
        filled(
            title.format(name=name),
            ["In", "Condition", f"At {name} = {value}", "Holds for", "Note"],
            [
                [name_of(c.statement), c.formula, holds[c.holds], _ranges(c), _about(c, _repair(c, by_id))]
                for c in sorted(found.conditions, key=_demand, reverse=True)
                if (c.constant, c.kind) == (name, kind)
            ],
        )
        for name, value in found.values.items()
        for kind, title in _KINDS.items()
    ]
    tuned: list[list[Content]] = [
        [name_of(c.statement), c.formula, *_values(c), numbers.brief(c.slack or "–", 3), _about(c)]
        for c in found.tuned
    ]
    grids.append(filled("Tuned constants", ["In", "Inequality", "Printed", "Best", "Slack", "Note"], tuned))
    return [grid for grid in grids if grid.rows]


def constants_summary(found: Constants) -> list[str]:
    """A paragraph for each constant."""
    about = {name: [c for c in found.conditions if c.constant == name] for name in found.values}
    return [_summary(name, found.values[name], some) for name, some in about.items() if some]


def _summary(name: str, value: str, conditions: list[Condition]) -> str:
    sentences = []
    for kind, rest in (
        ("needed", "that the argument needs"),
        ("printed", "that only a printed number needs"),
    ):
        if some := [c for c in conditions if c.kind == kind]:
            met = sum(c.holds is True for c in some)
            sentences.append(
                f"{name} = {value} meets {met} of {wording.count(len(some), 'condition')} {rest}."
            )
            sentences += _together(some) if kind == "printed" else []
            sentences += [
                f"The one that binds is {c.id}, in {name_of(c.statement)}: it holds from {name} = {c.smallest}."
                for c in some
                if c.binds and c.smallest
            ]
    if errata := [c for c in conditions if c.kind == "erratum"]:
        verb = "fails" if len(errata) == 1 else "fail"
        sentences.append(
            f"Apart from these, {wording.count(len(errata), 'printed step')} {verb} at the paper's own {name}."
        )
    return " ".join(sentences)


def _together(conditions: list[Condition]) -> list[str]:
    """The range that they all share."""
    low = max(conditions, key=_demand).smallest
    high = min((c.largest for c in conditions if c.largest), key=_size, default=None)
    if not low or not all(c.smallest for c in conditions) or (high and _size(high) < _size(low)):
        return []
    common = _range(conditions[0].constant, low, high, any(c.enclosure for c in conditions))
    return [f"Together these hold {'only ' * (low == high)}for {common}."]


def _size(value: str | None) -> Decimal:
    number = numbers.read(value or "0")
    return number.mantissa.scaleb(number.exponent, numbers.WIDE) if number else Decimal(0)


def _demand(condition: Condition) -> Decimal:
    return _size(condition.smallest)


def _range(name: str, low: str, high: str | None, with_low: bool) -> str:
    if high is None:
        return f"{name} ≥ {low}" if with_low else f"every {name}" + f" > {low}" * (low != "-inf")
    if low == high:
        return f"{name} = {low}"
    return f"{low} {'≤' if with_low else '<'} " * (low != "-inf") + f"{name} ≤ {high}"


def _ranges(condition: Condition) -> str:
    parts = [
        _range(condition.constant, part.low, part.high, bool(part.fails_below))
        + ("" if part.evidence == "proved" else f" ({part.evidence})")
        for part in condition.ranges
    ]
    if not parts and condition.smallest:  # the first release stored one range, and "1" for no lower end
        parts = [_range(condition.constant, condition.smallest, condition.largest, condition.smallest != "1")]
    return (", and for ".join(parts) or "none of the values tried") + " (binds)" * condition.binds


def _repair(condition: Condition, by_id: dict[str, Condition]) -> str:
    repair = by_id.get(condition.repaired_by or "")
    return f"Repaired by {repair.id}: {repair.formula.text}." if repair else ""


def _values(constant: TunedConstant) -> tuple[str, str]:
    printed = f"{constant.name} = {constant.printed}" if constant.name else constant.printed
    side = f" ({constant.side})" if constant.side else ""
    return printed, constant.best + side if constant.best else "–"


def _about(row: Condition | TunedConstant, *more: str) -> str:
    given = f"For {', '.join(part.text for part in row.hypothesis)}." if row.hypothesis else ""
    named = f"{row.title} ({row.id})." if row.title else f"{row.id}."
    return " ".join(filter(None, (named, given, row.note, *more)))
