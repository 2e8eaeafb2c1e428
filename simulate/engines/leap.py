"""The next state is drawn from the exact law of a generation, so the cost does not grow with λ.

Building a row of the law costs as much as a hundred draws from it. So the runs descend together, one stripe
of distances after another, and share the rows in a cache that is emptied as they move on. A row depends only
on its state, so sharing changes no run. Long waits in one state are skipped with one geometric draw.
"""

from collections.abc import Iterator

import numpy as np

from simulate.algorithm import Algorithm
from simulate.engines.cohort import DISTANCE, LEVEL, RUNNING, SLICE, STATUS, Cohort, log_is_full, move
from simulate.engines.counts import begin_all, generation
from simulate.engines.row_cache import (
    SOFT_LIMIT,
    RowCache,
    empty_beyond,
    empty_cache,
    search,
    slot_of,
    target_at,
)
from simulate.engines.selection import ALL_HIGH, ALL_LOW, BEST_DISTANCE, NEXT_DISTANCE, NEXT_LEVEL, next_level
from simulate.engines.streams import failures, uniform
from simulate.jit import inline_kernel, kernel
from simulate.law import Workspace, row, workspace
from simulate.model import Model, outcome_of, rates_at, score
from simulate.policy import HIGH, LOW, WORSE

CUTOFF = 1e-20  # the most mass that a generation's law leaves out
STRIPE = 64
# The stripe's least distance, the greatest that a run has fallen back to, and whose turn it is.
CURSOR = np.dtype([("floor", "i8"), ("farthest", "i8"), ("run", "i8")])


def advance(algorithm: Algorithm, model: Model, cohort: Cohort) -> Iterator[None]:
    begin_all(model, cohort)
    yield
    work = workspace(model, CUTOFF)
    cache, cursor = empty_cache(model, work), np.array([(0, 0, len(cohort.states))], CURSOR)
    while _advance(model, cohort, cache, work, cursor):
        yield


@kernel
def _advance(model: Model, cohort: Cohort, cache: RowCache, work: Workspace, cursors: np.ndarray) -> bool:
    """Play one slice, and say whether any run goes on."""
    cursor, usage = cursors[0], cache.usage[0]
    spent = usage.built = 0
    while cursor.run < len(cohort.states) or _next_stripe(cohort, cache, cursor):
        run = cursor.run
        state, stream = cohort.states[run], cohort.streams[run]
        while state[STATUS] == RUNNING and state[DISTANCE] >= cursor.floor:
            if spent + usage.built >= SLICE or log_is_full(cohort):
                return True
            k, level, wait = state[DISTANCE], state[LEVEL], 0
            if _is_too_wide(model, k, level):
                k, level, _, _ = generation(model, k, level, stream)
                spent += model.lam
            else:
                slot = slot_of(model, k, level, cache, work)
                if slot.log_stay > -np.inf:
                    wait = failures(stream, slot.log_stay) if slot.count else cohort.budget
                if slot.count:
                    target = target_at(model, cache, slot, work, uniform(stream))
                    k, level = target.distance, target.level
            move(model, cohort, run, k, level, wait + 1)
            cursor.farthest = max(cursor.farthest, k)
            spent += 1
        cursor.run += 1
    return False


@inline_kernel
def _next_stripe(cohort: Cohort, cache: RowCache, cursor: np.record) -> bool:
    top = -1
    for run in range(len(cohort.states)):
        if cohort.states[run, STATUS] == RUNNING:
            top = max(top, cohort.states[run, DISTANCE])
    if cursor.farthest < cursor.floor + 2 * STRIPE:  # otherwise the runs still need the rows behind them
        empty_beyond(cache, SOFT_LIMIT)
    cursor.floor, cursor.farthest, cursor.run = top - STRIPE, 0, 0
    return top >= 0


@inline_kernel
def _is_too_wide(model: Model, k: int, level: int) -> bool:
    """Whether the row has far more entries than there are offspring, which are then cheaper to sample.

    A comma EA with a tiny λ can wander among more such states than any cache holds.
    """
    return not model.plus and float(model.lam) ** 2 < rates_at(model, k, level)[0]


def steps(
    algorithm: Algorithm, model: Model, k: int, level: int, stream: np.ndarray, out: np.ndarray
) -> None:
    """An arm has all the best offspring exactly if it wins although ties go to the other arm."""
    wins, alone_low, alone_high = (_winners(model, k, level, arm) for arm in (model.favourite, HIGH, LOW))
    alone = {key: (alone_low if key[1] == LOW else alone_high).get(key, 0.0) for key in wins}
    cases = [(*key, only) for only in (True, False) for key in wins]
    masses = [
        alone[best, arm] if only else max(wins[best, arm] - alone[best, arm], 0) for best, arm, only in cases
    ]
    _steps(model, k, level, np.array(cases, np.int64), np.cumsum(masses) / sum(masses), stream, out)


def _winners(model: Model, k: int, level: int, favourite: int) -> dict[tuple[int, int], float]:
    """The law of the best offspring's (distance, arm): a row of a model whose next level is that arm."""
    successors = np.zeros((1, 1, 2, 3, 1), np.int64)
    successors[:, :, HIGH] = HIGH
    arms = model.arms[min(k, len(model.arms) - 1), level].reshape(1, 1, 2)
    probe = model._replace(
        plus=False, favourite=favourite, arms=arms, successors=successors, chances=np.ones(successors.shape)
    )
    work = workspace(probe, CUTOFF)
    count, _, _ = row(probe, k, 0, work)
    return {(work.distances[i], work.levels[i]): work.masses[i] for i in range(count)}


@kernel
def _steps(
    model: Model,
    k: int,
    level: int,
    cases: np.ndarray,
    bounds: np.ndarray,
    stream: np.ndarray,
    out: np.ndarray,
) -> None:
    for i in range(len(out)):
        case = search(bounds, 0, len(bounds), uniform(stream))
        best, arm, only = cases[case, 0], cases[case, 1], cases[case, 2]
        outcome = outcome_of(score(model, best), score(model, k))
        out[i, NEXT_DISTANCE] = distance = k if model.plus and outcome == WORSE else best
        out[i, NEXT_LEVEL] = next_level(model, distance, level, arm, outcome, stream)
        out[i, BEST_DISTANCE], out[i, ALL_HIGH], out[i, ALL_LOW] = (
            best,
            only * (arm == HIGH),
            only * (arm == LOW),
        )
