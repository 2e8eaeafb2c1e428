"""What the chain of a process gives at fixed parameters. Every bound assumes nothing."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from simulate.support.errors import InputError
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import TooCostly, Undefined
from verify.chain.bounded import MIN_CUT, TOLERANCE, UNIT, Bounded, around
from verify.chain.evolution import Evolution
from verify.chain.whole import FIRST_CUT, WholeChain
from verify.processes.definition import Dynamics
from verify.processes.reachable import ReachableStates
from verify.processes.space import StateSpace
from verify.processes.step_law import StepLaw, as_columns
from verify.processes.visits import Weights, expected_visits, stationary_law

CUTS = (FIRST_CUT, 1e-60, MIN_CUT)  # tried in turn, until a probability has a small relative error


class ProcessChain(ReachableStates):
    def __init__(self, dynamics: Dynamics, point: Point, stops: bool = True) -> None:
        super().__init__(dynamics, point, stops)
        self._evolutions: dict[Any, Evolution] = {}

    @cached_property
    def whole(self) -> WholeChain:
        """For a process without a trap."""
        try:
            return WholeChain(self.space, self.space.stop)
        except InputError as error:
            raise _costly(error) from None

    def mean(self) -> Bounded:
        return around(math.inf, 0) if self.trap else self.whole.mean(self.space.start).clipped(0, math.inf)

    @cached_property
    def variance(self) -> Bounded:
        if self.trap:
            return around(math.inf, 0)
        mean = self.mean()
        try:
            square = self.whole.second_moment(self.space.start)
        except InputError as error:
            raise _costly(error) from None
        width = square.upper - square.lower + (mean.upper**2 - mean.lower**2) + 8 * UNIT * square.upper
        return around(square.value - mean.value**2, 1.01 * width / 2).clipped(0, math.inf)

    def survival(self, time: int) -> Bounded:
        """P[T > time]."""
        return self._at(time, False, lambda space: ~space.stop)[0]

    def finished(self, time: int) -> tuple[Bounded, float]:
        """P[T ≤ time], and a bound on the probability that by then the run has left the explored states."""
        return self._at(time, True, lambda space: space.stop)

    def quantiles(self, probabilities: list[Any]) -> list[float]:
        for space in self.growing():
            evolution = Evolution(space, space.stop, space.edge, space.start, CUTS[1])
            found = evolution.quantiles(probabilities)
            running = evolution.mean_of(np.ones(space.shape[0])).value
            if space.closed or evolution.arrived().value + running > 1 - 1e-12:
                return found
        raise TooCostly(
            f"before that quantile, {self.dynamics.name} leaves the states that fit within the limit"
        )

    def occupation(self, time: int, tree: Any) -> Bounded:
        """E[tree] in the state after so many steps. A process that has stopped stays where it is."""
        if not _is_number(tree):
            return self._at(time, True, lambda space: self.values(tree, space).value)[0]
        self.require_every_stop("the occupation of anything but an event")
        return _weighted(
            self.values(tree, self.space),
            lambda shares: self._at(time, True, lambda _: shares, self.space)[0],
        )

    @cached_property
    def visits(self) -> Weights:
        return expected_visits(self)

    def total(self, tree: Any) -> Bounded:
        """The expected sum of the tree over the states from which a step is taken."""
        dot = self.visits.dot
        return _weighted(self.values(tree, self.space, ~self.space.stop), dot)

    def long_run_mean(self, tree: Any) -> Bounded:
        return _weighted(self.values(tree, self.space), self.stationary.dot)

    @cached_property
    def stationary(self) -> Weights:
        return stationary_law(self)

    def values(self, tree: Any, space: StateSpace, needed: np.ndarray | None = None) -> Bounded:
        """By state. An event is 1 where it holds."""
        found = self.bulk.enclose(tree, as_columns(space.points))
        low, high = (np.array(np.broadcast_to(end, len(space.stop))) for end in found[:2])
        if needed is not None:
            low[~needed] = high[~needed] = 0
        for state in np.flatnonzero(~np.isfinite(high - low))[:1]:
            shown = space.exploration.shown(space.numbers[state])
            try:
                self.bulk.exactly(tree, {name: x[state] for name, x in space.points.items()})
            except InputError as error:
                raise type(error)(f"in the state {shown} of {self.dynamics.name}, {error}") from None
            raise TooCostly(f"in the state {shown} of {self.dynamics.name}, a value is too large for float64")
        return Bounded(low, low, high)

    def step_law(self, state: list[int]) -> tuple[np.ndarray, Bounded]:
        """The next states, as [coordinate, state], and their probabilities."""
        point = {name: np.array([float(x)]) for name, x in zip(self.dynamics.state, state, strict=True)}
        with self.dynamics.naming(state):
            law = StepLaw(self.bulk, strict=True).joint(self.dynamics.next, point, 1, MIN_CUT)
        return law.values, around(law.masses, 1.01 * law.error[0] * law.masses + law.cut[0]).clipped(0, 1)

    def _at(
        self,
        time: int,
        stays: bool,
        weights: Callable[[StateSpace], np.ndarray],
        only: StateSpace | None = None,
    ) -> tuple[Bounded, float]:
        """E[weights[state]] for weights from 0 to 1, and the mass lost at the edge.

        Runs that have stopped count if the process `stays` there.
        """
        for space in [only] if only else self.growing():
            for cut in CUTS:
                evolution = self._evolution(space, stays, cut, time)
                found = evolution.mean_of(weights(space))
                lost = evolution.arrived().upper if space.edge.any() else 0.0
                if (
                    found.upper - found.lower < TOLERANCE / 100 * found.value
                    or evolution.arrived().lower > found.upper - found.lower
                    or evolution.dropped < UNIT * found.value
                ):
                    break
            if space.closed or evolution.arrived().value <= UNIT * found.value:
                break
        return Bounded(found.value, found.lower, min(found.upper + lost * (1 + 4 * UNIT), 1.0)), lost

    def _evolution(self, space: StateSpace, stays: bool, cut: float, time: int) -> Evolution:
        """Runs that reach the edge count as its goal."""
        key = (space, stays, cut)
        evolution = self._evolutions.pop(key, None)  # an interruption could leave it half advanced
        try:
            if evolution is None:
                evolution = Evolution(space, space.edge, space.stop & (not stays), space.start, cut)
            if evolution.time > time:
                evolution.restart(space.start)
            evolution.advance(time)
        except InputError as error:
            raise _costly(error) from None
        self._evolutions[key] = evolution
        return evolution


def _is_number(tree: Any) -> bool:
    return isinstance(tree, sympy.Expr)


def _costly(error: InputError) -> InputError:
    """A solver's refusal is one of cost, which a search passes over."""
    return error if isinstance(error, Undefined | TooCostly) else TooCostly(str(error).split("; ")[0])


def _weighted(values: Bounded, mean_of: Callable[[np.ndarray], Bounded]) -> Bounded:
    """The mean of values of any sign and size, from a function that takes values from 0 to 1."""
    size = float(np.max(np.maximum(-values.lower, values.upper)))
    if not size:
        return Bounded(0.0, 0.0, 0.0)
    scale = 2.0 ** math.ceil(math.log2(size) + 1e-9)

    def part(of: np.ndarray) -> Bounded:
        return mean_of(np.maximum(of, 0) / scale) if (of > 0).any() else Bounded(0.0, 0.0, 0.0)

    plus, minus = part(values.lower), part(-values.lower)
    most, least = (
        (plus, minus) if (values.lower == values.upper).all() else (part(values.upper), part(-values.upper))
    )
    ends = (
        math.nextafter(plus.lower - minus.upper, -math.inf),
        math.nextafter(most.upper - least.lower, math.inf),
    )
    return Bounded(*(scale * x for x in (plus.value - minus.value, *ends)))
