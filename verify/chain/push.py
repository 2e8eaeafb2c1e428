"""Follow the start's probability mass down the distances, building only the rows that it reaches.

Mass waits in a state until a sweep from the top passes it on; mass that jumps up waits for the next sweep.
What stays below the `threshold`, or falls into a cut-off tail, is `dropped`. Nothing is subtracted, and
each parcel of mass carries a running bound on its own rounding error.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from simulate.errors import InputError
from simulate.jit import inline_kernel, kernel
from simulate.model import Model
from verify.chain.bounded import MIN_CUT, UNIT, rarity, total, two_sum
from verify.chain.rows import Rows, build, empty_rows
from verify.chain.states import Start, States

# A parcel: its mass as an unevaluated sum, Σ mass·(generation of arrival), and the error of its mass.
MASS, CARRY, TIMED, ERROR = range(4)
# Totals over all visits. The first four are as in a parcel.
CUT, LONGEST_STAY, WORK = range(4, 7)

HIGHER_ORDERS = 1.1  # the running bound is of first order
MIN_BLOCK = 256
FREE_WORK, WORK_PER_ENTRY = 3e8, 1000


class NotConverging(InputError):
    """The mass does not settle."""


class Push:
    def __init__(self, states: States, stop: np.ndarray, start: Start, threshold: float) -> None:
        self.states, self.stop, self.threshold = states, stop, threshold
        self.rows, self._work = empty_rows(states)
        self.waiting = np.zeros((states.count, 4))
        self.waiting[start.states, MASS] = start.masses
        self.waiting[start.states, ERROR] = start.masses * start.rounding
        self.visits = np.zeros(states.count)
        self._totals = np.zeros(7)
        self._underflow = MIN_CUT if start.rounding else 0.0
        self._top = self._first_top = int(start.states[start.masses > threshold].max()) // states.levels
        self._block = MIN_BLOCK

    def down_to(self, floor: int, progress: Callable[[int, int], None] | None = None) -> None:
        """Pass on all mass above the distance `floor`, in blocks whose rows fit in the store together."""
        while self._top > floor:
            bottom = max(self._top - self._block, floor)
            self._settle(bottom)
            self._top = bottom
            if progress:
                progress(self._first_top - bottom, self._first_top + 1)

    def _settle(self, bottom: int) -> None:
        top = highest = self._top
        built, self._totals[WORK] = self.rows.tally[1], 0
        scratch = np.zeros((self.states.levels, 4))
        while top > bottom:
            budget = FREE_WORK + WORK_PER_ENTRY * min(self.rows.tally[1] - built, len(self.rows.masses))
            if self._totals[WORK] > budget:
                raise NotConverging(
                    f"near distance {self._top} the run returns to the same states so often that following it "
                    "does not end, and the whole chain is too large to eliminate; try a smaller n or a larger λ"
                )
            parcels = (self.waiting, self.visits, self._totals, scratch)
            top = _sweep(
                self.rows, self.states.model, self._work, self.stop, *parcels, top, bottom, self.threshold
            )
            highest = max(highest, top)
        # Jumps up revisit the distances above a block, which pays off only if the block is as long.
        self._block = max(highest - self._top, MIN_BLOCK)

    @property
    def time(self) -> float:
        """The expected number of generations followed so far."""
        return float(self._totals[MASS] + self._totals[CARRY])

    @property
    def time_error(self) -> float:
        return HIGHER_ORDERS * float(self._totals[ERROR])

    @property
    def standard_deviation(self) -> float:
        """From E[T²] = Σ (2t + 1)·P[T > t]."""
        return math.sqrt(max(2 * self._totals[TIMED] + self.time - self.time**2, 0))

    @property
    def longest_stay(self) -> float:
        """The longest expected stay in one state that was visited."""
        return float(self._totals[LONGEST_STAY])

    @property
    def dropped(self) -> float:
        """A bound on the probability of the runs that were not followed. Misplaced mass counts twice."""
        return 2 * (self.threshold * self.states.count + float(self._totals[CUT])) + self._underflow

    def arrived(self, where: np.ndarray) -> tuple[float, float]:
        """The mass that waits in these states, and a bound on its rounding error."""
        parcels = self.waiting[where]
        return total(parcels[:, MASS] + parcels[:, CARRY]), HIGHER_ORDERS * total(parcels[:, ERROR])


@kernel
def _sweep(
    rows: Rows,
    model: Model,
    work: Any,
    stop: np.ndarray,
    waiting: np.ndarray,
    visits: np.ndarray,
    totals: np.ndarray,
    stays: np.ndarray,
    top: int,
    bottom: int,
    threshold: float,
) -> int:
    """Empty the distances top..bottom+1. Returns the highest distance where mass may wait afterwards."""
    highest = bottom
    for k in range(top, bottom, -1):
        base = k * rows.levels
        # Moves within the distance are few, so they are repeated first; the others then happen once.
        moved, rounds = True, 0
        while moved and rounds < 10**5:
            moved, rounds = False, rounds + 1
            totals[WORK] += rows.levels
            for level in range(rows.levels):
                state = base + level
                if waiting[state, MASS] > threshold and not stop[state]:
                    _refine(rows, model, work, state, waiting[state, MASS], threshold)
                    moved |= _stay(rows, state, waiting, stays[level], totals)
        if moved:
            highest = max(highest, k)

        for level in range(rows.levels):
            stay, header = stays[level], rows.headers[base + level]
            if stay[MASS]:
                time = stay[MASS] + stay[CARRY]
                if not header.end:  # the store was emptied in between
                    build(rows, model, work, base + level, max(header.cut, MIN_CUT))
                    totals[CUT] += time * header.cut
                _pass_on(
                    rows, header.rounding, header.far, header.end, waiting, time, stay[TIMED], stay[ERROR]
                )
                visits[base + level] += time
                _add(totals, time, stay[TIMED], stay[ERROR])
                totals[WORK] += header.end - header.far
                if header.reach:
                    highest = max(highest, k + header.reach)
                stay[:] = 0.0
    return highest


@kernel
def _refine(rows: Rows, model: Model, work: Any, state: int, mass: float, threshold: float) -> None:
    """Make sure of a row that loses no more than the threshold during this mass's stay."""
    header = rows.headers[state]
    cutoff = 1e-2
    if not header.end:
        cutoff = max(1e-3 * threshold / mass, MIN_CUT)
        build(rows, model, work, state, cutoff)
    while mass * header.cut > threshold * header.leave and min(cutoff, header.cut) > MIN_CUT:
        cutoff = max(1e-3 * threshold / mass * (header.leave if header.leave else header.cut), MIN_CUT)
        build(rows, model, work, state, cutoff)


