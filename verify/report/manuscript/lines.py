"""A manuscript's report as a compiler would print it, so that an editor can jump to each `file:line:`."""

from collections.abc import Iterator

import click

from verify.report.manuscript.entries import KINDS, Entry, entries, ranked, totals
from verify.report.screen import Screen
from verify.results import Report

_COLOURS = {"refuted": "red", "suspect": "yellow", "pass": "green"}
_FEW = 10
"""Of the links that accuse nobody, at most this many of a kind are listed unasked."""


def print_manuscript(report: Report, verbose: bool = False) -> None:
    screen = Screen()
    for line in manuscript_lines(report, verbose):
        place, kind, rest = map(screen.safe, line)
        screen.lines.append(click.style(place, bold=True) + click.style(kind, _COLOURS.get(kind)) + rest)
    screen.show()


def manuscript_lines(report: Report, verbose: bool) -> Iterator[tuple[str, str, str]]:
    """Each line as its place, its verdict and the rest."""
    found, hidden = list(entries(report).values()), 0
    for kind in KINDS if verbose else KINDS[:-1]:
        accuses, listed = kind in ("refuted", "suspect"), ranked(found, kind)
        shown = listed if accuses or verbose else listed[:_FEW]
        hidden += len(listed) - len(shown)
        for entry in shown:
            if accuses or verbose:
                yield from _in_full(entry, verbose)
            else:
                yield f"{entry.place}: ", kind, f": {entry.summary}"
    yield "", "", totals(found) + f" --verbose lists the {hidden} left out above." * bool(hidden)


def _in_full(entry: Entry, verbose: bool) -> Iterator[tuple[str, str, str]]:
    result = entry.result
    headline = entry.headline + f"  ({entry.statement})" * bool(entry.statement) if result else entry.summary
    yield f"{entry.place}: ", entry.kind, f": {headline}"
    details = [f"| {entry.excerpt}"] if entry.excerpt else []
    if result is not None:
        details += [entry.summary, entry.witness, entry.context and f"Context: {entry.context}"]
        details += [f"Replay: {result.witness.replay}"] if verbose and result.witness else []
    yield from (("", "", f"    {detail}") for detail in details if detail)
    yield "", "", ""
