"""The expected run time and its relatives, and the choice of the method that serves a chain."""

import math
from collections.abc import Callable, Sequence
from contextlib import nullcontext, suppress
from functools import lru_cache
from typing import Protocol, runtime_checkable

import numpy as np

from simulate.algorithm import Algorithm
from simulate.support.errors import InputError
from simulate.values import integer
from verify.chain.bounded import MIN_CUT, Bounded
from verify.chain.flow import NotConverging
from verify.chain.potential import longest_time
from verify.chain.reached_run import ReachedRun, can_get_stuck, possible_trap
from verify.chain.results import RunTime, StateTable
from verify.chain.rows import MAX_ENTRIES, estimated_entries
from verify.chain.states import Start, StartState, States
from verify.chain.whole import FIRST_CUT
from verify.chain.whole_run import WholeRun

# The most transitions of a chain that is solved whole unasked: about a second's worth, and ten times that
# where following the run would save little or lose much.
FEW_ENTRIES, MANY_ENTRIES = 4e6, 4e7


@runtime_checkable
class HasRunTime(Protocol):
    """A user's process, which has a chain of its own."""

    def run_time(self) -> RunTime: ...


def solve(
    algorithm: Algorithm | HasRunTime,
    *,
    target: int | None = None,
    start: StartState = None,
    whole: bool | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> RunTime:
    """The generations until the optimum, or until the distance is at most `target`.

    `start` is a state (distance, rate) in place of the algorithm's own start. Large chains on OneMax are
    solved on the states that the run reaches; `whole=True` forbids that, and `whole=False` asks for it.

    >>> round(solve(Algorithm(100, 12, F=1.2)).mean, 7)
    117.6061938

    It also takes a process at fixed parameters, such as `T.at(n=100)`, and solves its whole chain.
    """
    if isinstance(algorithm, HasRunTime):
        if target is not None or start is not None:
            raise InputError(
                "a process has its own `start` and `until`; for a target, solve `T.at(…).stopped_at(target)`"
            )
        return algorithm.run_time()
    states = States(algorithm)
    return _solved(states, states.finished(target), states.start(start), whole, progress).run_time()


def state_table(
    algorithm: Algorithm,
    *,
    target: int | None = None,
    start: StartState = None,
    whole: bool | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> StateTable:
    """As `solve`, with the expected generations spent in each state (`visits`) and the mean from it (`time`).

    The arrays are indexed by distance and level, where the level numbers the algorithm's rates. At distance 1,
    the (1+1) EA must flip one bit and no other, which takes 10/0.9^9 generations on ten bits:

    >>> table = state_table(Algorithm(10, 1, "plus", rate="static"))
    >>> round(table.time[1, 0].value, 4), round(10 / 0.9**9, 4)
    (25.8117, 25.8117)
    """
    states = States(algorithm)
    solved = _solved(states, states.finished(target), states.start(start), whole, progress, patient=True)
    rates = np.broadcast_to(algorithm.policy.rates, states.shape)
    time = solved.time_by_state()
    return StateTable(algorithm, solved.run_time(), rates, solved.visits().reshape(states.shape), time)


def target_times(
    algorithm: Algorithm,
    distances: Sequence[int],
    *,
    start: StartState = None,
    whole: bool | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Bounded:
    """For each of the distances, the expected generations until the run is that close or has ended.

    `start` and `whole` are those of `solve`.

    >>> target_times(Algorithm(20, 1, "plus", rate="static"), [10, 5, 0]).value.round(1).tolist()
    [2.3, 21.3, 130.1]
    """
    states = States(algorithm)
    wanted = [integer(distance, "target distance", 0, algorithm.n) for distance in distances]
    if not wanted:
        raise InputError("no target distance is given")
    targets = sorted(set(wanted), reverse=True)
    solved = _solved(states, states.finished(targets[-1]), states.start(start), whole, progress, targets)
    found = dict(zip(targets, solved.target_times(targets), strict=True))
    return Bounded.stacked([found[k] for k in wanted]).clipped(0, np.inf)


def _solved(
    states: States,
    stop: np.ndarray,
    start: Start,
    whole: bool | None,
    progress: Callable[[int, int], None] | None,
    targets: Sequence[int] = (),
    patient: bool = False,
) -> WholeRun | ReachedRun:
    algorithm = states.algorithm
    trap = possible_trap(algorithm)

    def longest() -> float | None:
        return _longest_time(algorithm, int(np.flatnonzero(stop)[-1]) // states.levels)

    if whole is not None and not whole:
        if trap:
            raise InputError(f"with {trap}, rare runs can decide the mean: only the whole chain is solved")
        return ReachedRun(states, stop, start, targets, progress, longest())
    if whole or trap:
        return WholeRun(states, stop, start)

    entries = estimated_entries(states, ~stop, FIRST_CUT)
    if can_get_stuck(algorithm):
        # Near the optimum a rate r waits about e^r generations, though runs hardly ever get there with it.
        if entries <= MANY_ENTRIES and algorithm.r_max / algorithm.F < -math.log(MIN_CUT):
            with suppress(InputError):
                return WholeRun(states, stop, start)
        return ReachedRun(states, stop, start, targets, progress, None)
    if entries > (MANY_ENTRIES if patient or states.levels == 1 else FEW_ENTRIES):
        fits, bound = entries < 0.8 * MAX_ENTRIES, longest()
        if bound is None and fits:
            with suppress(InputError):
                return WholeRun(states, stop, start)
        with suppress(NotConverging) if fits else nullcontext():
            reached = ReachedRun(states, stop, start, targets, progress, bound)
            if reached.tight or not fits:
                return reached
            del reached
    return WholeRun(states, stop, start)


@lru_cache(maxsize=256)
def _longest_time(algorithm: Algorithm, target: int) -> float | None:
    """It holds for every start, and from a start near the target it is nearly all of the work."""
    return longest_time(States(algorithm), target)
