"""Whole runs: split into cohorts, played by threads, and gathered."""

import time
from collections.abc import Callable, Iterable

import numpy as np

from simulate import engines
from simulate.algorithm import Algorithm
from simulate.budget import MAX_BUDGET, PATIENCE, TRIAL_RUNS, default_budget
from simulate.cohort_threads import MAX_RECORDED, CohortThreads
from simulate.engines.cohort import (
    DISTANCE,
    FINISHED,
    GENERATION,
    STATE_COLUMNS,
    STATUS,
    Cohort,
    cohort_of,
)
from simulate.engines.streams import streams_for
from simulate.hopeless import affordable_runs, explain, explain_trial, failed_trial, shared_model
from simulate.program import HasProgram, Program, checked_program
from simulate.program_runs import run_program
from simulate.runs import Runs, Trajectory
from simulate.support.errors import InputError
from simulate.values import MAX_SEED, MAX_WORKERS, integer

MAX_RUNS = 10**7
MAX_COHORT = 2**14  # enough to make rows free, and their starts fit into a cohort's log
_NOT_PLAYED = Trajectory(np.empty(0, np.int64), np.empty(0, np.int64), np.empty(0))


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
    budget = None if budget is None else integer(budget, "budget", 0, MAX_BUDGET)
    numbers = range(first, first + runs)
    if not isinstance(algorithm, Algorithm):
        program = checked_program(algorithm, engine)
        if trajectories or tuple(targets):
            raise InputError(
                "targets and trajectories are for built-in algorithms; a process stops at `until`"
            )
        return run_program(program, numbers, seed, budget, workers, progress)
    engine = engines.choose(algorithm, engine)
    targets = tuple(integer(target, "target", 0, algorithm.n) for target in targets)
    if runs * len(targets) > MAX_RECORDED:
        raise InputError(f"{runs} runs with {len(targets)} targets: the limit is {MAX_RECORDED} times in all")
    return _run_algorithm(algorithm, numbers, seed, engine, budget, workers, targets, trajectories, progress)


def _run_algorithm(
    algorithm: Algorithm,
    numbers: range,
    seed: int,
    engine: str,
    given_budget: int | None,
    workers: int,
    targets: tuple[int, ...],
    trajectories: bool,
    progress: Callable[[int, int], None] | None,
) -> Runs:
    budget = default_budget(algorithm, engine) if given_budget is None else given_budget
    patience = PATIENCE if given_budget is None else MAX_BUDGET
    affordable = affordable_runs(algorithm, engine) if given_budget is None else numbers.stop
    trial = failed_trial(algorithm, budget) if numbers.stop > affordable else None
    wanted = range(numbers.start, affordable) if trial else numbers
    descending = sorted(set(targets), reverse=True)

    def cohort_for(numbers: range, budget: int) -> Cohort:
        start = algorithm.start_distance, algorithm.policy.start
        return cohort_of(streams_for(name, numbers), start, budget, patience, descending, trajectories)

    began = time.perf_counter()
    name, model = [algorithm.describe(), seed, engine], shared_model(algorithm)
    prepared = time.perf_counter()
    if wanted:  # a run of no generations compiles the kernels, off the clock
        CohortThreads(algorithm, model, engine, [cohort_for(range(1), 0)]).play(1, None)
    began += time.perf_counter() - prepared

    # Leap's runs share their rows, so its cohorts are as large as they can be.
    size = min(-(-len(numbers) // (workers if engine == "leap" else 8 * workers)), MAX_COHORT)
    cohorts = [cohort_for(wanted[i : i + size], budget) for i in range(0, len(wanted), size)]
    threads = CohortThreads(algorithm, model, engine, cohorts)
    if len(wanted) > affordable and not trajectories:
        # Leap's runs descend together, so ten of them cost little more than one.
        threads.give_up_after = TRIAL_RUNS if engine == "leap" else min(max(affordable, 1), TRIAL_RUNS)
    recorded = threads.play(workers, progress)
    # However far the others have got, they count as not played, so that the workers change nothing.
    played = threads.give_up_after if threads.is_hopeless() else len(wanted)

    # Of a run that is not played, it is only known that its distance is at most n.
    states = np.zeros((len(numbers), len(STATE_COLUMNS)), np.int64)
    states[:, DISTANCE] = algorithm.n
    target_times = np.tile(np.where(np.equal(descending, algorithm.n), 0, -1), (len(numbers), 1))
    if played:
        states[:played] = np.concatenate([cohort.states for cohort in cohorts])[:played]
        target_times[:played] = np.concatenate([cohort.target_times for cohort in cohorts])[:played]
    failed, skipped = states[:played][states[:played, STATUS] != FINISHED], len(numbers) - played
    why = explain(algorithm, budget, failed, skipped) if len(failed) else None
    if trial and not why:
        why = explain_trial(algorithm, trial, skipped)
    return Runs(
        algorithm=algorithm,
        engine=engine,
        seed=seed,
        first=numbers.start,
        budget=budget,
        generations=states[:, GENERATION].copy(),
        finished=states[:, STATUS] == FINISHED,
        distances=states[:, DISTANCE].copy(),
        targets=targets,
        target_times=target_times[:, np.searchsorted(np.negative(descending), np.negative(targets))],
        trajectories=recorded + (_NOT_PLAYED,) * (skipped * trajectories),
        why_unfinished=why,
        cut=engines.load(engine).CUTOFF if engine == "leap" else 0.0,
        seconds=time.perf_counter() - began,
    )
