"""Results on a terminal or in a pipe: one claim in full, and a paper through `terminal_paper`."""

from collections.abc import Sequence

from verify.report import grids, labelled, numbers
from verify.report.labelled import Content, Labelled, plain
from verify.report.proofs import numbered
from verify.report.screen import LABEL_WIDTH, Screen
from verify.results import Constants, Estimate, Report, Result


def print_report(report: Report, verbose: bool = False, why: bool = False) -> None:
    """Print the verdicts and the findings. `verbose` explains every claim, and `why` adds the proofs."""
    screen = Screen()
    # One claim has two results if a constant has two limits.
    if len({result.id for result in report.results}) == 1 and not report.left_out:
        for result in report.results:
            _result(screen, result)
            if why:
                screen.heading(
                    "Proof" if result.proof else f"There is no proof: the claim is {result.evidence}."
                )
                _proof(screen, result)
        _estimates(screen, report.monte_carlo)
        screen.show()
        return
    from verify.report.terminal_paper import print_paper  # one claim should start quickly

    for result in report.results if verbose else ():
        _result(screen, result)
    for result in report.results if why else ():
        if result.proof:
            screen.heading(f"Proof of {result.id}")
            screen.labelled(labelled.claimed(result))
            _proof(screen, result)
    if verbose:
        screen.blank()
        _estimates(screen, report.monte_carlo)
    if verbose and report.constants:
        _constants(screen, report.constants)
    screen.blank()
    screen.show()
    print_paper(report, verbose)


def print_constants(constants: Constants) -> None:
    """Print the conditions on the constants, and the tuned ones."""
    screen = Screen()
    _constants(screen, constants)
    screen.show()


def _constants(screen: Screen, constants: Constants) -> None:
    for grid in grids.constants(constants):
        screen.heading(grid.title)
        # A formula needs the whole width, so each row is a short block.
        for home, formula, *cells, note in grid.rows:
            values = zip(grid.columns[2:-1], map(plain, cells), strict=True)
            details = "; ".join(f"{label}: {text}" for label, text in values if text)
            screen.labelled([Labelled(plain(home), [formula]), Labelled("", [details])], indent=0)
            screen.say(plain(note), "dim", " " * LABEL_WIDTH)
    for plot in constants.plots:
        screen.heading(plot.title)
        for series in plot.series:
            rows: list[list[Content]] = [[x, y] for x, y in zip(series.x, series.y, strict=False)]
            screen.grid(grids.CellGrid("", [plot.x_label, f"{plot.y_label} ({series.label})"], rows))
    for summary in grids.constants_summary(constants):
        screen.heading(summary)


def _result(screen: Screen, result: Result) -> None:
    screen.heading(f"{result.id}: {result.title or result.status}", result.status)
    screen.labelled(labelled.of_result(result))
    for table in result.tables:
        screen.heading(table.title)
        screen.grid(grids.stored(table))
    _estimates(screen, result.monte_carlo)


def _proof(screen: Screen, result: Result) -> None:
    for number, step in numbered(result.proof):
        screen.say(step.text, lead=f"{'  ' * number.count('.')}{number} ")


def _estimates(screen: Screen, estimates: Sequence[Estimate]) -> None:
    grid = grids.estimates(estimates)
    for estimate, row in zip(estimates, grid.rows, strict=True):
        cells = dict(zip(grid.columns, map(plain, row), strict=True))
        values = [f"{key.lower()} {cells[key]}" for key in ("Exact", "Bound", "Estimate") if cells.get(key)]
        where = f" at {numbers.point(estimate.point)}" if estimate.point else ""
        text = (
            f"{estimate.outcome}: {estimate.quantity}{where}; {', '.join(values)}; samples {cells['Samples']}"
        )
        screen.labelled([Labelled("Monte Carlo", [text])])
