"""The run time from the states that the run reaches, for chains too large to solve whole.

The runs that are not followed have a known, tiny probability. They cost at most the longest expected time
from any state, which `potential` bounds. Where it finds no bound, that time is assumed to be at most MARGIN
times the longest time seen. That is only sensible where no trap can hide.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from simulate.algorithm import Algorithm
from simulate.support.errors import InputError
from verify.chain.bounded import TOLERANCE, WORST_CASE_TOLERANCE, Bounded, around
from verify.chain.flow import MassFlow
from verify.chain.results import RunTime
from verify.chain.states import Start, States

DROPPED = (1e-12, 1e-30, 1e-80)  # tried in turn, as the probability of the runs that are not followed
# With a verified bound, these masses per state come first. They cost about as much accuracy as rounding does.
FIRST_THRESHOLDS = (4e-15, 1e-16)
MARGIN = 1000

# Under plus, a self-adaptive rate that is too high stays so until an offspring is accepted. The smaller F,
# the more these rare runs weigh: in whole chains they dominate the mean at F = 1.1 and the sd at F = 1.3.
LEAST_F_FOR_MEAN, LEAST_F_FOR_SD = 1.2, 2


def possible_trap(algorithm: Algorithm, least_f: float = LEAST_F_FOR_MEAN) -> str | None:
    """Why states that are hardly ever reached may matter, or None."""
    if algorithm.fitness != "onemax" or not isinstance(algorithm.rate, str):
        return "a fitness other than OneMax or an own rate rule"
    if can_get_stuck(algorithm) and least_f > algorithm.F:
        return f"plus selection and F < {least_f}"
    return None


def can_get_stuck(algorithm: Algorithm) -> bool:
    return algorithm.selection == "plus" and "F" in algorithm.fields_in_effect


class ReachedRun:
    """`targets` are falling distances, of which the last is where `stop` begins.

    `longest` bounds the expected time from every state, if such a bound is known.
    """

    def __init__(
        self,
        states: States,
        stop: np.ndarray,
        start: Start,
        targets: Sequence[int],
        progress: Callable[[int, int], None] | None,
        longest: float | None,
    ) -> None:
        self._verified = longest
        coarse = [threshold * states.count for threshold in FIRST_THRESHOLDS] if longest else []
        for dropped in (*(mass for mass in coarse if mass > DROPPED[0]), *DROPPED):
            self._flow = flow = MassFlow(states, stop, start, dropped / states.count)
            stages = []
            for floor in targets or [-1]:
                flow.down_to(floor, progress)
                stages.append((flow.time, flow.time_error))
            self._longest = flow.time + flow.longest_stay + states.algorithm.n
            unknown = flow.dropped * (MARGIN * self._longest if longest is None else longest)
            if flow.time_error > WORST_CASE_TOLERANCE * flow.time:
                raise InputError(
                    f"the run makes so many moves that rounding may change the mean by "
                    f"{flow.time_error / flow.time:.0e} of its value; try a smaller n or a larger λ"
                )
            if unknown <= TOLERANCE / 4 * max(flow.time, 1):
                self._times = [around(time, error + unknown).clipped(0, math.inf) for time, error in stages]
                self.tight = unknown + flow.time_error <= TOLERANCE / 2 * max(flow.time, 1)
                return
            del self._flow, flow
        raise InputError(
            f"the mean depends on runs with a probability below {dropped:.0e}, which stay in one state for "
            "an astronomical time; simulate typical runs with the engine `leap`"
        )

    def run_time(self) -> RunTime:
        mean, flow = self._times[-1], self._flow
        sd = flow.standard_deviation
        longest = min(self._longest, self._verified or math.inf)
        unsure = not math.sqrt(flow.dropped) * longest <= 0.01 * max(sd, 1) < math.inf
        basis = (
            f"the {np.count_nonzero(flow.visits):,} states that runs reach, with rounding and cut-off tails"
        )
        others = f"the runs not followed (probability at most {flow.dropped:.1e}) need on average at most"
        if self._verified is None:
            assumes = f"{others} {MARGIN * self._longest:.1e} more generations"
        else:
            assumes = None
            basis += f"; {others} {self._verified:.1e} more generations, by a drift verified in every state"
        unsure = unsure or bool(possible_trap(flow.states.algorithm, LEAST_F_FOR_SD))
        return RunTime(mean.value, None if unsure else sd, (mean.lower, mean.upper), basis, assumes)

    def visits(self) -> np.ndarray:
        return self._flow.visits

    def time_by_state(self) -> None:
        return None

    def target_times(self, targets: Sequence[int]) -> list[Bounded]:
        return self._times
