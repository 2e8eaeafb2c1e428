"""Rows of the law, kept ready for `leap` to draw from. What is kept changes the speed, and never a draw."""

import math
from typing import NamedTuple

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.law import Workspace, row
from simulate.model import Model

SLOTS = 2**17
# The cache is emptied at a good moment once it has outgrown the processor's cache, and whenever it is full.
SOFT_LIMIT, HARD_LIMIT = 2**17, 2**23
# A row's two tails of this mass are not kept if they are this long. A draw that hits one builds it again.
TAIL_MASS, LONG_TAILS = 1 / 64, 256
NOT_KEPT = -1

SLOT = np.dtype(
    [("distance", "i8"), ("level", "i4"), ("era", "i4"), ("start", "i4"), ("count", "i4"), ("log_stay", "f8")]
)
TARGET = np.dtype([("distance", "i8"), ("level", "i8")])
USAGE = np.dtype([("used", "i8"), ("era", "i8"), ("built", "i8")])


class RowCache(NamedTuple):
    slots: np.ndarray  # a state's row, if the slot was filled in this era
    bounds: np.ndarray  # the rows' cumulative probabilities
    targets: np.ndarray
    usage: np.ndarray  # one record: the entries in use, the era, and a count of entries built


def empty_cache(model: Model, work: Workspace) -> RowCache:
    """It has room for every row of a small problem, and no more."""
    size = min((model.n + 1) * model.arms.shape[1] * len(work.masses), HARD_LIMIT) + 2 * len(work.masses)
    return RowCache(
        np.zeros(SLOTS, SLOT), np.empty(size), np.empty(size, TARGET), np.array([(0, 1, 0)], USAGE)
    )


@inline_kernel
def empty_beyond(cache: RowCache, limit: int) -> None:
    usage = cache.usage[0]
    if usage.used > limit:
        usage.used, usage.era = 0, usage.era + 1


@inline_kernel
def slot_of(model: Model, k: int, level: int, cache: RowCache, work: Workspace) -> np.record:
    """The state's row. It lacks its self-loop if that is likely, and `log_stay` is then above −∞."""
    slot = cache.slots[(k * model.arms.shape[1] + level) & (SLOTS - 1)]
    if slot.distance != k or slot.level != level or slot.era != cache.usage[0].era:
        slot.distance, slot.level = k, level
        _keep(model, cache, slot, work)
    return slot


@inline_kernel
def target_at(model: Model, cache: RowCache, slot: np.record, work: Workspace, u: float) -> np.record:
    """The quantile u of a row that is not empty."""
    target = cache.targets[search(cache.bounds, slot.start, slot.count, u)]
    if target.level == NOT_KEPT:
        count, _ = _build(model, cache, slot, work)
        return cache.targets[search(cache.bounds, cache.usage[0].used, count, u)]
    return target


@inline_kernel
def search(bounds: np.ndarray, start: int, count: int, u: float) -> int:
    """The first entry whose bound exceeds u, or else the last, by a bisection without branches."""
    while count > 1:
        half = count >> 1
        start += half * (bounds[np.uint64(start + half - 1)] <= u)
        count -= half
    return start


@kernel
def _keep(model: Model, cache: RowCache, slot: np.record, work: Workspace) -> None:
    empty_beyond(cache, len(cache.bounds) - 2 * len(work.masses))
    usage, bounds, targets = cache.usage[0], cache.bounds, cache.targets
    start = usage.used
    count, slot.log_stay = _build(model, cache, slot, work)
    if count > LONG_TAILS:
        # The entry in which a tail ends stays, and the next one outward stands for the whole tail.
        first = max(search(bounds, start, count, TAIL_MASS) - 1, start)
        last = min(search(bounds, start, count, 1 - TAIL_MASS) + 1, start + count - 1)
        if count - (last - first) > LONG_TAILS:
            if first > start:
                targets[first].level = NOT_KEPT
            if last < start + count - 1:
                targets[last].level = NOT_KEPT
            count = last - first + 1
            for i in range(count):
                bounds[start + i], targets[start + i] = bounds[first + i], targets[first + i]
    slot.era, slot.start, slot.count = usage.era, start, count
    usage.used += count


@kernel
def _build(model: Model, cache: RowCache, slot: np.record, work: Workspace) -> tuple[int, float]:
    """Write the slot's whole row after the entries in use. Return its length and `log_stay`."""
    k, level, usage = slot.distance, np.int64(slot.level), cache.usage[0]
    count, _, _ = row(model, k, level, work)
    usage.built += count
    stay = leave = 0.0
    for i in range(count):
        if work.distances[i] == k and work.levels[i] == level:
            stay += work.masses[i]
        else:
            leave += work.masses[i]
    skips = stay > leave
    end, total, scale = usage.used, 0.0, 1 / (leave if skips else leave + stay)
    for i in range(count):
        if not (skips and work.distances[i] == k and work.levels[i] == level):
            total += work.masses[i]
            cache.bounds[end] = total * scale
            cache.targets[end].distance, cache.targets[end].level = work.distances[i], work.levels[i]
            end += 1
    return end - usage.used, math.log1p(-leave) if skips else -np.inf
