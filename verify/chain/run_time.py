"""The expected run time and its relatives: which method serves a chain, and what its bounds rest on."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from simulate.algorithm import Algorithm
from simulate.errors import InputError
from simulate.values import integer
from verify.chain.bounded import MIN_CUT, TOLERANCE, UNIT, Bounded, around
from verify.chain.elimination import Band, Elimination
from verify.chain.push import NotConverging, Push
from verify.chain.rows import estimated_entries
from verify.chain.states import Start, StartState, States
from verify.chain.whole import FIRST_CUT, BeyondFloats, WholeChain

Progress = Callable[[int, int], None] | None

QUICK_ENTRIES = 4e6  # about a second; above it, following the mass is several times faster
TABLE_ENTRIES = 4e7  # the mean from every state is worth a longer wait
DROPPED = (1e-12, 1e-30, 1e-80)  # tried in turn, as the probability of the runs that are not followed
MARGIN = 1000


@dataclass(frozen=True)
class RunTime:
    """In generations. `assumes` is None, or the one assumption that `mean_bounds` needs."""

    mean: float
    sd: float
    mean_bounds: tuple[float, float]
    basis: str
    assumes: str | None = None


@dataclass(frozen=True, eq=False)
class StateTable:
    """Arrays by [distance, level]. `time` is the mean from each state, and None unless the whole chain is solved."""

    algorithm: Algorithm
    run_time: RunTime
    rates: np.ndarray
    visits: np.ndarray
    time: Bounded | None


def solve(
    algorithm: Algorithm,
    *,
    target: int | None = None,
    start: StartState = None,
    whole: bool | None = None,
    progress: Progress = None,
) -> RunTime:
    """The generations until the optimum, or until the distance is at most `target`.

    `start` is a state (distance, rate) in place of the algorithm's own start. Large chains on OneMax are
    solved on the states that the run reaches; `whole=True` forbids that, and `whole=False` asks for it.

    >>> round(solve(Algorithm(100, 12, F=1.2)).mean, 7)
    117.6061938
    """
    states = States(algorithm)
    return _solved(states, states.finished(target), states.start(start), whole, progress).run_time()


def state_table(
    algorithm: Algorithm,
    *,
    target: int | None = None,
    start: StartState = None,
    whole: bool | None = None,
    progress: Progress = None,
) -> StateTable:
    """As `solve`, with the expected generations spent in each state and the mean from each state."""
    states = States(algorithm)
    solved = _solved(
        states, states.finished(target), states.start(start), whole, progress, patience=TABLE_ENTRIES
    )
    rates = np.broadcast_to(algorithm.policy.rates, states.shape)
    time = solved.chain.by_state() if isinstance(solved, _Whole) else None
    return StateTable(algorithm, solved.run_time(), rates, solved.visits().reshape(states.shape), time)


def target_times(
    algorithm: Algorithm,
    distances: Sequence[int],
    *,
    start: StartState = None,
    whole: bool | None = None,
    progress: Progress = None,
) -> Bounded:
    """For each of the distances, the expected generations until the run is that close or has ended."""
    states = States(algorithm)
    wanted = [integer(distance, "target distance", 0, algorithm.n) for distance in distances]
    if not wanted:
        raise InputError("no target distance is given")
    targets = sorted(set(wanted), reverse=True)
    solved = _solved(states, states.finished(targets[-1]), states.start(start), whole, progress, targets)
    found = dict(zip(targets, solved.target_times(targets), strict=True))
    return Bounded(*np.array([[found[k].value, found[k].lower, found[k].upper] for k in wanted]).T).clipped(
        0, np.inf
    )


def _solved(
    states: States,
    stop: np.ndarray,
    start: Start,
    whole: bool | None,
    progress: Progress,
    targets: Sequence[int] = (),
    patience: float = QUICK_ENTRIES,
) -> "_Whole | _Reached":
    algorithm = states.algorithm
    # A user's fitness or rule can hide a trap anywhere, so nothing may be assumed about unseen states.
    known = algorithm.fitness == "onemax" and isinstance(algorithm.rate, str)
    if whole is False and not known:
        raise InputError(
            "with a fitness other than OneMax or an own rate rule, only the whole chain can be solved"
        )
    if whole is False:
        return _Reached(states, stop, start, progress, targets)
    if whole or not known:
        return _Whole(WholeChain(states, stop), stop, start)

    entries = estimated_entries(states, ~stop, FIRST_CUT)
    # With one level, a run reaches most states anyway.
    if entries > (patience if states.levels > 1 else TABLE_ENTRIES):
        try:
            return _Reached(states, stop, start, progress, targets)
        except NotConverging:
            if entries > TABLE_ENTRIES:
                raise
    try:
        return _Whole(WholeChain(states, stop), stop, start)
    except InputError:
        # Under plus, a high rate near the optimum waits almost for ever, but runs hardly ever get there.
        if algorithm.selection != "plus" or states.levels == 1:
            raise
    return _Reached(states, stop, start, progress, targets)


@dataclass
class _Whole:
    chain: WholeChain
    stop: np.ndarray
    start: Start

    def run_time(self) -> RunTime:
        mean = self.chain.mean(self.start).clipped(0, math.inf)
        if math.isinf(mean.value):
            basis = "with positive probability the run enters states from which the target cannot be reached"
        else:
            method = (
                "subtraction-free elimination" if self.chain.elimination else "additive drift on the residual"
            )
            basis = f"{method} over all {len(self.stop):,} states, with rounding and cut-off tails"
        return RunTime(mean.value, self.chain.standard_deviation(self.start), (mean.lower, mean.upper), basis)

    def visits(self) -> np.ndarray:
        chain = self.chain
        if math.isinf(chain.mean(self.start).value):
            raise InputError("the run may never end, so the expected visits are not all finite")
        try:
            if not chain.elimination:
                push = Push(chain.states, self.stop, self.start, self._threshold)
                push.down_to(-1)
                return push.visits
        except NotConverging:
            self._eliminate()
        assert chain.elimination
        return np.where(chain.live, chain.elimination.visits(self._start_vector), 0)

    def target_times(self, targets: Sequence[int]) -> list[Bounded]:
        chain, states = self.chain, self.chain.states
        if chain.elimination and not chain.endless.any():
            records = chain.elimination.record_times(self._start_vector, chain.live).reshape(states.shape)
            above = np.append(np.cumsum(records.sum(axis=1)[::-1])[::-1], 0)
            error = chain.error + chain.elimination.rounding + self.start.rounding + states.count * UNIT
            underflow = MIN_CUT * chain.longest
            return [around(above[k + 1], error * above[k + 1] + underflow) for k in targets]
        if not chain.endless.any():
            try:
                push = Push(states, self.stop, self.start, self._threshold)
                return [_time_to(push, k, chain.longest) for k in targets]
            except NotConverging:
                pass
        return [WholeChain(states, states.finished(k)).mean(self.start) for k in targets]

    def _eliminate(self) -> None:
        band = Band(self.chain.rows, self.chain.live)
        if not band.feasible:
            raise InputError(
                f"the expected visits need elimination, which will not fit: {band.bytes / 1e9:.1f} GB"
            )
        self.chain.elimination = Elimination(self.chain.rows, self.chain.live, band)

    @property
    def _threshold(self) -> float:
        return max(1e-12 / len(self.stop) / max(self.chain.longest, 1), MIN_CUT)

    @property
    def _start_vector(self) -> np.ndarray:
        return np.bincount(self.start.states, self.start.masses, len(self.stop))


class _Reached:
    """Only the states that the run reaches. What the dropped runs cost is not known, and has to be assumed."""

    def __init__(
        self, states: States, stop: np.ndarray, start: Start, progress: Progress, targets: Sequence[int]
    ) -> None:
        for dropped in DROPPED:
            self.push = push = Push(states, stop, start, dropped / states.count)
            stages = []
            for floor in targets or [-1]:
                push.down_to(floor, progress)
                stages.append((push.time, push.time_error))
            self.assumed = MARGIN * (push.time + push.longest_stay + states.algorithm.n)
            unknown = push.dropped * self.assumed
            if unknown + push.time_error <= TOLERANCE / 2 * max(push.time, 1):
                self.stages = [around(time, error + unknown).clipped(0, math.inf) for time, error in stages]
                return
            del self.push, push
        raise BeyondFloats(
            f"the mean depends on runs with a probability below {dropped:.0e}, which stay in one state for an "
            "astronomical time; simulate typical runs with the engine `leap`"
        )

    def run_time(self) -> RunTime:
        mean, push = self.stages[-1], self.push
        basis = f"following the run through {np.count_nonzero(push.visits):,} states, with rounding and cut-off tails"
        assumes = (
            f"the runs not followed (probability at most {push.dropped:.1e}) "
            f"need on average at most {self.assumed:.1e} more generations"
        )
        return RunTime(mean.value, push.standard_deviation, (mean.lower, mean.upper), basis, assumes)

    def visits(self) -> np.ndarray:
        return self.push.visits

    def target_times(self, targets: Sequence[int]) -> list[Bounded]:
        return self.stages


def _time_to(push: Push, target: int, longest: float) -> Bounded:
    push.down_to(target)
    return around(push.time, push.time_error + push.dropped * longest)
