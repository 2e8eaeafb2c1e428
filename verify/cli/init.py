import shlex
from importlib.resources import files
from pathlib import Path

import click

from simulate.support.files import free_paths, write_whole
from verify.cli.manuscripts import is_manuscript, start_notes


@click.command("init")
@click.argument(
    "path", type=click.Path(path_type=Path), default="my_paper.py", metavar="[FILE.py or FILE.tex]"
)
@click.option("--force", is_flag=True, help="Overwrite the file if it exists.")
def command(path: Path, force: bool) -> None:
    """Write a small claim file to start from, or a notes file for a .tex file.  [default: my_paper.py]"""
    if is_manuscript(path):
        return start_notes(path, force)
    if path.is_dir():
        path /= "my_paper.py"
    if path.suffix != ".py":
        raise click.UsageError(f"{path}: a claim file's name must end in .py")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_whole({free_paths([path], force)[0]: [(files("verify") / "starter.py").read_bytes()]}, force)
    click.echo(f"Wrote {path}. Next: lemmacheck check {shlex.quote(str(path))}")
