"""What the chain of a process gives at fixed parameters. Every bound assumes nothing."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy

from simulate.support.errors import InputError
from verify.arithmetic.budget import terms_allowed
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import TooCostly, Undefined
from verify.chain.bounded import MIN_CUT, TOLERANCE, UNIT, Bounded, around, total
from verify.chain.elimination import Bandwidth, Elimination
from verify.chain.evolution import Evolution
from verify.chain.whole import FIRST_CUT, WholeChain
from verify.processes.bulk import Bulk
from verify.processes.definition import Dynamics
from verify.processes.exploration import ENTRIES_PER_STATE, Exploration
from verify.processes.space import StateSpace
from verify.processes.step_law import StepLaw, as_columns
from verify.processes.support import SupportSearch

# Boxes for the far tails. The first try then takes every state within their bounds as possible, which is safe
# for an upper bound. If one of those states causes trouble, the second try finds out whether it is real.
QUICK_BOXES, THOROUGH_BOXES = 10**5, 10**7
CUTS = (FIRST_CUT, 1e-60, MIN_CUT)  # tried in turn, until a probability has a small relative error
FIRST_STATES = 2**12  # of a state space that may be unbounded; it then grows eightfold at a time


class Weights(NamedTuple):
    """By state, with relative errors. Cut-off tails add at most `lost` to the error of any sum of them."""

    bounds: Bounded
    lost: float

    def by_state(self) -> Bounded:
        return Bounded(
            self.bounds.value, np.maximum(self.bounds.lower - self.lost, 0), self.bounds.upper + self.lost
        )

    def dot(self, shares: np.ndarray) -> Bounded:
        """For shares from 0 to 1."""
        value, low, high = (
            total(part * shares) for part in (self.bounds.value, self.bounds.lower, self.bounds.upper)
        )
        return Bounded(value, max(low * (1 - 4 * UNIT) - self.lost, 0.0), (high + self.lost) * (1 + 4 * UNIT))


class ProcessChain:
    """With `stops=False` the process runs on past `until`."""

    def __init__(self, dynamics: Dynamics, point: Point, stops: bool = True) -> None:
        self.dynamics, self.bulk, self._stops = dynamics, Bulk(point), stops
        self._exploration: Exploration | None = None
        self._spaces: dict[int, StateSpace] = {}
        self._evolutions: dict[Any, Evolution] = {}

    @cached_property
    def space(self) -> StateSpace:
        """All the states that the process can reach."""
        space = self._within(limit := terms_allowed())
        if not space.closed:
            exploration = space.exploration
            passed = f"passes the limit of {ENTRIES_PER_STATE * limit:,} transitions"
            if exploration.size > limit:
                passed = f"passes the limit of {limit:,} states"
            elif not len(exploration.frontier):
                passed = "has far tails that could not be followed to their end"
            last = int(np.flatnonzero(exploration.table["reached"])[-1])
            raise TooCostly(
                f"the state space of {self.dynamics.name} {passed}, having reached the state "
                f"{exploration.shown(last)}; drift and simulation have no such limit, and "
                f"P[{self.dynamics.name} > t] needs only the states that are likely by then"
            )
        return space

    @cached_property
    def trap(self) -> str | None:
        """A state that the process can reach and from which it cannot stop, if there is one."""
        space, trapped = self._trapped()
        if trapped.any() and not space.exploration.search.exact:
            self._explore_thoroughly()
            space, trapped = self._trapped()
        if trapped.any() and not space.exploration.search.exact:
            raise TooCostly(f"it was not found whether the far tails of {self.dynamics.name} lead to a trap")
        return space.exploration.shown(space.numbers[np.argmax(trapped)]) if trapped.any() else None

    def _trapped(self) -> tuple[StateSpace, np.ndarray]:
        """Even an unbounded process may show a trap among its first states."""
        explored = [*self._spaces.values()] if self._exploration else []
        space = explored[-1] if explored else self._within(min(FIRST_STATES, terms_allowed()))
        if not space.closed and (trapped := self._cut_off(space, space.stop | space.edge)).any():
            return space, trapped
        return self.space, self._cut_off(self.space, self.space.stop)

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
        for space in self._growing():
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
        """The expected number of steps taken from each state."""
        if self.trap:
            raise Undefined(f"{self.dynamics.name} may never stop: it can get stuck in the state {self.trap}")
        space = self.space
        entering = np.bincount(space.start.states, space.start.masses, len(space.stop))
        return self._visits(~space.stop, lambda rows: (entering, space.start.rounding, MIN_CUT))

    def total(self, tree: Any) -> Bounded:
        """The expected sum of the tree over the states from which a step is taken."""
        dot = self.visits.dot
        return _weighted(self.values(tree, self.space, ~self.space.stop), dot)

    def long_run_mean(self, tree: Any) -> Bounded:
        return _weighted(self.values(tree, self.space), self.stationary.dot)

    @cached_property
    def stationary(self) -> Weights:
        """A state's share is that of its visits between two returns to one fixed state."""
        home = self._likely_state()
        away = np.arange(len(self.space.stop)) != home

        def leaving(rows: Any) -> tuple[np.ndarray, float, float]:
            header = rows.headers[home]
            entries = slice(header["first"], header["end"])
            return (
                np.bincount(rows.columns[entries], rows.masses[entries], len(away)),
                header["worst_rounding"],
                header["cut"],
            )

        visits, lost = self._visits(away, leaving)
        counts = np.where(away, visits.value, 1.0)
        length = total(counts)
        error = float(np.max((visits.upper - visits.lower) / np.maximum(visits.value, MIN_CUT))) + 4 * UNIT
        return Weights(around(counts / length, 1.01 * error * counts / length), 2.1 * lost / length)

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

    def require_every_stop(self, what: str) -> None:
        if not self.space.exploration.search.lists_every_stop:
            raise TooCostly(
                f"{self.dynamics.name} can stop in infinitely many states, so {what} is out of reach"
            )

    def step_law(self, state: list[int]) -> tuple[np.ndarray, Bounded]:
        """The next states, as [coordinate, state], and their probabilities."""
        point = {name: np.array([float(x)]) for name, x in zip(self.dynamics.state, state, strict=True)}
        with self.dynamics.naming(state):
            law = StepLaw(self.bulk, strict=True).joint(self.dynamics.next, point, 1, MIN_CUT)
        return law.values, around(law.masses, 1.01 * law.error[0] * law.masses + law.cut[0]).clipped(0, 1)

    def _within(self, limit: int) -> StateSpace:
        if self._exploration is None:
            self._explore(SupportSearch(self.bulk.point, QUICK_BOXES, fills=True))
        assert self._exploration
        if known := [s for most, s in self._spaces.items() if s.closed or most == limit]:
            return known[-1]
        exploration, self._exploration = self._exploration, None  # one that is interrupted is not used again
        try:
            closed = exploration.grow(limit)
        except InputError as error:
            if exploration.search.exact:
                raise
            if not exploration.search.fills:
                raise TooCostly(f"it was not found whether this can happen: {error}") from None
            closed = None
        doubtful = not closed and exploration.search.budget < 0 and limit >= terms_allowed()
        if closed is None or (doubtful and exploration.search.fills):
            self._explore_thoroughly()
            return self._within(limit)
        self._exploration, self._spaces[limit] = exploration, StateSpace(exploration, bool(closed))
        return self._spaces[limit]

    def _explore(self, search: SupportSearch) -> None:
        self._spaces, self._evolutions = {}, {}
        vars(self).pop("space", None)
        self._exploration = Exploration(self.dynamics, self.bulk, self._stops, search)

    def _explore_thoroughly(self) -> None:
        self._explore(SupportSearch(self.bulk.point, THOROUGH_BOXES * terms_allowed() // 10**6, fills=False))

    def _cut_off(self, space: StateSpace, goal: np.ndarray) -> np.ndarray:
        exploration = space.exploration
        goals = np.zeros(space.graph.shape[0], bool)
        goals[space.numbers] = goal
        search = exploration.search
        before, search.fills, search.budget = search.fills, False, THOROUGH_BOXES * terms_allowed() // 10**6
        try:
            return exploration.cut_off_from(goals, space.graph)[space.numbers]
        finally:
            search.fills, search.budget = before, QUICK_BOXES

    def _growing(self) -> Iterator[StateSpace]:
        limit = FIRST_STATES
        while limit < terms_allowed():
            yield self._within(limit)
            limit *= 8
        yield self._within(terms_allowed())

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
        for space in [only] if only else self._growing():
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
        key = (id(space), stays, cut)
        evolution = self._evolutions.pop(key, None)  # as above, in case of an interruption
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

    def _visits(
        self, live: np.ndarray, entering: Callable[[Any], tuple[np.ndarray, float, float]]
    ) -> Weights:
        """A misplaced mass changes the visits by at most three times the longest time, M."""
        for cut in CUTS[1:]:
            rows = self.space.all_rows(np.ones_like(live), cut)
            if not (band := Bandwidth(rows, live)).feasible:
                raise TooCostly(f"the chain of {self.dynamics.name} is too large to eliminate: {band}")
            elimination = Elimination(rows, live, band)
            longest, largest_cut = elimination.solve(live * 1.0).max(), rows.headers["cut"].max() + MIN_CUT
            if largest_cut * longest < (1e-30 if cut > MIN_CUT else TOLERANCE):
                masses, rounding, missing = entering(rows)
                visits = np.where(live, elimination.visits(masses * live), 0)
                lost = 3.1 * longest * (largest_cut * visits.sum() + missing + MIN_CUT)
                return Weights(around(visits, 1.01 * visits * (elimination.rounding + rounding)), float(lost))
        raise TooCostly(f"{self.dynamics.name} takes too long between some states for float64")

    def _likely_state(self) -> int:
        """A state to which the process returns soon, and which it reaches from every other."""
        space = self.space
        rows, everywhere = space.all_rows(~space.stop, FIRST_CUT), ~space.stop
        if not (band := Bandwidth(rows, everywhere)).feasible:
            raise TooCostly(f"the chain of {self.dynamics.name} is too large to eliminate: {band}")
        rows.headers["cut"] = 1e-100  # the visits of a run that ends so rarely are nearly stationary
        weights = Elimination(rows, everywhere, band).visits(
            np.bincount(space.start.states, space.start.masses, len(everywhere))
        )
        among = everywhere
        while True:
            home = int(np.argmax(np.where(among, weights, -1)))
            apart = self._cut_off(space, np.arange(len(among)) == home)
            if not apart.any():
                return home
            if not space.exploration.search.exact:
                raise TooCostly(f"it was not found whether {self.dynamics.name} has one stationary law")
            if not (among := among & apart).any():
                shown = [
                    space.exploration.shown(space.numbers[i])
                    for i in (np.argmax(np.where(apart, weights, -1)), home)
                ]
                raise Undefined(
                    f"{self.dynamics.name} has more than one stationary law: from the state {shown[0]} it never "
                    f"reaches {shown[1]}, nor the other way round"
                )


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
