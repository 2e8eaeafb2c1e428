"""One row of the transition matrix: the offspring's laws, the best among them, then selection."""

import math
from typing import NamedTuple

import numpy as np

from simulate.jit import inline_kernel, kernel
from simulate.law.best_offspring import winning_chances
from simulate.law.offspring import fill, window
from simulate.model import ONE_BIT, Model, outcome_of, rates_at, score
from simulate.policy import HIGH, LOW, SINGLE, WORSE
from simulate.support.errors import InputError

MIN_CUTOFF, MAX_CUTOFF = 1e-290, 1e-3
MAX_WIDTH = 2 * 10**6
ROUNDOFF = 2.0**-53
TINY = 1e-295  # more than a row can lose to underflow


class Workspace(NamedTuple):
    """Where a row is built. Each thread needs its own."""

    cutoff: np.ndarray  # one number, which may be raised between rows and lowered to its first value
    candidates: np.ndarray  # the distances that an offspring can have
    order: np.ndarray  # their indices, best first
    own: np.ndarray  # [arm, index]: one offspring's law
    worse: np.ndarray  # [arm, place in the order]: its mass from that place on
    distances: np.ndarray
    levels: np.ndarray
    masses: np.ndarray


def workspace(model: Model, cutoff: float, max_rate: float | None = None) -> Workspace:
    """Room for any row of the model, and for `row_at_rates` up to `max_rate`."""
    if not MIN_CUTOFF <= cutoff <= MAX_CUTOFF:
        raise InputError(f"cutoff = {cutoff}: must lie between {MIN_CUTOFF} and {MAX_CUTOFF}")
    rate = min(max(model.arms.max(), max_rate or 0), model.n / 2)
    deepest = math.log(4 * model.lam / cutoff) + 25  # resampling at the least rate goes this much deeper
    width = min(int(4 * deepest / 3 + 2 * math.sqrt(2 * deepest * rate)) + 6, model.n + 1)
    if width > MAX_WIDTH:
        raise InputError(
            f"n = {model.n}: at rate {rate:.3g} the exact law of a generation spans more than "
            f"{MAX_WIDTH} distances; the engine counts can simulate it"
        )
    size, entries = 2 * width + 1, 4 * width * model.chances.shape[-1]
    return Workspace(
        np.array([cutoff], float),
        *(np.empty(size, np.int64), np.empty(size, np.int64), np.empty((2, size)), np.empty((2, size))),
        *(np.empty(entries, np.int64), np.empty(entries, np.int64), np.empty(entries)),
    )


@kernel
def row(model: Model, k: int, level: int, work: Workspace) -> tuple[int, float, float]:
    """Write the law of the next state into `work`, best fitness first. Return (count, cut, rounding).

    A state can occur more than once, and an optimum is not absorbing. In exact arithmetic the row would be
    within `cut` ≤ cutoff of the true law in total variation; cut = 0 means that no state is missing.

    Against that row, any entry or sum of entries p ≫ TINY has a relative error of at most
    rounding·(3 + ln(1/p)), to first order. Each candidate distance adds at most 40 roundoffs to an
    offspring's masses over all passes, the best of λ divides two sums of them, and raising to the power λ
    amplifies that error by the logarithm. This takes exp, expm1 and log1p to be good to one ulp.
    """
    low_rate, high_rate = rates_at(model, k, level)
    return row_at_rates(model, k, level, low_rate, high_rate, work)


@kernel
def row_at_rates(
    model: Model, k: int, level: int, low_rate: float, high_rate: float, work: Workspace
) -> tuple[int, float, float]:
    """`row`, with these rates in place of the level's own."""
    return _row(model, k, k, level, low_rate, high_rate, work)


@kernel
def row_favouring_high(
    model: Model, k: int, high_parent: int, level: int, work: Workspace
) -> tuple[int, float, float]:
    """`row` on OneMax, but the offspring of the high arm gain as much as they would at `high_parent` ≥ k.

    The high arm wins here at least as often as at any distance in between. A distance may be negative.
    """
    low_rate, high_rate = rates_at(model, k, level)
    return _row(model, k, high_parent, level, low_rate, high_rate, work)