@kernel
def _stay(rows: Rows, state: int, waiting: np.ndarray, stay: np.ndarray, totals: np.ndarray) -> bool:
    """Turn a state's waiting mass into visits, and pass it to the other levels. Says whether there are any."""
    header, parcel = rows.headers[state], waiting[state]
    mass, timed, error = parcel[MASS] + parcel[CARRY], parcel[TIMED], parcel[ERROR]
    parcel[:] = 0.0
    if header.leave < MIN_CUT:  # it never leaves, or how it does is unknown
        totals[CUT] += mass if header.cut or header.leave else 0.0
        totals[LONGEST_STAY] = np.inf
        return False
    time = mass / header.leave
    timed = (timed + time * header.loop) / header.leave
    error = error / header.leave + time * (header.rounding * rarity(header.leave) + 8 * UNIT)
    _add(stay, time, timed, error)
    totals[CUT] += time * header.cut
    totals[LONGEST_STAY] = max(totals[LONGEST_STAY], 1 / header.leave)
    _pass_on(rows, header.rounding, header.first, header.far, waiting, time, timed, error)
    return header.far > header.first


@inline_kernel
def _pass_on(
    rows: Rows,
    rounding: float,
    first: int,
    end: int,
    waiting: np.ndarray,
    time: float,
    timed: float,
    error: float,
) -> None:
    columns, masses = rows.columns[first:end], rows.masses[first:end]
    for i in range(len(masses)):
        p = masses[i]
        _add(
            waiting[np.uint32(columns[i])],
            p * time,
            p * (timed + time),
            p * (error + time * rounding * rarity(p)),
        )


@inline_kernel
def _add(parcel: np.ndarray, mass: float, timed: float, error: float) -> None:
    parcel[MASS], carry = two_sum(parcel[MASS], mass)
    parcel[CARRY] += carry
    parcel[TIMED] += timed
    parcel[ERROR] += error
