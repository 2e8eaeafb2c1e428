"""`lemmacheck sweep`"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import simulate
from simulate.engines import ENGINES
from verify.cli.algorithm_options import FLAGS, algorithm_flags, described
from verify.cli.cores import cores
from verify.cli.output import aligned, json_option, note, print_json, progress_bar
from verify.cli.using import chosen_process, fixed_process, parameter_texts, process_options

if TYPE_CHECKING:
    from simulate.batch.study import Study, Summary
    from verify.processes.process import Process

PATH = click.Path(path_type=Path)


@click.command("sweep")
@click.argument("arguments", nargs=-1, metavar="[SWEEP.toml | NAME=VALUES...]")
@algorithm_flags
@process_options
@click.option("--runs", metavar="RUNS", help="Runs of each setting.  [default: 100]")
@click.option("--seed", metavar="S", help="The same seed gives the same runs.  [default: 0]")
@click.option("--engine", metavar="|".join(ENGINES), help="How to sample.  [default: the first that applies]")
@click.option("--budget", metavar="T", help="Most generations in a run.  [default: from N and L]")
@click.option(
    "--store", "--out", type=PATH, default="sweep", show_default=True, metavar="DIR", help="Keeps the runs."
)
@click.option(
    "--merge", multiple=True, type=PATH, metavar="DIR", help="First copy in this store. Repeatable."
)
@click.option("--workers", metavar="W", help="Local processes.  [default: one for each core]")
@click.option("--scheduler", metavar="ADDRESS", help="Send the work to this Dask scheduler.")
@click.option("--piece", metavar="RUNS", help="Runs that are played and stored together. It changes no run.")
@click.option("--csv", type=PATH, metavar="FILE", help="Export the runs as tidy CSV.")
@click.option("--ioh", type=PATH, metavar="DIR", help="Export the runs for IOHanalyzer.")
@click.option("--force", is_flag=True, help="Let an export replace files.")
@json_option
def command(
    arguments: tuple[str, ...],
    using: tuple[str, ...],
    process: str | None,
    store: Path,
    merge: tuple[Path, ...],
    csv: Path | None,
    ioh: Path | None,
    force: bool,
    as_json: bool,
    **given: Any,
) -> None:
    """Run a grid of algorithms and sizes, and store the runs.

    The flags of an algorithm take lists (10,20,50) and ranges (10..50:10, 100..1e4:x10), and override the
    file. After an interruption, the same command goes on. Without a grid, it shows what the store holds.

    \b
      lemmacheck sweep --n 1000,2000 --lam 12,50 --F 1.2 --runs 200 --store runs
      lemmacheck sweep study.toml --store runs --csv runs.csv
      lemmacheck sweep --store runs --merge other-runs
      lemmacheck sweep --using ea.py n=100..1000:100 --store runs
    """
    from simulate.batch.ioh import check_ioh_destination
    from simulate.batch.tidy import check_csv_destination

    given = {name: value for name, value in given.items() if value not in (None, ())}
    if chosen := chosen_process(using, process, arguments[1:]):
        if ioh:
            raise click.UsageError("--ioh records fitness values, which a process does not have; use --csv")
        plan, idle = _plan_for_process(chosen, arguments, given), list[str]()
    else:
        plan, idle = _plan(Path(arguments[0]) if arguments else None, given)
    places = [place.resolve() for place in (store, csv, ioh) if place]
    if len(set(places)) < len(places):
        raise click.UsageError("the store and each export need a path of their own")
    if csv:
        check_csv_destination(csv, force)
    if ioh:
        check_ioh_destination(ioh, force)
    sources = [simulate.Store(other).directory for other in merge]
    if sources or not plan:
        opened = simulate.Store(store, create=bool(sources))
        for source in sources:
            note(f"{opened.merge(source):,} new runs from {source}")
        study = None if plan else opened.study()
        if opened.damaged:
            note(f"{len(opened.damaged)} damaged, and left out: {min(opened.damaged)}; sweep again to mend")
    if plan:
        with progress_bar("Sweeping") as progress:
            study = simulate.sweep(store=store, progress=progress, notify=note, **plan)
    assert study is not None
    if csv:
        study.write_csv(csv, force)
    if ioh:
        study.write_ioh(ioh, force)
    if idle:
        note(f"no algorithm of the grid depends on {' or '.join(idle)}")
    if as_json:
        print_json({"store": str(store), "settings": [_fields(summary) for summary in study.summaries]})
    else:
        click.echo("\n".join(_lines(study)))


for option in command.params:
    option.multiple |= option.name in FLAGS


def _plan(file: Path | None, given: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The arguments of `simulate.sweep`, if there is a grid, and the fields that were given in vain."""
    from verify.cli.grids import algorithms_of, listed, read_sweep_file

    if not file and given.keys() <= {"workers", "scheduler", "piece"}:  # they only say how runs are played
        return {}, []
    grids, options = read_sweep_file(file) if file else ([{}], {})
    flags = {name: listed(given.pop(name)) for name in FLAGS if name in given}
    plan = _options(options | given)
    grids = [grid | flags for grid in grids]
    plan["algorithms"] = algorithms_of(grids, plan["runs"])
    effective = {name for algorithm in plan["algorithms"] for name in algorithm.fields_in_effect}
    return plan, sorted({name for grid in grids for name in grid} - effective)


