"""Lines for a terminal or a pipe, in which text is never markup and never a control sequence."""

import os
import shutil
import sys
import textwrap
from collections.abc import Iterable
from itertools import zip_longest
from typing import Any

import click

from verify.report.characters import encodable, one_line
from verify.report.grids import CellGrid
from verify.report.labelled import Content, Labelled, ShellCommand, Verdict, plain

_STYLES: dict[str | None, dict[str, Any]] = {
    "pass": {"fg": "green"},
    "fail": {"fg": "red", "bold": True},
    "open": {"fg": "yellow"},
    "repaired": {"fg": "cyan"},
    "bold": {"bold": True},
    "dim": {"dim": True},
}
LABEL_WIDTH = 15
_NARROWEST = 20
"""Text is not wrapped more tightly than this, however narrow the terminal says it is."""


class Screen:
    """It collects its lines, so that a caller can count them before they are shown."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.width = shutil.get_terminal_size().columns
        self.encoding = getattr(sys.stdout, "encoding", None) or "utf-8"

    def show(self) -> None:
        # Line by line, since a reader that stops early is noticed only at the next write.
        for line in self.lines:
            click.echo(line, color=False if os.environ.get("NO_COLOR") else None)

    def blank(self) -> None:
        self.lines += [""] * bool(self.lines and self.lines[-1])

    def say(self, text: str, style: str | None = None, lead: str = "", marked: Verdict | None = None) -> None:
        """A paragraph that hangs from its lead. `marked` is a verdict in it, which gets its colour."""
        lead = self.safe(lead)
        for line in _wrapped(self.safe(text), max(self.width - len(lead), _NARROWEST)):
            if marked:
                line = line.replace(marked.text, _styled(marked.text, marked.status), 1)
            self.lines.append(_styled(lead, "dim") + _styled(line, style))
            lead = " " * len(lead)

    def command(self, text: str, lead: str = "  ") -> None:
        """On one line however long, so that it can be copied."""
        self.lines.append(_styled(self.safe(lead), "dim") + self.safe(text))

    def heading(self, text: str, style: str = "bold") -> None:
        self.blank()
        self.say(text, style)

    def labelled(self, lines: Iterable[Labelled], indent: int = 2) -> None:
        for line in lines:
            lead = f"{' ' * indent}{self.safe(line.label):{LABEL_WIDTH - 1}} "
            if isinstance(line.parts[0], ShellCommand):
                self.command(line.text, lead)
            else:
                verdict = next((part for part in line.parts if isinstance(part, Verdict)), None)
                self.say(line.text, lead=lead, marked=verdict)

    def grid(self, grid: CellGrid) -> None:
        if not grid.rows:
            return
        rows: list[list[Content]] = [[*grid.columns], *grid.rows]
        texts = [[self.safe(plain(cell)) for cell in row] for row in rows]
        widths = _column_widths(list(zip(*texts, strict=True)), self.width)
        for row, cells in zip(rows, texts, strict=True):
            plain_style = "bold" if row is rows[0] else None
            styles = [cell.status if isinstance(cell, Verdict) else plain_style for cell in row]
            for parts in zip_longest(*map(_wrapped, cells, widths), fillvalue=""):
                padded = zip(parts, styles, widths, strict=True)
                line = "  ".join(
                    _styled(text, style) + " " * (width - len(text)) for text, style, width in padded
                )
                self.lines.append(line.rstrip())

    def safe(self, text: str) -> str:
        """On one line, and in the encoding of the output."""
        return encodable(one_line(text), self.encoding)


def _styled(text: str, style: str | None) -> str:
    return click.style(text, **_STYLES[style]) if text.strip() and style in _STYLES else text


def _wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, break_on_hyphens=False)


def _column_widths(columns: list[tuple[str, ...]], room: int) -> list[int]:
    """Columns give up the room beyond their longest word first, so that ids and numbers stay whole."""
    widths = [max(1, *map(len, column)) for column in columns]
    words = [max((len(word) for text in column for word in text.split()), default=1) for column in columns]
    while sum(widths) + 2 * (len(widths) - 1) > room and max(widths) > 1:
        spare = [width - word for width, word in zip(widths, words, strict=True)]
        measure = spare if max(spare) > 0 else widths
        widths[measure.index(max(measure))] -= 1
    return widths
