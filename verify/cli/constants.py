"""`lemmacheck constants`: why a paper's constants have their values."""

from pathlib import Path

import click

from simulate.support.errors import InputError
from verify.cli.output import json_option, print_json, progress_bar


@click.command("constants")
@click.argument("file", required=False, metavar="[FILE.py]", type=click.Path(path_type=Path))
@click.option("--at", multiple=True, metavar="NAME=VALUE", help="A value to try in place of the paper's.")
@click.option("--F", "factor", metavar="F", help="Short for --at F=….")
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
    file: Path | None,
    at: tuple[str, ...],
    factor: str | None,
    effort: str,
    plot: str | None,
    force: bool,
    as_json: bool,
) -> None:
    """Why a paper's constants have their values.

    Lists every condition that the proofs put on a constant, whether it holds, the values that meet it, and which
    one binds. The exit status is 0 whatever they say.

    \b
      lemmacheck constants
      lemmacheck constants --F 6/5 --json
      lemmacheck constants --plot run-time.png
      lemmacheck constants my_paper.py --at A=3 --at B=2
    """
    from simulate.support.files import free_paths
    from verify.claims.constants import Tuning
    from verify.claims.loading import load
    from verify.language import read_assignments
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
        found = tuning(factor, at=read_assignments(at), effort=effort, progress=progress)
    if plot is not None:
        save_plot(found.plots[0], plot)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_constants(found)