@kernel
def _row(
    model: Model, k: int, high_parent: int, level: int, low_rate: float, high_rate: float, work: Workspace
) -> tuple[int, float, float]:
    size, low_size, cut = _offspring(model, k, high_parent, low_rate, high_rate, work)
    _rank(model, size, work)
    parent, order, own, worse = score(model, k), work.order, work.own, work.worse
    count = place = 0
    met_high = False
    reached = 1.0  # the probability that no offspring is better than the value at `place`
    enough = 0.0 if model.mutation == ONE_BIT else work.cutoff[0] / 2
    while place < size and reached > enough:
        value = score(model, work.candidates[order[place]])
        end, low, high = place, 0.0, 0.0
        while end < size and score(model, work.candidates[order[end]]) == value:
            low += own[LOW, order[end]]
            high += own[HIGH, order[end]]
            end += 1
        met_high |= high > 0
        if low + high > 0:
            low_wins, high_wins, none = winning_chances(
                model.lam, model.split, model.favourite, low, high, worse[LOW, end], worse[HIGH, end]
            )
            outcome = outcome_of(value, parent)
            for i in range(place, end):
                distance = k if model.plus and outcome == WORSE else work.candidates[order[i]]
                for arm in range(2):
                    mass = reached * (low_wins if arm == LOW else high_wins)
                    if end - place > 1 and mass > 0:
                        mass *= own[arm, order[i]] / (low if arm == LOW else high)
                    count = _emit(model, distance, level, arm, outcome, mass, work, count)
            # Underflow must not pass for impossibility.
            reached = max(reached * none, TINY) if worse[LOW, end] + worse[HIGH, end] > 0 else 0.0
        place = end
    # A high arm that lies wholly beyond the row enters only by its total, which is normalised to 1.
    roundoffs = 40 * (size + 16) if met_high else 40 * (low_size + 16) + 4 * (size - low_size)
    return count, cut + reached, 2 * roundoffs * ROUNDOFF


@inline_kernel
def _offspring(
    model: Model, k: int, high_parent: int, low_rate: float, high_rate: float, work: Workspace
) -> tuple[int, int, float]:
    """Lay both arms' laws over one list of candidates. Return its length, the low arm's, and the mass cut."""
    n, mutation, single = model.n, model.mutation, model.split == SINGLE
    depth = math.log(4 * model.lam / work.cutoff[0])  # the 2λ tails share half the cutoff
    low = window(n, k, low_rate, mutation, depth)
    high = low if single else window(n, high_parent, high_rate, mutation, depth)
    shift = 0 if single else high_parent - k
    high = high[0] - shift, high[1] - shift
    first, last = min(low[0], high[0]), max(low[1], high[1])
    before_gap = min(low[1], high[1])
    gap = max(max(low[0], high[0]) - before_gap - 1, 0)
    size = last - first + 1 - gap
    if size >= len(work.order):
        raise ValueError("the workspace was made for lower rates")
    for i in range(size):
        work.candidates[i] = first + i + (gap if first + i > before_gap else 0)
        work.own[LOW, i] = work.own[HIGH, i] = 0.0
    cut = 0.0
    for arm in range(1 if single else 2):
        start, end = low if arm == LOW else high
        offset = start - first - (gap if start > before_gap else 0)
        rate, moved = (low_rate, 0) if arm == LOW else (high_rate, shift)
        fill(n, k + moved, rate, mutation, start + moved, work.own[arm][offset : offset + end - start + 1])
        if mutation != ONE_BIT and rate < n:
            cut = max(cut, TINY if end - start == n else work.cutoff[0] / 2)
    return size, low[1] - low[0] + 1, cut


@inline_kernel
def _rank(model: Model, size: int, work: Workspace) -> None:
    """Order the candidates by fitness, and sum each arm's masses from the worst one up."""
    order = work.order
    for i in range(size):
        order[i] = i
    # Shell's sort, since it needs no memory. OneMax is in order already.
    stride = size if len(model.scores) else 1
    while stride > 1:
        stride = stride // 3 + 1
        for i in range(stride, size):
            moved, value = order[i], score(model, work.candidates[order[i]])
            while i >= stride and score(model, work.candidates[order[i - stride]]) < value:
                order[i] = order[i - stride]
                i -= stride
            order[i] = moved
    work.worse[LOW, size] = work.worse[HIGH, size] = low = high = 0.0
    for i in range(size - 1, -1, -1):
        work.worse[LOW, i] = low = low + work.own[LOW, order[i]]
        work.worse[HIGH, i] = high = high + work.own[HIGH, order[i]]


@inline_kernel
def _emit(
    model: Model, distance: int, level: int, arm: int, outcome: int, mass: float, work: Workspace, count: int
) -> int:
    """Spread a winner's mass over the next levels, and return the new number of entries."""
    at = max(min(distance, len(model.successors) - 1), 0)
    for branch in range(model.chances.shape[4]):
        part = mass * model.chances[at, level, arm, outcome, branch]
        if part > 0:
            successor = model.successors[at, level, arm, outcome, branch]
            i = count - 1
            while i >= 0 and work.distances[i] == distance and work.levels[i] != successor:
                i -= 1
            if i >= 0 and work.distances[i] == distance:
                work.masses[i] += part
            else:
                work.distances[count], work.levels[count], work.masses[count] = distance, successor, part
                count += 1
    return count
