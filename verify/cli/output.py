"""What the commands share in writing: JSON and tables on standard output, notes and progress on standard error."""

import json
import math
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import click

json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")


def print_json(fields: Mapping[str, Any]) -> None:
    click.echo(json.dumps({"schema": 1, **fields}, allow_nan=False))


def without_infinity(value: Any) -> Any:
    """JSON has none, so it is the string "inf"."""
    if isinstance(value, dict):
        return {name: without_infinity(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [without_infinity(item) for item in value]
    return "inf" if value == math.inf else value


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """A table's lines, with each column set flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)) for row in rows]


def note(message: str) -> None:
    click.echo(f"lemmacheck: note: {message}", err=True)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """Yield `progress(done, total)`, the callback that long library calls take."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
