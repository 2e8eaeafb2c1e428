"""The states of a process at fixed parameters, explored as far as a question needs, and its traps."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from simulate.support.errors import InputError
from verify.arithmetic.budget import MOST_TERMS, terms_allowed
from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import TooCostly
from verify.processes.bulk import Bulk
from verify.processes.definition import Dynamics
from verify.processes.exploration import ENTRIES_PER_STATE, Exploration
from verify.processes.space import StateSpace
from verify.processes.support import SupportSearch

# Boxes for the far tails. The first try then takes every state within their bounds as possible, which is safe
# for an upper bound. If one of those states causes trouble, the second try finds out whether it is real.
QUICK_BOXES, THOROUGH_BOXES = 10**5, 10**7
FIRST_STATES = 2**12  # of a state space that may be unbounded; it then grows eightfold at a time


class ReachableStates:
    """With `stops=False` the process runs on past `until`."""

    def __init__(self, dynamics: Dynamics, point: Point, stops: bool = True) -> None:
        self.dynamics, self.bulk, self._stops = dynamics, Bulk(point), stops
        self._exploration: Exploration | None = None
        self._spaces: dict[int, StateSpace] = {}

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
        if not space.closed and (trapped := self.cut_off(space, space.stop | space.edge)).any():
            return space, trapped
        return self.space, self.cut_off(self.space, self.space.stop)

    def require_every_stop(self, what: str) -> None:
        if not self.space.exploration.search.lists_every_stop:
            raise TooCostly(
                f"{self.dynamics.name} can stop in infinitely many states, so {what} is out of reach"
            )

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
        self._spaces = {}
        vars(self).pop("space", None)
        self._exploration = Exploration(self.dynamics, self.bulk, self._stops, search)

    def _explore_thoroughly(self) -> None:
        self._explore(SupportSearch(self.bulk.point, _thorough_boxes(), fills=False))

    def cut_off(self, space: StateSpace, goal: np.ndarray) -> np.ndarray:
        exploration = space.exploration
        goals = np.zeros(space.graph.shape[0], bool)
        goals[space.numbers] = goal
        search = exploration.search
        before, search.fills, search.budget = search.fills, False, _thorough_boxes()
        try:
            return exploration.cut_off_from(goals, space.graph)[space.numbers]
        finally:
            search.fills, search.budget = before, QUICK_BOXES

    def growing(self) -> Iterator[StateSpace]:
        limit = FIRST_STATES
        while limit < terms_allowed():
            yield self._within(limit)
            limit *= 8
        yield self._within(terms_allowed())


def _thorough_boxes() -> int:
    """Their number shrinks with the work that is allowed."""
    return THOROUGH_BOXES * terms_allowed() // MOST_TERMS
