"""The run from one start, in a chain that is solved whole."""

import math
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from simulate.support.errors import InputError
from verify.chain.bounded import MIN_CUT, UNIT, Bounded, around
from verify.chain.elimination import Bandwidth, Elimination
from verify.chain.flow import MassFlow, NotConverging
from verify.chain.results import RunTime
from verify.chain.source import AlgorithmRows
from verify.chain.states import Start, States
from verify.chain.whole import WholeChain


class WholeRun:
    def __init__(self, states: States, stop: np.ndarray, start: Start) -> None:
        self._states, self._stop, self._start = states, stop, start
        self._chain = WholeChain(AlgorithmRows(states), stop)
        self._mean = self._chain.mean(start).clipped(0, math.inf)
        self._vector = np.bincount(start.states, start.masses, states.count)

    def run_time(self) -> RunTime:
        mean, chain = self._mean, self._chain
        if math.isinf(mean.value):
            basis = "with positive probability the run enters states from which it cannot finish"
        else:
            basis = f"{chain.method} in all {self._states.count:,} states, with rounding and cut-off tails"
        return RunTime(mean.value, chain.standard_deviation(self._start), (mean.lower, mean.upper), basis)

    def time_by_state(self) -> Bounded:
        return self._chain.by_state()

    def visits(self) -> np.ndarray:
        chain = self._chain
        if math.isinf(self._mean.value):
            raise InputError("the run may never end, so the expected visits are not all finite")
        if not chain.elimination:
            with suppress(NotConverging):
                flow = self._flow()
                flow.down_to(-1)
                return flow.visits
        band = Bandwidth(chain.rows, chain.live)
        if not band.feasible:
            raise InputError(f"the expected visits need elimination, which will not fit: {band}")
        elimination = chain.elimination or Elimination(chain.rows, chain.live, band)
        return np.where(chain.live, elimination.visits(self._vector), 0)

    def target_times(self, targets: Sequence[int]) -> list[Bounded]:
        """For falling distances, of which the last is where the run stops."""
        chain, states = self._chain, self._states
        if not chain.endless.any():
            if chain.elimination:
                records = chain.elimination.record_times(self._vector, chain.live).reshape(states.shape)
                above = np.append(np.cumsum(records.sum(axis=1)[::-1])[::-1], 0)[1:]
                error = chain.error + chain.elimination.rounding + self._start.rounding + states.count * UNIT
                return [around(above[k], error * above[k] + MIN_CUT * chain.longest) for k in targets]
            with suppress(NotConverging):
                flow, times = self._flow(), []
                for k in targets:
                    flow.down_to(k)
                    times.append(around(flow.time, flow.time_error + flow.dropped * chain.longest))
                return times
        return [WholeChain(AlgorithmRows(states), states.finished(k)).mean(self._start) for k in targets]

    def _flow(self) -> MassFlow:
        threshold = max(1e-10 / self._states.count / max(self._chain.longest, 1), MIN_CUT)
        return MassFlow(self._states, self._stop, self._start, threshold)
