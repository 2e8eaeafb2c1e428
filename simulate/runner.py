"""Whole runs: split into cohorts, played by threads, and gathered."""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event, Lock

import numpy as np

from simulate import engines
from simulate.algorithm import Algorithm
from simulate.budget import MAX_BUDGET, PATIENCE, TRIAL_GENERATIONS, TRIAL_RUNS, default_budget, explain
from simulate.engines.cohort import (
    DISTANCE,
    FINISHED,
    GENERATION,
    RECORD,
    RUNNING,
    SETBACKS,
    STALLED,
    STATUS,
    Cohort,
    cohort_of,
)
from simulate.engines.streams import streams_for
from simulate.model import Model, model_of
from simulate.program import HasProgram, Program, checked_program
from simulate.program_runs import run_program
from simulate.runs import Runs, Trajectory
from simulate.support.errors import InputError
from simulate.values import MAX_SEED, MAX_WORKERS, integer

MAX_RUNS = 10**7
MAX_RECORDED = 2 * 10**7  # times to targets, or points of trajectories
MAX_COHORT = 2**14  # enough to make rows free, and their starts fit into a cohort's log


def run(
    algorithm: Algorithm | HasProgram | Program,
    runs: int = 100,
    seed: int = 0,
    *,
    engine: str | None = None,
    workers: int = 1,
    budget: int | None = None,
    first: int = 0,
    targets: Iterable[int] = (),
    trajectories: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Runs:
    """Play the runs numbered first, …, first + runs − 1, each for at most `budget` generations.

    A run depends only on the algorithm, the seed, the engine and its number. A process at fixed parameters,
    such as `T.at(n=100)`, can take the algorithm's place.

    `targets` are distances whose first times are recorded too, and `trajectories` records every change.

    >>> ea = Algorithm(20, 4, "plus", rate="static")
    >>> runs = run(ea, runs=400, seed=1)
    >>> abs(runs.mean - solve(ea).mean) < 4 * runs.sd / 400**0.5
    True
    """
    runs, first = integer(runs, "runs", 1, MAX_RUNS), integer(first, "first", 0, 2**62)
    seed, workers = integer(seed, "seed", 0, MAX_SEED), integer(workers, "workers", 1, MAX_WORKERS)
    if not isinstance(algorithm, Algorithm):
        program = checked_program(algorithm, engine)
        if trajectories or tuple(targets):
            raise InputError(
                "targets and trajectories are for built-in algorithms; a process stops at `until`"
            )
        budget = None if budget is None else integer(budget, "budget", 0, MAX_BUDGET)
        return run_program(program, range(first, first + runs), seed, budget, workers, progress)
    patience = PATIENCE if budget is None else MAX_BUDGET
    engine = engines.choose(algorithm, engine)
    budget = default_budget(algorithm, engine) if budget is None else integer(budget, "budget", 0, MAX_BUDGET)
    targets = tuple(integer(target, "target", 0, algorithm.n) for target in targets)
    if runs * len(targets) > MAX_RECORDED:
        raise InputError(f"{runs} runs with {len(targets)} targets: the limit is {MAX_RECORDED} times in all")
    distinct, columns = np.unique(-np.array(targets, np.int64), return_inverse=True)

    def cohort_for(numbers: range, budget: int) -> Cohort:
        return cohort_of(streams_for(name, numbers), budget, patience, -distinct, trajectories)

    began = time.perf_counter()
    name, model = [algorithm.describe(), seed, engine], model_of(algorithm)
    prepared = time.perf_counter()
    # A run of no generations compiles the kernels, off the clock.
    _Team(algorithm, model, engine, [cohort_for(range(1), 0)]).play(1, None)
    began += time.perf_counter() - prepared

    # Leap's runs share their rows, so its cohorts are as large as they can be.
    size = min(-(-runs // (workers if engine == "leap" else 8 * workers)), MAX_COHORT)
    numbers = range(first, first + runs)
    cohorts = [cohort_for(numbers[i : i + size], budget) for i in range(0, runs, size)]
    team = _Team(algorithm, model, engine, cohorts)
    team.may_give_up = patience == PATIENCE and runs > TRIAL_RUNS and not trajectories
    recorded = team.play(workers, progress)

    states = np.concatenate([cohort.states for cohort in cohorts])
    target_times, played = np.concatenate([cohort.target_times for cohort in cohorts]), runs
    if team.is_hopeless():
        # However far the others have got, they count as not played, so that the workers change nothing.
        played, unplayed = TRIAL_RUNS, cohort_for(numbers[TRIAL_RUNS:], 0)
        _Team(algorithm, model, engine, [unplayed]).play(1, None)
        states[played:], target_times[played:] = unplayed.states, unplayed.target_times
    failed = states[:played][states[:played, STATUS] != FINISHED]
    stalled = int(np.count_nonzero(failed[:, STATUS] == STALLED))
    drifting = bool(np.any(failed[:, SETBACKS] > 100))
    return Runs(
        algorithm=algorithm,
        engine=engine,
        seed=seed,
        first=first,
        budget=budget,
        generations=states[:, GENERATION].copy(),
        finished=states[:, STATUS] == FINISHED,
        distances=states[:, DISTANCE].copy(),
        targets=targets,
        target_times=target_times[:, columns],
        trajectories=recorded,
        why_unfinished=explain(algorithm, budget, stalled, failed[:, DISTANCE], drifting, runs - played)
        if len(failed)
        else None,
        cut=engines.load(engine).CUTOFF if engine == "leap" else 0.0,
        seconds=time.perf_counter() - began,
    )


class _Team:
    """Kernels release the GIL, so threads suffice. The calling thread stays free for Ctrl-C."""

    def __init__(self, algorithm: Algorithm, model: Model, engine: str, cohorts: list[Cohort]) -> None:
        self.algorithm, self.model, self.cohorts = algorithm, model, cohorts
        self.advance = engines.load(engine).advance
        self.stop, self.may_give_up, self._waits_are_free = Event(), False, engine == "leap"
        self.lock, self.logged = Lock(), 0

    def play(self, workers: int, progress: Callable[[int, int], None] | None) -> tuple[Trajectory, ...]:
        total = sum(len(cohort.states) for cohort in self.cohorts)
        with ThreadPoolExecutor(workers) as pool:
            try:
                futures = [pool.submit(self._play, cohort) for cohort in self.cohorts]
                pending = set(futures)
                while pending:
                    done, pending = wait(pending, 0.1, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    if progress:
                        progress(int(sum(map(self._share_done, self.cohorts))), total)
            finally:
                self.stop.set()
        return tuple(trajectory for future in futures for trajectory in future.result())

    def is_hopeless(self) -> bool:
        if not self.may_give_up:
            return False
        front = np.concatenate([cohort.states[:TRIAL_RUNS] for cohort in self.cohorts[:TRIAL_RUNS]])[
            :TRIAL_RUNS
        ]
        # Leap skips waits, so a run that only used up its budget may have cost nothing.
        failed = front[:, STATUS] == STALLED if self._waits_are_free else front[:, STATUS] > FINISHED
        return bool(failed.all() and front[:, GENERATION].sum(dtype=float) >= TRIAL_GENERATIONS)

    def _share_done(self, cohort: Cohort) -> float:
        """In runs. Leap's all end at about the same time, so a run in progress counts in part."""
        status = cohort.states[:, STATUS]
        top = -self.model.scores.min() if len(self.model.scores) else self.model.n / 2
        parts = np.clip(1 + cohort.states[status == RUNNING, RECORD] / max(top, 1), 0, 0.99)
        return np.count_nonzero(status > RUNNING) + parts.sum()

    def _play(self, cohort: Cohort) -> list[Trajectory]:
        pages = []
        for _ in self.advance(self.algorithm, self.model, cohort):
            if self.stop.is_set() or self.is_hopeless():
                return []
            if cohort.logged[0]:
                pages.append(self._turn_page(cohort))
        if not len(cohort.log):
            return []
        log = np.concatenate([*pages, self._turn_page(cohort)])
        pages.clear()
        run, generation, distance, level = log[np.argsort(log[:, 0], kind="stable")].T
        ends = np.flatnonzero(np.diff(run)) + 1
        columns = (generation, distance, self.algorithm.policy.rate(distance, level))
        return [Trajectory(*parts) for parts in zip(*(np.split(c, ends) for c in columns), strict=True)]

    def _turn_page(self, cohort: Cohort) -> np.ndarray:
        page = cohort.log[: cohort.logged[0]].copy()
        cohort.logged[0] = 0
        with self.lock:
            self.logged += len(page)
        if self.logged > MAX_RECORDED:
            raise InputError(
                f"the trajectories pass {MAX_RECORDED} points: record fewer runs, or give a budget"
            )
        return page
