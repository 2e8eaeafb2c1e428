"""Results on a terminal or in a pipe."""

from collections.abc import Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from verify.report import facts, grids, numbers, wording
from verify.report.characters import encodable, one_line
from verify.report.facts import Command, Fact
from verify.report.grids import Cell, Grid, Verdict
from verify.report.opening import opening
from verify.report.outline import Outline
from verify.report.proofs import numbered
from verify.results import Constants, Estimate, Report, Result

_STYLE = {"pass": "green", "fail": "bold red", "open": "yellow", "repaired": "cyan"}
_LABEL_WIDTH = 15
_BESIDE_IDS = 52
"""The width of the other columns of claims. Where ids do not fit beside them, the roles are left out."""
_FEW = 40
"""Up to this many claims are all listed and explained in full."""


def print_report(report: Report, verbose: bool = False, why: bool = False) -> None:
    """Print the verdicts, then the failures and open claims. `verbose` explains every claim, `why` adds the proofs."""
    screen = _Screen()
    outline = Outline(report)
    if len(outline.results) == 1:  # one claim, which has two results if a constant has two limits
        for result in report.results:
            screen.title(result, apart=result is not report.results[0])
            _print_result(screen, result)
            if why:
                screen.heading(
                    "Proof" if result.proof else f"There is no proof: the claim is {result.evidence}."
                )
                _print_proof(screen, result)
        _print_estimates(screen, report.monte_carlo)
        return
    full = verbose or len(report.results) <= _FEW
    _print_verdicts(screen, outline, full)
    _print_errata(screen, outline, full)
    for title, results in (
        ("Open", outline.open_results),
        ("Passed", [result for result in report.results if verbose and result.status == "pass"]),
    ):
        if results:
            screen.heading(title)
        for result in results:
            screen.title(result)
            if verbose:
                _print_result(screen, result)
            else:
                screen.facts([Fact(result.evidence.capitalize(), [result.summary])])
    for result in report.results if why else ():
        if result.proof:
            screen.heading(f"Proof of {result.id}")
            screen.facts(facts.claimed(result))
            _print_proof(screen, result)
    _print_estimates(screen, [e for e in report.monte_carlo if verbose or e.outcome == "disagrees"])
    if verbose and report.constants:
        print_constants(report.constants)
    _print_opening(screen, outline)


def print_constants(constants: Constants) -> None:
    """Print the conditions on the constants, and the tuned ones."""
    screen = _Screen()
    for grid in grids.constants(constants):
        screen.heading(grid.title)
        # A formula needs the whole width, so each row is a short block.
        for home, formula, *cells, note in grid.rows:
            screen.facts([Fact(grids.plain(home), [grids.plain(formula)])], indent=0)
            labelled = zip(grid.columns[2:-1], map(grids.plain, cells), strict=True)
            screen.facts([Fact("", ["; ".join(f"{label}: {text}" for label, text in labelled if text)])], 0)
            screen.say(grids.plain(note), "dim", " " * _LABEL_WIDTH)
    for plot in constants.plots:
        screen.heading(plot.title)
        for series in plot.series:
            rows: list[list[Cell]] = [[x, y] for x, y in zip(series.x, series.y, strict=False)]
            screen.grid(Grid("", [plot.x_label, f"{plot.y_label} ({series.label})"], rows))
    if summary := grids.constants_summary(constants):
        screen.heading(summary)


def _print_opening(screen: "_Screen", outline: Outline) -> None:
    """It comes last, where a terminal leaves the reader."""
    first = opening(outline)
    screen.heading(first.answer)
    for paragraph in filter(None, (first.grounds, first.lead)):
        screen.say(paragraph)
    for headline in first.headlines:
        screen.say(f"{headline.label}. {headline.text}", lead="  - ")
    for paragraph in filter(None, (first.failures, first.scope)):
        screen.say(paragraph)


