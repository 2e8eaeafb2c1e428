"""`lemmacheck reproduce`"""

from pathlib import Path

import click

from verify.cli.checking import joined, telling_of_resumption
from verify.cli.cores import cores
from verify.cli.output import aligned, json_option, print_json, progress_bar


@click.command("reproduce")
@click.argument("ids", nargs=-1, metavar="[figure-1 … figure-5 | table-1]")
@click.option("--out", default="figures", metavar="DIR", show_default=True, help="Where to write the files.")
@click.option("--runs", default="100", metavar="RUNS", show_default=True, help="Runs for each setting.")
@click.option(
    "--seed", default="0", metavar="S", show_default=True, help="The same seed gives the same runs."
)
@click.option("--workers", metavar="W", help="Threads. They change no number.  [default: one for each core]")
@click.option("--force", is_flag=True, help="Replace files that have other content.")
@click.option("--fresh", is_flag=True, help="Start again, and do not resume an interrupted job.")
@json_option
def command(
    ids: tuple[str, ...],
    out: str,
    runs: str,
    seed: str,
    workers: str | None,
    force: bool,
    fresh: bool,
    as_json: bool,
) -> None:
    """Make the paper's figures and its table, as PNG and CSV; with no name, all of them."""
    from verify.language import read_integer
    from verify.paper.reproduce import reproduce

    count, number = read_integer(runs, "runs"), read_integer(seed, "seed")
    with progress_bar("Reproducing") as progress:
        made = reproduce(
            joined(ids),
            Path(out),
            runs=count,
            seed=number,
            workers=cores() if workers is None else read_integer(workers, "workers"),
            force=force,
            resume="fresh" if fresh else True,
            progress=telling_of_resumption(progress, "settings"),
        )
    if as_json:
        figures = [
            {"id": one.id, "files": list(map(str, one.files)), **one.table.model_dump()} for one in made
        ]
        return print_json({"runs": count, "seed": number, "figures": figures})
    for one in made:
        if one.id.startswith("table"):
            click.echo("\n".join([one.table.title, *aligned([one.table.columns, *one.table.rows])]))
        click.echo(f"wrote {one.files[0]} and {one.files[1]}")
