"""`lemmacheck constants`: why F has its value, and the slack in the other constants."""

from pathlib import Path

import click

from simulate.support.errors import InputError
from verify.cli.output import json_option, print_json, progress_bar


@click.command("constants")
@click.argument("file", required=False, metavar="[FILE.py]", type=click.Path(path_type=Path))
@click.option("--F", "factor", metavar="F", help="The value to try.  [default: the paper's, 32]")
@click.option(
    "--effort",
    type=click.Choice(["quick", "standard", "thorough"], case_sensitive=False),
    default="quick",
    show_default=True,
    help="How hard to search, and how many run times to compute.",
)
@click.option("--plot", metavar="FILE", help="Draw the run time against F, as a .png or .svg file.")
@click.option("--force", is_flag=True, help="Replace that file if it exists.")
@json_option
def command(
    file: Path | None, factor: str | None, effort: str, plot: str | None, force: bool, as_json: bool
) -> None:
    """Why F = 32, and the slack in the other constants.

    Lists every condition that the proofs put on F, whether it holds, the smallest F that meets it, and which
    one binds. The exit status is 0 whatever they say.

    \b
      lemmacheck constants
      lemmacheck constants --F 6/5 --json
      lemmacheck constants --plot run-time.png
      lemmacheck constants my_paper.py
    """
    from simulate.support.files import free_paths
    from verify.claims.constants import Tuning
    from verify.claims.loading import load
    from verify.report import print_constants, save_plot

    if file is None:
        from verify.paper.constants import CONSTANTS as tuning
    elif isinstance(given := load(file).constants, Tuning):
        tuning = given
    else:
        raise InputError(f"{file} has no constants: give its Paper the argument constants=Tuning(...)")
    if plot is not None:
        if Path(plot).suffix.lower() not in (".png", ".svg"):
            raise InputError(f"cannot save a plot as {plot}: its name must end in .png or .svg")
        if not tuning.plots:
            raise InputError(f"{file} has no plot to save: give its Tuning the argument plots=[...]")
        free_paths([plot], force)
    with progress_bar("Tuning") as progress:
        found = tuning(factor, effort=effort, progress=progress)
    if plot is not None:
        save_plot(found.plots[0], plot)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_constants(found)
