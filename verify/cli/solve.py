"""`lemmacheck solve`"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any

import click

from simulate.algorithm import Algorithm
from verify.cli.algorithm_options import algorithm_options
from verify.cli.output import json_option, print_json, progress_bar, without_infinity
from verify.cli.solve_process import LAST_QUANTILE, answer_for_process, times_to_list

if TYPE_CHECKING:
    from verify.chain import Bounded

CUT = 1e-20  # for distributions; their bounds show what it costs
LEAST_SHOWN = 1e-9


@click.command("solve")
@algorithm_options
@click.option("--stop-at", metavar="K", help="End the run at distance K or less.  [default: the optimum]")
@click.option("--target", "targets", multiple=True, metavar="K", help="Also time distance K. Repeatable.")
@click.option("--quantile", "quantiles", multiple=True, metavar="P", help="Such as 0.5. Repeatable.")
@click.option("--at", "times", multiple=True, metavar="T", help="The rate's law at generation T. Repeatable.")
@click.option("--best", type=click.Choice(["rate", "flips"]), help="Under plus: the best one per distance.")
@click.option("--objective", type=click.Choice(["time", "drift"]), help="Of --best.  [default: time]")
@click.option("--whole", is_flag=True, help="Solve every state, however large the chain.")
@click.option("--states", metavar="CSV", help="Write the visits to each state, and the mean from it.")
@click.option("--target-times", metavar="CSV", help="Write the mean time to every distance.")
@click.option("--distribution", metavar="CSV", help="Write the distribution function of the run time.")
@click.option("--schedule", metavar="CSV", help="Write the schedule of --best.")
@click.option("--heat-map", metavar="PNG", help="Draw the visits; also as .pdf or .svg.")
@click.option(
    "--export",
    type=(click.Choice(["storm", "prism"]), str),
    metavar="storm|prism PREFIX",
    help="Write the chain for that model checker, as PREFIX.tra and so on.",
)
@click.option("--force", is_flag=True, help="Replace files that exist.")
@json_option
def command(algorithm: Any, as_json: bool, **options: Any) -> None:
    """The exact expected number of generations, with bounds, from the Markov chain on (distance, rate).

    \b
      lemmacheck solve --n 100 --lam 12 --F 1.2
      lemmacheck solve --using ea.py n=100
    """
    from numba.core.event import install_timer

    request, compiling = _read(algorithm, **options), [0.0]
    with progress_bar("Solving") as progress, install_timer("numba:compiler_lock", compiling.append):
        began = time.perf_counter()
        built_in = isinstance(algorithm, Algorithm)
        fields = _answer(request, progress) if built_in else answer_for_process(algorithm, request)
        elapsed = time.perf_counter() - began
    fields["seconds"] = max(elapsed - sum(compiling), 0)
    if as_json:
        print_json(without_infinity(fields) | {"algorithm": algorithm.describe()})
    else:
        click.echo("\n".join(_lines(fields)))


@dataclass(frozen=True)
class Request:
    algorithm: Algorithm
    stop_at: int | None
    targets: list[int]
    quantiles: list[float]
    times: list[int]
    best: str | None
    objective: str | None
    whole: bool | None
    export: tuple[str, str] | None
    states: str | None
    target_times: str | None
    distribution: str | None
    schedule: str | None
    heat_map: str | None
    force: bool


def _read(algorithm: Algorithm, **options: Any) -> Request:
    """Read the numbers, and make sure of the files before any work is done."""
    from simulate.support.files import free_paths
    from verify.chain.export import export_paths
    from verify.chain.files import check_picture_path
    from verify.language import read_integer, read_rational

    stop_at = options["stop_at"]
    numbers: dict[str, Any] = {
        "whole": options["whole"] or None,
        "stop_at": None if stop_at is None else read_integer(stop_at, "--stop-at"),
        "targets": [read_integer(text, "target") for text in options["targets"]],
        "quantiles": [read_rational(text, "quantile") for text in options["quantiles"]],
        "times": [read_integer(text, "--at") for text in options["times"]],
    }
    request = Request(algorithm, **options | numbers)
    if (request.objective or request.schedule) and not request.best:
        raise click.UsageError("--objective and --schedule need --best")
    if request.best and stop_at is not None:
        raise click.UsageError("--best is about the time to the optimum, so it does not go with --stop-at")
    if request.heat_map is not None:
        check_picture_path(request.heat_map)
    names = ("states", "target_times", "distribution", "schedule", "heat_map")
    exported = export_paths(request.export[1], request.export[0]) if request.export else []
    free_paths([options[name] for name in names if options[name] is not None] + exported, request.force)
    return request


def _answer(request: Request, progress: Callable[[int, int], None]) -> dict[str, Any]:
    import numpy as np

    from verify import chain
    from verify.chain.files import bounded_columns, write_columns

    algorithm, target, force = request.algorithm, request.stop_at, request.force
    method: dict[str, Any] = {"whole": request.whole, "progress": progress}
    # These two come first, so that what is past their limits is refused at once.
    objective = request.objective or "time"
    best = chain.best_schedule(algorithm, request.best, objective, progress) if request.best else None
    if request.export:
        chain.export_chain(algorithm, request.export[1], request.export[0], target=target, force=force)
    if request.states or request.heat_map:
        table = chain.state_table(algorithm, target=target, **method)
        fields = asdict(table.run_time)
    else:
        fields = asdict(chain.solve(algorithm, target=target, **method))

    if request.targets:
        means = chain.target_times(algorithm, request.targets, **method)
        fields["targets"] = [
            {"distance": k, **_named("mean", means[i])} for i, k in enumerate(request.targets)
        ]
    events = chain.Chain(algorithm, cut=CUT)
    if request.quantiles:
        found = events.quantiles(request.quantiles, target=target, progress=progress)
        fields["quantiles"] = [
            {"probability": float(p), "generations": t} for p, t in zip(request.quantiles, found, strict=True)
        ]
    if request.times:
        finished = events.distribution(request.times, target=target)
        levels = events.occupation(request.times, target=target)
        rates = events.rates.tolist() if events.rates.ndim == 1 else [None] * events.rates.shape[1]
        fields["at"] = [
            {
                "generation": t,
                **_named("finished", finished[i]),
                "levels": [{"rate": r, **_named("probability", levels[i, j])} for j, r in enumerate(rates)],
            }
            for i, t in enumerate(request.times)
        ]
    if best and request.best:
        fields["best"] = {"choose": request.best, "objective": objective, "schedule": best.choice.tolist()}
        fields["best"] |= {"mean": best.mean, "mean_bounds": best.mean_bounds}
        if request.schedule:
            columns = {"distance": np.arange(algorithm.n + 1), request.best: best.choice, "drift": best.drift}
            write_columns(columns | bounded_columns("time", best.time), request.schedule, force)

    if request.states:
        chain.write_states(table, request.states, force)
    if request.heat_map:
        from verify.paper.heat_map import write_heat_map

        write_heat_map(table, request.heat_map, force)
    if request.target_times:
        distances = np.arange(target or 0, algorithm.n + 1)
        means = chain.target_times(algorithm, distances.tolist(), **method)
        write_columns({"distance": distances} | bounded_columns("time", means), request.target_times, force)
    if request.distribution:
        times = times_to_list(*events.quantiles([LAST_QUANTILE], target=target, progress=progress))
        columns = bounded_columns("finished", events.distribution(times.tolist(), target=target))
        write_columns({"generation": times} | columns, request.distribution, force)
    return fields


def _named(name: str, number: Bounded) -> dict[str, Any]:
    return {name: number.value, f"{name}_bounds": (number.lower, number.upper)}


def _lines(fields: dict[str, Any]) -> Iterator[str]:
    def mean(of: dict[str, Any]) -> str:
        lower, upper = map(float, of["mean_bounds"])
        return f"{of['mean']:.10g}" + (f", between {lower!r} and {upper!r}" if lower < upper else "")

    yield f"mean generations: {'not given' if fields['mean'] is None else mean(fields)}"
    sd = (
        "not given, since runs too rare to follow may dominate it"
        if fields["sd"] is None
        else f"{fields['sd']:.7g}"
    )
    if fields["mean"] is not None:
        yield f"standard deviation: {sd}"
    yield f"basis: {fields['basis']} ({fields['seconds']:.2f} s)"
    if fields["assumes"]:
        yield f"the bounds assume that {fields['assumes']}; --whole assumes nothing"
    for target in fields.get("targets", ()):
        yield f"to distance {target['distance']}: {mean(target)}"
    for quantile in fields.get("quantiles", ()):
        yield f"quantile {quantile['probability']}: {quantile['generations']:.12g}"
    for moment in fields.get("at", ()):
        finished = f"{moment['finished']:.7g}" if moment["finished"] > LEAST_SHOWN else f"below {LEAST_SHOWN}"
        lower, upper = moment["finished_bounds"]
        if upper - lower > 1e-4:
            finished += f" (proved only between {lower:.4f} and {upper:.4f})"
        yield f"at generation {moment['generation']}: finished with probability {finished}"
        if moment.get("lost"):
            yield f"  the runs that leave the explored states have probability at most {moment['lost']:.1e}"
        for number, level in enumerate(moment["levels"]):
            if level["probability"] > LEAST_SHOWN:
                rate = f"level {number}" if level["rate"] is None else f"rate {level['rate']:.7g}"
                yield f"  running with {rate}: {level['probability']:.7g}"
    if best := fields.get("best"):
        yield f"with the {best['choose']} best for the {best['objective']} at each distance: {mean(best)}"
        if best["mean"]:
            yield f"the algorithm takes {fields['mean'] / best['mean']:.6g} times as long"
