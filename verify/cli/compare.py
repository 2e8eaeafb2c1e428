"""`lemmacheck compare`"""

from __future__ import annotations

import os
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from verify.cli.algorithm_options import algorithm_flags, read_field
from verify.cli.output import json_option, print_json, progress_bar, without_infinity
from verify.cli.using import chosen_process, fixed_process, parameter_texts, process_options

if TYPE_CHECKING:
    from verify.comparison.verdict import GoodnessOfFit

INCONSISTENT = 1


@click.command("compare")
@click.argument("file", type=click.Path(path_type=Path), metavar="FILE|FOLDER...")
@click.argument("assignments", nargs=-1, metavar="[NAME=VALUE]...")
@algorithm_flags
@process_options
@click.option("--column", metavar="NAME|NUMBER", help="The column of run times.  [default: by its heading]")
@click.option(
    "--unit",
    type=click.Choice(["generations", "evaluations"], case_sensitive=False),
    help="What the times count.  [default: by the heading, or else generations]",
)
@click.option("--budget", metavar="T", help="Runs were stopped at this time, and are then unfinished.")
@click.option(
    "--decimal",
    type=click.Choice(["point", "comma"], case_sensitive=False),
    help="The decimal mark, where the file leaves it open.",
)
@click.option("--name", metavar="NAME", help="The algorithm's name, where a log holds several.")
@click.option(
    "--optimum", metavar="VALUE", help="The value that ends a run in a log.  [default: the fitness's]"
)
@click.option("--alpha", default="0.001", metavar="P", show_default=True, help="The level of the test.")
@json_option
def command(
    file: Path,
    assignments: tuple[str, ...],
    using: tuple[str, ...],
    process: str | None,
    column: str | None,
    unit: str | None,
    budget: str | None,
    decimal: str | None,
    name: str | None,
    optimum: str | None,
    alpha: str,
    as_json: bool,
    **flags: str | None,
) -> int:
    """Test the run times of your own implementation against the exact distribution.

    The file has one line a run, or is a log of IOHprofiler, DEAP or moptipy.
    Exit status: 0 consistent, 1 inconsistent.

    \b
      lemmacheck compare runs.csv --n 100 --lam 12 --F 1.2
      lemmacheck compare log.csv --n 100 --lam 1 --selection plus --rate static --column steps
      lemmacheck compare ioh_data/ --lam 10 --selection plus --rate static
      lemmacheck compare runs.csv --using ea.py n=100
    """
    from simulate.batch.labels import labels
    from verify.comparison.run_file import read_runs
    from verify.language import read_integer, read_rational

    files = [file, *(Path(word) for word in assignments if os.path.exists(word))]
    assignments = tuple(word for word in assignments if not os.path.exists(word))
    given, fixed = {name: text for name, text in flags.items() if text is not None}, None
    if chosen := chosen_process(using, process, assignments):
        given, fixed = {}, fixed_process(chosen, parameter_texts(chosen, assignments, given))
    fields = {name: read_field(name, text) for name, text in given.items()}
    runs = read_runs(
        files,
        fields,
        column,
        decimal,
        name,
        None if optimum is None else float(read_rational(optimum, "optimum")),
        fixed,
    )
    options: dict[str, Any] = {
        "unit": unit or runs.unit or "generations",
        "budget": None if budget is None else read_integer(budget, "budget"),
        "alpha": read_rational(alpha, "alpha"),
        "start_counted": runs.start_counted,
    }
    from verify.comparison.verdict import compare

    with progress_bar("Comparing"):
        result = compare(runs.algorithm, runs.times, finished=runs.finished, **options)
    notes = runs.notes + ["they count evaluations, converted to generations"] * (
        options["unit"] == "evaluations"
    )
    if idle := [f"--{name}" for name in fields if name not in runs.algorithm.fields_in_effect]:
        notes.append(f"this algorithm does not depend on {' or '.join(idle)}")
    if as_json:
        finite = without_infinity(asdict(result))
        print_json(finite | {"algorithm": runs.algorithm.describe(), "unit": options["unit"], "notes": notes})
    else:
        setting = ", ".join(
            f"{name} {text}" for name, text in (fixed.labels() if fixed else labels(runs.algorithm)).items()
        )
        click.echo("\n".join([*_lines(result), "", f"Algorithm: {setting}.", f"File: {'; '.join(notes)}."]))
    return 0 if result.consistent else INCONSISTENT


def _lines(result: GoodnessOfFit) -> list[str]:
    law = f"{result.reference_runs} simulated runs" if result.reference_runs else "the exact distribution"
    p_value = f"p = {result.p_value:.2g}" if result.p_value > 1e-99 else "p < 1e-99"
    verdict = "Consistent" if result.consistent else "Inconsistent"
    lines = [f"{verdict} with {law}: {p_value}, at level {result.alpha:g}."]
    if result.reference_runs:
        lines.append(
            "The exact chain cannot serve this algorithm; the level allows for the simulation's error."
        )
    mean = f"{result.unfinished} unfinished, so no mean" if result.mean is None else f"mean {result.mean:.6g}"
    lines.append(f"{result.runs} run{'s' * (result.runs > 1)}, {mean}.")
    if result.exact_mean is not None:
        spread = "" if result.exact_sd is None else f", with sd {result.exact_sd:.4g}"
        lines[-1] += f" The exact mean is {result.exact_mean:.6g} generations{spread}."
    if result.consistent:
        gap = f"by less than {result.noticed_gap:.1%}" if result.noticed_gap < 1 else "in almost any way"
        hidden = ", or only past the unfinished runs," if result.unfinished else ""
        return [*lines, f"A bug that moves the distribution function {gap}{hidden} may go unnoticed."]
    failed = [test for test in result.tests if len(result.tests) * test.p_value <= result.alpha]
    lines += [f"  {test.test}: {test.text}" for test in failed]
    lines += [
        "",
        *(hint.text + (f" (p = {hint.p_value:.2g})" if hint.p_value else "") for hint in result.hints),
    ]
    return lines + ["No other way of counting and no neighbouring algorithm that was tried fits."] * (
        not result.hints
    )
