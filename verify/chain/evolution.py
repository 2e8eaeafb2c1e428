"""The distribution of the state as generations pass, for a run that stops in given states."""

import math
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.model import Model
from simulate.support.errors import InputError
from simulate.values import rational, show
from verify.chain.bounded import MIN_CUT, UNIT, Bounded, around, total, two_sum
from verify.chain.rows import Rows, build, matrix_of
from verify.chain.source import RowSource
from verify.chain.states import Start

LIVE, GOAL, STOP = range(3)
ARRIVED, CARRY, DROPPED, ROUNDING, WORK = range(5)

MAX_TIME = 10**250
MAX_WORK = 3e10  # transitions followed; about a minute
CHUNK = 5e7  # transitions in one call of the kernel, between which progress is shown and Ctrl-C is heard
# Squaring a matrix is cubic in the states, and every power is kept.
MAX_DOUBLING_STATES = 1200
MAX_DOUBLING_BYTES = 9e8


class Evolution:
    """Steps one generation at a time. A small chain that takes long goes on by powers of its matrix."""

    def __init__(
        self, source: RowSource, goal: np.ndarray, stop: np.ndarray, start: Start, cut: float
    ) -> None:
        self.source, self.cut = source, cut
        self._kinds = np.where(goal, GOAL, np.where(stop, STOP, LIVE)).astype(np.int8)
        self._store = source.rows_on_demand(self._kinds == LIVE, cut)
        self._powers: list[np.ndarray] = []
        self.restart(start)

    def restart(self, start: Start) -> None:
        """Go back to generation 0, keeping the rows and the powers."""
        count, self.time = len(self._kinds), 0
        self._mass, self._next = np.zeros(count), np.zeros((count, 2))
        self._next[start.states, 0] = start.masses
        self._totals = np.zeros(5)
        self._totals[[DROPPED, ROUNDING]] = MIN_CUT if start.rounding else 0, start.rounding
        self._span = _collect(self._kinds, self._mass, self._next, self._totals, 0, count, self.cut)

    @property
    def dropped(self) -> float:
        """A bound on the mass that cut-off tails have lost so far."""
        return float(self._totals[DROPPED])

    def arrived(self) -> Bounded:
        """The probability that the run has reached the goal by now."""
        return self._bounded(self._totals[ARRIVED] + self._totals[CARRY])

    def levels(self) -> Bounded:
        """By level, the probability that the run has not stopped and is there now."""
        first, end = self._span
        levels = self.source.shape[1]
        window = self._mass[first - first % levels : -(-end // levels) * levels].reshape(-1, levels)
        return self._bounded(np.array([total(column) for column in window.T]))

    def mean_of(self, values: np.ndarray) -> Bounded:
        """E[values[state]; the run has not stopped], for values from 0 to 1."""
        return self._bounded(total(self._mass * values))

    def advance(
        self, time: float, until: float = math.inf, progress: Callable[[int, int], None] | None = None
    ) -> None:
        """Go on to generation `time`, or only until the goal has the probability `until`."""
        totals = self._totals
        while self.time < time and totals[ARRIVED] < until and self._span[0] < self._span[1]:
            if len(self._kinds) <= MAX_DOUBLING_STATES and totals[WORK] > max(
                len(self._kinds) ** 3 / 4, CHUNK / 9
            ):
                self._double(time, until)
                return
            if totals[WORK] > MAX_WORK:
                raise InputError(
                    f"following the run's distribution passed the limit of {MAX_WORK:.0e} transitions at generation "
                    f"{self.time:,}; ask for fewer generations, or sample runs with the engine `leap`"
                )
            vectors = (self._kinds, self._mass, self._next, totals)
            limits = (int(min(time - self.time, 2**62)), until, self.cut)
            steps, *span = _steps(*self._store, *vectors, *self._span, *limits)
            self.time, self._span = self.time + steps, tuple(span)
            if progress:
                progress(int(1000 * max(totals[ARRIVED] / min(until, 1), self.time / time)), 1000)

    def quantiles(
        self, probabilities: Iterable[Any], progress: Callable[[int, int], None] | None = None
    ) -> list[float]:
        """For each p the first generation by which the goal has that probability; infinity if there is none."""
        exact = [rational(p, "quantile") for p in probabilities]
        for given in exact:
            if not 1e9 * self.cut <= given <= 1 - 1e-9:
                raise InputError(
                    f"quantile = {show(given)}: must lie between {1e9 * self.cut:.0e} and 1 − 1e-9"
                )
        wanted = list(map(float, exact))
        found = {}
        for p in sorted(wanted):
            # A few units of rounding must not hide an exact tie such as P[T ≤ 1] = 1/2.
            reached = p * (1 - 16 * UNIT)
            self.advance(MAX_TIME, reached, progress)
            found[p] = self.time if self.arrived().value >= p * (1 - 32 * UNIT) else math.inf
        return [found[p] for p in wanted]

    def _bounded(self, value: Any) -> Bounded:
        if self._totals[ROUNDING] > 1:
            return around(value, 1.0).clipped(0, 1)
        rounding = math.expm1(1.01 * self._totals[ROUNDING]) + 4 * UNIT
        return around(value, value * rounding + 2 * self._totals[DROPPED] * (1 + rounding)).clipped(0, 1)

    def _double(self, time: float, until: float) -> None:
        """Take the largest powers of two that do not overshoot, and then one last step."""
        live = self._kinds == LIVE
        vector = np.append(self._mass[live], [self._totals[ARRIVED] + self._totals[CARRY], 0])
        begin, exponent, growing = self.time, 0, True
        while exponent >= 0:
            moved = vector @ self._power(exponent)
            fits = self.time + 2**exponent < time and moved[-2] < until
            if fits:
                vector, self.time = moved, self.time + 2**exponent
            growing = growing and fits and vector[:-2].sum() > self.cut
            exponent += 1 if growing else -1
        vector, self.time = vector @ self._power(0), self.time + 1

        self._mass[live] = vector[:-2]
        self._totals[[ARRIVED, CARRY]] = vector[-2], 0
        self._totals[DROPPED] += (self.time - begin) * self._row_cut * 2
        # Each squaring doubles the error and adds that of a sum and of the scaling of its rows.
        self._totals[ROUNDING] += (self.time - begin) * (self._row_error + 8 * len(vector) * UNIT)
        self._span = (0, len(live))
        if vector[:-2].sum() <= self.cut:
            self._totals[DROPPED] += self.cut
            self._mass[:], self._span = 0, (0, 0)

    def _power(self, exponent: int) -> np.ndarray:
        """The 2^exponent-step matrix on the live states, the goal and the other stops."""
        if not self._powers:
            live = self._kinds == LIVE
            rows = self.source.all_rows(live, MIN_CUT)
            moves = (matrix_of(rows).toarray() + np.diag(rows.headers["loop"]))[live]
            ends = [moves[:, self._kinds == kind].sum(axis=1) for kind in (GOAL, STOP)]
            size = len(moves) + 2
            self._powers.append(np.vstack([np.column_stack([moves[:, live], *ends]), np.eye(size)[-2:]]))
            self._row_cut = max(float(rows.headers["cut"].max()), MIN_CUT)
            self._row_error = float(rows.headers["worst_rounding"].max()) + 2 * len(live) * UNIT
        while len(self._powers) <= exponent:
            last = self._powers[-1]
            if len(self._powers) * last.nbytes > MAX_DOUBLING_BYTES or len(self._powers) > 900:
                raise InputError(
                    f"the run goes on past {self.time:.1e} generations, which is too far to follow"
                )
            square = last @ last
            # Without this, a row sum of 1 + 1e-16 would swamp a chance of 1e-20 to finish.
            self._powers.append(square / square.sum(axis=1, keepdims=True))
        return self._powers[exponent]


@kernel
def _steps(
    rows: Rows,
    model: Model | None,
    work: Any,
    kinds: np.ndarray,
    mass: np.ndarray,
    following: np.ndarray,
    totals: np.ndarray,
    first: int,
    end: int,
    steps: int,
    until: float,
    cut: float,
) -> tuple[int, int, int]:
    """Up to `steps` generations of the mass in first..end-1. Returns how many, and where the mass is then."""
    done, budget = 0, totals[WORK] + CHUNK
    while done < steps and first < end and totals[ARRIVED] < until and totals[WORK] < budget:
        lowest, highest, rounding = first, end - 1, 0.0
        for state in range(first, end):
            here, header = mass[state], rows.headers[state]
            if here:
                if model is not None:  # noqa: SIM102 - alone, so that numba compiles the branch away
                    if not header.end:
                        build(rows, model, work, state, cut)
                _add(following, state, here * header.loop)
                columns, masses = (
                    rows.columns[header.first : header.end],
                    rows.masses[header.first : header.end],
                )
                for i in range(len(columns)):
                    _add(following, np.uint32(columns[i]), here * masses[i])
                    lowest, highest = min(lowest, columns[i]), max(highest, columns[i])
                rounding = max(rounding, header.worst_rounding)
                totals[DROPPED] += here * header.cut
                totals[WORK] += len(columns)
        totals[ROUNDING] += rounding + 3 * UNIT
        totals[WORK] += highest - lowest + 1
        first, end = _collect(kinds, mass, following, totals, lowest, highest + 1, cut)
        done += 1
    return done, first, end


@inline_kernel
def _add(following: np.ndarray, state: Any, mass: float) -> None:
    following[state, 0], carry = two_sum(following[state, 0], mass)
    following[state, 1] += carry


@kernel
def _collect(
    kinds: np.ndarray,
    mass: np.ndarray,
    following: np.ndarray,
    totals: np.ndarray,
    first: int,
    end: int,
    cut: float,
) -> tuple[int, int]:
    """Move `following` into `mass`, but for what has stopped or is below the cut. Returns where mass is left."""
    lowest, highest = end, first
    for state in range(first, end):
        here = following[state, 0] + following[state, 1]
        mass[state] = following[state, 0] = following[state, 1] = 0.0
        if kinds[state] == GOAL:
            totals[ARRIVED], carry = two_sum(totals[ARRIVED], here)
            totals[CARRY] += carry
        elif kinds[state] == LIVE and here > cut:
            mass[state] = here
            lowest, highest = min(lowest, state), state + 1
        elif kinds[state] == LIVE:
            totals[DROPPED] += here
    return lowest, highest
