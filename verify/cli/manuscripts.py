"""What `check`, `report` and `init` do with a .tex file."""

import os
import shlex
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from simulate.support.errors import InputError
from simulate.support.files import free_paths, write_whole
from verify.cli.checking import FAILED, OPEN, read_judging
from verify.cli.cores import cores
from verify.cli.output import note, print_json, progress_bar

if TYPE_CHECKING:
    from verify.manuscript.tex.files import Files
    from verify.results import Report

_POLL_SECONDS = 0.2

notes_option = click.option(
    "--notes",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Context for a .tex file; `init` starts one.",
)


def watching_options(command: Callable[..., Any]) -> Callable[..., Any]:
    watch = click.option("--watch", is_flag=True, help="Check a .tex file again whenever it is saved.")
    fail_on = click.option(
        "--fail-on",
        type=click.Choice(["refuted", "suspect", "open"]),
        help="The mildest verdict on a .tex file whose exit status is not 0.  [default: open]",
    )
    return notes_option(watch(fail_on(command)))


def is_manuscript(target: str | Path) -> bool:
    return str(target).lower().endswith((".tex", ".ltx", ".latex"))


def manuscript_among(targets: Sequence[str], **flags: Any) -> Path | None:
    """The .tex file, if the targets are one. The flags are those that only it can have."""
    if not any(map(is_manuscript, targets)):
        for name in (name for name, value in flags.items() if value):
            raise click.UsageError(f"--{name.replace('_', '-')} needs a .tex file")
        return None
    if len(targets) > 1:
        raise click.UsageError(
            "give one .tex file and nothing else; the files that it includes are read with it"
        )
    return Path(targets[0])


def check_files(
    files: "Files", notes: Path | None, workers: str | None, fresh: bool, **judging: Any
) -> "Report":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from verify.manuscript.run import check_manuscript

    if judging["at"]:
        raise click.UsageError('--at does not apply to a .tex file; write "let n = 100" in a notes file')
    arguments = {"effort": judging["effort"]}
    # To read a number loads sympy, which a manuscript whose verdicts are all cached does without.
    if judging["seed"] != "0" or judging["budget"] is not None:
        arguments = {name: value for name, value in read_judging(**judging).items() if name != "at"}
    count = cores()
    if workers is not None:
        from verify.language import read_integer

        count = read_integer(workers, "workers")
    with progress_bar("Checking") as progress:
        return check_manuscript(files, notes, workers=count, fresh=fresh, progress=progress, **arguments)


def check_path(path: Path, notes: Path | None, **options: Any) -> "Report":
    from verify.manuscript.tex.files import Files

    return check_files(Files(path), notes, **options)


def show_manuscript(
    report: "Report", as_json: bool, verbose: bool = False, fail_on: str | None = None
) -> int:
    """Print the report, and return its exit status."""
    if as_json:
        print_json(report.as_json())
    else:
        from verify.report.manuscript.lines import print_manuscript

        print_manuscript(report, verbose)
    for unread in report.unread:
        if unread.cause.kind == "manuscript.internal_error":
            note(f"{unread.source.file}:{unread.source.line}: {unread.reason}")
    counted = {"refuted": (), "suspect": ("suspect",)}.get(fail_on or "")
    is_open = any(r.status == "open" and (counted is None or r.evidence in counted) for r in report.results)
    return FAILED if any(result.status == "fail" for result in report.results) else OPEN * is_open


def watch_manuscript(path: Path, notes: Path | None, as_json: bool, verbose: bool, **options: Any) -> None:
    """Until it is interrupted. A file that is saved half-written gives an error, and the next save is awaited."""
    from verify.manuscript.tex.files import Files

    if not path.is_file():
        raise InputError(f"cannot read {path}: it is not a file")
    while True:
        files = Files(path)
        if notes is not None:
            files.depend_on(notes)
        try:
            show_manuscript(check_files(files, notes, **options), as_json, verbose)
        except InputError as error:
            click.echo(f"lemmacheck: error: {error}", err=True)
        options["fresh"] = False
        click.echo("lemmacheck: watching for changes; Ctrl-C stops", err=True)
        while not files.changed():
            time.sleep(_POLL_SECONDS)
        time.sleep(_POLL_SECONDS)  # an editor may save in several steps
        if not as_json:
            click.clear()


def start_notes(path: Path, force: bool) -> None:
    from verify.manuscript.template import notes_template
    from verify.manuscript.tex.files import Files

    notes = free_paths([path.with_suffix(".notes")], force)[0]
    write_whole({notes: [notes_template(Files(path)).encode(errors="replace")]}, force)
    click.echo(
        f"Wrote {notes}. Next: {shlex.join(['lemmacheck', 'check', str(path), '--notes', str(notes)])}"
    )
