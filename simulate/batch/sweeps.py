"""A sweep: find the runs that a store lacks, have them played, and store them."""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path

from simulate import engines
from simulate.algorithm import Algorithm
from simulate.batch.cluster import play_on_cluster
from simulate.batch.pieces import Piece, Setting, Task, our_version, play
from simulate.batch.store import Store
from simulate.batch.stored_runs import StoredRuns
from simulate.batch.study import Study
from simulate.budget import MAX_BUDGET
from simulate.fitness import StringFitness
from simulate.program import ENGINE, HasProgram, Program, checked_program
from simulate.support.errors import InputError
from simulate.support.workers import run_jobs
from simulate.values import MAX_SEED, MAX_WORKERS, integer

MAX_SETTINGS = 10**4
MAX_RUNS = 10**7  # over all settings
MAX_PIECE = 10**4


def sweep(
    algorithms: Iterable[Algorithm | HasProgram],
    store: str | Path,
    runs: int = 100,
    seed: int = 0,
    *,
    engine: str | None = None,
    budget: int | None = None,
    workers: int = 1,
    scheduler: str | None = None,
    piece: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    notify: Callable[[str], None] = lambda message: None,
) -> Study:
    """The runs 0, …, runs − 1 of each algorithm, exactly as `simulate.run` gives them.

    Those that the store lacks are played, `piece` at a time, by `workers` processes or by the Dask cluster
    at `scheduler`. So the same call goes on after an interruption, and a larger `runs` adds to the store.

    >>> study = sweep([Algorithm(20, lam, "plus", rate="static") for lam in (1, 4)], "runs", runs=10)
    >>> [(summary.algorithm.lam, len(summary.generations)) for summary in study.summaries]
    [(1, 10), (4, 10)]
    >>> study.write_csv("runs.csv")
    """
    runs, workers = integer(runs, "runs", 1, MAX_RUNS), integer(workers, "workers", 1, MAX_WORKERS)
    piece = None if piece is None else integer(piece, "piece", 1, MAX_PIECE)
    settings = _settings(algorithms, runs, seed, engine, budget)
    opened = Store(store, create=True)
    pieces = {setting: opened.pieces(setting) for setting in settings}
    opened.tidy()
    tasks = [
        Task(setting, numbers[first : first + size], runs)
        for setting in settings
        for size in [piece or _piece_size(setting, runs, len(settings))]
        for numbers in _gaps(pieces[setting], runs)
        for first in range(0, len(numbers), size)
    ]
    total = runs * len(settings)
    done = total - sum(len(task.numbers) for task in tasks)
    if opened.damaged:
        notify(f"{len(opened.damaged)} damaged, and played again where needed: {min(opened.damaged)}")
    if done:
        notify(f"{done:,} of {total:,} runs are already in {store}")
    if others := {one.version for stored in pieces.values() for one in stored} - {our_version()}:
        notify(f"lemmacheck {min(others)} made some of them; another version may draw other runs from a seed")

    remote = scheduler is not None and bool(tasks)
    played = play_on_cluster(tasks, str(scheduler), notify) if remote else _play_locally(tasks, workers)
    with closing(played):
        try:
            if progress:
                progress(done, total)
            for data in played:
                new = Piece.from_bytes(data, "a worker's piece")
                opened.add(new, data)
                pieces[new.setting].append(new)
                done += len(new.numbers)
                if progress:
                    progress(done, total)
        except InputError as error:
            kept = f". {done:,} of {total:,} runs are stored, and the same command goes on from there"
            raise InputError(f"{error}{kept if done else ''}") from None
    return Study(tuple(StoredRuns.of(setting, pieces[setting], runs) for setting in settings))


def _play_locally(tasks: Sequence[Task], workers: int) -> Generator[bytes]:
    from simulate.runner import run

    if min(workers, len(tasks)) > 1:  # compile once, here, for all workers
        for engine, task in {task.setting.engine: task for task in tasks}.items():
            run(task.setting.algorithm, 1, engine=engine, budget=0)
    with closing(run_jobs([partial(play, task) for task in tasks], workers)) as pieces:
        yield from (piece for _, piece in pieces)


def check_size(settings: int, runs: int) -> None:
    if settings > MAX_SETTINGS:
        raise InputError(f"the grid is past the limit of {MAX_SETTINGS:,} settings in one sweep")
    if settings * runs > MAX_RUNS:
        raise InputError(f"the grid is past the limit of {MAX_RUNS:,} runs in one sweep, over all settings")


def _settings(
    algorithms: Iterable[Algorithm | HasProgram], runs: int, seed: int, engine: str | None, budget: int | None
) -> list[Setting]:
    listed = list(islice(algorithms, MAX_SETTINGS + 1)) if isinstance(algorithms, Iterable) else [algorithms]
    check_size(len(listed), runs)
    if not listed or not all(
        isinstance(one, Algorithm | Program) or hasattr(type(one), "program") for one in listed
    ):
        raise InputError("a sweep needs one Algorithm or more, or processes at fixed parameters")
    subjects = [one if isinstance(one, Algorithm) else checked_program(one, engine) for one in listed]
    if any(isinstance(one, Algorithm) and isinstance(one.fitness, StringFitness) for one in subjects):
        raise InputError(
            "a store cannot record a StringFitness, so a sweep cannot take one: use simulate.run"
        )
    seed = integer(seed, "seed", 0, MAX_SEED)
    budget = None if budget is None else integer(budget, "budget", 0, MAX_BUDGET)
    return [
        Setting(one, engines.choose(one, engine) if isinstance(one, Algorithm) else ENGINE, seed, budget)
        for one in dict.fromkeys(subjects)
    ]


def _gaps(pieces: Sequence[Piece], runs: int) -> Iterator[range]:
    reached = 0
    for start, stop in sorted((piece.numbers.start, piece.numbers.stop) for piece in pieces):
        yield range(reached, min(start, runs))
        reached = max(reached, stop)
    yield range(reached, runs)


def _piece_size(setting: Setting, runs: int, settings: int) -> int:
    """Small pieces lose little to an interruption, but leap's runs share their tables only within a piece."""
    pieces = min(max(256 // settings, 4), 32)
    return min(max(-(-runs // pieces), 25 if setting.engine == "leap" else 1), MAX_PIECE)
