"""Real bit strings. An offspring is the list of its flipped positions, found by geometric gaps."""

import math
from collections.abc import Iterator

import numpy as np

from simulate.algorithm import Algorithm
from simulate.engines.cohort import (
    DISTANCE,
    LEVEL,
    RANDOM,
    RUNNING,
    SLICE,
    STATUS,
    Cohort,
    begin,
    log_is_full,
    move,
)
from simulate.engines.selection import NOBODY, Leader, arm_of, challenge, next_level, note_step
from simulate.engines.streams import below, failures, first_success
from simulate.engines.strings import (
    CALLBACK,
    LEADING_ONES,
    Parent,
    StringEvaluator,
    evaluate,
    flip,
    randomise,
)
from simulate.jit import inline_kernel, kernel
from simulate.model import ONE_BIT, RESAMPLING, STANDARD, Model, outcome_of, rates_at
from simulate.policy import LOW, WORSE

CALLBACK_COST = 2**10  # of one call of a Python function, in flips


def advance(algorithm: Algorithm, model: Model, cohort: Cohort) -> Iterator[None]:
    evaluator = StringEvaluator(algorithm)
    start = None if cohort.start_distance == RANDOM else cohort.start_distance
    for run, stream in enumerate(cohort.streams):
        begin(model, cohort, run, evaluator.start(model, start, stream))
        while True:
            _advance(model, cohort, run, evaluator.parent)
            evaluator.check()
            yield
            if cohort.states[run, STATUS] != RUNNING:
                break


def steps(
    algorithm: Algorithm, model: Model, k: int, level: int, stream: np.ndarray, out: np.ndarray
) -> None:
    evaluator = StringEvaluator(algorithm)
    evaluator.start(model, k, stream)
    _steps(model, evaluator.parent, k, level, stream, out)


def offspring(n: int, k: int, rate: float, kind: int, stream: np.ndarray, out: np.ndarray) -> None:
    bits = np.empty(n, np.uint8)
    randomise(bits, k, stream)
    _offspring(bits, np.empty(n, np.int32), rate, kind, stream, out)


@inline_kernel
def _mutate(n: int, kind: int, log_keep: float, stream: np.ndarray, positions: np.ndarray) -> int:
    """Write the positions to flip in ascending order, and return their number. log_keep is ln(1 − p)."""
    position = n if kind == ONE_BIT else failures(stream, log_keep)
    if position >= n and kind != STANDARD:
        if kind != RESAMPLING:
            positions[0] = below(stream, n)
            return 1
        position = first_success(stream, log_keep, n)
    count = 0
    while position < n:
        positions[count] = position
        count += 1
        position += 1 + failures(stream, log_keep)
    return count


@kernel
def _offspring(
    bits: np.ndarray, positions: np.ndarray, rate: float, kind: int, stream: np.ndarray, out: np.ndarray
) -> None:
    log_keep = math.log1p(-rate / len(bits))
    for i in range(len(out)):
        count, ones = _mutate(len(bits), kind, log_keep, stream, positions), 0
        for j in range(count):
            ones += int(bits[positions[j]] > 0)
        out[i, 0], out[i, 1] = count - ones, ones


@kernel
def _generation(
    model: Model, parent: Parent, k: int, level: int, stream: np.ndarray
) -> tuple[int, int, int, Leader, np.ndarray]:
    """As in `counts`, and the positions in which the next parent differs."""
    n = model.n
    low_rate, high_rate = rates_at(model, k, level)
    low, high = math.log1p(-low_rate / n), math.log1p(-high_rate / n)
    leader, best, kept, kept_count = NOBODY, k, 0, 0
    for i in range(model.lam):
        arm, positions = arm_of(model, i, stream), parent.flips[1 - kept]
        count = _mutate(n, model.mutation, low if arm == LOW else high, stream, positions)
        value, distance = evaluate(model, parent, k, positions[:count])
        if value >= leader[0]:
            leader, leads = challenge(model, leader, value, arm, stream)
            if leads:
                best, kept, kept_count = distance, 1 - kept, count
    outcome = outcome_of(leader[0], parent.value[0])
    distance, count = (k, 0) if model.plus and outcome == WORSE else (best, kept_count)
    level = next_level(model, distance, level, leader[1], outcome, stream)
    return distance, level, best, leader, parent.flips[kept][:count]


@kernel
def _steps(model: Model, parent: Parent, k: int, level: int, stream: np.ndarray, out: np.ndarray) -> None:
    for i in range(len(out)):
        if parent.kind == LEADING_ONES and k > 0:  # the distance does not fix the bits after the first zero
            randomise(parent.bits[model.n - k + 1 :], -1, stream)
        distance, successor, best, leader, _ = _generation(model, parent, k, level, stream)
        note_step(out[i], distance, successor, best, leader)


@kernel
def _advance(model: Model, cohort: Cohort, run: int, parent: Parent) -> None:
    state, spent = cohort.states[run], 0.0
    while state[STATUS] == RUNNING and spent < SLICE and not log_is_full(cohort):
        k, level = state[DISTANCE], state[LEVEL]
        spent += model.lam * (
            rates_at(model, k, level)[1] + (CALLBACK_COST if parent.kind == CALLBACK else 1)
        )
        k, level, _, leader, positions = _generation(model, parent, k, level, cohort.streams[run])
        if len(positions):
            flip(parent.bits, positions)
            parent.value[0] = leader[0]
        move(model, cohort, run, k, level, 1)
