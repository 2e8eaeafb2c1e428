"""The run time from the states that the run reaches, for chains too large to solve whole.

The runs that are not followed have a known, tiny probability. What they cost is not known, and is assumed
to be at most MARGIN times the longest time seen. That is only sensible where no trap can hide.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from simulate.algorithm import Algorithm
from simulate.support.errors import InputError
from verify.chain.bounded import TOLERANCE, WORST_CASE_TOLERANCE, Bounded, around
from verify.chain.push import Push
from verify.chain.results import RunTime
from verify.chain.states import Start, States

DROPPED = (1e-12, 1e-30, 1e-80)  # tried in turn, as the probability of the runs that are not followed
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
    """`targets` are falling distances, of which the last is where `stop` begins."""

    def __init__(
        self,
        states: States,
        stop: np.ndarray,
        start: Start,
        targets: Sequence[int],
        progress: Callable[[int, int], None] | None,
    ) -> None:
        for dropped in DROPPED:
            self._push = push = Push(states, stop, start, dropped / states.count)
            stages = []
            for floor in targets or [-1]:
                push.down_to(floor, progress)
                stages.append((push.time, push.time_error))
            self._longest = push.time + push.longest_stay + states.algorithm.n
            unknown = push.dropped * MARGIN * self._longest
            if push.time_error > WORST_CASE_TOLERANCE * push.time:
                raise InputError(
                    f"the run makes so many moves that rounding may change the mean by "
                    f"{push.time_error / push.time:.0e} of its value; try a smaller n or a larger λ"
                )
            if unknown <= TOLERANCE / 10 * max(push.time, 1):
                self._times = [around(time, error + unknown).clipped(0, math.inf) for time, error in stages]
                self.tight = unknown + push.time_error <= TOLERANCE / 2 * max(push.time, 1)
                return
            del self._push, push
        raise InputError(
            f"the mean depends on runs with a probability below {dropped:.0e}, which stay in one state for "
            "an astronomical time; simulate typical runs with the engine `leap`"
        )

    def run_time(self) -> RunTime:
        mean, push = self._times[-1], self._push
        sd = push.standard_deviation
        unsure = not math.sqrt(push.dropped) * self._longest <= 0.01 * max(sd, 1) < math.inf
        return RunTime(
            mean.value,
            None if unsure or possible_trap(push.states.algorithm, LEAST_F_FOR_SD) else sd,
            (mean.lower, mean.upper),
            f"the {np.count_nonzero(push.visits):,} states that runs reach, with rounding and cut-off tails",
            f"the runs not followed (probability at most {push.dropped:.1e}) "
            f"need on average at most {MARGIN * self._longest:.1e} more generations",
        )

    def visits(self) -> np.ndarray:
        return self._push.visits

    def time_by_state(self) -> None:
        return None

    def target_times(self, targets: Sequence[int]) -> list[Bounded]:
        return self._times
