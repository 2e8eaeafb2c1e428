from pathlib import Path
from typing import Any

import click

from verify.cli.checking import check_targets, judging_options, proof_options, show, workers_option
from verify.cli.manuscripts import (
    check_path,
    manuscript_among,
    show_manuscript,
    watch_manuscript,
    watching_options,
)
from verify.cli.output import json_option


@click.command("check")
@click.argument("targets", nargs=-1, metavar="[ID or FILE.py or FILE.tex]...")
@judging_options
@workers_option
@click.option("--verbose", "-v", is_flag=True, help="Explain the claims that pass, too.")
@watching_options
@proof_options
@json_option
def command(
    targets: tuple[str, ...],
    verbose: bool,
    notes: Path | None,
    watch: bool,
    fail_on: str | None,
    why: bool,
    latex: bool,
    script: bool,
    as_json: bool,
    **options: Any,
) -> int:
    """Check the built-in paper, or your own.

    \b
      lemmacheck check
      lemmacheck check "Lemma 14" lemma-10.b
      lemmacheck check lemma-19.second --at n=1e5 --at lam=200 --at k=10 --at r=32
      lemmacheck check my_paper.py
      lemmacheck check paper.tex --notes paper.notes --watch
    """
    if manuscript := manuscript_among(targets, notes=notes, watch=watch, fail_on=fail_on):
        if watch:
            watch_manuscript(manuscript, notes, as_json, verbose, **options)
        report = check_path(manuscript, notes, **options)
        if why or latex or script:
            return show(report, as_json, verbose, why, latex, script)
        return show_manuscript(report, as_json, verbose, fail_on)
    return show(check_targets(targets, **options), as_json, verbose, why, latex, script)
