"""Ending a hopeless setting soon under the default budget, and saying why.

A hopeless run can take as long as a sound one just to arrive where it is stuck. So before much work is spent,
a few trial runs start near the optimum, in the fastest engine. They belong to no result and have a seed of their
own, so whether a run is played depends only on its setting and its number.
"""

from functools import lru_cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from simulate import engines
from simulate.algorithm import Algorithm
from simulate.budget import PATIENCE, TRIAL_RUNS, default_budget, waits_are_free
from simulate.engines.cohort import DISTANCE, FINISHED, RUNNING, SETBACKS, SLICE, STALLED, STATUS, cohort_of
from simulate.engines.streams import streams_for
from simulate.fitness import StringFitness
from simulate.model import Model, model_of

# Work is counted in offspring, flipped bits or leap's draws. This much takes five to ten seconds.
AFFORDABLE_WORK = 2 * 10**8
ROW_COST = 100  # of building one row of leap's law, in draws
CALL_COST = 100  # of one call of a user's fitness function
# The last hundred steps cost little, and are enough for a drift away from the optimum to show.
TRIAL_DISTANCE = 100
# The last bits take about 14n offspring at the rate 1. This leaves room for rates that are far from the best.
TRIAL_WORK_PER_BIT = 200
# Plus selection keeps a high first rate until an offspring is accepted, and a user's rule may do anything. A run that
# is stuck from its start shows so within this much work, which is a fraction of a second.
EARLY_SLICES = 4
_DRIFTING = 100  # lost bits without a new best; a sound comma EA wins back a lost bit long before

# A fitness by the number of ones takes a second to tabulate at n = 10^6, and a sweep plays many pieces of one.
shared_model = lru_cache(1)(model_of)


class FailedTrial(NamedTuple):
    start: int | None  # the distance, or None for a random string
    states: np.ndarray  # in which the trial runs ended


def affordable_runs(algorithm: Algorithm, engine: str) -> int:
    """How many runs are played without any sign of hope, since they end soon even if all use up their budget."""
    generations = default_budget(algorithm, engine)
    if engine == "leap":
        work: float = ROW_COST * algorithm.n + (0 if waits_are_free(algorithm, engine) else generations)
    else:
        flips = float(algorithm.policy.arms.max()) if engine == "bits" else 0
        evaluation = CALL_COST if isinstance(algorithm.fitness, StringFitness) else 1
        work = generations * algorithm.lam * (evaluation + flips)
    return int(AFFORDABLE_WORK // work)


@lru_cache(1)
def failed_trial(algorithm: Algorithm, budget: int) -> FailedTrial | None:
    """The trial runs, if none of them finds an optimum. A StringFitness has no known start near one."""
    if isinstance(algorithm.fitness, StringFitness):
        return None
    may_be_stuck_at_once = not isinstance(algorithm.rate, str) or (
        algorithm.selection == "plus" and algorithm.policy.start > 0
    )
    failed = _failed_near_optimum(algorithm, budget)
    return failed or (_failed_from_own_start(algorithm, budget) if may_be_stuck_at_once else None)


def _failed_near_optimum(algorithm: Algorithm, budget: int) -> FailedTrial | None:
    """A run that needs too much work for so short a way counts as failed."""
    start = _trial_start(algorithm, shared_model(algorithm))
    slices = (AFFORDABLE_WORK + TRIAL_WORK_PER_BIT * algorithm.n) // SLICE
    ends: list[np.ndarray] = []
    while len(ends) < TRIAL_RUNS and slices > 0:
        # Near the optimum the lowest rate is usually right, but a user's rule may need its own first one.
        level = algorithm.policy.start if len(ends) % 2 or start is None else 0
        end, spent = _trial_run(algorithm, len(ends), (start, level), budget, slices)
        if end[STATUS] == FINISHED:
            return None
        ends.append(end)
        slices -= spent
    return FailedTrial(start, np.array(ends))


def _failed_from_own_start(algorithm: Algorithm, budget: int) -> FailedTrial | None:
    """Here a sound run is long, so only one that has ended counts as failed."""
    start, ends = (algorithm.start_distance, algorithm.policy.start), []
    for number in range(TRIAL_RUNS):
        ends.append(_trial_run(algorithm, number, start, budget, EARLY_SLICES)[0])
        if ends[-1][STATUS] in (RUNNING, FINISHED):
            return None
    return FailedTrial(start[0], np.array(ends))


def _trial_run(
    algorithm: Algorithm, number: int, start: tuple[int | None, int], budget: int, slices: int
) -> tuple[np.ndarray, int]:
    """Its state after at most so many slices of work, and how many it took."""
    cohort = cohort_of(streams_for("trial", [number]), start, budget, PATIENCE)
    playing = engines.load(engines.choose(algorithm, None)).advance(
        algorithm, shared_model(algorithm), cohort
    )
    spent = sum(1 for _ in islice(playing, slices))
    return cohort.states[0], spent


def _trial_start(algorithm: Algorithm, model: Model) -> int | None:
    """Beyond every local optimum and plateau, so that a real run has to come this way."""
    if algorithm.fitness == "leadingones":
        start = 1  # every step takes as long as the last one
    else:
        uneven = np.flatnonzero(np.diff(model.scores) >= 0)
        start = TRIAL_DISTANCE + (int(uneven[-1]) + 1 if len(uneven) else 0)
    if algorithm.start_distance is not None:
        return min(start, algorithm.start_distance)
    return start if 2 * start < algorithm.n else None


def explain(algorithm: Algorithm, budget: int, failed: np.ndarray, skipped: int) -> str:
    """Why the runs that ended in these states are unfinished."""
    stalled, reasons = np.count_nonzero(failed[:, STATUS] == STALLED), []
    if stalled:
        reasons.append(f"{stalled} kept losing fitness without reaching a new best")
    if len(failed) > stalled:
        reasons.append(f"{len(failed) - stalled} used up the budget of {budget:,} generations")
    text = f"{' and '.join(reasons)}, {_ending(failed)}."
    if skipped:
        text += f" The other {skipped} were then not played."
    return text + _advice(algorithm, failed)


def explain_trial(algorithm: Algorithm, trial: FailedTrial, skipped: int) -> str:
    """Why runs were not played."""
    start, failed = trial
    runs = "a trial run" if len(failed) == 1 else f"{len(failed)} trial runs"
    left = "this run was" if skipped == 1 else f"{skipped} runs were"
    origin = "a random string" if start is None else f"distance {start}"
    text = f"{runs} from {origin} found no optimum, {_ending(failed)}, so {left} not played."
    return text + _advice(algorithm, failed)


def _ending(states: np.ndarray) -> str:
    return f"ending at a median distance of {np.median(states[:, DISTANCE]):.0f}"


def _advice(algorithm: Algorithm, failed: np.ndarray) -> str:
    advice = " Give a larger budget to go on for longer."
    if algorithm.fitness != "onemax" or failed[:, SETBACKS].max() <= _DRIFTING:
        return advice
    return (
        f" With comma selection and λ = {algorithm.lam}, all offspring are often worse than the parent, "
        f"so the distance drifts away from the optimum: raise λ, lower the rate or use plus selection.{advice}"
    )
