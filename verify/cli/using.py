"""`--using FILE.py`, which brings a file's processes and quantities to a command."""

from collections.abc import Sequence
from typing import Any

import click

using_option = click.option(
    "--using",
    multiple=True,
    metavar="FILE.py",
    help="Bring this file's processes and quantities. Repeatable.",
)


def read_using(files: Sequence[str]) -> list[Any]:
    if not files:
        return []
    from verify.claims.loading import definitions_in

    return definitions_in(files)
