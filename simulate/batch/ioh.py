"""Runs in the IOHprofiler format: a directory for each algorithm, a JSON index for each function in it,
and a data file for each size.

The quality is n − distance, rounded down to the stored milestones. Generation t ends at evaluation λt + 1.
"""

from __future__ import annotations

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from simulate.batch.labels import labels
from simulate.batch.pieces import digest
from simulate.program import Program
from simulate.support.errors import InputError
from simulate.support.files import check_writable, entries, write_whole

if TYPE_CHECKING:
    from simulate.batch.stored_runs import Summary

FORMAT_VERSION = "0.3.3"  # readers tell the format by the version of IOHexperimenter that writes it
_PBO = {"onemax": (1, "OneMax"), "leadingones": (2, "LeadingOnes")}
_PREFIX = "lemmacheck-"


def write_ioh(summaries: Sequence[Any], directory: Path, force: bool) -> None:
    if any(isinstance(summary.algorithm, Program) for summary in summaries):
        raise InputError(
            "the IOHprofiler format records fitness values, which a process does not have; export a CSV"
        )
    if not all(isinstance(summary.algorithm.fitness, str) for summary in summaries):
        raise InputError("the IOHprofiler format names its functions, so it takes only a built-in fitness")
    others = sorted({summary.algorithm.fitness for summary in summaries} - set(_PBO))
    functions = _PBO | {name: (101 + i, name.title().replace(":", "")) for i, name in enumerate(others)}
    groups = defaultdict(list)
    for summary in summaries:
        groups[_name(summary), summary.algorithm.fitness].append(summary)

    files: dict[Path, Iterable[bytes]] = {}
    for (name, fitness), members in groups.items():
        number, title = functions[fitness]
        folder = directory / f"{_PREFIX}{re.sub(r'[^a-zA-Z0-9.]+', '-', name)[1:80]}-{digest(name)[:8]}"
        scenarios = []
        for summary in members:
            path = f"data_f{number}_{title}/IOHprofiler_f{number}_DIM{summary.algorithm.n}.dat"
            files[folder / path] = map(_block, _curves(summary))
            runs = [_run(curve) for curve in _curves(summary)]
            scenarios.append({"dimension": summary.algorithm.n, "path": path, "runs": runs})
        index = {
            "version": FORMAT_VERSION,
            "suite": "PBO" if fitness in _PBO else "lemmacheck",
            "function_id": number,
            "function_name": title,
            "maximization": True,
            "algorithm": {"name": name, "info": "simulated by lemmacheck"},
            "experiment_attributes": [{"lam": str(members[0].algorithm.lam)}],
            "attributes": ["evaluations", "raw_y"],
            "scenarios": scenarios,
        }
        files[folder / f"IOHprofiler_f{number}_{title}.json"] = [json.dumps(index).encode()]
    check_ioh_destination(directory, force)
    write_whole(files, force)


def check_ioh_destination(directory: Path, force: bool) -> None:
    check_writable(directory)
    if any(not name.startswith(_PREFIX) for name in entries(directory)) and not force:
        raise InputError(f"{directory} holds other files: choose a new directory, or add to it with --force")


def _name(summary: Summary) -> str:
    named = labels(summary.algorithm)
    scheme = f"(1{'+' if named.pop('selection') == 'plus' else ','}{named.pop('lam')}) EA"
    named |= {"engine": summary.engine} | ({} if summary.budget is None else {"budget": str(summary.budget)})
    return " ".join(
        [scheme, *(f"{key}={text}" for key, text in named.items() if key not in ("n", "fitness"))]
    )


def _curves(summary: Any) -> Iterator[dict[int, int]]:
    """For each run, the quality by evaluation. It starts at evaluation 1, by which readers tell runs apart."""
    n, lam = summary.algorithm.n, summary.algorithm.lam
    for series in summary.series:
        for times, spent in zip(series.milestone_times, series.generations.tolist(), strict=True):
            reached = zip(times.tolist(), series.milestones, strict=True)
            curve = {lam * time + 1: n - distance for time, distance in reached if time >= 0}
            yield curve | {lam * spent + 1: max(curve.values())}


def _block(curve: dict[int, int]) -> bytes:
    return "".join(["evaluations raw_y\n", *(f"{time} {y}\n" for time, y in curve.items())]).encode()


def _run(curve: dict[int, int]) -> dict[str, Any]:
    best = max(curve, key=curve.__getitem__)
    return {"instance": 1, "evals": max(curve), "best": {"evals": best, "y": curve[best], "x": []}}
