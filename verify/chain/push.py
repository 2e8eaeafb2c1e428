"""Follow the start's probability mass down the distances, building only the rows that it reaches.

Mass waits in a state until a sweep from the top passes it on; mass that jumps up waits for the next sweep.
What stays below the `threshold`, or falls into a cut-off tail, is `dropped`. Nothing is subtracted, and
each parcel of mass carries a running bound on its own rounding error.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.model import Model
from simulate.support.errors import InputError
from verify.chain.bounded import MIN_CUT, UNIT, rarity, total, two_sum
from verify.chain.rows import Rows, build, empty_rows
from verify.chain.states import Start, States

# A parcel: its mass, Σ mass·(generation of arrival), and the error of its mass.
MASS, TIMED, ERROR = range(3)
# The totals over all visits are a parcel and these.
CARRY, CUT, LONGEST_STAY, WORK = range(3, 7)

SPARE = 1e-3  # rows are built this much finer than needed, since more mass may come
LEFT_FOR_LATER, MAX_ROUNDS = 1e-3, 10**5
HIGHER_ORDERS = 1.1  # the running bound is of first order
MIN_BLOCK = 1500
FREE_WORK, FREE_SWEEPS = 2e8, 400  # a block that takes more of both is given up


class NotConverging(InputError):
    """The mass does not settle."""


class Push:
    def __init__(self, states: States, stop: np.ndarray, start: Start, threshold: float) -> None:
        self.states, self.stop, self.threshold = states, stop, threshold
        self.rows, self._work = empty_rows(states, by_level=True)
        self._waiting = np.zeros((states.count, 3))
        self._waiting[self._spots(start.states), MASS] = start.masses
        self._waiting[self._spots(start.states), ERROR] = start.masses * start.rounding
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
        sweeps, self._totals[WORK] = 0, 0
        scratch = np.zeros((self.states.levels, 3))
        while top > bottom:
            sweeps += 1
            # In a small chain a sweep costs less than the call.
            if sweeps > FREE_SWEEPS and self._totals[WORK] + 1e4 * sweeps > FREE_WORK:
                raise NotConverging(
                    f"near distance {self._top} the run returns to the same states so often that following it "
                    "does not end, and the whole chain is too large to eliminate; try a smaller n or a larger λ"
                )
            parcels = (self._waiting, self.visits, self._totals, scratch)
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
        return math.sqrt(max(2 * float(self._totals[TIMED]) + self.time - self.time * self.time, 0))

    @property
    def longest_stay(self) -> float:
        """The longest expected stay in one state that was visited."""
        return float(self._totals[LONGEST_STAY])

    @property
    def dropped(self) -> float:
        """A bound on the probability of the runs that were not followed. Misplaced mass counts twice."""
        return self.threshold * self.states.count + 2 * float(self._totals[CUT]) + self._underflow

    def arrived(self, where: np.ndarray) -> tuple[float, float]:
        """The mass that waits in these states, and a bound on its rounding error."""
        parcels = self._waiting[self._spots(np.flatnonzero(where))]
        return total(parcels[:, MASS]), HIGHER_ORDERS * total(parcels[:, ERROR])

    def _spots(self, states: np.ndarray) -> np.ndarray:
        distance, level = np.divmod(states, self.states.levels)
        return distance + level * self.rows.strides[1]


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
        largest, enough, rounds = 1.0, threshold, 0
        while largest > enough and rounds < MAX_ROUNDS:
            largest, rounds = 0.0, rounds + 1
            for level in range(rows.levels):
                state, spot = base + level, k + level * rows.strides[1]
                mass = waiting[spot, MASS]
                if mass > enough and not stop[state]:
                    header = rows.headers[state]
                    if not header.end or mass * header.cut > threshold * header.leave:
                        _refine(rows, model, work, state, mass, threshold)
                    _stay(rows, state, spot, waiting, stays, level, totals)
                    largest = max(largest, mass)
            enough = max(enough, LEFT_FOR_LATER * largest)
        totals[WORK] += rounds * rows.levels

        for level in range(rows.levels):
            state, time = base + level, stays[level, MASS]
            header = rows.headers[state]
            if waiting[k + level * rows.strides[1], MASS] > threshold and not stop[state]:
                highest = max(highest, k)
            if time:
                if not header.end:  # the store was emptied in between
                    build(rows, model, work, state, max(header.cut, MIN_CUT))
                    totals[CUT] += time * header.cut
                timed, error = stays[level, TIMED], stays[level, ERROR]
                stays[level, MASS] = stays[level, TIMED] = stays[level, ERROR] = 0.0
                parcel = (time, timed, error)
                totals[CUT] += _pass_on(
                    rows, header.rounding, header.far, header.end, waiting, parcel, threshold
                )
                visits[state] += time
                totals[MASS], carry = two_sum(totals[MASS], time)
                totals[CARRY] += carry
                totals[TIMED] += timed
                totals[ERROR] += error
                totals[WORK] += header.end - header.far
                if header.reach:
                    highest = max(highest, k + header.reach)
    return highest


@kernel
def _refine(rows: Rows, model: Model, work: Any, state: int, mass: float, threshold: float) -> None:
    """Make sure of a row that loses no more than the threshold during this mass's stay."""
    header = rows.headers[state]
    cutoff = 1.0
    if not header.end:
        cutoff = max(SPARE * threshold / mass, MIN_CUT)
        build(rows, model, work, state, cutoff)
    while mass * header.cut > threshold * header.leave and min(cutoff, header.cut) > MIN_CUT:
        cutoff = max(SPARE * threshold / mass * (header.leave if header.leave else header.cut), MIN_CUT)
        build(rows, model, work, state, cutoff)


