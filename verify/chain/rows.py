"""The transition matrix, stored row by row as `simulate.law` gives it.

A stored row differs from the true one in two ways. An entry p has a relative error of at most
`rounding`·(3 + ln(1/p)), and a mass of at most `cut` is missing or misplaced. Every bound starts from these.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from simulate.jit import kernel
from simulate.law import row, workspace
from simulate.model import Model
from simulate.support.errors import InputError
from verify.chain.bounded import MIN_CUT, UNIT, rarity, two_sum
from verify.chain.states import States

MAX_ENTRIES = 10**8
BYTES_PER_ENTRY = 12

# Entries first..far-1 change the level alone, and far..end-1 the distance. The self-loop is kept apart,
# and `leave` is the sum of the entries, so that nothing is ever taken from 1.
HEADER = np.dtype(
    [(name, np.int32) for name in ("first", "far", "end", "reach")]
    + [(name, np.float64) for name in ("loop", "leave", "cut", "rounding", "worst_rounding")]
)


class Rows(NamedTuple):
    headers: np.ndarray  # by state; end is 0 where no row is stored
    columns: np.ndarray
    masses: np.ndarray
    tally: np.ndarray  # the first free entry, and the number of entries ever built
    levels: int
    last_distance: int


def empty_rows(states: States, entries: float = np.inf) -> tuple[Rows, Any]:
    """A store and the law's workspace. Memory is only touched as rows arrive."""
    work = workspace(states.model, MIN_CUT)
    capacity = int(
        min(MAX_ENTRIES, entries + 8 * len(work.masses), 8 * (states.count + 1) * len(work.masses))
    )
    columns, masses = np.empty(capacity, np.int32), np.empty(capacity)
    headers = np.zeros(states.count, HEADER)
    return Rows(headers, columns, masses, np.array([1, 0]), states.levels, states.shape[0] - 1), work


def all_rows(states: States, live: np.ndarray, cut: float) -> Rows:
    """The rows of all live states."""
    entries = estimated_entries(states, live, cut)
    for room in (2 * entries, np.inf) if entries <= MAX_ENTRIES else ():
        rows, work = empty_rows(states, entries=room)
        if _build_all(rows, states.model, work, live, cut):
            return rows
    raise InputError(
        f"the whole chain will not fit: {states.count:,} states with about {entries:.1e} transitions take "
        f"{entries * BYTES_PER_ENTRY / 1e9:.1f} GB, and the limit is {MAX_ENTRIES * BYTES_PER_ENTRY / 1e9} GB; "
        "simulate it with the engine `leap`"
    )


def estimated_entries(states: States, live: np.ndarray, cut: float) -> float:
    """From an evenly spread sample of rows."""
    candidates = np.flatnonzero(live)
    golden = (np.arange(min(len(candidates), 400)) * (5**0.5 - 1) / 2) % 1
    work = workspace(states.model, cut)
    sample = candidates[(golden * len(candidates)).astype(int)].tolist()
    sizes = [row(states.model, *divmod(state, states.levels), work)[0] for state in sample]
    return len(candidates) * sum(sizes) / max(len(sizes), 1)


def matrix_of(rows: Rows) -> sparse.csr_array:
    """The rows of `all_rows` without their self-loops, as a view."""
    pointers = np.maximum.accumulate(np.append(np.int32(1), rows.headers["end"])) - np.int32(1)
    entries = slice(1, rows.tally[0])
    return sparse.csr_array((rows.masses[entries], rows.columns[entries], pointers), (len(rows.headers),) * 2)


def reachable(matrix: sparse.sparray, sources: np.ndarray) -> np.ndarray:
    """The states to which a path leads from one of the sources."""
    if not sources.any():
        return sources
    origins = np.flatnonzero(sources)
    return np.isfinite(sparse.csgraph.dijkstra(matrix, indices=origins, unweighted=True, min_only=True))


@kernel
def _build_all(rows: Rows, model: Model, work: Any, live: np.ndarray, cut: float) -> bool:
    """Whether all rows found room."""
    for state in range(len(live)):
        if live[state]:
            build(rows, model, work, state, cut)
    return rows.tally[0] == rows.tally[1] + 1


@kernel
def build(rows: Rows, model: Model, work: Any, state: int, cutoff: float) -> None:
    """Store one row. A full store forgets all the others."""
    k, level = divmod(state, rows.levels)
    work.cutoff[0] = cutoff
    count, cut, rounding = row(model, k, level, work)
    if rows.tally[0] + count > len(rows.masses):
        for header in rows.headers:
            if header.end:
                header.end = 0
        rows.tally[0] = 1

    first = far = rows.tally[0]
    for i in range(count):
        far += work.distances[i] == k and work.levels[i] != level
    near, end, reach, least = first, far, 0, 1.0
    loop = loop_error = leave = leave_error = 0.0
    for i in range(count):
        distance, mass = min(work.distances[i], rows.last_distance), work.masses[i]
        column = distance * rows.levels + work.levels[i]
        least = min(least, mass)
        if distance == k and work.levels[i] == level:
            loop, error = two_sum(loop, mass)
            loop_error += error
            continue
        leave, error = two_sum(leave, mass)
        leave_error += error
        if distance == k:
            rows.columns[near], rows.masses[near] = column, mass
            near += 1
        else:
            rows.columns[end], rows.masses[end] = column, mass
            end += 1
            reach = max(reach, distance - k)

    header = rows.headers[state]
    header.first, header.far, header.end, header.reach = first, far, end, reach
    header.loop, header.leave = loop + loop_error, leave + leave_error
    header.cut, header.rounding = cut, rounding + 2 * UNIT
    header.worst_rounding = header.rounding * rarity(least)
    rows.tally[0] = end
    rows.tally[1] += end - first
