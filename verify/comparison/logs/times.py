"""From logged runs to run times: which runs are meant, and when each found the optimum."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields as fields_of
from functools import partial
from typing import Any

from simulate import Algorithm, InputError
from simulate.fitness import checked_fitness, fitness_table
from verify.comparison.logs.logged_run import LoggedRun
from verify.comparison.settings import plain


def chosen(
    runs: Sequence[LoggedRun], given: Mapping[str, Any], name: str | None, notes: list[str]
) -> tuple[list[LoggedRun], Algorithm]:
    """The runs of one algorithm. The `given` fields select among them, and the log supplies the rest."""
    total, fields, runs = len(runs), dict(given), list(runs)

    def select(field: str, flag: str, value_of: Callable[[LoggedRun], Any], wanted: Any) -> Any:
        nonlocal runs
        found = list(dict.fromkeys(map(value_of, runs)))
        shown = ", ".join(str(value)[:60] for value in found[:8])
        if wanted is None and len(found) > 1:
            raise InputError(f"it mixes {field} = {shown}: choose one with --{flag}")
        if wanted is not None and found != [None]:
            runs = [run for run in runs if plain(value_of(run)) == plain(wanted)]
            if not runs:
                raise InputError(f"no run has {field} = {wanted}; it has {shown}")
        return found[0] if wanted is None else wanted

    if name is not None:
        select("algorithm", "name", lambda run: run.name, name)
    fields["n"] = select("n", "n", lambda run: run.n, given.get("n"))
    if fields["n"] is None:
        raise InputError("it does not say what n is: give --n")
    wanted = checked_fitness(given["fitness"], fields["n"]) if "fitness" in given else None
    if wanted is None or any(_fitness(run) == wanted for run in runs) or all(map(_fitness, runs)):
        functions = select("function", "fitness", lambda run: _fitness(run) or run.function, wanted)
        if functions and not _fitness(runs[0]):
            raise InputError(
                f"its function is called {functions[:60]!r}: say with --fitness which one that is"
            )
        fields |= {"fitness": functions} if functions else {}
    select("function", "fitness", lambda run: run.function, None)
    described = {key for run in runs for key in run.setting} & {field.name for field in fields_of(Algorithm)}
    for field in sorted(described, key=lambda field: (field not in given, field)):
        # A flag that contradicts the only setting asks for a comparison with another algorithm.
        sole = field in given and len({run.setting.get(field) for run in runs}) == 1
        if not sole:
            value = select(field, field.replace("_", "-"), partial(_setting, field), given.get(field))
            fields |= {} if value is None else {field: value}
    select("algorithm", "name", lambda run: run.name, None)
    if "lam" not in fields:
        raise InputError("it does not say what lam is: give --lam")
    if len(runs) < total:
        notes.append(f"{len(runs)} of the {total} runs have this setting")
    return runs, Algorithm(**fields)


def _setting(field: str, run: LoggedRun) -> Any:
    return run.setting.get(field)


def _fitness(run: LoggedRun) -> str | None:
    name = re.sub(r"[\W_]", "", run.function or "").lower()
    found = re.fullmatch(r"(onemax|leadingones)\d*|(jump|cliff)(\d+)", name)
    return (found[1] or f"{found[2]}:{found[3]}") if found else None


def times_of(
    runs: Sequence[LoggedRun], algorithm: Algorithm, optimum: float | None, notes: list[str]
) -> tuple[list[int], list[bool]]:
    """For each run, when it found the optimum or how long it went without, and which of the two that is."""
    if runs[0].tool == "DEAP" and len(runs) == 1:
        raise InputError(
            "it looks like a trace of a single run, with a line for each generation: "
            "put the logbooks of many runs into one file or one folder"
        )
    if late := [
        run for run in runs if run.whole and run.values[0][0] not in (0, 1, algorithm.lam, algorithm.lam + 1)
    ]:
        raise InputError(
            f"a run's log begins at time {late[0].values[0][0]}, so it does not show every improvement: "
            "log with the trigger ON_IMPROVEMENT"
        )
    sign = 1 if _maximised(runs) else -1
    optimum = _optimum(runs, algorithm, sign) if optimum is None else optimum
    hits = [
        next((time for time, value in run.values if sign * value >= sign * optimum), None) for run in runs
    ]
    stops = [run.spent for run, hit in zip(runs, hits, strict=True) if hit is None]
    budgeted = not stops or max(stops) - min(stops) <= algorithm.lam
    if len(stops) == len(runs) and not budgeted:
        raise InputError(f"no run reaches the value {optimum:g}: if another value is optimal, give --optimum")
    if not runs[0].whole and len(runs) > 2 and len(set(hits) - {None}) == 1 < len(runs) - len(stops):
        raise InputError(
            "all runs have one time, which looks like their budget: give the log of the improvements"
        )
    notes.append(f"{runs[0].tool}'s log of {len(runs)} runs, each timed until it reaches {optimum:g}")
    if stops:
        notes.append(unfinished_note(len(stops), "ends", "end", "without it"))
    # Without a common budget, a run may have ended on a success that was not logged; trust only what was.
    times = [
        hit if hit is not None else run.spent if budgeted else run.values[-1][0]
        for run, hit in zip(runs, hits, strict=True)
    ]
    return times, [hit is not None for hit in hits]


def unfinished_note(count: int, singular: str, plural: str, rest: str) -> str:
    if count == 1:
        return f"1 run {singular} {rest}, and counts as unfinished"
    return f"{count} runs {plural} {rest}, and count as unfinished"


def _maximised(runs: Sequence[LoggedRun]) -> bool:
    if runs[0].maximised is not None:
        return runs[0].maximised
    return sum(run.values[-1][1] - run.values[0][1] for run in runs) >= 0


def _optimum(runs: Sequence[LoggedRun], algorithm: Algorithm, sign: int) -> float:
    """The fitness's own greatest value; or 0, if the log has the distance; or its negative."""
    if runs[0].optimum is not None:
        return runs[0].optimum
    n, fitness = algorithm.n, algorithm.fitness
    top = n if fitness in ("onemax", "leadingones") else max(fitness_table(fitness, n))
    values = {value for run in runs for _, value in run.values}
    optimum = (top if max(values) > 0 else 0) if sign > 0 else (-top if min(values) < 0 else 0)
    if strange := [x for x in values if abs(x) > top or not (x * 2).is_integer()]:
        raise InputError(
            f"{max(strange):g} is no value of {fitness} on {n} bits: check --n and --fitness, "
            "or if the values are transformed, give --optimum"
        )
    return optimum
