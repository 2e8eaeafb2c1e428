"""The expected change of a potential in one generation, state by state."""

from typing import Any

import numpy as np

from simulate.jit import kernel
from simulate.law import row, workspace
from simulate.model import Model
from simulate.support.errors import InputError
from verify.chain.bounded import UNIT, Bounded, around
from verify.chain.states import MAX_STATES, StateFunction, States, evaluate

POTENTIAL_ERROR = 8 * UNIT  # taken to be the relative error of the user's function
BATCH = 2 * 10**6  # moves that are listed at once, at 24 bytes each


def drift(states: States, potential: StateFunction, cut: float) -> Bounded:
    """A cut-off tail may end anywhere, so it counts with the potential's whole range."""
    count, work = (states.max_distance + 1) * states.levels, workspace(states.model, cut)
    size = max(BATCH, 2 * len(work.masses))
    owners, targets, masses = np.empty(size, np.int64), np.empty(size, np.int64), np.empty(size)
    value, error, cuts, roundings = np.zeros((4, count))

    def values(indices: np.ndarray) -> np.ndarray:
        distance, level = np.divmod(indices, states.levels)
        return evaluate(potential, "potential", distance, states.rate(distance, level))

    now, first = values(np.arange(count)), 0
    while first < count:
        end, used = _list_moves(states.model, work, first, owners, targets, masses, cuts, roundings)
        owner, mass, after = owners[:used], masses[:used], values(targets[:used])
        change = after - now[owner]
        slack = (
            np.abs(change) * roundings[owner] * (3 - np.log(mass))
            + (np.abs(after) + np.abs(now[owner])) * POTENTIAL_ERROR
        )
        value[first:end] = np.bincount(owner - first, mass * change, end - first)
        error[first:end] = np.bincount(owner - first, mass * slack, end - first)
        first = end

    spread = np.ptp(np.concatenate([now, values(_survey(states))]))
    shape = (-1, states.levels)
    return around(value.reshape(shape), (1.01 * error + 2 * cuts * spread).reshape(shape))


def _survey(states: States) -> np.ndarray:
    """Every state; if they are too many, a grid of distances from 0 to n."""
    n, levels = states.algorithm.n, states.levels
    if (n + 1) * levels <= MAX_STATES:
        return np.arange((n + 1) * levels)
    if (n + 1) * levels >= 2**63:
        raise InputError(f"n = {n} with {levels} rate levels: too many states to number")
    grid = np.concatenate([np.linspace(0, n, 2000), np.geomspace(1, n, 2000)]).astype(np.int64)
    return (np.minimum(grid, n)[:, None] * levels + np.arange(levels)).ravel()


@kernel
def _list_moves(
    model: Model,
    work: Any,
    state: int,
    owners: np.ndarray,
    targets: np.ndarray,
    masses: np.ndarray,
    cuts: np.ndarray,
    roundings: np.ndarray,
) -> tuple[int, int]:
    """List rows from `state` on while they fit. Returns the next state and the number of entries."""
    levels, used = model.arms.shape[1], 0
    while state < len(cuts) and used + len(work.masses) <= len(masses):
        count, cuts[state], rounding = row(model, state // levels, state % levels, work)
        roundings[state] = rounding + (count + 4) * UNIT
        for i in range(count):
            target = work.distances[i] * levels + work.levels[i]
            if target != state:
                owners[used], targets[used], masses[used] = state, target, work.masses[i]
                used += 1
        state += 1
    return state, used
