"""Each offspring is two numbers: its flipped zeros, Bin(k, r/n), and its flipped ones, Bin(n − k, r/n)."""

import math
from collections.abc import Iterator

import numpy as np

from simulate.algorithm import Algorithm
from simulate.engines.binomial import Binomial, draw, prepare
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
from simulate.engines.streams import below, first_success
from simulate.jit import inline_kernel, kernel
from simulate.model import ONE_BIT, RESAMPLING, STANDARD, Model, outcome_of, rates_at, score
from simulate.policy import LOW, SINGLE, WORSE

Mutation = tuple[float, Binomial, Binomial]  # p, and the laws of the flipped zeros and ones


def advance(algorithm: Algorithm, model: Model, cohort: Cohort) -> Iterator[None]:
    begin_all(model, cohort)
    yield
    run = 0
    while (run := _advance(model, cohort, run)) < len(cohort.states):
        yield


def steps(
    algorithm: Algorithm, model: Model, k: int, level: int, stream: np.ndarray, out: np.ndarray
) -> None:
    _steps(model, k, level, stream, out)


@inline_kernel
def _mutation(n: int, k: int, rate: float) -> Mutation:
    return rate / n, prepare(k, rate / n), prepare(n - k, rate / n)


@kernel
def _instead_of_a_copy(n: int, k: int, kind: int, p: float, stream: np.ndarray) -> tuple[int, int]:
    if kind != RESAMPLING:
        return (1, 0) if below(stream, n) < k else (0, 1)
    # Drawing again could take 1/r tries. Put the zeros first, find the first flip, and the rest are free.
    first = first_success(stream, math.log1p(-p), n)
    zeros = draw(stream, prepare(max(k - first - 1, 0), p))
    ones = draw(stream, prepare(n - max(k, first + 1), p))
    return (zeros + 1, ones) if first < k else (zeros, ones + 1)


@inline_kernel
def _flips(n: int, k: int, kind: int, mutation: Mutation, stream: np.ndarray) -> tuple[int, int]:
    p, of_zeros, of_ones = mutation
    if kind != ONE_BIT:
        zeros, ones = draw(stream, of_zeros), draw(stream, of_ones)
        if kind == STANDARD or zeros + ones > 0:
            return zeros, ones
    return _instead_of_a_copy(n, k, kind, p, stream)


@kernel
def offspring(n: int, k: int, rate: float, kind: int, stream: np.ndarray, out: np.ndarray) -> None:
    mutation = _mutation(n, k, rate)
    for i in range(len(out)):
        out[i, 0], out[i, 1] = _flips(n, k, kind, mutation, stream)


@kernel
def generation(model: Model, k: int, level: int, stream: np.ndarray) -> tuple[int, int, int, Leader]:
    """The next distance and level, the best offspring's distance, and how it won."""
    low_rate, high_rate = rates_at(model, k, level)
    low = _mutation(model.n, k, low_rate)
    high = low if model.split == SINGLE else _mutation(model.n, k, high_rate)
    leader, best = NOBODY, k
    for i in range(model.lam):
        arm = arm_of(model, i, stream)
        zeros, ones = _flips(model.n, k, model.mutation, low if arm == LOW else high, stream)
        value = float(score(model, k - zeros + ones))
        if value >= leader[0]:
            leader, leads = challenge(model, leader, value, arm, stream)
            if leads:
                best = k - zeros + ones
    outcome = outcome_of(leader[0], float(score(model, k)))
    distance = k if model.plus and outcome == WORSE else best
    return distance, next_level(model, distance, level, leader[1], outcome, stream), best, leader


@kernel
def _steps(model: Model, k: int, level: int, stream: np.ndarray, out: np.ndarray) -> None:
    for i in range(len(out)):
        note_step(out[i], *generation(model, k, level, stream))


@kernel
def begin_all(model: Model, cohort: Cohort) -> None:
    start = cohort.start_distance
    for run in range(len(cohort.states)):
        distance = draw(cohort.streams[run], prepare(model.n, 0.5)) if start == RANDOM else start
        begin(model, cohort, run, distance)


@kernel
def _advance(model: Model, cohort: Cohort, first: int) -> int:
    """Play one slice, from this run on. Return the run to go on with."""
    spent = 0
    for run in range(first, len(cohort.states)):
        state = cohort.states[run]
        while state[STATUS] == RUNNING:
            if spent >= SLICE or log_is_full(cohort):
                return run
            distance, level, _, _ = generation(model, state[DISTANCE], state[LEVEL], cohort.streams[run])
            move(model, cohort, run, distance, level, 1)
            spent += model.lam
    return len(cohort.states)
