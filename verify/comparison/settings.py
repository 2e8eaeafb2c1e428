"""The set-up that a file records beside its times: n and λ in anyone's file, and everything in our own."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from simulate import Algorithm, InputError
from simulate.batch.labels import FIELDS
from simulate.values import rational
from verify.comparison.numerals import counts_in
from verify.comparison.table import Sheet

OUR_MARK = "lemmacheck format"


def selected(
    table: Sheet, names: list[str], given: Mapping[str, Any], decimal: str | None, notes: list[str]
) -> tuple[Sheet, Algorithm]:
    """The rows of one algorithm. The `given` fields select among settings, and the file supplies the rest."""
    ours, total, fields = OUR_MARK in names, len(table.rows), dict(given)
    if ours and (others := set(table.column(names.index(OUR_MARK)).values()) - {"1", "1.0", "1,0"}):
        raise InputError(f"it has format {max(others)[:20]!r}, and this lemmacheck reads format 1")
    if ours and "process" in names:
        built_in = [line for line, cell in table.column(names.index("process")).items() if not cell]
        if not built_in:
            raise InputError("its runs are those of a process: give its file with --using")
        table = replace(table, rows={line: table.rows[line] for line in built_in})
    # Elsewhere, a column such as r or fitness is more likely a run's outcome.
    columns = {
        field: names.index(name)
        for field in (FIELDS if ours else ("n", "lam"))
        if (name := field.lower().replace("_", " ")) in names
    }
    for field in sorted(columns, key=lambda field: field not in given):
        cells = table.column(columns[field])
        values = _values(field, cells, decimal)
        found = list(dict.fromkeys(values.values()))
        shown = ", ".join(list(dict.fromkeys(cell or "none" for cell in cells.values()))[:8])
        if not ours and len(found) == total > 2:  # it numbers the runs
            continue
        if field not in given and len(found) > 1:
            raise InputError(f"it mixes {field} = {shown}: choose one with --{field.replace('_', '-')}")
        if field not in given:
            fields |= {} if found[0] is None else {field: found[0]}
        elif (wanted := plain(given[field])) in found:
            table = replace(
                table, rows={line: row for line, row in table.rows.items() if values[line] == wanted}
            )
        elif len(found) > 1:
            raise InputError(f"no run has {field} = {given[field]}; it has {shown}")
        elif found != [None]:
            notes.append(f"the file says {field} = {shown}, and it is compared with {given[field]} as asked")
    for field in ("n", "lam"):
        if field not in fields:
            raise InputError(f"it does not say what {field} is: give --{field}")
    if len(table.rows) < total:
        notes.append(f"{len(table.rows)} of the {total} rows have this setting")
    return (_each_once(table, names, decimal, notes) if ours else table), Algorithm(**fields)


def rows_of_process(
    table: Sheet, names: list[str], labels: Mapping[str, str], decimal: str | None, notes: list[str]
) -> Sheet:
    """The rows that agree with a process's parameters, where the file has a column for one that tells them apart."""
    ours, total = OUR_MARK in names, len(table.rows)
    for field, wanted in labels.items():
        heading = field.lower().replace("_", " ")
        # Elsewhere, a column named after a parameter may well be a run's outcome.
        if heading not in names or not (ours or field in ("n", "lam")):
            continue
        cells = table.column(names.index(heading))
        values = _values(field, {line: cell.lstrip("'") for line, cell in cells.items()}, decimal)
        if not ours and len(set(values.values())) == total > 2:  # it numbers the runs
            continue
        if rows := {line: row for line, row in table.rows.items() if values[line] == plain(wanted)}:
            table = replace(table, rows=rows)
        elif len(shown := list(dict.fromkeys(cells.values()))) > 1:
            raise InputError(f"no run has {field} = {wanted}; it has {', '.join(shown[:8])}")
        else:
            notes.append(f"the file says {field} = {shown[0]}, and it is compared with {wanted} as asked")
    if len(table.rows) < total:
        notes.append(f"{len(table.rows)} of the {total} rows have this setting")
    return _each_once(table, names, decimal, notes) if ours else table


def _values(field: str, cells: Mapping[int, str], decimal: str | None) -> Mapping[int, Any]:
    if field in ("n", "lam"):
        return counts_in(cells, decimal)
    return {line: plain(cell.replace(",", ".")) if cell else None for line, cell in cells.items()}


def plain(value: Any) -> Any:
    """One spelling of a number or a word."""
    with suppress(InputError):
        return rational(value, "")
    return str(value).strip().lower().replace("_", "-")


def _each_once(table: Sheet, names: list[str], decimal: str | None, notes: list[str]) -> Sheet:
    """Joined exports, or two budgets, may hold a run twice. The copy that went furthest is kept."""
    if not {"engine", "seed", "run", "generations spent"} <= set(names):
        return table
    keys = [names.index(name) for name in ("engine", "seed", "run")]
    spent = counts_in(table.column(names.index("generations spent")), decimal)
    kept = {tuple(table.rows[line][i] for i in keys): line for line in sorted(spent, key=spent.__getitem__)}
    if repeats := len(table.rows) - len(kept):
        notes.append(f"{repeats} rows repeat a run with the same seed and number, and are left out")
    return replace(table, rows={line: table.rows[line] for line in sorted(kept.values())})
