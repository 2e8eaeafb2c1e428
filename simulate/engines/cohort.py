"""Runs in progress: their states, and what is recorded as they move."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.model import Model, score

# A run's state. RECORD is its best score so far; SETBACKS adds up its losses since then.
DISTANCE, LEVEL, GENERATION, RECORD, SETBACKS, NEXT_TARGET, STATUS = STATE_COLUMNS = range(7)
WAITING, RUNNING, FINISHED, OUT_OF_BUDGET, STALLED = range(5)
RANDOM = -1

# A kernel returns after about this many offspring, so that Ctrl-C and the progress bar get their turn.
SLICE = 2**20
LOG_LENGTH = 2**16
# A loss counts by its change of distance, up to this much: a run can recover from a few long falls.
LONGEST_SETBACK = 1000


class Cohort(NamedTuple):
    start_distance: int  # or RANDOM
    start_level: int
    budget: int
    patience: int  # the setbacks at which a run has stalled
    states: np.ndarray  # [run, column]
    streams: np.ndarray  # [run, word]
    targets: np.ndarray  # descending
    target_times: np.ndarray  # [run, target]
    log: np.ndarray  # rows (run, generation, distance, level); no rows if trajectories are not wanted
    logged: np.ndarray  # one number: the rows in use


def cohort_of(
    streams: np.ndarray,
    start: tuple[int | None, int],
    budget: int,
    patience: int,
    targets: Sequence[int] = (),
    logs: bool = False,
) -> Cohort:
    """`start` is the distance, or None for a random string, and the level."""
    return Cohort(
        RANDOM if start[0] is None else start[0],
        start[1],
        budget,
        patience,
        np.zeros((len(streams), len(STATE_COLUMNS)), np.int64),
        streams,
        np.array(targets, np.int64),
        np.full((len(streams), len(targets)), -1, np.int64),
        np.empty((LOG_LENGTH if logs else 0, 4), np.int64),
        np.zeros(1, np.int64),
    )


@kernel
def begin(model: Model, cohort: Cohort, run: int, distance: int) -> None:
    state = cohort.states[run]
    state[DISTANCE], state[RECORD], state[STATUS] = distance, score(model, distance), RUNNING
    state[LEVEL] = -1  # so that the start is logged as a change
    move(model, cohort, run, distance, cohort.start_level, 0)


@inline_kernel
def move(model: Model, cohort: Cohort, run: int, distance: int, level: int, generations: int) -> None:
    """The run arrives in this state, after waiting in its last one for all but one of the generations."""
    state = cohort.states[run]
    now = state[GENERATION] + generations
    if now > cohort.budget:
        state[GENERATION], state[STATUS] = cohort.budget, OUT_OF_BUDGET
        return
    if len(cohort.log) and (distance != state[DISTANCE] or level != state[LEVEL]):
        entry = cohort.log[cohort.logged[0]]
        entry[0], entry[1], entry[2], entry[3] = run, now, distance, level
        cohort.logged[0] += 1
    while state[NEXT_TARGET] < len(cohort.targets) and distance <= cohort.targets[state[NEXT_TARGET]]:
        cohort.target_times[run, state[NEXT_TARGET]] = now
        state[NEXT_TARGET] += 1
    value = score(model, distance)
    loss = min(abs(distance - state[DISTANCE]), LONGEST_SETBACK)
    setbacks = state[SETBACKS] + loss * (value < score(model, state[DISTANCE]))
    state[SETBACKS] = setbacks = setbacks * (value <= state[RECORD])
    state[RECORD] = max(state[RECORD], value)
    state[DISTANCE], state[LEVEL], state[GENERATION] = distance, level, now
    if value == 0:
        state[STATUS] = FINISHED
    elif now == cohort.budget:
        state[STATUS] = OUT_OF_BUDGET
    elif setbacks >= cohort.patience:
        state[STATUS] = STALLED


@inline_kernel
def log_is_full(cohort: Cohort) -> bool:
    return 0 < len(cohort.log) <= cohort.logged[0]
