"""Make the paper's figures: share out their runs and chains, and write each as an image and as CSV."""

import csv
import io
import re
import tempfile
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Event, Semaphore
from typing import Any, Literal

import numpy as np

from simulate.algorithm import Algorithm
from simulate.runner import run
from simulate.support.checkpoint import Checkpoint
from simulate.support.errors import InputError
from simulate.support.files import check_plain, check_writable, exists, write_whole
from simulate.values import MAX_SEED, MAX_WORKERS, integer
from verify.chain import solve
from verify.paper.experiments import FIGURES
from verify.paper.experiments.design import RUNS, Data, Figure, run_times
from verify.report import save_plot
from verify.results import Plot, Table

FORMAT_VERSION = 1
MAX_RUNS = 10**5
CHAINS_AT_ONCE = 2  # a chain takes a few hundred MB, while simulated runs take next to none

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Reproduced:
    id: str
    table: Table
    files: tuple[Path, Path]


def reproduce(
    ids: Sequence[str],
    directory: Path,
    *,
    runs: int = RUNS,
    seed: int = 0,
    workers: int = 1,
    force: bool = False,
    resume: bool | Literal["fresh"] = False,
    progress: Progress | None = None,
) -> list[Reproduced]:
    """Write ID.png and ID.csv for each of the ids, or for all. The numbers do not depend on `workers`."""
    figures = [FIGURES[id] for id in dict.fromkeys(map(_known, ids))] or list(FIGURES.values())
    runs, seed = integer(runs, "runs", 2, MAX_RUNS), integer(seed, "seed", 0, MAX_SEED)
    workers = integer(workers, "workers", 1, MAX_WORKERS)
    paths = {
        figure.id: (directory / f"{figure.id}.png", directory / f"{figure.id}.csv") for figure in figures
    }
    setup = {"runs": str(runs), "seed": str(seed), "lemmacheck_format": str(FORMAT_VERSION)}
    check_writable(directory)
    for image, sheet in paths.values():
        _refuse_early(image, sheet, setup, force)

    with Checkpoint(["reproduce", sorted(paths), setup], enabled=bool(resume)) as checkpoint:
        if resume == "fresh":
            checkpoint.clear()
        _work_off(_jobs(figures, runs, seed), checkpoint, workers, progress or (lambda done, total: None))
        data = Data(
            times=lambda algorithm: np.array(checkpoint.pieces[_name("runs", algorithm)]),
            exact=lambda algorithm: checkpoint.pieces.get(_name("chain", algorithm)),
            seed=seed,
            runs=runs,
        )
        made, contents = [], dict[Path, list[bytes]]()
        for figure in figures:
            plot, table = figure.draw(data)
            image, sheet = paths[figure.id]
            contents |= {image: [_png(plot)], sheet: [_csv(table, setup)]}
            made.append(Reproduced(figure.id, table, paths[figure.id]))
        # Inside the checkpoint, so that a refusal or a full disk loses no work.
        write_whole(contents, force)
    return made


def _known(given: str) -> str:
    name = re.sub(
        r"^(?:(fig)(?:ure|\.)?|table)[-_ ]*", lambda m: "figure-" if m[1] else "table-", given.lower()
    )
    if name not in FIGURES:
        raise InputError(f"unknown figure {given!r}: it must be one of {', '.join(FIGURES)}")
    return name


def _refuse_early(image: Path, sheet: Path, setup: Mapping[str, str], force: bool) -> None:
    """Before the work, refuse files that this set-up cannot have made. Writing compares the others in full."""
    for path in (image, sheet):
        check_plain(path)
    if force:
        return
    if sheet.exists() and not sheet.read_bytes().endswith(f",{','.join(setup.values())}\n".encode()):
        raise exists(sheet)
    if image.exists() and not image.read_bytes().startswith(b"\x89PNG"):
        raise exists(image)


def _name(kind: str, algorithm: Algorithm) -> str:
    return f"{kind} {algorithm.describe()}"


def _jobs(figures: Sequence[Figure], runs: int, seed: int) -> dict[str, Callable[..., Any]]:
    """One job is one setting, since all its runs share the rows of its law."""
    room = Semaphore(CHAINS_AT_ONCE)

    def simulated(algorithm: Algorithm, progress: Progress) -> list[float]:
        return run_times(run(algorithm, runs, seed, progress=progress)).tolist()

    def solved(algorithm: Algorithm, progress: Progress) -> float:
        with room:
            return solve(algorithm, progress=progress).mean

    jobs = {_name("runs", each): partial(simulated, each) for figure in figures for each in figure.simulated}
    return jobs | {
        _name("chain", each): partial(solved, each) for figure in figures for each in figure.solved
    }


def _work_off(
    jobs: Mapping[str, Callable[..., Any]], checkpoint: Checkpoint, workers: int, progress: Progress
) -> None:
    """Threads suffice, as the kernels release the GIL."""
    stopped = Event()

    def heed_stop(*_: int) -> None:
        if stopped.is_set():
            raise InterruptedError

    missing = [name for name in jobs if name not in checkpoint.pieces]
    progress(len(jobs) - len(missing), len(jobs))
    pool = ThreadPoolExecutor(workers)
    try:
        futures = {pool.submit(jobs[name], heed_stop): name for name in missing}
        for future in as_completed(futures):
            checkpoint.save(futures[future], future.result())
            progress(len(checkpoint.pieces), len(jobs))
    finally:
        stopped.set()
        pool.shutdown(cancel_futures=True)


def _png(plot: Plot) -> bytes:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "plot.png")
        save_plot(plot, path)
        return path.read_bytes()


def _csv(table: Table, setup: Mapping[str, str]) -> bytes:
    text = io.StringIO()
    rows = [[*table.columns, *setup], *([*row, *setup.values()] for row in table.rows)]
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()
