"""The findings as a short Markdown page. Formulas are shown as text, which reads the same rendered or not.

The page has no timing and no version, so that it changes only when a finding does.
"""

import re
from collections.abc import Callable, Iterator

from verify.report import grids, labelled, wording
from verify.report.characters import one_line
from verify.report.formulas import is_plain_mathematics
from verify.report.grids import CellGrid
from verify.report.labelled import Content, Labelled, ShellCommand, Verdict, plain
from verify.report.opening import opening, verdicts
from verify.report.outline import Outline
from verify.report.proofs import numbered, parts_of
from verify.report.remarks import account, misprints, remarks
from verify.results import Formula, Result


def result_markdown(result: Result) -> str:
    """One result for a notebook, with its formulas as LaTeX."""
    return "\n\n".join(filter(None, _result(result, _typeset)))


def report_markdown(outline: Outline) -> str:
    return "\n\n".join(filter(None, _blocks(outline))) + "\n"


def _blocks(outline: Outline) -> Iterator[str]:
    report, first, groups = outline.report, opening(outline), remarks(outline)
    yield f"# {escaped(report.title or 'Checked claims')}"
    yield f"**{escaped(first.answer)}** {escaped(first.grounds)}".rstrip()
    yield f"We found {wording.listed([group.counted for group in groups])}." * bool(groups)
    yield escaped(first.scope)
    if len(outline.sections) > 1:
        yield from ("## Verdicts", _table(verdicts(outline.sections)), wording.COLUMNS_MEANING)
    for group in groups:
        yield f"## {group.title}"
        if group.kind == "misprint":
            yield _table(misprints(outline, group))
            continue
        for remark in group.items:
            yield f"### {remark.serial}. {escaped(remark.title)}"
            yield _list(account(outline, remark))
    if outline.unchecked:
        yield from ("## Not checked", wording.UNCHECKED_MEANING)
        steps = [(each.name, step) for each in outline.unchecked for step in each.statement.unchecked]
        yield _list([Labelled(escaped(name), [f"{step.step}. {step.reason}"]) for name, step in steps])
    yield from _open_claims(outline) if outline.is_long else _claims(outline)
    if report.constants:
        yield from ("## Constants", *map(escaped, grids.constants_summary(report.constants)))
    yield "## Reading on"
    yield "`index.html`, which `lemmacheck report` writes beside this page, has every claim, typeset and with plots."
    yield f"The check is repeated by {_code(wording.rerun(report))}. {wording.left_out(report)}".rstrip()
    yield "\n".join(f"- {_code(command)}" for command in wording.left_out_commands(report))


def _open_claims(outline: Outline) -> Iterator[str]:
    yield "## Open claims" * bool(outline.open_results)
    yield "\n".join(f"- {_title(result)}" for result in outline.open_results)


def _claims(outline: Outline) -> Iterator[str]:
    yield "## All claims" * bool(outline.results)
    for section in outline.sections:
        yield f"### {escaped(': '.join(filter(None, (section.name, section.subject))))}"
        yield escaped(section.description)
        for result in section.results:
            yield from _result(result, _as_text)


def _result(result: Result, mathematics: Callable[[Formula], str]) -> Iterator[str]:
    yield f"**{_title(result)}**"
    steps = [
        Labelled(f"Step {number[:-1]}", [*parts_of(step)] if mathematics is _typeset else [step.text])
        for number, step in numbered(result.proof)
    ]
    yield _list([*labelled.of_result(result), *steps], mathematics)
    if result.witness and result.witness.script:
        yield "This script confirms the witness with mpmath alone:"
        yield "\n".join(f"    {line}".rstrip() for line in map(one_line, result.witness.script.splitlines()))
    yield from map(_table, map(grids.stored, result.tables))
    yield _table(grids.estimates(result.monte_carlo, f"Monte Carlo, {result.id}"))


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


def _list(lines: list[Labelled], mathematics: Callable[[Formula], str] = _as_text) -> str:
    def shown(part: Content) -> str:
        if isinstance(part, Formula):
            return mathematics(part)
        if isinstance(part, ShellCommand):
            return _code(part.text)
        return " " * plain(part).startswith(" ") + _cell(part) + " " * plain(part).endswith(" ")

    return "\n".join(f"- **{label}:** {''.join(map(shown, parts))}" for label, parts in lines)


def _table(grid: CellGrid) -> str:
    if not grid.rows:
        return ""
    rows = [map(escaped, grid.columns), ["---"] * len(grid.columns), *(map(_cell, row) for row in grid.rows)]
    title = f"*{escaped(grid.title)}*\n\n" if grid.title else ""
    return title + "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _cell(cell: Content) -> str:
    if isinstance(cell, Formula):
        return _as_text(cell).replace("|", r"\|")
    text = escaped(plain(cell))
    return f"**{text}**" if isinstance(cell, Verdict) and cell.status == "fail" else text
