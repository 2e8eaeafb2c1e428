"""Where a process spends its time: the visits to each state before it stops, and the stationary law."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from verify.arithmetic.values import TooCostly, Undefined
from verify.chain.bounded import MIN_CUT, TOLERANCE, UNIT, Bounded, around, total
from verify.chain.elimination import Bandwidth, Elimination
from verify.chain.whole import FIRST_CUT
from verify.processes.reachable import ReachableStates

_CUTS = (1e-60, MIN_CUT)  # the first leaves a state of probability 1e-30 its digits, at a tenth of the cost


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


def expected_visits(states: ReachableStates) -> Weights:
    """The expected number of steps taken from each state."""
    if states.trap:
        raise Undefined(f"{states.dynamics.name} may never stop: it can get stuck in the state {states.trap}")
    space = states.space
    entering = np.bincount(space.start.states, space.start.masses, len(space.stop))
    return _visits(states, ~space.stop, lambda rows: (entering, space.start.rounding, MIN_CUT))


def stationary_law(states: ReachableStates) -> Weights:
    """A state's share is that of its visits between two returns to one fixed state."""
    home = _likely_state(states)
    away = np.arange(len(states.space.stop)) != home

    def leaving(rows: Any) -> tuple[np.ndarray, float, float]:
        header = rows.headers[home]
        entries = slice(header["first"], header["end"])
        return (
            np.bincount(rows.columns[entries], rows.masses[entries], len(away)),
            header["worst_rounding"],
            header["cut"],
        )

    visits, lost = _visits(states, away, leaving)
    counts = np.where(away, visits.value, 1.0)
    length = total(counts)
    error = float(np.max((visits.upper - visits.lower) / np.maximum(visits.value, MIN_CUT))) + 4 * UNIT
    return Weights(around(counts / length, 1.01 * error * counts / length), 2.1 * lost / length)


def _visits(
    states: ReachableStates, live: np.ndarray, entering: Callable[[Any], tuple[np.ndarray, float, float]]
) -> Weights:
    """A misplaced mass changes the visits by at most three times the longest time, M."""
    for cut in _CUTS:
        rows = states.space.all_rows(np.ones_like(live), cut)
        elimination = _eliminated(states, rows, live)
        longest, largest_cut = elimination.solve(live * 1.0).max(), rows.headers["cut"].max() + MIN_CUT
        if largest_cut * longest < (1e-30 if cut > MIN_CUT else TOLERANCE):
            masses, rounding, missing = entering(rows)
            visits = np.where(live, elimination.visits(masses * live), 0)
            lost = 3.1 * longest * (largest_cut * visits.sum() + missing + MIN_CUT)
            return Weights(around(visits, 1.01 * visits * (elimination.rounding + rounding)), float(lost))
    raise TooCostly(f"{states.dynamics.name} takes too long between some states for float64")


def _eliminated(states: ReachableStates, rows: Any, live: np.ndarray) -> Elimination:
    if not (band := Bandwidth(rows, live)).feasible:
        raise TooCostly(f"the chain of {states.dynamics.name} is too large to eliminate: {band}")
    return Elimination(rows, live, band)


def _likely_state(states: ReachableStates) -> int:
    """A state to which the process returns soon, and which it reaches from every other."""
    space = states.space
    rows, everywhere = space.all_rows(~space.stop, FIRST_CUT), ~space.stop
    rows.headers["cut"] = 1e-100  # the visits of a run that ends so rarely are nearly stationary
    weights = _eliminated(states, rows, everywhere).visits(
        np.bincount(space.start.states, space.start.masses, len(everywhere))
    )
    among = everywhere
    while True:
        home = int(np.argmax(np.where(among, weights, -1)))
        apart = states.cut_off(space, np.arange(len(among)) == home)
        if not apart.any():
            return home
        if not space.exploration.search.exact:
            raise TooCostly(f"it was not found whether {states.dynamics.name} has one stationary law")
        if not (among := among & apart).any():
            shown = [
                space.exploration.shown(space.numbers[i])
                for i in (np.argmax(np.where(apart, weights, -1)), home)
            ]
            raise Undefined(
                f"{states.dynamics.name} has more than one stationary law: from the state {shown[0]} it never "
                f"reaches {shown[1]}, nor the other way round"
            )
