"""`lemmacheck simulate`"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import click

import simulate
from simulate.engines import ENGINES
from verify.cli.algorithm_options import algorithm_options, described
from verify.cli.output import json_option, print_json, progress_bar

if TYPE_CHECKING:
    from simulate import Algorithm, Runs


@click.command("simulate")
@algorithm_options
@click.option("--runs", default="100", metavar="RUNS", show_default=True, help="Number of runs.")
@click.option(
    "--seed", default="0", metavar="S", show_default=True, help="The same seed gives the same runs."
)
@click.option("--engine", metavar="|".join(ENGINES), help="How to sample.  [default: the first that applies]")
@click.option("--workers", default="1", metavar="W", show_default=True, help="Threads. They change no run.")
@click.option("--budget", metavar="T", help="Most generations in a run.  [default: from N and L]")
@click.option("--target", "targets", multiple=True, metavar="K", help="Also time distance K. Repeatable.")
@click.option("--trajectories", is_flag=True, help="With --json, add each run's distance and rate over time.")
@json_option
def command(
    algorithm: Algorithm,
    engine: str | None,
    targets: tuple[str, ...],
    trajectories: bool,
    as_json: bool,
    **numbers: str | None,
) -> None:
    """Run an algorithm many times, and count the generations to the optimum.

    \b
      lemmacheck simulate --n 100 --lam 12 --F 1.2
      lemmacheck simulate --using ea.py n=100
    """
    from verify.language import read_integer

    if trajectories and not as_json:
        raise click.UsageError("--trajectories needs --json")
    with progress_bar("Simulating") as progress:
        runs = simulate.run(
            algorithm,
            engine=engine,
            targets=[read_integer(text, "target") for text in targets],
            trajectories=trajectories,
            progress=progress,
            **{name: read_integer(text, name) for name, text in numbers.items() if text is not None},
        )
    if as_json:
        print_json(_fields(runs))
    else:
        click.echo("\n".join(_lines(runs)))


def _fields(runs: Runs) -> dict[str, Any]:
    times = zip(runs.generations.tolist(), runs.finished, strict=True)
    fields = {
        "generations": [time if finished else None for time, finished in times],
        "mean": runs.mean,
        "sd": runs.sd,
        "unfinished": runs.unfinished,
        "why_unfinished": runs.why_unfinished,
        "seconds": runs.seconds,
        "algorithm": described(runs.algorithm),
        "engine": runs.engine,
        "seed": runs.seed,
        "budget": runs.budget,
        "cut": runs.cut,
    }
    if runs.targets:
        fields["targets"] = [
            {"distance": target, "generations": [t if t >= 0 else None for t in column], "mean": mean}
            for target, column, mean in zip(
                runs.targets, runs.target_times.T.tolist(), runs.target_means, strict=True
            )
        ]
    if runs.trajectories:
        fields["trajectories"] = [
            {name: column.tolist() for name, column in vars(trajectory).items()}
            for trajectory in runs.trajectories
        ]
    return fields


def _lines(runs: Runs) -> list[str]:
    count, times = len(runs.generations), runs.generations
    lines = [f"{count} run{'s' * (count > 1)}, engine {runs.engine}, seed {runs.seed}, {runs.seconds:.2f} s"]
    if runs.unfinished:
        lines.append(f"{runs.unfinished} unfinished, so there is no mean: {runs.why_unfinished}")
    elif runs.sd is None:
        lines.append(f"generations: {times[0]}")
    else:
        lines.append(f"mean generations: {runs.mean:.1f} ± {runs.sd / count**0.5:.2f} (standard error)")
        lines.append(f"sd {runs.sd:.1f}, least {times.min()}, most {times.max()}")
    for target, column, mean in zip(runs.targets, runs.target_times.T, runs.target_means, strict=True):
        result = f"reached by {(column >= 0).sum()} of {count}" if mean is None else f"mean {mean:.1f}"
        lines.append(f"to distance {target}: {result}")
    return lines