def _plan_for_process(
    process: Process, assignments: tuple[str, ...], given: dict[str, Any]
) -> dict[str, Any]:
    from verify.cli.grids import combinations_of

    flags = {name: ",".join(given.pop(name)) for name in FLAGS if name in given}
    plan, texts = _options(given), parameter_texts(process, assignments, flags)
    return plan | {
        "algorithms": [fixed_process(process, one) for one in combinations_of(texts, plan["runs"])]
    }


def _options(texts: dict[str, Any]) -> dict[str, Any]:
    from verify.language import read_integer

    read = {
        name: text if name in ("engine", "scheduler") else read_integer(text, name)
        for name, text in texts.items()
    }
    return {"runs": 100, "workers": cores()} | read


def _fields(summary: Summary) -> dict[str, Any]:
    times = zip(summary.generations.tolist(), summary.finished, strict=True)
    return {
        "algorithm": described(summary.algorithm),
        "engine": summary.engine,
        "budget": summary.budget,
        "seeds": summary.seeds,
        "runs": len(summary.generations),
        "unfinished": summary.unfinished,
        "missing": summary.missing,
        "mean": summary.mean,
        "sd": summary.sd,
        "generations": [time if finished else None for time, finished in times],
    }


def _lines(study: Study) -> list[str]:
    """What all settings share, and a table of the rest."""
    from simulate.batch.labels import labels

    summaries = study.summaries
    if not summaries:
        return ["The store has no runs yet."]
    rows = [labels(summary.algorithm) | _cells(summary) for summary in summaries]
    own = dict.fromkeys(
        name for summary in summaries for name in labels(summary.algorithm) if name not in FLAGS
    )
    setup = [name for name in (*FLAGS, *own, "engine", "budget", "seeds") if any(name in row for row in rows)]
    sizes = ("n", "lam", *(name for name in own if name != "process"))
    shared = [name for name in setup if name not in sizes and len({row.get(name) for row in rows}) == 1]
    columns = [name for name in setup if name not in shared] + ["runs", "mean", "std. error", "sd"]
    columns += [name for name in ("unfinished", "missing") if any(row[name] != "0" for row in rows)]
    table = [columns, *([row.get(name, "-") for name in columns] for row in rows)]
    lines = [", ".join(f"{name} {rows[0][name]}" for name in shared if name in rows[0])]
    lines += aligned(table)
    if "unfinished" in columns:
        lines.append(
            "A setting with unfinished runs has no mean. A larger --budget lets runs go on for longer."
        )
    if "missing" in columns:
        lines.append("Missing runs were asked for and are not stored. The sweep's command plays them.")
    return lines


def _cells(summary: Summary) -> dict[str, str]:
    count, mean, sd = len(summary.generations), summary.mean, summary.sd
    return {
        "engine": summary.engine,
        "budget": "default" if summary.budget is None else str(summary.budget),
        "seeds": ",".join(map(str, summary.seeds)),
        "runs": str(count),
        "mean": "-" if mean is None else f"{mean:.2f}",
        "std. error": "-" if sd is None else f"{sd / count**0.5:.2f}",
        "sd": "-" if sd is None else f"{sd:.2f}",
        "unfinished": str(summary.unfinished),
        "missing": str(summary.missing),
    }
