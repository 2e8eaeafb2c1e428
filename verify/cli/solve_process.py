"""What `lemmacheck solve` answers for a user's process. Its first integer takes the place of the distance."""

from __future__ import annotations

import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from simulate.support.errors import InputError

if TYPE_CHECKING:
    from verify.processes.process import FixedProcess

DISTRIBUTION_LINES, LAST_QUANTILE = 2000, 1 - 1e-6
_BUILT_IN_ONLY = ("best", "heat_map", "export", "target_times")


def answer_for_process(process: FixedProcess, request: Any) -> dict[str, Any]:
    from verify.chain.files import bounded_columns, write_columns

    for name in _BUILT_IN_ONLY:
        if getattr(request, name):
            raise click.UsageError(
                f"--{name.replace('_', '-')} is for the built-in algorithms, and not for a process"
            )
    whole = process if request.stop_at is None else process.stopped_at(request.stop_at)
    fields = _run_time(whole, others_asked=bool(request.times or request.quantiles or request.distribution))
    if request.targets:
        means = [process.stopped_at(k).run_time() for k in request.targets]
        fields["targets"] = [
            {"distance": k, "mean": x.mean, "mean_bounds": x.mean_bounds}
            for k, x in zip(request.targets, means, strict=True)
        ]
    if request.quantiles:
        found = zip(request.quantiles, whole.quantiles(request.quantiles), strict=True)
        fields["quantiles"] = [{"probability": float(p), "generations": t} for p, t in found]
    if request.times:
        finished = whole.distribution(request.times)
        fields["at"] = [
            {
                "generation": t,
                "finished": finished[i].value,
                "finished_bounds": (finished[i].lower, finished[i].upper),
                "lost": whole.chain.finished(t)[1],
                "levels": [],
            }
            for i, t in enumerate(request.times)
        ]
    if request.states:
        write_columns(whole.state_columns(), request.states, request.force)
    if request.distribution:
        times = times_to_list(*whole.quantiles([LAST_QUANTILE]))
        columns = bounded_columns("finished", whole.distribution(times.tolist()))
        write_columns({"generation": times} | columns, request.distribution, request.force)
    return fields


def times_to_list(last: float) -> Any:
    """The times of the lines that --distribution writes."""
    import numpy as np

    if math.isinf(last):
        raise click.UsageError("the run may never end, so its distribution has no last line; use --at")
    step = int(last) // DISTRIBUTION_LINES + 1
    return np.array(range(0, int(last) + step, step))


def _run_time(process: FixedProcess, others_asked: bool) -> dict[str, Any]:
    """An unbounded process has no bound on its mean, but it has a distribution."""
    from verify.arithmetic.values import TooCostly

    try:
        return asdict(process.run_time())
    except InputError as error:
        if not (others_asked and isinstance(error, TooCostly)):
            raise
        return {
            "mean": None,
            "sd": None,
            "mean_bounds": (0.0, math.inf),
            "basis": str(error),
            "assumes": None,
        }
