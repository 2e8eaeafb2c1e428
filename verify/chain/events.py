"""Probabilities of events in a run, and the drift of a potential. Their bounds assume nothing at any size."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from simulate.algorithm import Algorithm
from simulate.support.errors import InputError
from simulate.values import integer
from verify.chain.bounded import MIN_CUT, UNIT, Bounded, around, total
from verify.chain.drift import drift
from verify.chain.elimination import Bandwidth, Elimination
from verify.chain.evolution import MAX_TIME, Evolution
from verify.chain.flow import MassFlow, NotConverging
from verify.chain.rows import all_rows, matrix_of, reachable
from verify.chain.source import AlgorithmRows
from verify.chain.states import Start, StartState, StateFunction, States
from verify.chain.whole import WholeChain

MAX_CUT = 1e-12


class Chain:
    """An algorithm's Markov chain on (distance k, rate r).

    With `max_distance`, every larger distance is the one distance max_distance + 1, where the run stops; the
    cost then does not depend on n. `cut` is the mass that may be dropped per state and step, so
    probabilities well above it have a small relative error. A set of states is a function of (k, r), and
    `start` is a state (k, r) in place of the algorithm's own start.

    >>> chain = Chain(Algorithm(4, 1, mutation="one-bit"))
    >>> round(chain.probability(lambda k, r: k == 0, avoid=lambda k, r: k == 2, start=(1, 1)).value, 12)
    0.25
    """

    def __init__(self, algorithm: Algorithm, max_distance: int | None = None, cut: float = 1e-30) -> None:
        if not isinstance(cut, float) or not MIN_CUT <= cut <= MAX_CUT:
            raise InputError(f"cut = {cut}: must be a float between {MIN_CUT} and {MAX_CUT}")
        self._states, self._cut = States(algorithm, max_distance), cut

    @property
    def rates(self) -> np.ndarray:
        """The rate of each level; by [distance, level] if it depends on the distance."""
        rates = self._states.algorithm.policy.rates
        return rates[0].copy() if len(rates) == 1 else rates[: self._states.shape[0]].copy()

    def probability(
        self,
        goal: StateFunction,
        *,
        avoid: StateFunction | None = None,
        within: int | Iterable[int] | None = None,
        start: StartState = None,
    ) -> Bounded:
        """P[the run is in `goal` no later than in `avoid`, and within so many generations].

        The run goes on past the optimum unless `avoid` holds there. A list of times gives arrays.
        """
        states = self._states
        goals, origin = states.where(goal, "goal"), states.start(start)
        stop = goals | states.beyond() | (avoid is not None and states.where(avoid, "avoid"))
        if within is not None:
            return _at(
                within, Evolution(AlgorithmRows(states), goals, stop, origin, self._cut), Evolution.arrived
            )
        try:
            flow = MassFlow(states, stop, origin, self._cut)
            flow.down_to(-1)
            value, error = flow.arrived(goals)
            return around(value, error + flow.dropped).clipped(0, 1)
        except NotConverging:
            return _by_elimination(states, goals, stop, origin)

    def occupation(
        self,
        times: int | Iterable[int],
        *,
        stop: StateFunction | None = None,
        target: int | None = None,
        start: StartState = None,
    ) -> Bounded:
        """By [time, level]: P[the run has not stopped, and has that rate].

        It stops in `stop`, by default at the optimum, and within the distance `target`.
        """
        stops = self._stops(stop) | (target is not None and self._states.finished(target))
        evolution = Evolution(
            AlgorithmRows(self._states), np.zeros_like(stops), stops, self._states.start(start), self._cut
        )
        return _at(times, evolution, Evolution.levels)

    def time(self, stop: StateFunction | None = None) -> Bounded:
        """By [distance, level]: the expected generations until `stop`, by default the optimum."""
        return WholeChain(AlgorithmRows(self._states), self._stops(stop)).by_state()[
            : self._states.max_distance + 1
        ]

    def drift(self, potential: StateFunction) -> Bounded:
        """By [distance, level]: E[potential(next state)] − potential(state), also where the run would stop."""
        return drift(self._states, potential, self._cut)

    def distribution(
        self, times: int | Iterable[int], *, target: int | None = None, start: StartState = None
    ) -> Bounded:
        """P[T ≤ t], where T is the generation that finds the optimum, or gets within `target` of it."""
        return _at(times, self._run(target, start), Evolution.arrived)

    def quantiles(
        self,
        probabilities: Iterable[float],
        *,
        target: int | None = None,
        start: StartState = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> list[float]:
        """For each p the least t with P[T ≤ t] ≥ p, an integer; infinity if there is none."""
        return self._run(target, start).quantiles(probabilities, progress)

    def _stops(self, stop: StateFunction | None) -> np.ndarray:
        states = self._states
        return states.beyond() | (states.finished() if stop is None else states.where(stop, "stop"))

    def _run(self, target: int | None, start: StartState) -> Evolution:
        states = self._states
        return Evolution(
            AlgorithmRows(states), states.finished(target), states.beyond(), states.start(start), self._cut
        )


def _at(times: Any, evolution: Evolution, read: Callable[[Evolution], Bounded]) -> Bounded:
    if isinstance(times, str) or not isinstance(times, Iterable):
        return _at([times], evolution, read)[0]
    wanted, found = [integer(time, "time", 0, MAX_TIME) for time in times], {}
    for time in sorted(set(wanted)):
        evolution.advance(time)
        found[time] = read(evolution)
    return Bounded.stacked([found[time] for time in wanted])


def _by_elimination(states: States, goals: np.ndarray, stop: np.ndarray, start: Start) -> Bounded:
    rows = all_rows(states, ~stop, MIN_CUT)
    moves, cuts = matrix_of(rows), rows.headers["cut"]
    live = ~stop & reachable(moves.T, goals | (cuts > 0))
    band = Bandwidth(rows, live)
    if not band.feasible:
        raise InputError(
            f"the run takes too long to stop for it to be followed, and elimination will not fit: {band}; "
            "let `avoid` stop it sooner, for instance at the optimum"
        )
    elimination = Elimination(rows, live, band)
    chances = elimination.solve(np.where(live, moves @ goals.astype(float), goals))
    dropped = elimination.solve(np.where(live, 3 * (cuts + MIN_CUT), 0))
    value, unknown = (total(start.masses * part[start.states]) for part in (chances, dropped))
    rounding = elimination.rounding + start.rounding + 4 * states.count * UNIT
    return around(value, value * rounding + 2 * unknown + MIN_CUT).clipped(0, 1)
