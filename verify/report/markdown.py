"""The report as Markdown. Formulas are shown as text, which reads the same rendered or not."""

import re
from collections.abc import Callable, Iterator

from verify.report import facts, grids, wording
from verify.report.characters import one_line
from verify.report.facts import Command, Fact, Part
from verify.report.formulas import is_plain_mathematics
from verify.report.grids import Cell, Grid, Verdict
from verify.report.opening import opening
from verify.report.outline import Outline, Section, label_of
from verify.results import Formula, Result


def result_markdown(result: Result) -> str:
    """One result for a notebook, with its formulas as LaTeX."""
    return "\n\n".join([f"**{_title(result)}**", _list(facts.of_result(result), _typeset), *_tables(result)])


def report_markdown(outline: Outline) -> str:
    return "\n\n".join(filter(None, _blocks(outline))) + "\n"


def _blocks(outline: Outline) -> Iterator[str]:
    report = outline.report
    first = opening(outline)
    yield f"# {escaped(report.title or 'Checked claims')}"
    yield f"**{escaped(first.answer)}** {escaped(first.grounds)}".rstrip()
    yield escaped(first.lead)
    yield "\n".join(f"- **{escaped(each.label)}.** {escaped(each.text)}" for each in first.headlines)
    yield from map(escaped, (first.failures, first.scope))
    yield "[index.html](index.html) has the formulas typeset, and the plots."
    if len(outline.sections) > 1:
        yield from ("## Verdicts", _table(grids.statements(outline)), wording.COLUMNS_MEANING)
    for kind, errata in outline.errata_by_kind.items():
        yield from (f"## {wording.KIND_TITLE[kind]}", wording.KIND_MEANING[kind])
        for erratum in errata:
            yield from (f"### {_cited(erratum.result)}", _list(facts.of_erratum(outline, erratum)))
    if outline.unchecked:
        yield from ("## Not checked", wording.UNCHECKED_MEANING)
    for section in outline.unchecked:
        yield from (f"### In {escaped(section.name)}", _unchecked(section))
    if outline.open_results:
        yield "## Open claims"
    for result in outline.open_results:
        yield from (f"### {_title(result)}", _list(facts.of_result(result)))
    yield from ("## All claims", wording.SLACK_MEANING)
    for section in outline.sections:
        yield from _section(section)
    if report.constants:
        yield from ("## Constants", escaped(grids.constants_summary(report.constants)))
        yield from map(_table, grids.constants(report.constants))
    if report.monte_carlo:
        yield from ("## Exact values against simulation", _table(grids.estimates(report.monte_carlo)))
    yield "## What the verdicts mean"
    yield _list([Fact(evidence, [text]) for evidence, text in wording.MEANING.items()])
    yield "## Running it again"
    settings = [Fact(label, [text]) for label, text in wording.settings(report)]
    yield _list([Fact("Command", [Command(wording.rerun(report))]), *settings])


def _section(section: Section) -> Iterator[str]:
    yield f"### {escaped(': '.join(filter(None, (section.name, section.subject))))}"
    yield escaped(section.description)
    yield _table(grids.claims(section.results))
    for result in section.with_role("statement", "experiment"):
        if result.status == "pass":
            yield from (f"**{_title(result)}**", _list(facts.of_result(result)))
        yield from _tables(result)
    if section.is_experiment and section.statement.unchecked:
        yield from ("Not checked:", _unchecked(section))


def _unchecked(section: Section) -> str:
    return "\n".join(f"- {escaped(f'{s.step}: {s.reason}')}" for s in section.statement.unchecked)


def escaped(text: str) -> str:
    """Text that stays text: in a paragraph, a heading or a table's cell."""
    text = re.sub(r"[\\`*_\[\]<>|&$~#]", r"\\\g<0>", one_line(text).strip())
    return re.sub(r"^([-+=])|^(\d+)([.)])(?= |$)", lambda m: f"{m[2] or ''}\\{m[1] or m[3]}", text)


def _code(text: str) -> str:
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    padding = " " if "`" in text else ""
    return f"{fence}{padding}{one_line(text)}{padding}{fence}" if text.strip() else ""


def _as_text(formula: Formula) -> str:
    return _code(formula.text)


def _typeset(formula: Formula) -> str:
    if not is_plain_mathematics(formula.latex):
        return _as_text(formula)
    return "$" + one_line(formula.latex).strip().replace("<", r"\lt ").replace(">", r"\gt ").strip() + "$"


def _title(result: Result) -> str:
    return escaped(f"{result.id}: {result.title}" if result.title else result.id)


def _cited(result: Result) -> str:
    label = label_of(result)
    if label == result.id:
        return _title(result)
    return escaped(f"{': '.join(filter(None, (label, result.title)))} ({result.id})")


def _list(lines: list[Fact], mathematics: Callable[[Formula], str] = _as_text) -> str:
    def shown(part: Part) -> str:
        if isinstance(part, Formula):
            return mathematics(part)
        if isinstance(part, Command):
            return _code(part.text)
        return _cell(part) + (" " if str(part).endswith(" ") else "")

    return "\n".join(f"- **{label}:** {''.join(map(shown, parts))}" for label, parts in lines)


def _tables(result: Result) -> list[str]:
    found = [
        *map(grids.stored, result.tables),
        grids.estimates(result.monte_carlo, f"Monte Carlo, {result.id}"),
    ]
    return [_table(grid) for grid in found if grid.rows]


def _table(grid: Grid) -> str:
    if not grid.rows:
        return ""
    rows = [map(escaped, grid.columns), ["---"] * len(grid.columns), *(map(_cell, row) for row in grid.rows)]
    title = f"*{escaped(grid.title)}*\n\n" if grid.title else ""
    return title + "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _cell(cell: Cell) -> str:
    if isinstance(cell, Formula):
        return _as_text(cell).replace("|", r"\|")
    text = escaped(str(cell))
    return f"**{text}**" if isinstance(cell, Verdict) and cell.status == "fail" else text
