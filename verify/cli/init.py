import shlex
from importlib.resources import files
from pathlib import Path

import click


@click.command("init")
@click.argument("path", type=click.Path(path_type=Path), default="my_paper.py", metavar="[FILE.py]")
@click.option("--force", is_flag=True, help="Overwrite the file if it exists.")
def command(path: Path, force: bool) -> None:
    """Write a small claim file to start from.  [default: my_paper.py]"""
    if path.is_dir():
        path /= "my_paper.py"
    if path.suffix != ".py":
        raise click.UsageError(f"{path}: a claim file's name must end in .py")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("wb" if force else "xb") as file:
            file.write((files("verify") / "starter.py").read_bytes())
    except FileExistsError:
        raise click.UsageError(f"{path} exists; choose another name, or overwrite it with --force") from None
    click.echo(f"Wrote {path}. Next: lemmacheck check {shlex.quote(str(path))}")
