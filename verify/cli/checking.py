"""What `check`, `claim` and `report` share."""

import itertools
import os
from collections.abc import Callable, Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from verify.cli.cores import cores
from verify.cli.output import note, print_json, progress_bar

if TYPE_CHECKING:
    from verify.results import Report

FAILED, OPEN = 1, 3
_LONGEST = Fraction(10**9)


def judging_options(command: Callable[..., Any]) -> Callable[..., Any]:
    options = [
        click.option(
            "--at", multiple=True, metavar="NAME=VALUE", help="Fix a variable, or change a constant."
        ),
        click.option(
            "--effort",
            type=click.Choice(["quick", "standard", "thorough"], case_sensitive=False),
            default="quick",
            show_default=True,
            help="How many points, sizes and samples.",
        ),
        click.option(
            "--seed", default="0", show_default=True, metavar="S", help="Seeds the search and the sampling."
        ),
        click.option(
            "--budget", metavar="SECONDS", help="Processor time for one claim, after which it is undecided."
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def workers_option(command: Callable[..., Any]) -> Callable[..., Any]:
    """The flags of a long job."""
    workers = click.option("--workers", metavar="W", help="Processes to use.  [default: one for each core]")
    fresh = click.option("--fresh", is_flag=True, help="Start again, and do not resume an interrupted check.")
    return workers(fresh(command))


def proof_options(command: Callable[..., Any]) -> Callable[..., Any]:
    why = click.option("--why", is_flag=True, help="Print the proof of what is proved, as numbered steps.")
    latex = click.option("--latex", is_flag=True, help="Print only the proofs, as LaTeX for an appendix.")
    script = click.option(
        "--script", is_flag=True, help="Print only a short mpmath script that confirms each failure."
    )
    return why(latex(script(command)))


def read_judging(at: Sequence[str], effort: str, seed: str, budget: str | None) -> dict[str, Any]:
    from verify.language import read_assignments, read_integer, read_rational

    # A list is an instance of a claim about all processes, which reads it itself.
    lists = dict(entry.split("=", 1) for entry in at if entry.partition("=")[2].lstrip().startswith("["))
    numbers = read_assignments([entry for entry in at if entry.partition("=")[0] not in lists])
    return {
        "at": {name.strip(): value for name, value in lists.items()} | numbers,
        "effort": effort,
        "seed": read_integer(seed, "seed"),
        "budget": None if budget is None else float(min(read_rational(budget, "budget"), _LONGEST)),
    }


def check_targets(targets: Sequence[str], workers: str | None, fresh: bool, **judging: Any) -> "Report":
    """Targets are claim files and ids; the ids refer to the files, or without files to the built-in paper."""
    # The workers fill the cores, and OpenBLAS's threads would spin against them. It reads this as numpy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from verify.claims.run import check
    from verify.language import read_integer

    arguments = read_judging(**judging)
    files = [Path(target) for target in targets if _is_file(target)]
    ids = joined([target for target in targets if not _is_file(target)])
    count = cores() if workers is None else read_integer(workers, "workers")
    with progress_bar("Checking") as progress:
        arguments |= {
            "resume": "fresh" if fresh else True,
            "progress": telling_of_resumption(progress, "checks"),
        }
        return check(*(files or [_built_in(ids)]), only=ids, workers=count, **arguments)


def telling_of_resumption(progress: Callable[[int, int], None], pieces: str) -> Callable[[int, int], None]:
    """A long job first reports what was finished before it began."""
    calls = itertools.count()

    def telling(done: int, total: int) -> None:
        if next(calls) == 0 and done:
            message = f"resuming: {done} of {total} {pieces} were already finished; --fresh starts again"
            click.echo(f"lemmacheck: {message}", err=True)
        progress(done, total)

    return telling


def show(
    report: "Report",
    as_json: bool,
    verbose: bool = False,
    why: bool = False,
    latex: bool = False,
    script: bool = False,
    **fields: Any,
) -> int:
    """Print a report, and return its exit status."""
    for name, value in {name: value for r in report.results for name, value in r.assumed.items()}.items():
        note(f"{name} is not declared, so it is {value} as in the built-in paper; give it a range or a value")
    if as_json:
        print_json(report.as_json() | fields)
    elif script:
        _print_scripts(report)
    elif latex:
        from verify.report import proofs_latex

        click.echo(proofs_latex(report), nl=False)
    else:
        from verify.report import print_report

        print_report(report, verbose=verbose, why=why)
    # Claims that are ours do not count against a paper, unless nothing else was checked.
    counted = [result for result in report.results if not result.ours] or report.results
    statuses = {result.status for result in counted}
    return FAILED if "fail" in statuses else OPEN if "open" in statuses else 0


def _print_scripts(report: "Report") -> None:
    failures = [result for result in report.results if result.status == "fail"]
    scripts = {r.id: r.witness.script for r in failures if r.witness and r.witness.script}
    click.echo("\n\n".join(scripts.values()), nl=False)
    for result in failures:
        if result.id not in scripts:
            note(f"{result.id} has no script: mpmath cannot reach its witness")
    if not failures:
        note("nothing failed, so there is no script")


def _built_in(ids: Sequence[str]) -> Any:
    from verify.paper.assembly import paper_for

    return paper_for(ids)


def _is_file(target: str) -> bool:
    return target.lower().endswith(".py") or "/" in target or os.sep in target


def joined(words: Sequence[str]) -> list[str]:
    """`check Lemma 19`, without quotes, names one statement."""
    ids: list[str] = []
    for word in words:
        if ids and word[:1].isdigit() and ids[-1].isalpha():
            ids[-1] += f" {word}"
        else:
            ids.append(word)
    return ids
