from typing import Any

import click

from verify.cli.checking import check_targets, judging_options, proof_options, show, workers_option
from verify.cli.output import json_option


@click.command("check")
@click.argument("targets", nargs=-1, metavar="[ID or FILE.py]...")
@judging_options
@workers_option
@click.option("--verbose", "-v", is_flag=True, help="Explain the claims that pass, too.")
@proof_options
@json_option
def command(
    targets: tuple[str, ...],
    verbose: bool,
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
    """
    return show(check_targets(targets, **options), as_json, verbose, why, latex, script)