@inline_kernel
def _stay(
    rows: Rows, state: int, spot: int, waiting: np.ndarray, stays: np.ndarray, level: int, totals: np.ndarray
) -> None:
    """Turn a state's waiting mass into visits, and pass it to the other levels of its distance."""
    header = rows.headers[state]
    mass, timed, error = waiting[spot, MASS], waiting[spot, TIMED], waiting[spot, ERROR]
    waiting[spot, MASS] = waiting[spot, TIMED] = waiting[spot, ERROR] = 0.0
    if header.leave < MIN_CUT:  # it never leaves, or how it does is unknown
        totals[CUT] += mass if header.cut or header.leave else 0.0
        totals[LONGEST_STAY] = np.inf
        return
    stay = 1 / header.leave
    time = mass * stay
    timed = (timed + time * header.loop) * stay
    error = error * stay + time * (header.rounding * rarity(header.leave) + 4 * UNIT)
    _add(stays, level, time, timed, error)
    totals[CUT] += time * header.cut
    totals[LONGEST_STAY] = max(totals[LONGEST_STAY], stay)
    _pass_on(rows, header.rounding, header.first, header.far, waiting, (time, timed, error), 0.0)


@inline_kernel
def _pass_on(
    rows: Rows,
    rounding: float,
    first: int,
    end: int,
    waiting: np.ndarray,
    parcel: tuple[float, float, float],
    threshold: float,
) -> float:
    """Spread a stay over these entries. Returns the mass that was too small to be worth it."""
    time, timed, error = parcel
    skipped, least = 0.0, SPARE * threshold / time
    for entry in range(np.uint32(first), np.uint32(end)):
        p = rows.masses[entry]
        if p < least:
            skipped += p
            continue
        blur = error + time * rounding * rarity(p)
        _add(waiting, np.uint32(rows.columns[entry]), p * time, p * (timed + time), p * blur)
    return skipped * time


@inline_kernel
def _add(parcels: np.ndarray, index: Any, mass: float, timed: float, error: float) -> None:
    mass, timed, error = (
        mass + parcels[index, MASS],
        timed + parcels[index, TIMED],
        error + parcels[index, ERROR],
    )
    parcels[index, MASS], parcels[index, TIMED], parcels[index, ERROR] = mass, timed, error + UNIT * mass
