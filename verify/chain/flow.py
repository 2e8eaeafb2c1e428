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
from verify.chain.packed_rows import (
    LANES,
    PackedRows,
    add_chunk,
    empty_packed_rows,
    is_stored,
    pack,
    prefetch,
    spot_of,
)
from verify.chain.states import Start, States

# A parcel: its mass, Σ mass·(generation of arrival), and the error of its mass. They lie LANES apart.
MASS, TIMED, ERROR = range(3)
# The totals over all visits are a parcel and these.
CARRY, CUT, LONGEST_STAY, WORK = range(3, 7)

SPARE = 1e-2  # rows are built this much finer than needed, since more mass may come
# Moves within one distance are repeated until this share of the mass is left, which a later sweep takes.
LEFT_FOR_LATER, MAX_ROUNDS = 1e-3, 10**5
RISING = 0.03  # the share of its moves from which a state joins the upward sweeps; found by timing
HIGHER_ORDERS = 1.1  # the running bound is of first order
MIN_BLOCK = 400  # distances that are emptied together; their rows then stay in the processor's cache
FREE_WORK, FREE_SWEEPS = 2e8, 300  # a block that takes more of both is given up


class NotConverging(InputError):
    """The mass does not settle."""


class MassFlow:
    def __init__(self, states: States, stop: np.ndarray, start: Start, threshold: float) -> None:
        self.states, self.stop, self.threshold = states, stop, threshold
        self.rows, self._work = empty_packed_rows(states)
        size = (states.shape[0] // LANES + 1) * states.levels * 3 * LANES
        spare = np.zeros(size + LANES)
        self._waiting = spare[-spare.ctypes.data // 8 % LANES :]  # a chunk is then one cache line
        self._waiting[self._spots(start.states, MASS)] = start.masses
        self._waiting[self._spots(start.states, ERROR)] = start.masses * start.rounding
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
            for upward in (False, True):
                if top > bottom:
                    limits = (top, bottom, self.threshold, upward)
                    top = _sweep(self.rows, self.states.model, self._work, self.stop, *parcels, *limits)
                    highest = max(highest, top)
        # Jumps up revisit the distances above a block, so a block is not much shorter than they are.
        self._block = max((highest - self._top) // 2, MIN_BLOCK)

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
        mass, error = (self._waiting[self._spots(np.flatnonzero(where), part)] for part in (MASS, ERROR))
        return total(mass), HIGHER_ORDERS * total(error)

    def _spots(self, states: np.ndarray, part: int) -> np.ndarray:
        levels = self.states.levels
        return spot_of.py_func(*np.divmod(states, levels), levels) + part * LANES


@kernel
def _sweep(
    rows: PackedRows,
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
    upward: bool,
) -> int:
    """Empty the distances top..bottom+1. Returns the highest distance where mass may wait afterwards.

    An `upward` sweep takes only the states that often jump up, and so follows several such jumps at once.
    """
    highest, levels = top if upward else bottom, rows.levels
    k = bottom if upward else top + 1
    while k < highest if upward else k > bottom + 1:
        k += 1 if upward else -1
        base, first_spot = k * levels, spot_of(k, 0, levels)
        # Moves within the distance are few, so they are repeated first; the others then happen once.
        largest, enough, rounds = 1.0, threshold, 0
        while largest > enough and rounds < MAX_ROUNDS:
            largest, rounds = 0.0, rounds + 1
            for level in range(levels):
                state, spot = base + level, first_spot + 3 * LANES * level
                mass = waiting[spot]
                if mass > enough and not stop[state]:
                    header = rows.headers[state]
                    if upward and header.rise < RISING * header.leave:
                        continue
                    if not is_stored(rows, header) or mass * header.cut > threshold * header.leave:
                        _refine(rows, model, work, state, mass, threshold)
                    _stay(rows, header, spot, waiting, stays, level, totals)
                    largest = max(largest, mass)
            enough = max(enough, LEFT_FOR_LATER * largest)
        totals[WORK] += rounds * levels

        for level in range(levels if rounds > 1 else 0):
            state, time = base + level, stays[level, MASS]
            if waiting[first_spot + 3 * LANES * level] > threshold and not stop[state]:
                highest = max(highest, k)
            if time:
                header = rows.headers[state]
                if not is_stored(rows, header):  # newer rows took its place in between
                    pack(rows, model, work, state, max(header.cut, MIN_CUT))
                    totals[CUT] += time * header.cut
                timed, error = stays[level, TIMED], stays[level, ERROR]
                stays[level, MASS] = stays[level, TIMED] = stays[level, ERROR] = 0.0
                ahead = rows.headers[max(state - levels, 0)].far - header.far
                prefetch(rows.headers, state - 3 * levels)
                skipped, highest_spot = _pass_on(rows, header, ahead, waiting, time, timed, error, threshold)
                totals[CUT] += skipped
                visits[state] += time
                totals[MASS], carry = two_sum(totals[MASS], time)
                totals[CARRY] += carry
                totals[TIMED] += timed
                totals[ERROR] += error
                totals[WORK] += LANES * (header.end - header.far)
                if header.reach and highest_spot >= first_spot - k % LANES:
                    reached = (highest_spot // (3 * LANES * levels) + 1) * LANES - 1
                    highest = max(highest, min(reached, k + header.reach))
    return highest


@kernel
def _refine(rows: PackedRows, model: Model, work: Any, state: int, mass: float, threshold: float) -> None:
    """Make sure of a row that loses no more than the threshold during this mass's stay."""
    header = rows.headers[state]
    cutoff = 1.0
    if not is_stored(rows, header):
        cutoff = max(SPARE * threshold / mass, MIN_CUT)
        pack(rows, model, work, state, cutoff)
    while mass * header.cut > threshold * header.leave and min(cutoff, header.cut) > MIN_CUT:
        cutoff = max(SPARE * threshold / mass * (header.leave if header.leave else header.cut), MIN_CUT)
        pack(rows, model, work, state, cutoff)


@inline_kernel
def _stay(
    rows: PackedRows,
    header: Any,
    spot: int,
    waiting: np.ndarray,
    stays: np.ndarray,
    level: int,
    totals: np.ndarray,
) -> None:
    """Turn a state's waiting mass into visits, and pass it to the other levels of its distance."""
    mass, timed, error = waiting[spot], waiting[spot + TIMED * LANES], waiting[spot + ERROR * LANES]
    waiting[spot] = waiting[spot + TIMED * LANES] = waiting[spot + ERROR * LANES] = 0.0
    if header.leave < MIN_CUT:  # it never leaves, or how it does is unknown
        totals[CUT] += mass if header.cut or header.leave else 0.0
        totals[LONGEST_STAY] = np.inf
        return
    stay = 1 / header.leave
    time = mass * stay
    timed = (timed + time * header.loop) * stay
    error = error * stay + time * (header.rounding * rarity(header.leave) + 4 * UNIT)
    stays[level, MASS] += time
    stays[level, TIMED] += timed
    stays[level, ERROR] += error + UNIT * stays[level, MASS]
    totals[CUT] += time * header.cut
    totals[LONGEST_STAY] = max(totals[LONGEST_STAY], stay)
    for entry in range(header.first, header.far):
        to, p = rows.chunks[entry].spot, rows.chunks[entry].mass
        waiting[to] += p * time
        waiting[to + TIMED * LANES] += p * (timed + time)
        waiting[to + ERROR * LANES] += p * (error + time * header.rounding * rarity(p)) + UNIT * waiting[to]


@inline_kernel
def _pass_on(
    rows: PackedRows,
    header: Any,
    ahead: int,
    waiting: np.ndarray,
    time: float,
    timed: float,
    error: float,
    threshold: float,
) -> tuple[float, int]:
    """Spread a stay over the other distances. Returns the mass too small to be worth it, and the last spot.

    Memory is the bottleneck. The row that comes next has much the same shape, `ahead` chunks further on.
    """
    skipped, least, highest = 0.0, SPARE * threshold / time, -1
    prefetch(rows.chunks, header.first + ahead)
    parcel = (time, timed + time, error, time * header.rounding)
    for entry in range(np.uint32(header.far), np.uint32(header.end)):
        chunk = rows.chunks[entry]
        prefetch(rows.chunks, entry + ahead)
        if chunk.mass < least:
            skipped += chunk.mass
        else:
            prefetch(rows.masses, (entry + ahead) * LANES)
            add_chunk(waiting, chunk.spot, rows.masses, entry * LANES, parcel)
            highest = max(highest, chunk.spot)
    return skipped * time, highest