def _print_verdicts(screen: "_Screen", outline: Outline, full: bool) -> None:
    results = outline.report.results
    shown = [r for r in results if full or r.role in ("statement", "experiment") or r.status != "pass"]
    longest = max((len(result.id) for result in shown), default=0)
    screen.grid(grids.claims(shown, roles=longest + _BESIDE_IDS <= screen.console.width))
    if hidden := len(results) - len(shown):
        screen.say(f"{hidden} passing steps and repairs are not listed; --verbose lists them.", "dim")
    if len(outline.statements) > 1:
        screen.say("")
        screen.grid(grids.statements(outline, subjects=False))


def _print_errata(screen: "_Screen", outline: Outline, full: bool) -> None:
    for kind, errata in outline.errata_by_kind.items():
        screen.heading(wording.KIND_TITLE[kind])
        for erratum in errata:
            screen.title(erratum.result)
            if full or kind == "as meant":
                screen.facts(facts.of_erratum(outline, erratum, brief=not full))
            else:
                screen.facts([Fact("Found", [erratum.result.summary]), *facts.observed(erratum.result)])


def _print_result(screen: "_Screen", result: Result) -> None:
    screen.facts(facts.of_result(result))
    for table in result.tables:
        screen.heading(table.title)
        screen.grid(grids.stored(table))
    _print_estimates(screen, result.monte_carlo)


def _print_proof(screen: "_Screen", result: Result) -> None:
    for number, step in numbered(result.proof):
        screen.say(step.text, lead=f"{'  ' * number.count('.')}{number} ")


def _print_estimates(screen: "_Screen", estimates: Sequence[Estimate]) -> None:
    grid = grids.estimates(estimates)
    for estimate, row in zip(estimates, grid.rows, strict=True):
        cells = dict(zip(grid.columns, map(grids.plain, row), strict=True))
        values = [f"{key.lower()} {cells[key]}" for key in ("Exact", "Bound", "Estimate") if cells.get(key)]
        where = f" at {numbers.point(estimate.point)}" if estimate.point else ""
        text = (
            f"{estimate.outcome}: {estimate.quantity}{where}; {', '.join(values)}; samples {cells['Samples']}"
        )
        screen.facts([Fact("Monte Carlo", [text])])


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """rich would exit with status 1, which means that a claim failed."""
        raise BrokenPipeError


class _Screen:
    """Standard output, on which text is never markup and never a control sequence."""

    def __init__(self) -> None:
        self.console = _Console(highlight=False, markup=False, emoji=False)

    def text(self, text: str, style: str = "") -> Text:
        return Text(encodable(one_line(text), self.console.encoding), style)

    def say(self, text: str, style: str = "", lead: str = "") -> None:
        """A paragraph that hangs from its lead."""
        start = self.text(lead)
        for line in self.text(text, style).wrap(self.console, max(self.console.width - len(start), 20)):
            line.rstrip()
            self.console.print(Text.assemble((start.plain, "dim"), line), soft_wrap=True)
            start = Text(" " * len(start))

    def heading(self, text: str) -> None:
        self.console.print()
        self.say(text, "bold")

    def title(self, result: Result, apart: bool = True) -> None:
        if apart:
            self.console.print()
        self.say(": ".join(filter(None, (result.id, result.title or result.status))), _STYLE[result.status])

    def facts(self, lines: list[Fact], indent: int = 2) -> None:
        for fact in lines:
            label, text = fact.label, fact.text
            lead = f"{' ' * indent}{self.text(label).plain:{_LABEL_WIDTH - 1}} "
            if isinstance(fact.parts[0], Command):
                self.console.print(Text.assemble((lead, "dim"), self.text(text)), soft_wrap=True)
            else:
                self.say(text, _STYLE.get(text[:4], "") if label == "Verdict" else "", lead)

    def grid(self, grid: Grid) -> None:
        if not grid.rows:
            return
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for column in grid.columns:
            table.add_column(self.text(column), overflow="fold")
        for row in grid.rows:
            table.add_row(*map(self._cell, row))
        self.console.print(table)

    def _cell(self, cell: Cell) -> Text:
        return self.text(
            grids.plain(cell), _STYLE.get(cell.status or "", "") if isinstance(cell, Verdict) else ""
        )
