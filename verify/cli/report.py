from pathlib import Path
from typing import Any

import click

from verify.cli.checking import check_targets, judging_options, show, workers_option
from verify.cli.manuscripts import check_path, manuscript_among, notes_option, show_manuscript
from verify.cli.output import json_option


@click.command("report")
@click.argument("targets", nargs=-1, metavar="[ID or FILE.py or FILE.tex or results.json]...")
@click.option("--out", type=click.Path(path_type=Path), default="reports", show_default=True, metavar="DIR")
@click.option("--force", is_flag=True, help="Overwrite files in DIR that are not an earlier report's.")
@judging_options
@workers_option
@click.option("--verbose", "-v", is_flag=True, help="Print every claim too, and not only the short answer.")
@notes_option
@json_option
def command(
    targets: tuple[str, ...],
    out: Path,
    force: bool,
    verbose: bool,
    notes: Path | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Check, and write the report in every format.

    It writes results.json, README.md, index.html, errata.tex, verdicts.tex and junit.xml, and exits 0
    whatever the verdicts. Given a stored results.json, it renders that again and computes nothing. For a .tex file
    it writes no LaTeX.
    """
    from verify.report import check_destination, read_report, write_report

    stored = [target for target in targets if target.lower().endswith(".json")]
    if stored and len(targets) > 1:
        raise click.UsageError(
            f"{stored[0]} is rendered as it is, so it cannot be combined with ids or files"
        )
    check_destination(out, force)
    if manuscript := manuscript_among(targets, notes=notes):
        report = check_path(manuscript, notes, **options)
    else:
        report = read_report(Path(stored[0])) if stored else check_targets(targets, **options)
    write_report(report, out, force=force)
    (show if report.chains is None else show_manuscript)(report, as_json, verbose)
    click.echo(f"The report is {out / 'index.html'}", err=True)
